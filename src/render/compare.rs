//! The table of `:compare`.

use super::layout::{Align, Table};
use super::screen::Screen;
use super::wording;
use crate::base::cost::{Cost, Label, Stop};
use crate::base::phrases::{counted, grouped};
use crate::base::text::{Role, Text};
use crate::print::{DisplayTerm, abbreviate, fit};
use crate::run::{Comparison, ComparisonRow, Evaluation, PassingCost, PassingOutcome};
use crate::settings::Strategy;

const LONGEST_BAR: u64 = 16;

/// One strategy's line in one half of the table.
struct Cell<'a> {
    row: &'a ComparisonRow,
    reached: Option<(DisplayTerm, Cost)>,
    /// Space is measured up to the value, so only that half has it.
    has_space: bool,
}

fn bar(beta: u64, most: u64) -> String {
    let length = if most <= LONGEST_BAR { beta } else { (beta * LONGEST_BAR).div_ceil(most) };
    "█".repeat(length as usize)
}

fn failure(ComparisonRow { evaluation, is_out_of_time, closed, .. }: &ComparisonRow, goal: &str) -> Text {
    if let Some(closed) = closed {
        return Text::of(Role::Warning, "never ends")
            .and(Role::Quiet, format!(": {}", wording::never_ends(*closed, "step")));
    }
    if evaluation.error.is_some() {
        return Text::of(Role::Warning, "an operation has no result");
    }
    let reason = match evaluation.stopped {
        _ if *is_out_of_time => "in time",
        Some(Stop::Memory) => "within the memory",
        Some(Stop::Size) => "small enough",
        _ => "within the limit",
    };
    Text::of(Role::Warning, format!("no {goal} {reason}"))
        .and(Role::Quiet, format!(", after {} β", grouped(evaluation.total.beta())))
}

fn passing(outcome: PassingOutcome) -> Text {
    match outcome {
        PassingOutcome::Found(PassingCost { transitions, space }) => {
            let words = format!("{} and space {}", counted(transitions, "transition"), grouped(space));
            Text::of(Role::Plain, words).and(Role::Quiet, ", to the head of the value")
        }
        PassingOutcome::HasOperator => Text::of(Role::Quiet, "token passing has no rule for an operator"),
        PassingOutcome::NeverEnds => Text::of(Role::Warning, "never ends"),
        PassingOutcome::GaveUp => {
            Text::of(Role::Warning, "no head in time").and(Role::Quiet, ": token passing can be exponentially slow")
        }
    }
}

pub fn table(Comparison { rows: comparison, passing: by_passing }: &Comparison, screen: Screen<'_>) -> Vec<Text> {
    let (names, weak) = (screen.context.names(), screen.context.settings.weak);
    // Applicative order stops only at the normal form, and head reduction never goes on to it.
    let half = |goal, left_out: Option<Strategy>, reached: &dyn Fn(&Evaluation) -> Option<(DisplayTerm, Cost)>| {
        let listed = comparison.iter().filter(|each| Some(each.evaluation.strategy) != left_out);
        (
            goal,
            listed
                .map(|row| Cell { row, reached: reached(&row.evaluation), has_space: goal == "value" })
                .collect::<Vec<_>>(),
        )
    };
    // Where nothing is left to do under λ, the second half would say the same again.
    let weak = weak
        || comparison.iter().all(|each| {
            each.evaluation.labels().contains(&Label::Delta)
                && each.evaluation.normal.is_some()
                && each.evaluation.total.reductions() == each.evaluation.cost.reductions()
        });
    let mut halves =
        vec![half("value", (!weak).then_some(Strategy::Applicative), &|each| Some((each.value.clone()?, each.cost)))];
    if !weak {
        let normal = |each: &Evaluation| Some((abbreviate(each.normal.as_ref()?, names), each.total));
        halves.push(half("normal form", Some(Strategy::Head), &normal));
    }
    let labels = comparison.first().map(|first| first.evaluation.labels()).unwrap_or_default();
    let entries = || halves.iter().flat_map(|(_, entries)| entries);
    let most = entries().filter_map(|cell| Some(cell.reached.as_ref()?.1.beta())).max().unwrap_or(0);
    let cells = |cell: &Cell<'_>| {
        let mut cells = vec![Text::of(Role::Plain, format!("  {}", cell.row.evaluation.strategy))];
        if let Some((_, cost)) = cell.reached {
            let own = cell.row.evaluation.labels();
            let count = |label: &Label| if own.contains(label) { grouped(cost.of(*label)) } else { "–".to_owned() };
            cells.extend(labels.iter().map(|label| Text::of(Role::Plain, count(label))));
            let space = cell.row.space.map_or("–".to_owned(), grouped);
            cells.push(Text::of(Role::Plain, if cell.has_space { &space } else { "" }));
            cells.push(Text::of(Role::Beta, bar(cost.beta(), most)));
        }
        cells
    };
    let heading = |goal: &str| {
        let bars = Text::of(Role::Quiet, if most > 0 { "β" } else { "" });
        std::iter::once(Text::of(Role::Strong, format!("to {goal}")))
            .chain(labels.iter().copied().map(wording::label))
            .chain([Text::of(Role::Quiet, if goal == "value" { "space" } else { "" }), bars])
            .collect::<Vec<_>>()
    };
    let rows: Vec<_> = entries().map(cells).chain(halves.iter().map(|(goal, _)| heading(goal))).collect();
    let aligns = [vec![Align::Left], vec![Align::Right; labels.len() + 1], vec![Align::Left]].concat();
    let (table, names) =
        (Table::new(&aligns, &rows, screen.charset()), Table::new(&aligns[..1], &rows, screen.charset()));
    let room = screen.columns.unwrap_or(120).saturating_sub(table.width()).max(8);

    let mut lines = Vec::new();
    for (goal, entries) in &halves {
        let has_room = screen.columns.is_none_or(|columns| table.width() + goal.len() <= columns);
        lines.push(table.line(&heading(goal), Text::of(Role::Quiet, if has_room { goal } else { "" })));
        lines.extend(entries.iter().map(|cell| match &cell.reached {
            Some((term, _)) => {
                let printer = screen.context.printer(cell.row.evaluation.strategy);
                table.line(&cells(cell), fit(&term.clone().into(), &printer, room, screen.charset()))
            }
            None => names.line(&cells(cell), failure(cell.row, goal)),
        }));
        if *goal == "value" {
            lines.push(names.line(&[Text::of(Role::Plain, "  pass")], passing(*by_passing)));
        }
    }
    lines
}
