//! Pictures of the graph: a state becomes a `forest` of nodes with lasting identities, `layout` makes a `scene` of
//! that, and `svg`, `dot` and `page` write scenes out.

mod digraph;
mod dot;
mod forest;
mod growth;
mod heap;
mod identity;
mod layers;
mod layout;
mod markup;
mod page;
mod paths;
mod paths_dot;
mod paths_figure;
mod scene;
mod svg;
mod tree;

pub use growth::growth_svg;
pub use heap::heap_svg;
pub use page::{PageSyntax, page};
pub use paths::paths_svg;
pub use paths_dot::paths_dot;
pub use tree::tree_svg;

use self::forest::Forest;
use self::scene::{Scene, TokenMarker};
use crate::base::limits::MAX_DRAWN_NODES;
use crate::machines::dgoim::Snapshot;
use crate::session::WriteError;

fn still(snapshot: &Snapshot) -> Result<(Scene, TokenMarker), WriteError> {
    let forest = Forest::of(&snapshot.state, snapshot.application, MAX_DRAWN_NODES);
    let forest = forest.ok_or(WriteError::TooLargeToDraw)?;
    Ok(layers::lay_out(&forest, &snapshot.token))
}

pub fn svg(snapshot: &Snapshot) -> Result<String, WriteError> {
    still(snapshot).map(|(scene, token)| svg::document(&scene, &token))
}

pub fn dot(snapshot: &Snapshot) -> Result<String, WriteError> {
    still(snapshot).map(|(scene, token)| dot::document(&scene, &token))
}

#[cfg(test)]
mod paths_tests;
#[cfg(test)]
mod tests;
