//! Fitting a state to a width, by leaving out what is far from the focus.

use std::iter::successors;

use super::display_term::{DisplayKind, DisplayTerm};
use super::printer::Printer;
use super::state::State;
use super::trim::{MAX_REACH, Reach, Trimmer};
use crate::base::text::{Charset, Text};
use crate::term::Name;

/// The most nodes that are ever printed in one column. `[[], []]` comes near it.
const NODES_IN_A_COLUMN: usize = 2;

/// Prints as much of `state` as fits in `width` columns.
pub fn fit(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> Text {
    whole_line(state, printer, width, charset)
        .unwrap_or_else(|| printer.print_state(&trim(state, printer, width, charset), 4 * width).text)
}

/// The whole of `state`, if it fits.
pub fn whole_line(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> Option<Text> {
    if least_width(state) > width {
        return None;
    }
    let printed = printer.print_state(state, 4 * width);
    (printed.complete && printed.text.width(charset) <= width).then_some(printed.text)
}

/// A lower bound on the columns that `state` takes, found without printing it.
fn least_width(state: &State) -> usize {
    let term = |term: &DisplayTerm| match term.form() {
        DisplayKind::Free(name) if name.is_ascii() => name.len(),
        _ => term.weight() as usize / NODES_IN_A_COLUMN,
    };
    let binding = |(name, value): &(Name, DisplayTerm)| {
        "; ".len() + if name.is_ascii() { name.len() } else { 0 } + " = ".len() + term(value)
    };
    state.bindings.iter().map(binding).fold(term(&state.term), usize::saturating_add)
}

/// As much of `state` as fits in `width` columns.
pub fn narrow(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> State {
    if whole_line(state, printer, width, charset).is_some() {
        state.clone()
    } else {
        trim(state, printer, width, charset)
    }
}

/// Trims a state that is too wide. The inside of the focus is elided only after everything round it.
fn trim(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> State {
    let fits = |state: &State| whole_line(state, printer, width, charset).is_some();
    let mut trimmer = Trimmer::default();
    let mut widest = |reach: &dyn Fn(usize) -> Reach| {
        let levels: Vec<_> = successors(Some(1), |n| Some(n + 1 + n / 16).filter(|&n| n < MAX_REACH)).collect();
        // The widest reach often fits. If not, search by bisection: each reach that fits is wider than the last.
        let mut last = None;
        let mut keep = |&n: &usize| {
            trimmer.nodes_left = NODES_IN_A_COLUMN * width;
            let kept = trimmer.near(state, reach(n));
            let does_fit = trimmer.nodes_left > 0 && fits(&kept);
            if does_fit {
                last = Some(kept);
            }
            does_fit
        };
        if !levels.last().is_some_and(&mut keep) {
            let _ = levels.partition_point(keep);
        }
        last
    };
    let marked = state.term.has_focus() || state.bindings.iter().any(|(_, value)| value.has_focus());
    let with_whole_focus = if marked { widest(&|n| Reach { around: n - 1, inside: None }) } else { None };
    let kept =
        with_whole_focus.or_else(|| widest(&|n| Reach { around: if marked { 1 + n / 3 } else { n }, inside: Some(n) }));
    trimmer.nodes_left = usize::MAX;
    kept.unwrap_or_else(|| trimmer.near(state, Reach { around: 0, inside: Some(1) }))
}
