//! How a hand-in has done.

use std::rc::Rc;

use super::error::{AnswerError, FileError, MarkingError};
use crate::analysis::{Environment, LoadError, SourceError};
use crate::base::points::Points;
use crate::syntax::Place;
use crate::teach::derivation::DerivationError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemeKind {
    /// A sheet of `:require`s, or one of Elsa's templates.
    Sheet,
    Worksheet,
}

pub struct Marks {
    pub kind: SchemeKind,
    pub student: String,
    /// The file that was marked.
    pub file: String,
    pub state: FileState,
    /// A sheet's checks, or a worksheet's questions.
    pub checks: Vec<Check>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileState {
    Marked,
    Unreadable,
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Failed,
    /// The hand-in has no answer, or one with a blank.
    Missing,
    Undecided,
}

#[derive(Clone)]
pub struct Check {
    /// The check's statement in the sheet, or the question's `:ask`.
    pub place: Place,
    pub title: String,
    pub points: Points,
    /// The points that a right answer earns.
    pub of: Points,
    pub error: Option<Rc<MarkingError>>,
    /// The steps of the answer that hold, if it is a derivation.
    pub held: Vec<Place>,
    /// The environment in which to print the error.
    pub environment: Environment,
}

impl Marks {
    pub fn points(&self) -> Points {
        self.checks.iter().map(|check| check.points).sum()
    }

    pub fn of(&self) -> Points {
        self.checks.iter().map(|check| check.of).sum()
    }
}

impl FileState {
    /// The state of a file that `error` keeps from being marked.
    pub fn after(error: &MarkingError) -> Self {
        match error {
            MarkingError::File(_, FileError::Nothing)
            | MarkingError::Source(SourceError::CannotLoad { reason: LoadError::Missing, .. }) => Self::Missing,
            _ => Self::Unreadable,
        }
    }
}

impl Check {
    /// A check that has earned nothing yet. Its title is its `comment`, or else its first line.
    pub fn new(place: Place, comment: &[&str], of: Points, environment: Environment) -> Self {
        let lines = comment.iter().map(|line| line.trim_matches([' ', '\t', '-'])).filter(|line| !line.is_empty());
        let mut title = lines.collect::<Vec<_>>().join(" ");
        if title.is_empty() {
            title = place.text().lines().next().unwrap_or_default().trim_end_matches([' ', ':']).to_owned();
        }
        Self { place, title, points: Points::ZERO, of, error: None, held: Vec::new(), environment }
    }

    pub fn verdict(&self) -> Verdict {
        match self.error.as_deref() {
            None => Verdict::Holds,
            Some(
                MarkingError::NoDefinition(_)
                | MarkingError::NoDerivation(_)
                | MarkingError::Blank(_)
                | MarkingError::Answer(AnswerError::NotAnswered | AnswerError::NeedsEarlier(_)),
            ) => Verdict::Missing,
            Some(MarkingError::Assertion(error) | MarkingError::Answer(AnswerError::FailsCheck { error, .. }))
                if error.is_undecided() =>
            {
                Verdict::Undecided
            }
            Some(
                MarkingError::Derivation(_, DerivationError::Undecided(_))
                | MarkingError::Answer(AnswerError::Step(DerivationError::Undecided(_)) | AnswerError::OnlyHiddenChecks),
            ) => Verdict::Undecided,
            Some(_) => Verdict::Failed,
        }
    }

    /// The error of an answer that has been tried and is not right. A question that is not answered yet has none.
    pub fn mistake(&self) -> Option<&Rc<MarkingError>> {
        let is_unchecked = matches!(self.error.as_deref(), Some(MarkingError::Answer(AnswerError::OnlyHiddenChecks)));
        self.error.as_ref().filter(|_| self.verdict() != Verdict::Missing && !is_unchecked)
    }
}
