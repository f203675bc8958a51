//! What an evaluation cost.

use super::layout::{Align, described};
use super::screen::Screen;
use super::wording;
use crate::base::cost::{Cost, Label};
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::run::Evaluation;

fn size(evaluation: &Evaluation) -> String {
    format!("|t| {} {}", if evaluation.size == u64::MAX { ">" } else { "=" }, grouped(evaluation.size))
}

/// Each stage that the run reached, with the cost up to there.
fn stages(evaluation: &Evaluation) -> Vec<(&'static str, Cost)> {
    let value = evaluation.value.as_ref().map(|_| ("to value", evaluation.cost));
    let normal = evaluation.normal.as_ref().map(|_| ("to normal form", evaluation.total));
    let stopped = evaluation.stopped.map(|_| ("until stopped", evaluation.total));
    [value, normal, stopped].into_iter().flatten().collect()
}

pub fn line(evaluation: &Evaluation) -> Text {
    let stages = stages(evaluation)
        .into_iter()
        .map(|(stage, cost)| wording::counts(cost, &evaluation.labels()).and(Role::Plain, format!(" {stage}")));
    let parts = stages.chain([Text::of(Role::Plain, size(evaluation))]);
    Text::of(Role::Plain, "  ").then(Text::join(parts, Role::Plain, "; ")).quietly()
}

pub fn table(evaluation: &Evaluation, screen: Screen<'_>) -> Vec<Text> {
    let stages = stages(evaluation);
    let row = |name: Text, count: fn(&Cost) -> u64, meaning: &str| {
        let counts = stages.iter().map(|(_, cost)| Text::of(Role::Plain, grouped(count(cost))));
        (std::iter::once(name).chain(counts).collect(), Text::of(Role::Quiet, meaning))
    };
    let part = |name| Text::of(Role::Quiet, name);
    let heading =
        std::iter::once("").chain(stages.iter().map(|(stage, _)| *stage)).map(|stage| Text::of(Role::Strong, stage));
    let mut rows = vec![(heading.collect(), Text::default())];
    for label in evaluation.labels() {
        let name = wording::label(label);
        match label {
            Label::Beta | Label::Eta => rows.push(row(name, Cost::beta, "applies a function")),
            Label::Delta => rows.push(row(name, Cost::delta, "works out an operator")),
            Label::Sigma => rows.push(row(name, Cost::sigma, "copies a value to a variable")),
            Label::Epsilon => rows.extend([
                row(name, Cost::epsilon, "finds the next of those:"),
                row(part("  passes"), Cost::epsilon_passes, "the token moves"),
                row(part("  rewrites"), Cost::epsilon_rewrites, "a box is opened"),
                row(Text::of(Role::Strong, "total"), Cost::total, ""),
            ]),
        }
    }
    let aligns = &[Align::Left, Align::Right, Align::Right][..=stages.len()];
    let mut lines = described(aligns, rows, screen.width(), screen.charset());
    lines.extend(
        screen.prose(
            Role::Quiet,
            &format!("Under {}; the term's size {}.", evaluation.strategy.title(), size(evaluation)),
        ),
    );
    lines
}
