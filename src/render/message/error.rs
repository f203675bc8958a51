//! The words for a statement that failed.

use super::diagnostic::Diagnostic;
use super::{derivation, stop, syntax};
use crate::analysis::ResolveError;
use crate::analysis::modules::MODULES;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_DRAWN_NODES, MAX_PRINTED_NODES, MAX_SOURCE_BYTES, MAX_SUBSTITUTED_NODES};
use crate::base::phrases::{grouped, listed, quoted};
use crate::base::suggest::nearest;
use crate::print::{Printer, abbreviate};
use crate::session::{Context, LoadError, StatementError, WriteError};
use crate::settings::Folding;
use crate::syntax::ast::Relation;
use crate::syntax::{Place, is_number};
use crate::term::Term;

/// How much of each side a failed assertion shows.
const ASSERTION_NODES: usize = 200;
const ELSA: &str = "a `.lc` file with a derivation is read by Elsa's rules, which refuse that";

pub fn problem(problem: &StatementError, context: Context<'_>) -> Diagnostic {
    let error = Diagnostic::error;
    match problem {
        StatementError::Syntax(error) => syntax::error(error),
        StatementError::Argument(bad) => syntax::bad_argument(bad),
        StatementError::Resolve(error) => unresolved(error),
        StatementError::UsedBeforeDefined { used, defined } => {
            let (name, early, late) = (quoted(used.text()), used.line(), defined.line());
            error(format!("{name} is used on line {early}, before its definition on line {late}"))
                .label(used.clone(), "used here")
                .label(defined.clone(), "defined here")
                .help(syntax::MOVE_UP)
        }
        StatementError::NotDefined(name) => not_defined(name, context),
        StatementError::NothingRun(verb) => {
            error("no term has been run yet".into()).help(format!("give one, as in `{}`", verb.entry().example))
        }
        StatementError::NotStepping(steps) => {
            let numeral = steps.map(|steps| format!(", and `:step ({steps})` steps the numeral")).unwrap_or_default();
            error("no run is being stepped".into()).help(format!("`:step TERM` starts one{numeral}"))
        }
        StatementError::NoValue => error("the last term had no value".into()),
        StatementError::AssertionFailed(relation, sides) => assertion_failed(*relation, sides, context),
        StatementError::AssertionUndecided(stop) => {
            error("assertion undecided: no common reduct and no difference within the limits".into())
                .maybe_help(stop::how_to_raise(*stop, context))
        }
        StatementError::Derivation(name, error) => derivation::error(name, error, context),
        StatementError::NamedTwice { first, again } => error(format!("{} is named twice", quoted(again.text())))
            .label(again.clone(), "and again here")
            .label(first.clone(), "here")
            .help(ELSA),
        StatementError::OpenDefinition { name, free } => {
            let (name, variable) = (quoted(name.text()), quoted(free.text()));
            error(format!("the definition of {name} uses {variable}, which is not defined above it"))
                .at(free.clone())
                .help(ELSA)
        }
        StatementError::NotMarking => {
            error("there is no hand-in to take this from".into()).help("a sheet is run as `dgoi --mark SHEET FILE...`")
        }
        StatementError::NoChecks(name) => error(format!("the sheet `{name}` has nothing to check"))
            .help("each `:assert`, derivation and `:require NAME from TERM` is a check"),
        StatementError::NoDefinition(name) => error(format!("the hand-in does not define {}", quoted(name))),
        StatementError::NoDerivation(name) => {
            error(format!("the hand-in has no derivation {}", quoted(name))).help(format!("`eval {name} :` opens it"))
        }
        StatementError::WrongStart(place, wanted) => derivation::wrong_end("start", place, wanted, context),
        StatementError::WrongEnd(place, wanted) => derivation::wrong_end("end", place, wanted, context),
        StatementError::BreaksTheSheet => error("the sheet cannot be run with this hand-in's definitions".into()),
        StatementError::NoMachine(strategy) => {
            error(format!("the machine has no node for {}, so there is no graph", strategy.title()))
                .help("`:strategy need` chooses one that it has")
        }
        StatementError::NoSuchRedex(1) => error("there is only redex 1".into()).help("Ctrl-C leaves off picking"),
        StatementError::NoSuchRedex(count) => {
            error(format!("the redexes are numbered from 1 to {count}")).help("Ctrl-C leaves off picking")
        }
        StatementError::Arithmetic(error) => stop::arithmetic(error, context),
        StatementError::Stopped(stop) => stop::stopped(*stop, context),
        StatementError::OverLimit => {
            error(format!("this is too large or too deep for {} of memory", context.settings.memory))
                .maybe_help(stop::how_to_raise(Stop::Memory, context))
        }
        StatementError::OutOfStack => error("this is nested too deeply for the memory that the system has left".into()),
        StatementError::TooLargeToWrite => {
            error(format!("this is too large to write out: the most is {} nodes", grouped(MAX_PRINTED_NODES as u64)))
        }
        StatementError::TooLargeToDraw => too_large_to_draw(),
        StatementError::CannotLoad { name, reason } => {
            error(format!("cannot load `{name}`: {}", unloadable(name, reason)))
        }
        StatementError::NothingLoaded => error("no file has been loaded yet".into()).help("`:load FILE` loads one"),
        StatementError::CannotSave(name) => {
            error(format!("cannot save: a definition uses a value of {} that is too large", quoted(name)))
        }
        StatementError::CannotWrite { name, reason } => unwritable(name, reason),
    }
}

fn unresolved(error: &ResolveError) -> Diagnostic {
    match error {
        ResolveError::Equation(value) => Diagnostic::error(format!(
            "{} is a value, so it cannot be a parameter of a definition",
            quoted(value.text())
        ))
        .at(value.clone())
        .help(syntax::EQUATION)
        .help(syntax::CASES),
        ResolveError::ThenIsDefined(place) => {
            Diagnostic::error("`then` or `else` has been defined, so this is no conditional")
                .at(place.clone())
                .help("`:unlet then else` makes them keywords again, and `(if) c then t` keeps them names")
        }
        ResolveError::SubstitutionTooLarge(place) => {
            let most = grouped(MAX_SUBSTITUTED_NODES.into());
            Diagnostic::error(format!("this substitution makes too large a term: the most is {most} nodes"))
                .at(place.clone())
        }
        ResolveError::NumeralTooLarge(place) => {
            Diagnostic::error(format!("this numeral is too large: the largest is {}", grouped(u64::MAX)))
                .at(place.clone())
        }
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
    Diagnostic::error(format!("this graph is too large to draw: the most is {most} nodes"))
        .help("a defined name is drawn as one node, so naming its parts makes a term smaller")
}

fn unloadable(name: &str, reason: &LoadError) -> String {
    match reason {
        LoadError::Missing => match nearest(name, MODULES.iter().map(|module| module.name)) {
            Some(module) => format!("there is no such file; did you mean the module `{module}`?"),
            None => "there is no such file".to_owned(),
        },
        LoadError::Folder => "it is a folder".to_owned(),
        LoadError::NotRegular => "it is a pipe or a device, and a file may load only regular files".to_owned(),
        LoadError::NotText => "it is a binary file, not text in UTF-8 or UTF-16".to_owned(),
        LoadError::TooLarge => format!("it is larger than {} MiB", MAX_SOURCE_BYTES >> 20),
        LoadError::Cycle(chain) => format!("the loads form a cycle, {}", chain.join(" → ")),
        LoadError::System(reason) => reason.clone(),
    }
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
        WriteError::Shares => because("call-by-need shares, so its steps are no derivation between plain terms")
            .help("choose another strategy, such as `:strategy name`"),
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
