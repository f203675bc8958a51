//! Pictures of the graph: a state becomes a `forest` of nodes with lasting identities, `layout` makes a `scene` of
//! that, and `svg`, `dot` and `page` write scenes out.

mod dot;
mod forest;
mod identity;
mod layers;
mod layout;
mod page;
mod scene;
mod svg;

pub use page::page;

use self::forest::Forest;
use self::scene::{Scene, TokenMarker};
use crate::machine::Snapshot;
use crate::session::MAX_DRAWN_NODES;
use crate::strategy::Strategy;
use crate::text::{defuse, grouped};

fn still(snapshot: &Snapshot, strategy: Strategy) -> Result<(Scene, TokenMarker), String> {
    let forest = Forest::of(&snapshot.state, strategy, MAX_DRAWN_NODES);
    let forest = forest.ok_or_else(|| format!("the graph has over {} nodes", grouped(MAX_DRAWN_NODES.into())))?;
    Ok(layout::lay_out(&forest, &snapshot.token))
}

pub fn svg(snapshot: &Snapshot, strategy: Strategy) -> Result<String, String> {
    still(snapshot, strategy).map(|(scene, token)| svg::document(&scene, &token))
}

pub fn dot(snapshot: &Snapshot, strategy: Strategy) -> Result<String, String> {
    still(snapshot, strategy).map(|(scene, token)| dot::document(&scene, &token))
}

/// `text` as it may stand in HTML or SVG.
fn escape_markup(text: &str) -> String {
    defuse(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests;
