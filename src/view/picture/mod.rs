//! Pictures of the graph: a state becomes a `forest` of nodes with lasting identities, `layout` makes a `scene` of
//! that, and `svg`, `dot` and `page` write scenes out.

mod dot;
mod forest;
mod identity;
mod layers;
mod layout;
mod markup;
mod page;
mod scene;
mod svg;

pub use page::page;

use self::forest::Forest;
use self::scene::{Scene, TokenMarker};
use crate::machine::Snapshot;
use crate::run::MAX_DRAWN_NODES;
use crate::session::WriteError;
use crate::strategy::Strategy;

fn still(snapshot: &Snapshot, strategy: Strategy) -> Result<(Scene, TokenMarker), WriteError> {
    let forest = Forest::of(&snapshot.state, strategy, MAX_DRAWN_NODES);
    let forest = forest.ok_or(WriteError::TooLargeToDraw)?;
    Ok(layers::lay_out(&forest, &snapshot.token))
}

pub fn svg(snapshot: &Snapshot, strategy: Strategy) -> Result<String, WriteError> {
    still(snapshot, strategy).map(|(scene, token)| svg::document(&scene, &token))
}

pub fn dot(snapshot: &Snapshot, strategy: Strategy) -> Result<String, WriteError> {
    still(snapshot, strategy).map(|(scene, token)| dot::document(&scene, &token))
}

#[cfg(test)]
mod tests;
