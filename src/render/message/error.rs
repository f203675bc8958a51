//! The words for a statement that failed.

use super::diagnostic::{Diagnostic, Severity};
use super::source::source_error;
use super::{derivation, stop, syntax, worksheet};
use crate::analysis::Context;
use crate::base::cancel::Cancellation;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_ARCHIVE_ENTRIES, MAX_DRAWN_NODES, MAX_PRINTED_NODES};
use crate::base::phrases::{grouped, listed, quoted};
use crate::base::suggest::nearest;
use crate::print::{Printer, abbreviate};
use crate::session::commands::table;
use crate::session::{StatementError, WriteError};
use crate::settings::Folding;
use crate::syntax::exercise::Relation;
use crate::syntax::{Place, is_number};
use crate::teach::assertion::AssertionError;
use crate::teach::marking::{FileError, MarkingError};
use crate::term::Term;

/// How much of each side a failed assertion shows.
const ASSERTION_NODES: usize = 200;

pub fn statement_error(failed: &StatementError, context: Context<'_>) -> Diagnostic {
    let error = Diagnostic::error;
    match failed {
        StatementError::Source(failed) => source_error(failed),
        StatementError::Argument(bad) => syntax::bad_argument(bad),
        StatementError::NotDefined(name) => not_defined(name, context),
        StatementError::NothingRun(command) => error("no term has been run yet".into())
            .help(format!("give one, as in `{}`", table::named(command).example)),
        StatementError::NotStepping(steps) => {
            let numeral = steps.map(|steps| format!(", and `:step ({steps})` steps the numeral")).unwrap_or_default();
            error("no run is being stepped".into()).help(format!("`:step TERM` starts one{numeral}"))
        }
        StatementError::NoValue => error("the last term had no value".into()),
        StatementError::Assertion(failed) => assertion_error(failed, context),
        StatementError::Derivation(name, failed) => derivation::error(name, failed, context),
        StatementError::NotMarking => {
            error("there is no hand-in to take this from".into()).help("a sheet is run as `dgoi --mark SHEET FILE...`")
        }
        StatementError::NotInWorksheet(command) => error(format!("`:{command}` belongs in a worksheet"))
            .help("a worksheet is a file with an `:ask` for each question, and each answer under its `:ask`"),
        StatementError::Marking(failed) => marking_error(failed, context),
        StatementError::NoMachine(strategy) => {
            error(format!("the machine has no node for {}, so there is no graph", strategy.title()))
                .help("`:strategy need` chooses a strategy that it has")
        }
        StatementError::NoPassingAtOperator => error("token passing has no rule for an operator or an `if`".into())
            .help("use Church encodings such as `add` and `iszero`, or choose another view, such as `:view env`"),
        StatementError::NoSuchRedex(1) => error("there is only redex 1".into()).help("Ctrl-C stops picking"),
        StatementError::NoSuchRedex(count) => {
            error(format!("the redexes are numbered from 1 to {count}")).help("Ctrl-C stops picking")
        }
        StatementError::Arithmetic(failed) => stop::arithmetic(failed, context),
        StatementError::Stopped(stop) => stop::stopped(*stop, context),
        StatementError::Cancelled(reason) => cancelled(*reason, context),
        StatementError::TooLargeToWrite => {
            error(format!("this is too large to write out: the limit is {} nodes", grouped(MAX_PRINTED_NODES as u64)))
        }
        StatementError::TooLargeToDraw => too_large_to_draw(),
        StatementError::NothingLoaded => error("no file has been loaded yet".into()).help("`:load FILE` loads one"),
        StatementError::CannotSave(name) => {
            error(format!("cannot save: a definition uses a value of {} that is too large", quoted(name)))
        }
        StatementError::CannotWrite { name, reason } => unwritable(name, reason),
        StatementError::Reported(_) => error("a statement failed".into()),
    }
}

fn cancelled(reason: Cancellation, context: Context<'_>) -> Diagnostic {
    match reason {
        Cancellation::Interrupted => stop::stopped(Stop::Interrupt, context),
        Cancellation::OverLimit => {
            Diagnostic::error(format!("this is too large or too deep for {} of memory", context.settings.memory))
                .maybe_help(stop::how_to_raise(Stop::Memory, context))
        }
        Cancellation::OutOfStack => {
            Diagnostic::error("this is nested too deeply for the memory that the system has left")
        }
    }
}

fn assertion_error(failed: &AssertionError, context: Context<'_>) -> Diagnostic {
    match failed {
        AssertionError::False(relation, sides) => assertion_failed(*relation, sides, context),
        AssertionError::Undecided(stop) => {
            Diagnostic::error("assertion undecided: no common reduct and no difference within the limits")
                .maybe_help(stop::how_to_raise(*stop, context))
        }
        AssertionError::Arithmetic(failed) => stop::arithmetic(failed, context),
        AssertionError::Loops(_) | AssertionError::HasValue(_) => {
            Diagnostic::error(format!("assertion failed: {}", worksheet::failure(failed)))
        }
        AssertionError::NoValueInTime(stop) => {
            Diagnostic::error(format!("assertion undecided: {}", worksheet::failure(failed)))
                .maybe_help(stop::how_to_raise(*stop, context))
        }
    }
}

pub fn marking_error(failed: &MarkingError, context: Context<'_>) -> Diagnostic {
    let error = Diagnostic::error;
    match failed {
        MarkingError::Source(failed) => source_error(failed),
        MarkingError::Cancelled(reason) => cancelled(*reason, context),
        MarkingError::File(name, failed) => unmarkable(name, failed),
        MarkingError::Blank(place) => Diagnostic::note("this blank is not filled in yet").at(place.clone()),
        MarkingError::HiddenCheck(line, answer) => {
            let failed = error(format!("a hidden check fails, on line {line} of the original"));
            answer.iter().cloned().fold(failed, Diagnostic::at)
        }
        MarkingError::Answer(failed) => worksheet::answer_error(failed, context),
        MarkingError::ModelAnswer(question, cause) => {
            let mut failed = marking_error(cause, context);
            failed.message =
                format!("the model answer to the question on line {} is at fault: {}", question.line(), failed.message);
            if failed.labels.is_empty() {
                failed = failed.at(question.clone());
            }
            Diagnostic { severity: Severity::Error, ..failed }
        }
        MarkingError::Original(failed) => worksheet::original_error(failed),
        MarkingError::Assertion(failed) => assertion_error(failed, context),
        MarkingError::Derivation(name, failed) => derivation::error(name, failed, context),
        MarkingError::NoDefinition(name) => error(format!("the hand-in does not define {}", quoted(name))),
        MarkingError::NoDerivation(name) => {
            error(format!("the hand-in has no derivation {}", quoted(name))).help(format!("`eval {name} :` opens it"))
        }
        MarkingError::WrongStart(place, wanted) => derivation::wrong_end("start", place, wanted, context),
        MarkingError::WrongEnd(place, wanted) => derivation::wrong_end("end", place, wanted, context),
        MarkingError::BreaksTheSheet => error("the sheet cannot be run with this hand-in's definitions".into()),
        MarkingError::BadSetting(place, bad) => error(syntax::bad_value(bad)).at(place.clone()),
        MarkingError::NoChecks(name) => error(format!("the sheet `{name}` has nothing to check"))
            .help("`:ask` opens a question, and makes the file a worksheet"),
    }
}

fn unmarkable(name: &str, failed: &FileError) -> Diagnostic {
    let because = |reason: &str| Diagnostic::error(format!("cannot mark `{name}`: {reason}"));
    match failed {
        FileError::Nothing => because("there is no file"),
        FileError::NotSource => because("it is not a `.lam` file"),
        FileError::TooLarge(most) => because(&format!("it is larger than {} MiB", most >> 20)),
        FileError::Damaged => because("the archive is damaged, or is not a zip archive"),
        FileError::Unsupported => because("it is encrypted, or packed by a method other than deflate")
            .help("unpack the archive, and mark its folder"),
        FileError::TooManyEntries => {
            because(&format!("the archive has more than {} entries", grouped(MAX_ARCHIVE_ENTRIES as u64)))
        }
        FileError::TooMuchForBrowser => because("it is nested too deeply for a browser, or takes too much memory")
            .help("`dgoi --mark` in a terminal can mark it"),
        FileError::Bug => because("it has met a bug in dgoi"),
    }
}

pub fn not_defined(name: &str, context: Context<'_>) -> Diagnostic {
    let help = match nearest(name, context.scope.names()) {
        _ if is_number(name) => format!("a number is a Church numeral: `:expand {name}` writes it out"),
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None => "`:defs` lists the definitions".to_owned(),
    };
    Diagnostic::error(format!("{} is not defined", quoted(name))).help(help)
}

fn too_large_to_draw() -> Diagnostic {
    let most = grouped(MAX_DRAWN_NODES.into());
    Diagnostic::error(format!("this graph is too large to draw: the limit is {most} nodes"))
        .help("a defined name is drawn as one node, so naming its parts makes a term smaller")
}

fn unwritable(name: &str, reason: &WriteError) -> Diagnostic {
    let because = |reason: &str| Diagnostic::error(format!("cannot write `{name}`: {reason}"));
    match reason {
        WriteError::NoFiles => Diagnostic::error("the library does not use files"),
        WriteError::NotTyped => {
            because("a sheet or a link may not start a download").help("type the command at the prompt")
        }
        WriteError::OutsideWorkingDirectory => {
            because("a file may write only inside the working directory, and to no hidden file")
                .help("the prompt and `-e` may write anywhere")
        }
        WriteError::Foreign => Diagnostic::error(format!("`{name}` was not written by dgoi, so it is left as it is"))
            .help("choose another name, or remove that file first"),
        WriteError::Declined => Diagnostic::error(format!("`{name}` is left as it is")),
        WriteError::NothingToPlot => because("there is nothing to plot, though a `.csv` file would get the counts"),
        WriteError::TermsTooLarge => because("its terms are too large to write out as a derivation"),
        WriteError::Format(endings) => {
            let endings = endings.iter().map(|ending| format!("`.{ending}`"));
            because(&format!("this is written to a file that ends in {}", listed(endings, "or")))
        }
        WriteError::TooLargeToDraw => too_large_to_draw(),
        WriteError::ReaderGone => because("nothing reads it"),
        WriteError::System(reason) => because(reason),
    }
}

fn assertion_failed(relation: Relation, sides: &[(Place, Option<Term>); 2], context: Context<'_>) -> Diagnostic {
    let cause = match relation {
        Relation::Identical => "the terms differ by more than their bound names",
        Relation::Convertible if sides.iter().all(|(_, normal)| normal.is_some()) => "the normal forms differ",
        Relation::Convertible => "the head normal forms differ, at the top or further in",
    };
    let printer = context.printer(context.settings.strategy);
    sides.iter().fold(Diagnostic::error(format!("assertion failed: {cause}")), |error, (place, term)| {
        let shown = term.as_ref().map(|term| match relation {
            Relation::Identical => Printer { folding: Folding::Plain, ..printer }.print(term, ASSERTION_NODES),
            Relation::Convertible => printer.print(abbreviate(term, context.names()), ASSERTION_NODES),
        });
        let label = shown.map(|shown| format!("this is {}", shown.text.spelled(context.settings.charset)));
        error.label(place.clone(), label.unwrap_or_default())
    })
}
