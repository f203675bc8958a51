//! Why a check fails, or why a sheet cannot be used.

use crate::analysis::SourceError;
use crate::base::cancel::Cancellation;
use crate::base::cost::Stop;
use crate::settings::BadValue;
use crate::syntax::Place;
use crate::teach::assertion::AssertionError;
use crate::teach::derivation::DerivationError;
use crate::term::{Name, Term};

#[derive(Debug)]
pub enum MarkingError {
    Source(SourceError),
    Cancelled(Cancellation),
    Assertion(AssertionError),
    /// The derivation of this name does not hold.
    Derivation(Place, DerivationError),
    /// The hand-in lacks a definition that the sheet requires.
    NoDefinition(Name),
    NoDerivation(Name),
    /// A derivation's first term, and the term that the sheet wants there.
    WrongStart(Place, Term),
    WrongEnd(Place, Term),
    /// The sheet can be read by itself, but not with the hand-in's definitions.
    BreaksTheSheet,
    /// The sheet's statement at this place gives a setting an invalid value.
    BadSetting(Place, BadValue),
    /// The sheet of this name has no check.
    NoChecks(String),
}

impl MarkingError {
    pub fn is_interrupt(&self) -> bool {
        matches!(self, Self::Cancelled(Cancellation::Interrupted))
    }
}

/// A check stops only for Ctrl-C. At any other limit it is undecided.
impl From<Stop> for Box<MarkingError> {
    fn from(_: Stop) -> Self {
        MarkingError::Cancelled(Cancellation::Interrupted).into()
    }
}

pub type Marked<T = ()> = Result<T, Box<MarkingError>>;
