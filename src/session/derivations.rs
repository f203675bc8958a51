//! Derivations as statements, and the definitions of a file that is read by Elsa's rules.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::commands::with_combinator;
use super::error::{Done, Failure, Outcome, StatementError};
use super::host::Report;
use super::reply::Reply;
use crate::analysis::{resolve, resolve_definition};
use crate::settings::{Settings, Spelling, Strategy};
use crate::syntax::ast::{Binding, Derivation, Expr, Statement, StatementKind};
use crate::syntax::{Place, Source};
use crate::teach::derivation::{Demands, Judge, WrittenDerivation, WrittenStep, check};
use crate::term::{Definition, Origin, Scope, Term};

/// `derivation`, with each term made by `read`.
pub fn written(
    derivation: &Derivation,
    source: &Rc<Source>,
    settings: &Settings,
    mut read: impl FnMut(&Expr) -> Result<Term, Failure>,
) -> Result<WrittenDerivation, Failure> {
    let start = (source.place(derivation.start.span), with_combinator(&read(&derivation.start)?, settings));
    let mut steps = Vec::new();
    for line in &derivation.steps {
        let (sign_place, place) = (source.place(line.sign_span), source.place(line.term.span));
        steps.push(WrittenStep {
            sign: line.sign,
            sign_place,
            place,
            term: with_combinator(&read(&line.term)?, settings),
        });
    }
    Ok(WrittenDerivation { name: source.place(derivation.name), start, steps })
}

/// The same, with no notes on what looks like a slip.
pub fn written_in(
    derivation: &Derivation,
    source: &Rc<Source>,
    scope: &Scope,
    settings: &Settings,
) -> Result<WrittenDerivation, Failure> {
    written(derivation, source, settings, |expr| Ok(resolve(expr, None, source, scope, settings.spelling)?.value))
}

/// Checks a derivation as it stands, and reports the verdict.
pub fn run(mut written: WrittenDerivation, must_finish: bool, reply: &mut Reply<'_>) -> Done {
    let demands = Demands { must_finish, may_skip: true, follows_strategy: false };
    let mut outcome = Outcome::Succeeded;
    loop {
        let checked = check(&written, demands, &mut Judge { settings: reply.settings(), watch: reply.watch() })?;
        reply.report(Report::Checked(&checked));
        let Some(error) = checked.error else { return outcome.done() };
        outcome = reply.conclude(Err(StatementError::Derivation(checked.name, error).into()));
        match written.after(checked.held.len()).filter(|_| reply.wants_every_error()) {
            Some(rest) => written = rest,
            None => return outcome.done(),
        }
    }
}

/// `settings` with nothing left that could change Elsa's verdict.
pub fn elsa_settings(settings: &Settings) -> Settings {
    Settings { strategy: Strategy::Need, eta: false, spelling: Spelling::Words, ..settings.clone() }
}

/// Refuses two definitions or two derivations of one name.
pub fn check_names_differ(statements: &[Statement], source: &Rc<Source>) -> Result<(), StatementError> {
    let mut first = FxHashMap::default();
    for statement in statements {
        let (name, is_derivation) = match &statement.kind {
            StatementKind::Definition(binding) => (binding.name, false),
            StatementKind::Derivation(derivation) => (derivation.name, true),
            _ => continue,
        };
        if let Some(first) = first.insert((source.slice(name), is_derivation), name) {
            return Err(StatementError::NamedTwice { first: source.place(first), again: source.place(name) });
        }
    }
    Ok(())
}

/// A definition in one of Elsa's files, and its first free variable, which its own name counts as.
pub fn elsa_definition(
    binding: &Binding,
    place: &Place,
    origin: Origin,
    scope: &Scope,
) -> Result<(Rc<Definition>, Option<Place>), Failure> {
    let resolved = resolve_definition(binding, place, origin, scope, Spelling::Words)?;
    let free = resolved.free.first().copied().or(resolved.value.recursive.then_some(binding.name));
    Ok((resolved.value, free.map(|free| place.source.place(free))))
}

/// All the definitions of one of Elsa's files, and no others.
pub fn elsa_scope(statements: &[Statement], source: &Rc<Source>, origin: &Origin) -> Result<Scope, Failure> {
    check_names_differ(statements, source)?;
    let mut scope = Scope::default();
    for statement in statements {
        if let StatementKind::Definition(binding) = &statement.kind {
            match elsa_definition(binding, &source.place(statement.span), origin.clone(), &scope)? {
                (definition, None) => scope.define(definition),
                (_, Some(free)) => {
                    return Err(StatementError::OpenDefinition { name: source.place(binding.name), free }.into());
                }
            }
        }
    }
    Ok(scope)
}
