//! A whole run as a table, a step a line.

use indexmap::IndexSet;

use super::environment::env_name;
use super::layout::{Align, Table, spaces};
use super::screen::Screen;
use super::{answer, passing, step, wording};
use crate::analysis::Context;
use crate::base::phrases::counted;
use crate::base::text::{Role, Text};
use crate::machines::dgoim::Snapshot;
use crate::machines::{MachineState, Move};
use crate::run::{Evaluation, Step, Trace};
use crate::settings::View;

/// How much of each of the graph machine's stacks a line has room for.
const STACK_DEPTH: usize = 3;
/// The percentage of a line for a tape or a log, and for an environment machine's term.
const TOKEN_SHARE: usize = 15;
const TERM_SHARE: usize = 40;
/// The line that those are shares of, in a pipe or a file.
const WIDE_LINE: usize = 200;

/// The headings of the columns that come before the last.
pub fn headings(view: View) -> &'static [&'static str] {
    match view {
        View::Token => &["", "", "transition", "token", "S", "B"],
        View::Pass => &["", "", "rule", "going", "tape", "log"],
        View::Env => &["", "", "rule", "term", "env"],
        View::Rule | View::Beta | View::Tree => &["", "", "rule"],
    }
}

pub fn last_heading(view: View) -> &'static str {
    if view == View::Env { "stack" } else { "term" }
}

/// The cells that come before the last: the step's number, label and name, and then parts of its state.
pub fn cells(number: usize, step: &Step, screen: Screen<'_>) -> Vec<Text> {
    let name = match step.made {
        Some(Move::Rule(rule)) => format!("({})", rule.number()),
        made => made.and_then(Move::name).unwrap_or_default().to_owned(),
    };
    let share = |percent: usize| screen.columns.unwrap_or(WIDE_LINE) * percent / 100;
    let mut cells = vec![
        Text::of(Role::Quiet, number.to_string()),
        step.made.and_then(Move::label).map(wording::label).unwrap_or_default(),
        Text::of(Role::Plain, name),
    ];
    match &step.machine_state {
        MachineState::Graph(Snapshot { token, .. }) if step.view == View::Token => {
            let parts = [
                format!("{} {}", wording::direction(token), wording::flag(token)),
                wording::computation_stack(token, STACK_DEPTH),
                wording::box_stack(token, STACK_DEPTH),
            ];
            cells.extend(parts.map(|part| Text::of(Role::Quiet, part)));
        }
        MachineState::Passing(state) => {
            cells.push(Text::of(Role::Quiet, passing::going(state.going)));
            cells.extend(
                [&state.tape, &state.log].map(|part| passing::entries(part, share(TOKEN_SHARE), screen.charset())),
            );
        }
        MachineState::Environment(state) => {
            cells.extend([step::term(step, share(TERM_SHARE), screen), env_name(&state.window.env)]);
        }
        MachineState::Graph(_) | MachineState::Tree(_) => {}
    }
    cells
}

pub fn last_cell(step: &Step, width: usize, screen: Screen<'_>) -> Text {
    match &step.machine_state {
        MachineState::Environment(state) => step::writer(step, screen).stack(state, width),
        _ => step::term(step, width, screen),
    }
}

/// The environment or the heap cell that the step has made or changed.
pub fn definition(step: &Step, width: usize, screen: Screen<'_>) -> Option<Text> {
    let MachineState::Environment(state) = &step.machine_state else { return None };
    state.change.as_ref().map(|change| step::writer(step, screen).change(change, width))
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
    let mut lines = screen.prose(Role::Quiet, &step::legend(&trace.steps[0]));
    lines.extend(body(trace, screen));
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

/// The table of the steps, or the derivation that they build.
pub fn body(trace: &Trace, screen: Screen<'_>) -> Vec<Text> {
    let start = &trace.steps[0];
    if start.view == View::Tree {
        return step::writer(start, screen).tree(trace, screen.room(0));
    }
    let heading: Vec<_> = headings(start.view).iter().map(|heading| Text::of(Role::Quiet, heading)).collect();
    let rows: Vec<_> = trace.steps.iter().enumerate().map(|(number, step)| cells(number, step, screen)).collect();
    let aligns: Vec<_> =
        (0..heading.len()).map(|column| if column == 0 { Align::Right } else { Align::Left }).collect();
    let table = Table::new(&aligns, rows.iter().chain([&heading]), screen.charset());
    let indent = Table::new(&aligns[..3], &rows, screen.charset()).width() + 2;

    let mut lines = vec![table.line(&heading, Text::of(Role::Quiet, last_heading(start.view)))];
    for (row, step) in rows.iter().zip(&trace.steps) {
        lines.push(table.line(row, last_cell(step, screen.room(table.width()), screen)));
        lines.extend(definition(step, screen.room(indent), screen).map(|definition| spaces(indent).then(definition)));
    }
    lines
}

/// What a trace in a file ends with: the kind of the strategy's own result, and that result.
pub fn result(trace: &Trace, own: &Evaluation, context: Context<'_>) -> (&'static str, Option<Text>) {
    match (answer::brief(own, context), trace.steps[0].view) {
        (Some(head), View::Pass) => ("Head of the value: ", Some(head)),
        (None, View::Pass) => ("The head was not found.", None),
        (Some(result), _) => (if own.normal.is_some() { "Normal form: " } else { "Value: " }, Some(result)),
        (None, _) => ("No value was reached.", None),
    }
}

pub fn conclusion(trace: &Trace, own: &Evaluation, context: Context<'_>) -> Text {
    let (words, result) = result(trace, own, context);
    Text::of(Role::Plain, words).then(result.unwrap_or_default())
}
