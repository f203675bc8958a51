//! A whole run as a table, a step a line.

use indexmap::IndexSet;

use super::layout::{Align, Table};
use super::screen::Screen;
use super::{answer, step, wording};
use crate::analysis::Context;
use crate::base::phrases::counted;
use crate::base::text::{Role, Text};
use crate::machines::Move;
use crate::run::{Evaluation, Step, Trace};
use crate::settings::View;

/// How much of each stack a line has room for.
const STACK_DEPTH: usize = 3;

/// The headings of the columns that come before the term.
pub fn headings(view: View) -> &'static [&'static str] {
    if view == View::Token { &["", "", "transition", "token", "S", "B"] } else { &["", "", "rule"] }
}

pub fn cells(number: usize, step: &Step) -> Vec<Text> {
    let (label, name) = match step.made {
        None | Some(Move::Reduction(_)) => (None, String::new()),
        Some(Move::Transition(made) | Move::Unruled(made, _)) => (Some(made.label()), made.name().to_owned()),
        Some(Move::Rule(rule)) => (Some(rule.label()), format!("({})", rule.number())),
    };
    let token = &step.machine_state.token;
    let state = [
        format!("{} {}", wording::direction(token), wording::flag(token)),
        wording::computation_stack(token, STACK_DEPTH),
        wording::box_stack(token, STACK_DEPTH),
    ];
    let cells = [
        Text::of(Role::Quiet, number.to_string()),
        label.map(wording::label).unwrap_or_default(),
        Text::of(Role::Plain, name),
    ];
    cells.into_iter().chain(state.map(|part| Text::of(Role::Quiet, part))).take(headings(step.view).len()).collect()
}

/// Why some of these steps have no rule.
pub fn unruled(moves: impl Iterator<Item = Move>) -> Vec<String> {
    let reasons = moves
        .filter_map(|made| if let Move::Unruled(_, reason) = made { Some(wording::no_rule(reason)) } else { None });
    let distinct: IndexSet<_> = reasons.collect();
    distinct.into_iter().map(|reason| format!("Steps with no number are the token's: {reason}.")).collect()
}

/// What has to be said under the table.
pub fn remarks(trace: &Trace) -> Vec<String> {
    let cut = trace.cut.then(|| format!("The trace is cut after {}.", counted(trace.steps.len() as u64 - 1, "step")));
    let closed = trace.closed.map(|closed| format!("This never ends: {}.", wording::never_ends(closed, "β-step")));
    unruled(trace.steps.iter().filter_map(|step| step.made)).into_iter().chain(closed).chain(cut).collect()
}

pub fn lines(trace: &Trace, screen: Screen<'_>) -> Vec<Text> {
    let start = &trace.steps[0];
    let heading: Vec<_> = headings(start.view).iter().map(|heading| Text::of(Role::Quiet, heading)).collect();
    let rows: Vec<_> = trace.steps.iter().enumerate().map(|(number, step)| cells(number, step)).collect();
    let aligns: Vec<_> =
        (0..heading.len()).map(|column| if column == 0 { Align::Right } else { Align::Left }).collect();
    let table = Table::new(&aligns, rows.iter().chain([&heading]), screen.charset());

    let mut lines = screen.prose(Role::Quiet, &step::legend(start));
    lines.push(table.line(&heading, Text::of(Role::Quiet, "term")));
    let room = screen.room(table.width());
    lines.extend(rows.iter().zip(&trace.steps).map(|(row, each)| table.line(row, step::term(each, room, screen))));
    let mut remarks = remarks(trace);
    if trace.cut
        && screen.context.settings.trace_steps < trace.steps.len() as u64
        && let Some(cut) = remarks.last_mut()
    {
        cut.push_str(" `:set trace N` shows more.");
    }
    lines.extend(remarks.iter().flat_map(|remark| screen.prose(Role::Quiet, remark)));
    lines
}

/// The line that ends a trace in a file: the strategy's own result.
pub fn conclusion(own: &Evaluation, context: Context<'_>) -> Text {
    match answer::brief(own, context) {
        Some(result) if own.normal.is_some() => Text::of(Role::Plain, "Normal form: ").then(result),
        Some(result) => Text::of(Role::Plain, "Value: ").then(result),
        None => Text::of(Role::Plain, "No value was reached."),
    }
}
