//! What an evaluation cost.

use super::layout::{Align, described, hanging, spaces};
use super::screen::Screen;
use super::wording;
use crate::base::cost::{Cost, Label};
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::machines::Space;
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
    if let Some(space) = evaluation.measures.as_ref().and_then(|measures| measures.space.as_ref()) {
        lines.extend(space_lines(space, screen));
    }
    lines.extend(
        screen.prose(
            Role::Quiet,
            &format!("Under {}; the term's size {}.", evaluation.strategy.title(), size(evaluation)),
        ),
    );
    lines
}

/// The space, and a bar for each stretch of the run up to the value.
fn space_lines(space: &Space, screen: Screen<'_>) -> Vec<Text> {
    const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let words = format!("{}: the most frames and live bindings on the way to the value", grouped(space.most));
    let mut lines =
        hanging(Text::of(Role::Strong, "space "), &Text::of(Role::Plain, words), screen.width(), screen.charset());
    if space.most > 0 {
        let stretches = space.profile.chunks(space.profile.len().div_ceil(screen.width() - "space ".len()));
        let heights = stretches.map(|stretch| stretch.iter().max().unwrap_or(&0) * (BARS.len() as u64 - 1));
        let bars: String = heights.map(|height| BARS[height.div_ceil(space.most) as usize]).collect();
        lines.push(spaces("space ".len()).and(Role::Sigma, bars));
    }
    lines
}
