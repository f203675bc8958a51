//! How a hand-in has done.

use std::rc::Rc;

use super::error::MarkingError;
use crate::analysis::Environment;
use crate::syntax::Place;
use crate::teach::assertion::AssertionError;
use crate::teach::derivation::DerivationError;

pub struct Marks {
    pub file: String,
    pub checks: Vec<Check>,
}

impl Marks {
    /// How many of the checks hold.
    pub fn score(&self) -> usize {
        self.checks.iter().filter(|check| check.error.is_none()).count()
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
    /// The check's statement in the sheet.
    pub place: Place,
    pub error: Option<Rc<MarkingError>>,
    /// The environment in which to print the error.
    pub environment: Environment,
}

impl Check {
    pub fn verdict(&self) -> Verdict {
        match self.error.as_deref() {
            None => Verdict::Holds,
            Some(MarkingError::NoDefinition(_) | MarkingError::NoDerivation(_)) => Verdict::Missing,
            Some(
                MarkingError::Assertion(AssertionError::Undecided(_))
                | MarkingError::Derivation(_, DerivationError::Undecided(_)),
            ) => Verdict::Undecided,
            Some(_) => Verdict::Failed,
        }
    }

    /// The comment above the check, or else the check's first line.
    pub fn title(&self) -> String {
        let comment = self.place.comment_above().into_iter().map(|line| line.trim_matches([' ', '\t', '-']));
        let comment = comment.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
        let own = || self.place.text().lines().next().unwrap_or_default().trim_end_matches([' ', ':']).to_owned();
        if comment.is_empty() { own() } else { comment }
    }
}
