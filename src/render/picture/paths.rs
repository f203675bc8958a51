//! The reduction graph as a picture. The `layout` crate does the layout, and all the drawing is done here.

use ::layout::core::base::Orientation;
use ::layout::core::format::{ClipHandle, RenderBackend};
use ::layout::core::geometry::Point;
use ::layout::core::style::StyleAttr;
use ::layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use ::layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::markup::{COLOURS, FAINT, INK, escape_markup};
use crate::analysis::Context;
use crate::base::signature::SIGNATURE;
use crate::base::text::Charset;
use crate::print::fit;
use crate::reduce::{ReductionGraph, TermNumber};
use crate::render::paths::{reducts, summary, ways};
use rustc_hash::FxHashMap;

const TERM_COLUMNS: usize = 60;
/// The width of a column of text, and the height of a term's frame.
const COLUMN: f64 = 9.7;
const FRAME: f64 = 34.0;

/// An arrow, and the strategies that take it.
struct Edge {
    from: TermNumber,
    to: TermNumber,
    label: String,
    colour: &'static str,
}

/// An edge for each pair of terms joined by a step. It is faint if no strategy takes that step.
fn edges(graph: &ReductionGraph) -> Vec<Edge> {
    let (reductions, mut edges) = (ways(graph), Vec::new());
    for from in 0..graph.terms.len() {
        for (to, redexes) in reducts(graph, from) {
            let passing: Vec<_> = reductions
                .iter()
                .zip(COLOURS)
                .filter(|((reduction, _), _)| reduction.windows(2).any(|step| step == [from, to]))
                .collect();
            let mut names: Vec<_> =
                passing.iter().flat_map(|((_, strategies), _)| *strategies).map(|each| each.to_string()).collect();
            if redexes > 1 {
                names.push(format!("({redexes} redexes)"));
            }
            let colour = match passing[..] {
                [] => FAINT,
                [(_, colour)] => colour,
                _ => INK,
            };
            let lines: Vec<_> = names.chunks(3).map(|names| names.join(", ").replace(", (", " (")).collect();
            edges.push(Edge { from, to, label: lines.join(",\n").replace(",\n(", "\n("), colour });
        }
    }
    edges
}

fn labels(graph: &ReductionGraph, context: Context<'_>) -> Vec<String> {
    let printer = context.textbook_printer(context.settings.strategy);
    graph.terms.iter().map(|term| fit(&term.into(), &printer, TERM_COLUMNS, Charset::Unicode).to_string()).collect()
}

pub fn paths_dot(graph: &ReductionGraph, context: Context<'_>) -> String {
    let quoted = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
    let mut text =
        format!("// {SIGNATURE}.\ndigraph paths {{\nlabel=\"{}\";\nfontname=\"sans-serif\";\n", summary(graph));
    text += "node [shape=box, style=rounded, fontname=\"monospace\"];\nedge [fontname=\"sans-serif\", fontsize=11];\n";
    for (number, label) in labels(graph, context).iter().enumerate() {
        let frames = if graph.normal == Some(number) { 2 } else { 1 };
        text += &format!("t{number} [label=\"{}\", peripheries={frames}];\n", quoted(label));
    }
    for Edge { from, to, label, colour } in edges(graph) {
        text +=
            &format!("t{from} -> t{to} [label=\" {}\", color=\"{colour}\", fontcolor=\"{colour}\"];\n", quoted(&label));
    }
    text + "}\n"
}

pub fn paths_svg(graph: &ReductionGraph, context: Context<'_>) -> String {
    let (labels, edges) = (labels(graph, context), edges(graph));
    let mut visual = VisualGraph::new(Orientation::TopToBottom);
    // Each shape's `properties` hold its number, which identifies it when it is drawn.
    let node = |(number, label): (usize, &String)| {
        let size = Point::new(COLUMN * label.width() as f64 + 24.0, FRAME);
        let mut element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::TopToBottom, size);
        element.properties = Some(number.to_string());
        visual.add_node(element)
    };
    let nodes: Vec<_> = labels.iter().enumerate().map(node).collect();
    for (number, edge) in edges.iter().enumerate() {
        // An arrow with no label would be given no room, and its ends would stand on different rows from their peers.
        let mut arrow =
            Arrow::simple_with_properties(if edge.label.is_empty() { " " } else { &edge.label }, number.to_string());
        arrow.look.font_size = 8;
        visual.add_edge(arrow, nodes[edge.from], nodes[edge.to]);
    }
    let mut canvas = Canvas {
        labels: &labels,
        edges: &edges,
        normal: graph.normal,
        sides: FxHashMap::default(),
        shapes: String::new(),
        words: String::new(),
        corners: [Point::splat(f64::MAX), Point::zero()],
    };
    visual.do_it(false, false, false, &mut canvas);
    canvas.document(&summary(graph))
}

struct Canvas<'a> {
    labels: &'a [String],
    edges: &'a [Edge],
    normal: Option<TermNumber>,
    /// The middle of the left side of each term's frame.
    sides: FxHashMap<TermNumber, Point>,
    shapes: String,
    /// The arrows' labels, which are drawn over the shapes.
    words: String,
    /// The top left and bottom right corners of all that is drawn.
    corners: [Point; 2],
}

fn number(properties: Option<String>) -> usize {
    properties.and_then(|number| number.parse().ok()).unwrap_or(0)
}

impl Canvas<'_> {
    fn cover(&mut self, Point { x, y }: Point) {
        let [first, last] = self.corners;
        self.corners = [Point::new(first.x.min(x), first.y.min(y)), Point::new(last.x.max(x), last.y.max(y))];
    }

    fn document(self, caption: &str) -> String {
        let [first, last] = self.corners;
        let (width, height) = ((last.x - first.x).max(6.6 * caption.width() as f64) + 40.0, last.y - first.y + 70.0);
        let (middle, top) = (f64::midpoint(first.x, last.x), first.y - 20.0);
        let left = middle - width / 2.0;
        let head = |colour: &&str| {
            format!(
                "<marker id=\"head-{}\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"11\" markerHeight=\"11\" \
                 markerUnits=\"userSpaceOnUse\" orient=\"auto-start-reverse\"><path d=\"M0 1L10 5L0 9Z\" fill=\"{colour}\"/></marker>\n",
                &colour[1..]
            )
        };
        let heads: String = COLOURS.iter().chain(&[INK, FAINT]).map(head).collect();
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.0} {top:.0} {width:.0} {height:.0}" width="{width:.0}" height="{height:.0}">
<!-- {SIGNATURE}. -->
<defs>
{heads}</defs>
<rect x="{left:.0}" y="{top:.0}" width="{width:.0}" height="{height:.0}" fill="#ffffff"/>
<g font-family="system-ui, 'DejaVu Sans', sans-serif" font-size="12" text-anchor="middle">
{}{}<text x="{middle:.0}" y="{:.0}" fill="#566078">{caption}</text>
</g>
</svg>
"##,
            self.shapes,
            self.words,
            last.y + 34.0
        )
    }
}

impl RenderBackend for Canvas<'_> {
    fn draw_rect(&mut self, at: Point, size: Point, _: &StyleAttr, properties: Option<String>, _: Option<ClipHandle>) {
        let (term, Point { x, y }) = (number(properties), at);
        let (fill, stroke) = if self.normal == Some(term) { ("#e3f6e8", 2.4) } else { ("#f4f6fa", 1.2) };
        self.shapes += &format!(
            "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{:.0}\" height=\"{:.0}\" rx=\"7\" fill=\"{fill}\" stroke=\"{INK}\" \
             stroke-width=\"{stroke}\"/>\n<text x=\"{:.0}\" y=\"{:.0}\" fill=\"{INK}\" font-size=\"16\" \
             font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">{}</text>\n",
            size.x,
            size.y,
            x + size.x / 2.0,
            y + size.y / 2.0 + 5.5,
            escape_markup(&self.labels[term])
        );
        self.sides.insert(term, Point::new(x, y + size.y / 2.0));
        self.cover(at);
        self.cover(at.add(size));
    }

    /// The terms' frames have no text of their own, so this is the label of an arrow.
    fn draw_text(&mut self, at: Point, text: &str, _: &StyleAttr) {
        let colour = self.edges.iter().find(|edge| edge.label == text).map_or(INK, |edge| edge.colour);
        let top = at.y + 11.0 - 7.0 * text.lines().count() as f64;
        for (row, line) in text.trim().lines().enumerate() {
            let (y, half) = (top + 14.0 * row as f64, 3.4 * line.width() as f64);
            self.words += &format!(
                "<rect x=\"{:.0}\" y=\"{:.0}\" width=\"{:.0}\" height=\"15\" fill=\"#ffffff\"/>\
                 <text x=\"{:.0}\" y=\"{y:.0}\" fill=\"{colour}\">{line}</text>\n",
                at.x - half,
                y - 11.0,
                2.0 * half,
                at.x
            );
            self.cover(Point::new(at.x - half, y - 12.0));
            self.cover(Point::new(at.x + half, y));
        }
    }

    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        properties: Option<String>,
        _: &str,
    ) {
        let Edge { from, to, colour, .. } = self.edges[number(properties)];
        // The crate draws a self-loop as a knot, so loops are drawn here.
        let ring = self.sides.get(&from).filter(|_| from == to).map(|side| {
            let at = |x, y| side.add(Point::new(x, y));
            [(at(0.0, -9.0), at(-36.0, -26.0)), (at(-36.0, 26.0), at(0.0, 9.0))]
        });
        let (path, is_reversed) = ring.as_ref().map_or((path, is_reversed), |ring| (ring, false));
        let points = |(one, other): &(Point, Point)| format!("{:.0} {:.0} {:.0} {:.0}", one.x, one.y, other.x, other.y);
        let [(start, towards), first, rest @ ..] = path else { return };
        let curves: String = rest.iter().map(|pair| format!("S{}", points(pair))).collect();
        self.shapes += &format!(
            "<path d=\"M{:.0} {:.0}C{:.0} {:.0} {}{curves}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{}\" \
             marker-{}=\"url(#head-{})\"/>\n",
            start.x,
            start.y,
            towards.x,
            towards.y,
            points(first),
            if colour == FAINT { 1.2 } else { 2.0 },
            if is_reversed { "start" } else { "end" },
            &colour[1..]
        );
        path.iter().for_each(|(_, point)| self.cover(*point));
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
