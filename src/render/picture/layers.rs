//! Placing the bindings, which are shared and so fit in no tree: each stands in the first layer above all its uses.

use indexmap::IndexMap;

use super::forest::{Forest, Identity, Shape, VariableSource, VertexId};
use super::layout::{Extent, GAP, STEP, TreeLayout, Wire, contraction_label, mean_x};
use super::scene::{Caption, DrawnLink, Key, NodeKind, Point, Scene, TokenMarker, VertexPart};
use crate::machines::dgoim::TokenState;

/// The distance from the top of one layer to the C-nodes of the next, when no link has far to go sideways.
const BETWEEN_LAYERS: f32 = 30.0;

/// A binding of this layer, or the lane by which the links to a higher binding pass through.
struct LayerItem {
    binding: usize,
    wires: Vec<Wire>,
    is_here: bool,
    extent: Extent,
    x: f32,
}

/// Draws the term, and then its bindings.
pub fn lay_out(forest: &Forest, token: &TokenState) -> (Scene, TokenMarker) {
    let mut layout = TreeLayout::new(forest);
    let root =
        layout.node(Key(Identity(u32::MAX), VertexPart::Main), Caption::new(NodeKind::Root, "", ""), Point::default());
    let first = Point::default().above(STEP - 4.0);
    let wires = layout.grow(root, Point::default(), forest.root, first, DrawnLink::rise_to);
    let top = first.above(layout.extents[forest.root.0].height).y;
    stack_bindings(&mut layout, wires, top);
    let marker = layout.token(token);
    (layout.scene, marker)
}

/// Draws every binding above `top`, where `wires` come up from the term.
fn stack_bindings(layout: &mut TreeLayout<'_>, mut wires: Vec<Wire>, mut top: f32) {
    let forest = layout.forest;
    let layers = layers(forest);
    for layer in 0..=layers.iter().copied().max().unwrap_or(0) {
        let mut by_binding: IndexMap<usize, Vec<Wire>> = IndexMap::new();
        for wire in wires.drain(..) {
            if let VariableSource::Binding(binding) = wire.binder {
                by_binding.entry(binding).or_default().push(wire);
            }
        }
        let item = |(binding, wires): (usize, Vec<Wire>)| {
            let is_here = layers[binding] == layer;
            let (node, value) = (
                Extent::of(&contraction_label(&forest.bindings[binding].name)),
                layout.extents[forest.bindings[binding].value.0],
            );
            let extent = if is_here {
                Extent { left: node.left.max(value.left), right: node.right.max(value.right), ..value }
            } else {
                Extent::default()
            };
            LayerItem { binding, x: mean_x(&wires), wires, is_here, extent }
        };
        let mut items: Vec<_> = by_binding.into_iter().map(item).collect();
        spread(&mut items);

        let sideways =
            items.iter().flat_map(|item| item.wires.iter().map(|wire| (wire.x() - item.x).abs())).fold(0.0, f32::max);
        let (below, y) = (top, top - BETWEEN_LAYERS - (sideways / 5.0).min(STEP));
        top = y - 12.0;
        for mut item in items {
            let centre = Point { x: item.x, y };
            if item.is_here {
                let binding = &forest.bindings[item.binding];
                let key = layout.node(
                    Key(binding.identity, VertexPart::Contraction),
                    contraction_label(&binding.name),
                    centre,
                );
                layout.join(item.wires, key, centre, below);
                let root = centre.above(layout.rise(binding.value, STEP + 2.0));
                wires.extend(layout.grow(key, centre, binding.value, root, DrawnLink::rise_to));
                top = top.min(root.y - item.extent.height);
            } else {
                for wire in &mut item.wires {
                    wire.rise_straight_to(below);
                    wire.link.rise_to(centre);
                }
                wires.extend(item.wires);
            }
        }
    }
}

/// The layer of each binding, from 0.
fn layers(forest: &Forest) -> Vec<usize> {
    let mut layers = vec![0; forest.bindings.len()];
    for (user, binding) in forest.bindings.iter().enumerate() {
        let mut pending: Vec<VertexId> = vec![binding.value];
        while let Some(id) = pending.pop() {
            if let Shape::Variable(VariableSource::Binding(used)) = forest[id].shape {
                layers[used] = layers[used].max(layers[user] + 1);
            }
            pending.extend(forest.children(id));
        }
    }
    layers
}

/// Moves the items apart until none overlap, keeping their order and their centre.
fn spread(items: &mut [LayerItem]) {
    items.sort_by(|a, b| a.x.total_cmp(&b.x));
    let (mut free_from, mut pushed) = (f32::MIN, 0.0);
    for item in items.iter_mut() {
        let x = item.x.max(free_from + item.extent.left);
        pushed += x - item.x;
        (item.x, free_from) = (x, x + item.extent.right + GAP + 4.0);
    }
    let back = pushed / items.len().max(1) as f32;
    items.iter_mut().for_each(|item| item.x -= back);
}
