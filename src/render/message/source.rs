//! The words for the errors that are found without running a source.

use super::diagnostic::Diagnostic;
use super::syntax;
use crate::analysis::modules::MODULES;
use crate::analysis::{LoadError, ResolveError, SourceError};
use crate::base::limits::{MAX_SOURCE_BYTES, MAX_SUBSTITUTED_NODES};
use crate::base::phrases::{grouped, quoted};
use crate::base::suggest::nearest;

const ELSA: &str = "a `.lc` file with a derivation is read by Elsa's rules, which refuse that";

pub fn source_error(failed: &SourceError) -> Diagnostic {
    let error = Diagnostic::error;
    match failed {
        SourceError::Syntax(source, failed) => syntax::error(source, *failed),
        SourceError::Resolve(failed) => unresolved(failed),
        SourceError::UsedBeforeDefined { used, defined } => {
            let (name, early, late) = (quoted(used.text()), used.line(), defined.line());
            error(format!("{name} is used on line {early}, before its definition on line {late}"))
                .label(used.clone(), "used here")
                .label(defined.clone(), "defined here")
                .help(syntax::MOVE_UP)
        }
        SourceError::NamedTwice { first, again } => error(format!("{} is named twice", quoted(again.text())))
            .label(again.clone(), "and again here")
            .label(first.clone(), "here")
            .help(ELSA),
        SourceError::OpenDefinition { name, free } => {
            let (name, variable) = (quoted(name.text()), quoted(free.text()));
            error(format!("the definition of {name} uses {variable}, which is not defined above it"))
                .at(free.clone())
                .help(ELSA)
        }
        SourceError::CannotLoad { name, reason } => {
            error(format!("cannot load `{name}`: {}", unloadable(name, reason)))
        }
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
            Diagnostic::error(format!("this substitution makes too large a term: the limit is {most} nodes"))
                .at(place.clone())
        }
        ResolveError::BoundTwice { first, again } => {
            Diagnostic::error(format!("{} is given two values", quoted(again.text())))
                .label(again.clone(), "and again here")
                .label(first.clone(), "here")
                .help("give one of them another name")
        }
        ResolveError::NeedsItself(name) => Diagnostic::error(format!("{} needs its own value", quoted(name.text())))
            .at(name.clone())
            .help("a binding may mention itself only under a λ or in an argument. For an outer variable of this name, rename one"),
        ResolveError::NumeralTooLarge(place) => {
            Diagnostic::error(format!("this numeral is too large: the largest is {}", grouped(u64::MAX)))
                .at(place.clone())
        }
    }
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
