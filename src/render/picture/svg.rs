//! A scene as an SVG file. It is styled by attributes alone, which every viewer and converter understands.

use super::markup::{INK, escape_markup};
use super::scene::{DrawnLink, DrawnNode, NodeKind, Point, Rect, Scene, TokenMarker};
use crate::base::signature::SIGNATURE;

const TOKEN: &str = "#d1242f";

fn fill(kind: NodeKind) -> &'static str {
    match kind {
        NodeKind::Root | NodeKind::Bullet => INK,
        NodeKind::Lambda => "#f3e3ff",
        NodeKind::Application => "#dcebff",
        NodeKind::Operator => "#d9f5e1",
        NodeKind::Contraction => "#fff1c9",
        NodeKind::Folded => "#e6eaf2",
        NodeKind::Dereliction | NodeKind::Bang | NodeKind::Door | NodeKind::Inert => "#ffffff",
    }
}

fn rect(bounds: Rect) -> String {
    format!(
        r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#,
        bounds.left,
        bounds.top,
        bounds.width(),
        bounds.height()
    )
}

fn link(link: &DrawnLink) -> String {
    let points: Vec<_> = link.path.iter().map(|Point { x, y }| format!("{x:.1} {y:.1}")).collect();
    format!("<path d=\"M{}C{}\"/>\n", points[0], points[1..].join(" "))
}

fn node(node: &DrawnNode) -> String {
    let (label, Point { x, y }) = (&node.label, node.centre);
    let kind = label.kind;
    let dashes = if kind == NodeKind::Folded { r#" stroke-dasharray="5 3""# } else { "" };
    let shape = format!(
        r#"<rect {} rx="{}" fill="{}" stroke="{INK}"{dashes}/>"#,
        rect(node.bounds()),
        kind.corner_radius(),
        fill(kind)
    );
    let name = match (label.symbol, escape_markup(&label.name)) {
        (_, name) if name.is_empty() => name,
        ("", name) => name,
        (_, name) => format!(r#"<tspan dx="3" font-style="italic">{name}</tspan>"#),
    };
    let size = if kind.height() <= 20.0 { 12.0 } else { 14.0 };
    let text = format!(
        r#"<text x="{x:.1}" y="{:.1}" font-size="{size}">{}{name}</text>"#,
        y + 0.35 * size,
        escape_markup(label.symbol)
    );
    format!(
        "<g class=\"{}\">{shape}{}</g>\n",
        kind.name(),
        if label.symbol.is_empty() && name.is_empty() { "" } else { &text }
    )
}

pub fn document(scene: &Scene, token: &TokenMarker) -> String {
    let bounds = scene.bounds();
    let (left, top, width, height) = (bounds.left, bounds.top, bounds.width(), bounds.height());
    let boxes: String = scene
        .boxes
        .iter()
        .rev()
        .map(|each| format!("<rect class=\"box\" {} rx=\"8\"/>\n", rect(each.bounds)))
        .collect();
    let links: String = scene.links.iter().map(link).collect();
    let nodes: String = scene.nodes.iter().map(node).collect();
    let (paper, TokenMarker { centre: Point { x, y }, angle, .. }) = (rect(bounds), token);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.1} {top:.1} {width:.1} {height:.1}" width="{width:.0}" height="{height:.0}">
<!-- {SIGNATURE}. -->
<rect {paper} fill="#ffffff"/>
<g fill="#5b6b8c" fill-opacity="0.06" stroke="#5b6b8c" stroke-width="1.2" stroke-dasharray="6 4">
{boxes}</g>
<g fill="none" stroke="{INK}" stroke-width="1.5">
{links}</g>
<g font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" text-anchor="middle" fill="{INK}" stroke-width="1.4">
{nodes}</g>
<path class="token" d="M0 -10L9 7L-9 7Z" transform="translate({x:.1} {y:.1}) rotate({angle:.0})" fill="{TOKEN}" stroke="#ffffff" stroke-width="1.5"/>
</svg>
"##
    )
}
