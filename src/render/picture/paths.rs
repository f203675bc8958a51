//! The reduction graph as SVG. Each strategy's way is a line of its own colour and dashes, which the legend names.

use super::digraph::{Curve, HEAD_LENGTH, centre};
use super::markup::{COLOURS, FAINT, INK, escape_markup, framed};
use super::paths_figure::{KEY_LINE, PathsFigure, SMALL_FONT, TERM_FONT, TERM_LINE, text_width};
use super::scene::Point;
use crate::analysis::Context;
use crate::reduce::{ReductionGraph, TermNumber};
use crate::render::paths::summary;
use crate::settings::Strategy;

const MARGIN: f32 = 20.0;
/// The least width inside the margins, which the longest entry of the legend needs.
const LEAST_WIDTH: f32 = 420.0;
/// The length of a sample line in the legend.
const SAMPLE: f32 = 44.0;
const QUIET: &str = "#566078";
/// The dashes that go with each colour, so that the ways can be told apart in black and white.
const DASHES: [&str; COLOURS.len()] = ["none", "9 3", "2.5 2.5", "10 2.5 2.5 2.5", "5 5", "16 3"];

pub fn paths_svg(graph: &ReductionGraph, context: Context<'_>) -> String {
    let figure = PathsFigure::of(graph, context);
    let size = figure.drawing.size;
    let (key, key_width) = key(&figure);
    let caption = caption(graph, &figure);
    let caption_width = caption.iter().map(|line| text_width(line, SMALL_FONT)).fold(0.0, f32::max);
    let width = LEAST_WIDTH.max(caption_width).max(size.width + key_width);
    let (legend, legend_height) = legend(&figure, width);
    let mut y = MARGIN + legend_height + size.height + 4.0;
    let mut shapes = format!(
        "{}{legend}<g transform=\"translate({:.0} {:.0})\">\n{key}{}{}</g>\n",
        heads(),
        MARGIN + (width - size.width - key_width) / 2.0,
        MARGIN + legend_height,
        arrows(&figure),
        frames(graph, &figure)
    );
    for line in caption {
        shapes += &small_text(Point { x: MARGIN + width / 2.0, y: y + KEY_LINE / 2.0 }, "middle", QUIET, &line);
        y += KEY_LINE;
    }
    framed(f64::from(width + 2.0 * MARGIN), f64::from(y + MARGIN), &shapes)
}

/// Whether the graph was cut before any step from this term was taken.
fn is_unexplored(graph: &ReductionGraph, term: TermNumber) -> bool {
    !graph.complete && graph.normal != Some(term) && graph.steps_from(term).is_empty()
}

/// The caption, with a sentence on each line.
fn caption(graph: &ReductionGraph, figure: &PathsFigure) -> Vec<String> {
    let mut caption: Vec<_> = summary(graph).split_inclusive(". ").map(|line| line.trim_end().to_owned()).collect();
    if (0..graph.terms.len()).any(|term| is_unexplored(graph, term)) {
        caption.push("The steps from a dashed term are not shown.".to_owned());
    }
    if figure.arrows.iter().any(|arrow| arrow.label.is_some()) {
        caption.push("×n marks n redexes that give the same term.".to_owned());
    }
    caption
}

/// A line of small text whose middle is at the height of `at`.
fn small_text(at: Point, anchor: &str, colour: &str, words: &str) -> String {
    format!(
        "<text x=\"{:.0}\" y=\"{:.0}\" font-size=\"{SMALL_FONT}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{}</text>\n",
        at.x,
        at.y + 0.35 * SMALL_FONT,
        escape_markup(words)
    )
}

/// An arrow's head in each colour.
fn heads() -> String {
    let head = |colour: &&str| {
        format!(
            "<marker id=\"head-{}\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"{HEAD_LENGTH}\" \
             markerHeight=\"{HEAD_LENGTH}\" markerUnits=\"userSpaceOnUse\" orient=\"auto\">\
             <path d=\"M0 1L10 5L0 9Z\" fill=\"{colour}\"/></marker>\n",
            &colour[1..]
        )
    };
    format!("<defs>\n{}</defs>\n", COLOURS.iter().chain(&[FAINT]).map(head).collect::<String>())
}

/// A line along `path`, in the style of a strategy's way, or plain.
fn line(path: &str, way: Option<usize>, has_head: bool) -> String {
    let (colour, width, dashes) = way.map_or((FAINT, 1.1, "none"), |way| (COLOURS[way], 2.2, DASHES[way]));
    let head = if has_head { format!(" marker-end=\"url(#head-{})\"", &colour[1..]) } else { String::new() };
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\"{head}/>\n"
    )
}

fn path(curves: &[Curve]) -> String {
    let point = |Point { x, y }| format!("{x:.1} {y:.1}");
    let mut path = format!("M{}", point(curves[0][0]));
    for &[from, first, second, to] in curves {
        if from.x == to.x && from.x == first.x {
            path += &format!("V{:.1}", to.y);
        } else {
            path += &format!("C{} {} {}", point(first), point(second), point(to));
        }
    }
    path
}

/// The arrows and their labels. The strategies' lines are drawn over the plain ones.
fn arrows(figure: &PathsFigure) -> String {
    let mut plain = String::new();
    let mut marked = String::new();
    for (arrow, route) in figure.arrows.iter().zip(&figure.drawing.routes) {
        if arrow.ways.is_empty() {
            plain += &line(&path(&route.lines[0]), None, !route.merges);
        }
        for (&way, curves) in arrow.ways.iter().zip(&route.lines) {
            marked += &line(&path(curves), Some(way), true);
        }
        if let (Some(label), Some(place)) = (&arrow.label, route.label) {
            marked += &small_text(centre(place), "middle", QUIET, label);
        }
    }
    plain + &marked
}

fn frames(graph: &ReductionGraph, figure: &PathsFigure) -> String {
    let mut shapes = String::new();
    for (term, (frame, lines)) in figure.drawing.frames.iter().zip(&figure.framed).enumerate() {
        let style = if graph.normal == Some(term) {
            r##"fill="#e3f6e8" stroke-width="2.4""##
        } else if is_unexplored(graph, term) {
            r##"fill="#ffffff" stroke-width="1.2" stroke-dasharray="4 3""##
        } else {
            r##"fill="#f4f6fa" stroke-width="1.2""##
        };
        shapes += &format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"7\" stroke=\"{INK}\" {style}/>\n",
            frame.left,
            frame.top,
            frame.width(),
            frame.height()
        );
        let Point { x, y } = centre(*frame);
        let mut y = y - TERM_LINE * (lines.len() - 1) as f32 / 2.0 + 0.35 * TERM_FONT;
        for line in lines {
            shapes +=
                &format!("<text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"{TERM_FONT}\">{}</text>\n", escape_markup(line));
            y += TERM_LINE;
        }
    }
    shapes
}

/// The key of a numbered graph, and its width. Each row's terms are listed on its right, where they are soon found.
fn key(figure: &PathsFigure) -> (String, f32) {
    let Some(terms) = &figure.key else { return (String::new(), 0.0) };
    let drawing = &figure.drawing;
    let indent = 2.0 * MARGIN + text_width("100 ", SMALL_FONT);
    let x = drawing.size.width + indent;
    let mut shapes = String::new();
    for row in &drawing.rows {
        let mut y = centre(drawing.frames[row[0]]).y - KEY_LINE * (row.len() - 1) as f32 / 2.0;
        for &term in row {
            shapes += &small_text(Point { x: x - 10.0, y }, "end", QUIET, &(term + 1).to_string());
            shapes += &small_text(Point { x, y }, "start", INK, &terms[term]);
            y += KEY_LINE;
        }
    }
    (shapes, indent + terms.iter().map(|term| text_width(term, SMALL_FONT)).fold(0.0, f32::max))
}

/// A sample of each way's line with its strategies, in lines of at most `width`, and the height that they take.
fn legend(figure: &PathsFigure, width: f32) -> (String, f32) {
    let mut shapes = String::new();
    let mut at = Point { x: MARGIN, y: MARGIN + KEY_LINE / 2.0 };
    for (way, strategies) in figure.strategies.iter().enumerate() {
        if !figure.arrows.iter().any(|arrow| arrow.ways.contains(&way)) {
            continue;
        }
        let names = strategies.iter().map(Strategy::to_string).collect::<Vec<_>>().join(", ");
        let length = SAMPLE + 8.0 + text_width(&names, SMALL_FONT);
        if at.x + length > MARGIN + width {
            at = Point { x: MARGIN, y: at.y + KEY_LINE + 3.0 };
        }
        shapes += &line(&format!("M{:.0} {:.0}h{SAMPLE}", at.x, at.y), Some(way), true);
        shapes += &small_text(at.at_x(at.x + SAMPLE + 8.0), "start", COLOURS[way], &names);
        at.x += length + MARGIN;
    }
    let height = if shapes.is_empty() { 0.0 } else { at.y - MARGIN + KEY_LINE };
    (shapes, height)
}
