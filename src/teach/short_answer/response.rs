//! The verdict on an answer.

use crate::analysis::SourceError;
use crate::term::Name;

/// `M` says what is wrong with a wrong answer.
pub enum Response<M> {
    Right,
    Wrong(M),
    /// The text is not the kind of answer that was asked for.
    NoAnswer(Option<SourceError>),
}

#[derive(Debug)]
pub enum ShortMistake {
    Variables {
        missed: Vec<Name>,
        extra: Vec<Name>,
    },
    /// The answer is the right term, but not with one λ for each variable and a pair of brackets for each part.
    Brackets,
    /// The answer should be the question's term, and is another.
    OtherTerm,
    /// An index points past every λ.
    LooseIndex,
    /// The answer is written with a substitution or a `where`.
    NotCarriedOut,
    /// The answer lacks a free variable that it should have.
    LostVariable,
    NotNormal,
    /// No more can be said without giving the answer.
    Other,
}

impl<M> Response<M> {
    pub fn of(is_right: bool, mistake: impl FnOnce() -> M) -> Self {
        if is_right { Self::Right } else { Self::Wrong(mistake()) }
    }
}
