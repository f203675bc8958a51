//! A scene in Graphviz's DOT language. Graphviz does its own layout.

use rustc_hash::FxHashMap;

use super::scene::{DrawnNode, Key, NodeKind, Scene, TokenMarker, VertexPart};
use crate::base::signature::SIGNATURE;
use crate::base::stack_guard;
use crate::base::text::printable;
use crate::machines::dgoim::Direction;

fn node(number: usize, node: &DrawnNode) -> String {
    let text = format!("{} {}", node.label.symbol, printable(&node.label.name));
    let label = text.trim().replace('\\', "\\\\").replace('"', "\\\"");
    let style = match node.label.kind {
        NodeKind::Bullet => return String::new(),
        NodeKind::Root => "shape=point, width=0.08",
        NodeKind::Folded => "shape=box, style=dashed",
        NodeKind::Inert => "shape=box",
        NodeKind::Bang | NodeKind::Door | NodeKind::Dereliction => "shape=circle, fontsize=11",
        NodeKind::Lambda | NodeKind::Operator | NodeKind::Application | NodeKind::Contraction => "shape=ellipse",
    };
    format!("n{number} [label=\"{label}\", {style}];\n")
}

/// Writes the nodes and boxes directly `within` a box, or outside all boxes.
fn contents(scene: &Scene, within: Option<Key>, text: &mut String) {
    text.extend(
        scene
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, each)| each.within == within)
            .map(|(number, each)| node(number, each)),
    );
    for (number, inner) in scene.boxes.iter().enumerate().filter(|(_, each)| each.within == within) {
        *text += &format!("subgraph cluster_{number} {{\nstyle=\"dashed,rounded\";\n");
        stack_guard::guard(|| contents(scene, Some(inner.key), text));
        *text += "}\n";
    }
}

pub fn document(scene: &Scene, token: &TokenMarker) -> String {
    let mut text = format!("// {SIGNATURE}.\ndigraph dgoi {{\nrankdir=BT;\nranksep=0.25;\n");
    text += "node [fontname=\"monospace\", width=0.3, height=0.3, margin=0.03];\nedge [arrowsize=0.5];\n";
    contents(scene, None, &mut text);
    let numbers: FxHashMap<_, _> = scene.nodes.iter().enumerate().map(|(number, node)| (node.key, number)).collect();
    let mut has_function = vec![false; scene.nodes.len()];
    // An application's function link is the one that leaves it leftwards.
    let mut links: Vec<_> = scene.links.iter().collect();
    links.sort_by_key(|link| link.path[1].x >= link.path[0].x);
    for link in links {
        for (stretch, ends) in link.nodes.windows(2).enumerate() {
            let (from, to) = (numbers[&ends[0]], numbers[&ends[1]]);
            let mut style = Vec::new();
            if scene.nodes[from].label.kind == NodeKind::Application
                && !std::mem::replace(&mut has_function[from], true)
            {
                style.push("dir=both, arrowtail=dot");
            }
            if link.key.1 == VertexPart::LinkFromContraction {
                style.push("constraint=false");
            }
            if link.key == token.link && stretch == 0 {
                style.push(if token.direction == Direction::Up { "label=\"▲\"" } else { "label=\"▼\"" });
                style.push("color=red, fontcolor=red, penwidth=2");
            }
            text += &format!("n{from} -> n{to} [{}];\n", style.join(", "));
        }
    }
    text + "}\n"
}
