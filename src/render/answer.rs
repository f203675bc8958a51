//! The answer to a term, as a person is shown it.

use indexmap::IndexSet;

use super::layout::{hanging, spaces};
use super::screen::Screen;
use super::wording;
use crate::analysis::Context;
use crate::base::cancel;
use crate::base::limits::MAX_PRINTED_NODES;
use crate::base::phrases::capitalised;
use crate::base::text::{Role, Text};
use crate::print::{
    DisplayKind, DisplayTerm, Printed, Printer, Reading, Style, abbreviate, abbreviate_inside, fit, readings,
};
use crate::run::{Ending, Evaluation};
use crate::settings::Folding;
use crate::term::{Has, Kind, Term};

/// How many lines of an answer a terminal gets.
const LINES_SHOWN: usize = 8;
/// How much is shown of a result that is too large to write out at all.
const NODES_OF_AN_EXPLOSION: usize = 500;
/// A value of up to this weight is printed in full. As a term, a value may be far larger than its graph.
const VALUE_WEIGHT: u32 = 2_000_000;
/// About the memory that printing takes for each node.
const BYTES_TO_PRINT_A_NODE: usize = 80;
const OTHER_READINGS_SHOWN: usize = 5;

/// At the prompt, a term that was written with no abbreviation is answered with none.
fn is_answered_plainly(evaluation: &Evaluation, context: Context<'_>) -> bool {
    context.channel.is_interactive() && !evaluation.term.has(Has::ABBREVIATION)
}

fn printer<'a>(evaluation: &Evaluation, context: Context<'a>) -> Printer<'a> {
    let usual = context.printer(evaluation.strategy);
    if is_answered_plainly(evaluation, context) { Printer { folding: Folding::Plain, ..usual } } else { usual }
}

/// The result in its likeliest reading. To answer `succ` with `succ` would say nothing, so that is written out.
fn abbreviated(evaluation: &Evaluation, context: Context<'_>) -> Option<DisplayTerm> {
    let result = evaluation.result()?;
    if is_answered_plainly(evaluation, context) {
        return Some(result.clone());
    }
    let best = abbreviate(result, context.names());
    Some(match (evaluation.term.kind(), best.form(), result.as_term()) {
        (Kind::Defined(typed), DisplayKind::Defined(found), Some(result))
            if typed.original().serial == found.original().serial && !matches!(&*found.name, "true" | "false") =>
        {
            abbreviate_inside(result, context.names()).into()
        }
        _ => best,
    })
}

fn print(evaluation: &Evaluation, answer: &DisplayTerm, budget: usize, context: Context<'_>) -> Printed {
    let explodes =
        evaluation.normal.is_none() && answer.weight() > VALUE_WEIGHT.saturating_add(evaluation.term.weight());
    let printer = printer(evaluation, context);
    let budget = if explodes || answer.has_elided() { budget.min(NODES_OF_AN_EXPLOSION) } else { budget };
    let most = printable_nodes(context);
    let mut printed = printer.print(answer, budget.min(most));
    if !printed.complete && budget >= most {
        printed = printer.print(answer, NODES_OF_AN_EXPLOSION);
    }
    Printed { complete: printed.complete && !answer.has_elided(), ..printed }
}

/// The most nodes that can be printed within the memory limit.
fn printable_nodes(context: Context<'_>) -> usize {
    MAX_PRINTED_NODES.min(context.settings.memory.bytes() / BYTES_TO_PRINT_A_NODE)
}

/// The one line that a script prints.
pub fn line(evaluation: &Evaluation, context: Context<'_>) -> Option<Printed> {
    abbreviated(evaluation, context).map(|answer| print(evaluation, &answer, MAX_PRINTED_NODES, context))
}

/// Enough of the answer to end a trace with.
pub fn brief(evaluation: &Evaluation, context: Context<'_>) -> Option<Text> {
    abbreviated(evaluation, context).map(|answer| print(evaluation, &answer, NODES_OF_AN_EXPLOSION, context).text)
}

/// The answer, cut to fit `columns`.
pub fn within(columns: usize, evaluation: &Evaluation, context: Context<'_>) -> Option<Text> {
    let answer = abbreviated(evaluation, context)?;
    Some(fit(&answer.into(), &printer(evaluation, context), columns, context.settings.charset))
}

/// The answer with nothing cut. Cancels the statement if printing it needs more memory than the limit allows.
pub fn whole(evaluation: &Evaluation, folding: Folding, context: Context<'_>) -> Text {
    let term = if folding == Folding::Plain { evaluation.result().cloned() } else { abbreviated(evaluation, context) };
    let Some(term) = term else { return Text::default() };
    let most = printable_nodes(context);
    let printed = Printer { folding, ..printer(evaluation, context) }.print(&term, most);
    if !printed.complete {
        cancel::claim((most + 1) * BYTES_TO_PRINT_A_NODE);
    }
    printed.text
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
    if context.channel.is_interactive() {
        asides.extend(other_readings(evaluation, &answer, &text, screen));
        asides.extend(stops_short(evaluation, &answer, screen));
    }
    std::iter::once(text).chain(asides).collect()
}

fn other_readings(evaluation: &Evaluation, answer: &DisplayTerm, shown: &Text, screen: Screen<'_>) -> Option<Text> {
    let context = screen.context;
    if context.settings.folding != Folding::Folded {
        return None;
    }
    let result = evaluation.result()?.as_term()?;
    let folded = context.printer(evaluation.strategy).print(abbreviate(result, context.names()), screen.width() / 3);
    let folded = (folded.complete && is_answered_plainly(evaluation, context)).then(|| folded.text.to_string());
    let is_collection = matches!(answer.form(), DisplayKind::Collection(_));
    let spelled = readings(result, context.names()).into_iter().filter_map(|reading| match reading {
        Reading::Number(value) => Some(value.to_string()),
        Reading::Named(definition) => Some(definition.name.to_string()),
        Reading::List if result.as_number() == Some(0) => Some("[]".to_owned()),
        Reading::List | Reading::Pair if is_collection || folded.is_some() => None,
        Reading::List => Some("a list".to_owned()),
        Reading::Pair => Some("a pair".to_owned()),
    });
    let (shown, typed) =
        (shown.to_string(), if let Kind::Defined(typed) = evaluation.term.kind() { &*typed.name } else { "" });
    let others: IndexSet<_> =
        folded.clone().into_iter().chain(spelled).filter(|other| *other != shown && other != typed).collect();
    let others: Vec<_> = others.into_iter().take(OTHER_READINGS_SHOWN).collect();
    (!others.is_empty()).then(|| Text::of(Role::Quiet, format!("  also {}", others.join(", "))))
}

/// Says where a weak strategy stops, if that is before the normal form. For data, such as a number or a list,
/// it says nothing.
fn stops_short(evaluation: &Evaluation, answer: &DisplayTerm, screen: Screen<'_>) -> Vec<Text> {
    let is_data = match answer.form() {
        _ if is_answered_plainly(evaluation, screen.context) => false,
        DisplayKind::Defined(definition) => {
            matches!(&*definition.name, "true" | "false") || answer.as_term().and_then(Term::as_number).is_some()
        }
        form => matches!(form, DisplayKind::Numeral(_) | DisplayKind::Collection(_)),
    };
    let (strategy, Some(value), Some(_)) = (evaluation.strategy, &evaluation.value, &evaluation.normal) else {
        return Vec::new();
    };
    let (Ending::Stops(hidden), false) = (Ending::at(value, strategy, false), is_data || strategy.is_strong()) else {
        return Vec::new();
    };
    let printer = Printer { style: Style::AsWritten, ..printer(evaluation, screen.context) };
    let value = fit(&value.into(), &printer, 2 * screen.width(), screen.charset());
    let words = Text::of(Role::Quiet, format!("That is the normal form. {} stops at ", capitalised(strategy.title())))
        .and(Role::Code, value.spelled(screen.charset()))
        .and(Role::Quiet, format!(": {}.", wording::hidden(hidden)));
    hanging(spaces(2), &words, screen.width(), screen.charset())
}

/// The result of a run that was followed step by step, if the run has ended.
pub fn own_result(own: &Evaluation, screen: Screen<'_>) -> Vec<Text> {
    let (Some(result), None) = (own.result(), own.stopped) else { return Vec::new() };
    let printer = screen.context.textbook_printer(own.strategy);
    let mut lines = vec![fit(&result.into(), &printer, LINES_SHOWN * screen.width(), screen.charset())];
    if let Ending::Stops(hidden) = Ending::at(result, own.strategy, false) {
        let words = format!("{} stops here: {}.", capitalised(own.strategy.title()), wording::hidden(hidden));
        lines.extend(hanging(spaces(2), &Text::of(Role::Quiet, words), screen.width(), screen.charset()));
    }
    lines
}
