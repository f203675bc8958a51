//! What the picture of a reduction graph shows, and where: terms in frames if they fit, or else numbers and a key.

use unicode_width::UnicodeWidthStr;

use super::digraph::{self, Drawing, Edge, Size};
use crate::analysis::Context;
use crate::base::text::Charset;
use crate::print::fit;
use crate::reduce::{ReductionGraph, TermNumber};
use crate::render::paths::{reducts, ways};
use crate::settings::Strategy;
use crate::term::Term;

/// The most columns of a term in a frame, and in the key.
const TERM_COLUMNS: usize = 72;
const KEY_COLUMNS: usize = 100;
/// The lengths of line to try for the terms in frames, until the graph is narrow enough.
const LINE_COLUMNS: [usize; 3] = [TERM_COLUMNS, 36, 24];
const MOST_WIDTH: f32 = 1_300.0;
/// A graph of more terms is numbered, since its shape would be lost among the frames.
const MOST_FRAMED_TERMS: usize = 40;

/// The font sizes in a frame, and of everything else.
pub const TERM_FONT: f32 = 16.0;
pub const SMALL_FONT: f32 = 13.0;
/// The heights of a line in a frame, and in the key.
pub const TERM_LINE: f32 = 20.0;
pub const KEY_LINE: f32 = 17.0;

/// The steps from one term to another.
pub struct Arrow {
    pub from: TermNumber,
    pub to: TermNumber,
    /// The indices of the strategies' ways that take this step.
    pub ways: Vec<usize>,
    /// The number of redexes, such as `×2`, if there are several and the graph is not numbered.
    pub label: Option<String>,
}

pub struct PathsFigure {
    /// The lines in each term's frame.
    pub framed: Vec<Vec<String>>,
    /// The terms, if their frames hold only numbers.
    pub key: Option<Vec<String>>,
    pub arrows: Vec<Arrow>,
    /// The strategies that take each way.
    pub strategies: Vec<Vec<Strategy>>,
    pub drawing: Drawing,
}

impl PathsFigure {
    pub fn of(graph: &ReductionGraph, context: Context<'_>) -> Self {
        if graph.terms.len() <= MOST_FRAMED_TERMS {
            let terms = labels(graph, context, TERM_COLUMNS);
            for columns in LINE_COLUMNS {
                let figure = Self::new(graph, terms.iter().map(|term| wrap(term, columns)).collect(), None);
                if figure.drawing.size.width <= MOST_WIDTH {
                    return figure;
                }
            }
        }
        let numbers = (1..=graph.terms.len()).map(|number| vec![number.to_string()]).collect();
        Self::new(graph, numbers, Some(labels(graph, context, KEY_COLUMNS)))
    }

    fn new(graph: &ReductionGraph, framed: Vec<Vec<String>>, key: Option<Vec<String>>) -> Self {
        let (ways, strategies): (Vec<_>, Vec<_>) = ways(graph).into_iter().unzip();
        let mut arrows = Vec::new();
        for from in 0..graph.terms.len() {
            for (to, redexes) in reducts(graph, from) {
                let ways = (0..ways.len()).filter(|&way| ways[way].windows(2).any(|step| step == [from, to])).collect();
                let label = if redexes > 1 && key.is_none() { Some(format!("×{redexes}")) } else { None };
                arrows.push(Arrow { from, to, ways, label });
            }
        }
        let padding = if key.is_some() { 8.0 } else { 14.0 };
        let size = |lines: &Vec<String>| Size {
            width: lines.iter().map(|line| text_width(line, TERM_FONT)).fold(0.0, f32::max) + 2.0 * padding,
            height: TERM_LINE * lines.len() as f32 + padding,
        };
        let edge = |arrow: &Arrow| Edge {
            from: arrow.from,
            to: arrow.to,
            strands: arrow.ways.len(),
            label_width: arrow.label.as_ref().map(|label| text_width(label, SMALL_FONT) + 4.0),
        };
        let sizes: Vec<_> = framed.iter().map(size).collect();
        let edges: Vec<_> = arrows.iter().map(edge).collect();
        let drawing = digraph::lay_out(&sizes, &edges, if key.is_some() { KEY_LINE } else { 0.0 });
        Self { framed, key, arrows, strategies, drawing }
    }
}

/// Each term of the graph, elided to fit in `columns`.
pub fn labels(graph: &ReductionGraph, context: Context<'_>, columns: usize) -> Vec<String> {
    let printer = context.textbook_printer(context.settings.strategy);
    let label = |term: &Term| {
        let mut label = fit(&term.into(), &printer, columns, Charset::Unicode).to_string();
        // Eliding leaves a name whole, however long it is.
        if let Some((end, _)) = label.char_indices().nth(columns) {
            label.replace_range(end.., "…");
        }
        label
    };
    graph.terms.iter().map(label).collect()
}

/// The width of `text` in a monospaced font of this size.
pub fn text_width(text: &str, font: f32) -> f32 {
    0.605 * font * text.width() as f32
}

/// Breaks `text` into lines of at most `columns`, at the spaces that are inside the fewest brackets.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text;
    while rest.width() > columns {
        let mut depth = 0;
        let mut best: Option<(i32, usize)> = None;
        for (at, character) in rest.char_indices().take(columns + 1) {
            match character {
                '(' | '[' => depth += 1,
                ')' | ']' => depth -= 1,
                // An early break would leave the line nearly empty.
                ' ' if rest[..at].width() >= columns / 2 && best.is_none_or(|(least, _)| depth <= least) => {
                    best = Some((depth, at));
                }
                _ => {}
            }
        }
        let Some(at) = best.map(|(_, at)| at).or(rest.find(' ')) else { break };
        lines.push(rest[..at].to_owned());
        rest = &rest[at + 1..];
    }
    lines.push(rest.to_owned());
    lines
}
