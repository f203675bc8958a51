//! The heap of call-by-need as cells and arrows: the term and the stack on the left, and the cells on the right.

use super::markup::{COLOURS, FAINT, INK, escape_markup, framed};
use crate::machines::MachineState;
use crate::machines::environment::{CellContent, Closure, ShownCell, StackFrame};
use crate::render::environment::{ClosureWriter, cell_name};
use crate::render::screen::Screen;
use crate::render::step;
use crate::run::Step;

/// The most characters in a box, and the width of one.
const COLUMNS: usize = 26;
const COLUMN: f64 = 8.5;
const BOX_WIDTH: f64 = COLUMN * COLUMNS as f64 + 16.0;
const BOX_HEIGHT: f64 = 28.0;
/// The distance between rows, each of which has a caption over a box.
const ROW: f64 = 52.0;
const MARGIN: f64 = 10.0;
const CELLS_LEFT: f64 = MARGIN + BOX_WIDTH + 70.0;
/// The room on the right for the arrows between cells.
const ARCS: f64 = 80.0;

/// The picture of a step's heap, if the step has one.
pub fn heap_svg(step: &Step, screen: Screen<'_>) -> Option<String> {
    let writer = step::writer(step, screen);
    let MachineState::Environment(state) = &step.machine_state else { return None };
    let cells: Vec<_> = state.cells.iter().filter(|cell| !matches!(cell.content, CellContent::Gone)).collect();
    if !writer.has_heap() || cells.is_empty() {
        return None;
    }
    let mut canvas = HeapCanvas { cells, writer, shapes: String::new() };
    canvas.root(0, "term", &writer.term(&state.window, COLUMNS).to_string(), mentioned(&state.window));
    for (row, frame) in (1..).zip(&state.stack) {
        let targets = match frame {
            StackFrame::Update { entry, .. } => vec![entry.number],
            _ => frame.closures().iter().flat_map(mentioned).collect(),
        };
        canvas.root(row, if row == 1 { "stack" } else { "" }, &writer.frame(frame, COLUMNS).to_string(), targets);
    }
    (0..canvas.cells.len()).for_each(|row| canvas.cell(row));
    let rows = canvas.cells.len().max(1 + state.stack.len());
    Some(framed(CELLS_LEFT + BOX_WIDTH + ARCS, ROW * rows as f64 + MARGIN, &canvas.shapes))
}

/// The numbers of the cells that a closure mentions.
fn mentioned(closure: &Closure) -> Vec<u64> {
    closure.mentioned().map(|entry| entry.number).collect()
}

/// The height of the middle of a row's box.
fn middle(row: usize) -> f64 {
    ROW * (row + 1) as f64 - BOX_HEIGHT / 2.0
}

/// A box with its caption. `look` has the attributes of its outline.
fn captioned_box(left: f64, row: usize, caption: &str, text: &str, look: &str) -> String {
    let (top, centre) = (middle(row) - BOX_HEIGHT / 2.0, left + BOX_WIDTH / 2.0);
    format!(
        "<text x=\"{left}\" y=\"{}\" font-size=\"12\" text-anchor=\"start\">{}</text>\n\
         <rect x=\"{left}\" y=\"{top}\" width=\"{BOX_WIDTH}\" height=\"{BOX_HEIGHT}\" rx=\"4\" {look}/>\n\
         <text x=\"{centre}\" y=\"{}\" font-size=\"14\">{}</text>\n",
        top - 5.0,
        escape_markup(caption),
        middle(row) + 5.0,
        escape_markup(text),
    )
}

/// An arrow along the curve `path`, which arrives level at `(x, y)`. Its head reaches back by `back`.
fn arrow(path: &str, (x, y): (f64, f64), back: f64) -> String {
    format!(
        "<path d=\"{path} {x} {y}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.3\"/>\
         <path d=\"M{x} {y}l{back} -4v8z\"/>\n"
    )
}

struct HeapCanvas<'a> {
    cells: Vec<&'a ShownCell>,
    writer: ClosureWriter<'a>,
    shapes: String,
}

impl HeapCanvas<'_> {
    fn rows_of(&self, numbers: &[u64]) -> Vec<usize> {
        (0..self.cells.len()).filter(|&row| numbers.contains(&self.cells[row].entry.number)).collect()
    }

    /// Draws the term or a frame, with an arrow to each of the cells `targets`.
    fn root(&mut self, row: usize, caption: &str, text: &str, targets: Vec<u64>) {
        self.shapes += &captioned_box(MARGIN, row, caption, text, &format!("fill=\"none\" stroke=\"{FAINT}\""));
        let (x, y) = (MARGIN + BOX_WIDTH, middle(row));
        for target in self.rows_of(&targets) {
            let (bend, to) = (x.midpoint(CELLS_LEFT), middle(target));
            self.shapes += &arrow(&format!("M{x} {y}C{bend} {y} {bend} {to}"), (CELLS_LEFT, to), -8.0);
        }
    }

    fn cell(&mut self, row: usize) {
        let ShownCell { entry, content } = self.cells[row];
        let (kind, closure) = match content {
            CellContent::Live(closure) if closure.code.is_value() => ("value", Some(closure)),
            CellContent::Live(closure) => ("thunk", Some(closure)),
            CellContent::NewGarbage(closure) => ("garbage", Some(closure)),
            CellContent::LookedUp | CellContent::Gone => ("being evaluated", None),
        };
        let (colour, dashes) = if closure.is_some_and(|closure| closure.code.is_value()) {
            (COLOURS[2], "none")
        } else {
            (COLOURS[1], "5 3")
        };
        let look = format!("fill=\"{colour}\" fill-opacity=\"0.12\" stroke=\"{colour}\" stroke-dasharray=\"{dashes}\"");
        let caption = format!("{} for {}: {kind}", cell_name(entry), entry.variable());
        let text = closure.map(|closure| self.writer.term(closure, COLUMNS).to_string()).unwrap_or_default();
        let mut shapes = captioned_box(CELLS_LEFT, row, &caption, &text, &look);
        let (x, y) = (CELLS_LEFT + BOX_WIDTH, middle(row) - 5.0);
        for target in self.rows_of(&closure.map(mentioned).unwrap_or_default()) {
            let (bend, to) = (x + ARCS.min(24.0 + 14.0 * row.abs_diff(target) as f64), middle(target) + 5.0);
            shapes += &arrow(&format!("M{x} {y}C{bend} {y} {bend} {to}"), (x, to), 8.0);
        }
        let opacity = if matches!(content, CellContent::NewGarbage(_)) { 0.35 } else { 1.0 };
        self.shapes += &format!("<g opacity=\"{opacity}\">\n{shapes}</g>\n");
    }
}
