//! The answer to a term, as a person is shown it.

use super::Screen;
use crate::print::{
    Folding, Form, MAX_PRINTED_NODES, Printed, Reading, Shown, abbreviate, abbreviate_inside, readings,
};
use crate::run::Evaluation;
use crate::session::Context;
use crate::term::Kind;
use crate::text::{Role, Text};

/// How many lines of an answer a terminal gets.
const LINES_SHOWN: usize = 8;
/// How much is shown of a result that is too large to write out at all.
const NODES_OF_AN_EXPLOSION: usize = 500;
/// A value of up to this weight is printed in full. It may be far heavier than its graph.
const VALUE_WEIGHT: u32 = 2_000_000;
const OTHER_READINGS_SHOWN: usize = 5;

/// The result in its likeliest reading. To answer `succ` with `succ` would say nothing, so that is written out.
fn abbreviated(evaluation: &Evaluation, context: Context<'_>) -> Option<Shown> {
    let result = evaluation.result()?;
    let best = abbreviate(result, context.scope);
    Some(match (evaluation.term.kind(), best.form(), result.as_term()) {
        (Kind::Defined(typed), Form::Defined(found), Some(result))
            if typed.original().serial == found.original().serial && !matches!(&*found.name, "true" | "false") =>
        {
            abbreviate_inside(result, context.scope).into()
        }
        _ => best,
    })
}

fn print(evaluation: &Evaluation, answer: &Shown, budget: usize, context: Context<'_>) -> Printed {
    let explodes =
        evaluation.normal.is_none() && answer.weight() > VALUE_WEIGHT.saturating_add(evaluation.term.weight());
    let printer = context.printer(evaluation.strategy, Folding::Folded);
    let budget = if explodes || answer.has_elided() { budget.min(NODES_OF_AN_EXPLOSION) } else { budget };
    let printed = printer.print(answer, budget);
    Printed { complete: printed.complete && !answer.has_elided(), ..printed }
}

/// The one line that a script prints.
pub fn line(evaluation: &Evaluation, context: Context<'_>) -> Option<Printed> {
    abbreviated(evaluation, context).map(|answer| print(evaluation, &answer, MAX_PRINTED_NODES, context))
}

/// Enough of the answer to end a trace with.
pub fn brief(evaluation: &Evaluation, context: Context<'_>) -> Option<Text> {
    abbreviated(evaluation, context).map(|answer| print(evaluation, &answer, NODES_OF_AN_EXPLOSION, context).text)
}

pub fn whole(evaluation: &Evaluation, folding: Folding, context: Context<'_>) -> Text {
    let term = if folding == Folding::Plain { evaluation.result().cloned() } else { abbreviated(evaluation, context) };
    term.map(|term| context.printer(evaluation.strategy, folding).print(&term, MAX_PRINTED_NODES).text)
        .unwrap_or_default()
}

pub fn lines(evaluation: &Evaluation, screen: Screen<'_>) -> Vec<Text> {
    let context = screen.context;
    let Some(answer) = abbreviated(evaluation, context) else { return Vec::new() };
    // A node takes about two columns.
    let budget = screen.columns.map_or(MAX_PRINTED_NODES, |columns| LINES_SHOWN * columns / 2);
    let Printed { text, complete } = print(evaluation, &answer, budget, context);
    let mut asides = Vec::new();
    if !complete && screen.columns.is_some() {
        asides.push(Text::prose(Role::Quiet, "  (cut short: `:show` prints it all, and `:show > FILE` saves it)"));
    }
    if context.channel.is_chatty() {
        asides.extend(other_readings(evaluation, &answer, &text, context));
        asides.extend(value(evaluation, &text, screen));
    }
    std::iter::once(text).chain(asides).collect()
}

fn other_readings(evaluation: &Evaluation, answer: &Shown, shown: &Text, context: Context<'_>) -> Option<Text> {
    let result = evaluation.result()?.as_term()?;
    let is_collection = matches!(answer.form(), Form::Collection(_));
    let spelled = readings(result, context.scope).into_iter().filter_map(|reading| match reading {
        Reading::Number(value) => Some(value.to_string()),
        Reading::Named(definition) => Some(definition.name.to_string()),
        Reading::List if result.as_number() == Some(0) => Some("[]".to_owned()),
        Reading::List | Reading::Pair if is_collection => None,
        Reading::List => Some("a list".to_owned()),
        Reading::Pair => Some("a pair".to_owned()),
    });
    let (shown, typed) =
        (shown.to_string(), if let Kind::Defined(typed) = evaluation.term.kind() { &*typed.name } else { "" });
    let others: Vec<_> = spelled.filter(|other| *other != shown && other != typed).take(OTHER_READINGS_SHOWN).collect();
    (!others.is_empty()).then(|| Text::of(Role::Quiet, format!("  also {}", others.join(", "))))
}

/// The machine's own value, if it is short and says more than the `answer` does.
fn value(evaluation: &Evaluation, answer: &Text, screen: Screen<'_>) -> Option<Text> {
    let (value, normal) = (evaluation.value.as_ref()?.as_term()?, evaluation.normal.as_ref()?.as_term()?);
    let printed = screen.context.printer(evaluation.strategy, Folding::Folded).print(value, screen.width());
    let is_another_name = value.weight() == 1 && value.is_alpha_equivalent(normal);
    let says_more = printed.text.to_string() != answer.to_string() && !is_another_name;
    let line = Text::of(Role::Quiet, "  value ").then(printed.text.quietly());
    (says_more && printed.complete && line.width(screen.charset()) <= screen.width()).then_some(line)
}
