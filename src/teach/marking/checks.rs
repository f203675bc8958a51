//! What a sheet asks of a hand-in, and whether the hand-in gives it.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::error::{Marked, MarkingError};
use super::hand_in::{HandIn, OfferedDerivation};
use crate::analysis::{Environment, WrittenDerivation, WrittenTerm};
use crate::run::Watch;
use crate::settings::Settings;
use crate::syntax::exercise::Assertion;
use crate::teach::assertion::{check_assertion, decide_assertion};
use crate::teach::derivation::{Demands, Judge, check};
use crate::term::{Definition, Name, Scope, Term};

pub enum SheetTask {
    Assertion(Assertion<WrittenTerm>),
    /// An assertion of which a student is told only the line.
    HiddenAssertion(Assertion<WrittenTerm>, usize),
    /// A derivation that stands in the sheet itself, and may use the hand-in's definitions.
    OwnDerivation(WrittenDerivation),
    RequiredDerivation(Wanted),
}

/// What a sheet wants of one of the hand-in's derivations.
pub struct Wanted {
    pub name: Name,
    pub start: Term,
    pub end: Option<Term>,
    pub demands: Demands,
    pub priority: Priority,
}

/// Whose definition counts in a hand-in's derivation, if both have one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Priority {
    Sheet,
    HandIn,
}

impl SheetTask {
    /// The free variables of its terms, among which are the required names that a hand-in lacks.
    pub fn free_variables(&self) -> BTreeSet<Name> {
        self.terms().into_iter().flat_map(Term::free_variables).collect()
    }

    fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Assertion(assertion) | Self::HiddenAssertion(assertion, _) => {
                assertion.terms().iter().map(|side| &side.term).collect()
            }
            Self::OwnDerivation(derivation) => derivation.terms().collect(),
            Self::RequiredDerivation(wanted) => [&wanted.start].into_iter().chain(&wanted.end).collect(),
        }
    }
}

pub struct Marker<'a> {
    pub hand_in: &'a HandIn<'a>,
    /// The names that the sheet requires and the hand-in lacks, each with the reason. Each is a free variable.
    pub missing: &'a [(Name, Rc<MarkingError>)],
    /// The definitions that the hand-in starts with, which are not its own.
    pub given: &'a Scope,
    pub watch: &'a mut dyn Watch,
}

impl Marker<'_> {
    /// Carries out `task`. Afterwards `environment` is the one in which to print any error.
    pub fn mark(&mut self, task: &SheetTask, environment: &mut Environment) -> Marked {
        self.watch.poll(None)?;
        let free = task.free_variables();
        if let Some((_, error)) = self.missing.iter().find(|(name, _)| free.contains(name)) {
            return Err(Rc::clone(error));
        }
        match task {
            SheetTask::Assertion(assertion) => match check_assertion(assertion, &environment.settings, self.watch)? {
                Some(error) => Err(MarkingError::Assertion(error).into()),
                None => Ok(()),
            },
            SheetTask::HiddenAssertion(assertion, line) => {
                match decide_assertion(assertion, &environment.settings, self.watch)? {
                    Some(_) => Err(MarkingError::HiddenCheck(*line, None).into()),
                    None => Ok(()),
                }
            }
            SheetTask::OwnDerivation(derivation) => {
                self.holds(derivation, Demands::of(derivation), &environment.settings)
            }
            SheetTask::RequiredDerivation(wanted) => self.required(wanted, environment),
        }
    }

    /// Checks a required derivation. Whatever its names mean, it has to start and end at the sheet's terms.
    fn required(&mut self, wanted: &Wanted, environment: &mut Environment) -> Marked {
        let offered =
            self.hand_in.derivation(&wanted.name).ok_or_else(|| MarkingError::NoDerivation(wanted.name.clone()))?;
        let written = self.resolve(offered, wanted.priority, environment)?;
        if !written.start.term.is_alpha_equivalent(&wanted.start) {
            return Err(MarkingError::WrongStart(written.start.place, wanted.start.clone()).into());
        }
        self.holds(&written, wanted.demands, &environment.settings)?;
        match &wanted.end {
            Some(end) if !written.last().term.is_alpha_equivalent(end) => {
                Err(MarkingError::WrongEnd(written.last().place.clone(), end.clone()).into())
            }
            _ => Ok(()),
        }
    }

    /// Reads `offered` with the hand-in's definitions added to `environment`.
    fn resolve(
        &self,
        offered: &OfferedDerivation<'_>,
        priority: Priority,
        environment: &mut Environment,
    ) -> Marked<WrittenDerivation> {
        let is_given = |own: &Rc<Definition>| self.given.get(&own.name).is_some_and(|given| Rc::ptr_eq(given, own));
        let counts = |own: &&Rc<Definition>| {
            !is_given(own) && (priority == Priority::HandIn || environment.scope.get(&own.name).is_none())
        };
        let own: Vec<_> = offered.environment.scope.iter().filter(counts).collect();
        environment.define_all(own);
        environment.settings.spelling = offered.environment.settings.spelling;
        match offered.resolve(environment) {
            (Some(whole), None) => Ok(whole),
            (_, error) => Err(error.unwrap_or_else(|| MarkingError::BreaksTheSheet.into())),
        }
    }

    fn holds(&mut self, written: &WrittenDerivation, demands: Demands, settings: &Settings) -> Marked {
        let checked = check(written, demands, &mut Judge { settings, watch: self.watch })?;
        checked.error.map_or(Ok(()), |error| Err(MarkingError::Derivation(checked.name, error).into()))
    }
}
