//! The table of `:compare`.

use super::Screen;
use super::layout::{Align, Table};
use super::wording::{self, LABELS};
use crate::cost::{Cost, Stop};
use crate::print::{Folding, Shown, abbreviate, fit};
use crate::run::{Contender, Evaluation};
use crate::text::{Role, Text, grouped};

const LONGEST_BAR: u64 = 16;

/// One strategy's line in one half of the table.
struct Entry<'a> {
    evaluation: &'a Evaluation,
    is_out_of_time: bool,
    reached: Option<(Shown, Cost)>,
}

fn bar(beta: u64, most: u64) -> String {
    let length = if most <= LONGEST_BAR { beta } else { (beta * LONGEST_BAR).div_ceil(most) };
    "█".repeat(length as usize)
}

fn failure(Entry { evaluation, is_out_of_time, .. }: &Entry<'_>, goal: &str) -> Text {
    let reason = match evaluation.stopped {
        _ if *is_out_of_time => "in time",
        Some(Stop::Memory) => "within the memory",
        Some(Stop::Size) => "small enough",
        _ => "within the limit",
    };
    Text::of(Role::Warning, format!("no {goal} {reason}"))
        .and(Role::Quiet, format!(", after {} β", grouped(evaluation.total.beta())))
}

pub fn table(contenders: &[Contender], screen: Screen<'_>) -> Vec<Text> {
    let scope = screen.context.scope;
    let half = |goal, reached: &dyn Fn(&Evaluation) -> Option<(Shown, Cost)>| {
        (
            goal,
            contenders
                .iter()
                .map(|Contender { evaluation, is_out_of_time }| Entry {
                    evaluation,
                    is_out_of_time: *is_out_of_time,
                    reached: reached(evaluation),
                })
                .collect::<Vec<_>>(),
        )
    };
    let mut halves = vec![half("value", &|each| Some((each.value.clone()?, each.cost)))];
    if !screen.context.settings.weak {
        halves.push(half("normal form", &|each| Some((abbreviate(each.normal.as_ref()?, scope), each.total))));
    }
    let entries = || halves.iter().flat_map(|(_, entries)| entries);
    let most = entries().filter_map(|entry| Some(entry.reached.as_ref()?.1.beta())).max().unwrap_or(0);
    let cells = |entry: &Entry<'_>| {
        let mut cells = vec![Text::of(Role::Plain, format!("  {}", entry.evaluation.strategy))];
        if let Some((_, cost)) = entry.reached {
            cells.extend(LABELS.map(|label| Text::of(Role::Plain, grouped(cost.of(label)))));
            cells.push(Text::of(Role::Beta, bar(cost.beta(), most)));
        }
        cells
    };
    let heading = |goal| {
        let bars = Text::of(Role::Quiet, if most > 0 { "β" } else { "" });
        std::iter::once(Text::of(Role::Strong, format!("to {goal}")))
            .chain(LABELS.map(wording::label))
            .chain([bars])
            .collect::<Vec<_>>()
    };
    let rows: Vec<_> = entries().map(cells).chain(halves.iter().map(|(goal, _)| heading(goal))).collect();
    let aligns = [Align::Left, Align::Right, Align::Right, Align::Right, Align::Left];
    let (table, names) =
        (Table::new(&aligns, &rows, screen.charset()), Table::new(&aligns[..1], &rows, screen.charset()));
    let room = screen.columns.unwrap_or(120).saturating_sub(table.width()).max(8);

    let mut lines = Vec::new();
    for (goal, entries) in &halves {
        lines.push(table.line(&heading(goal), Text::of(Role::Quiet, goal)));
        lines.extend(entries.iter().map(|entry| match &entry.reached {
            Some((term, _)) => {
                let printer = screen.context.printer(entry.evaluation.strategy, Folding::Folded);
                table.line(&cells(entry), fit(&term.clone().into(), &printer, room, screen.charset()))
            }
            None => names.line(&cells(entry), failure(entry, goal)),
        }));
    }
    lines
}
