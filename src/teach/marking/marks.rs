//! How a hand-in has done.

use std::rc::Rc;

use crate::session::StatementError;
use crate::settings::Settings;
use crate::syntax::Place;
use crate::teach::derivation::DerivationError;
use crate::term::Scope;

pub struct Marks {
    pub file: String,
    pub checks: Vec<Check>,
}

impl Marks {
    /// How many of the checks hold.
    pub fn score(&self) -> usize {
        self.checks.iter().filter(|check| check.problem.is_none()).count()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Failed,
    Missing,
    Undecided,
}

#[derive(Clone)]
pub struct Check {
    /// Its statement in the sheet.
    pub place: Place,
    pub problem: Option<Rc<StatementError>>,
    /// What the problem is to be read against.
    pub scope: Scope,
    pub settings: Settings,
}

impl Check {
    /// One that has found nothing wrong yet.
    pub fn new(place: Place, scope: &Scope, settings: &Settings) -> Self {
        Self { place, problem: None, scope: scope.clone(), settings: settings.clone() }
    }

    pub fn verdict(&self) -> Verdict {
        match self.problem.as_deref() {
            None => Verdict::Holds,
            Some(StatementError::NoDefinition(_) | StatementError::NoDerivation(_)) => Verdict::Missing,
            Some(
                StatementError::AssertionUndecided(_)
                | StatementError::Derivation(_, DerivationError::Undecided(_))
                | StatementError::Stopped(_),
            ) => Verdict::Undecided,
            Some(_) => Verdict::Failed,
        }
    }

    /// The comment above it, or else its own first line.
    pub fn title(&self) -> String {
        let comment = self.place.comment_above().into_iter().map(|line| line.trim_matches([' ', '\t', '-']));
        let comment = comment.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
        let own = || self.place.text().lines().next().unwrap_or_default().trim_end_matches([' ', ':']).to_owned();
        if comment.is_empty() { own() } else { comment }
    }

    pub fn failed_by(&self, problem: &Rc<StatementError>) -> Self {
        Self { problem: Some(Rc::clone(problem)), ..self.clone() }
    }
}
