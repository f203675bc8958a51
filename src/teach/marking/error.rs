//! Why a check fails, or why a sheet cannot be used.

use std::rc::Rc;

use crate::analysis::SourceError;
use crate::base::cancel::{self, Cancellation};
use crate::base::cost::Stop;
use crate::settings::{BadValue, Memory};
use crate::syntax::Place;
use crate::syntax::exercise::ShortQuestion;
use crate::teach::assertion::AssertionError;
use crate::teach::derivation::DerivationError;
use crate::teach::short_answer::ShortMistake;
use crate::term::{Name, Term};

#[derive(Debug)]
pub enum MarkingError {
    Source(SourceError),
    Cancelled(Cancellation),
    /// The student's file of this name cannot be marked at all.
    File(String, FileError),
    /// A blank that has not been filled in.
    Blank(Place),
    Assertion(AssertionError),
    /// The hidden assertion on this line of the sheet fails. The place is that of the answer, if it has one.
    HiddenCheck(usize, Option<Place>),
    /// The derivation of this name does not hold.
    Derivation(Place, DerivationError),
    /// The hand-in lacks a definition that the sheet requires.
    NoDefinition(Name),
    NoDerivation(Name),
    /// A derivation's first term, and the term that the sheet wants there.
    WrongStart(Place, Term),
    WrongEnd(Place, Term),
    Answer(AnswerError),
    /// The sheet can be read by itself, but not with the hand-in's definitions.
    BreaksTheSheet,
    /// The sheet's statement at this place gives a setting an invalid value.
    BadSetting(Place, BadValue),
    /// The sheet of this name has no check.
    NoChecks(String),
    /// The model answer to the question at this place does not get full marks, for this reason.
    ModelAnswer(Place, Rc<MarkingError>),
    Original(OriginalError),
}

#[derive(Debug)]
pub enum FileError {
    /// The student has handed in nothing, or a folder holds nothing.
    Nothing,
    /// The file is of another kind, such as a PDF.
    NotSource,
    /// The file has more than this many bytes.
    TooLarge(u64),
    /// An archive, or a file in one, is damaged.
    Damaged,
    /// A file in an archive is encrypted, or compressed by a method other than deflate.
    Unsupported,
    TooManyEntries,
    /// Marking the file has exhausted the browser's stack or memory.
    TooMuchForBrowser,
    /// Marking the file has met a bug in dgoi.
    Bug,
}

/// What is wrong with the answer to a worksheet's question. Its words give the place and never the right answer.
#[derive(Debug)]
pub enum AnswerError {
    NotAnswered,
    /// The question builds on this name, which an earlier question asks for.
    NeedsEarlier(Name),
    /// The answer cannot be scored, since the student's copy has no assertion for it.
    OnlyHiddenChecks,
    FailsCheck {
        answer: Option<Place>,
        /// The text of the assertion. The rest of its line may hold what the class must not see.
        check: String,
        error: AssertionError,
        /// A name that the answer uses, and that has no definition.
        undefined: Option<Name>,
    },
    /// The definition at this place uses a name or an operator that `using` does not list.
    Forbidden(Place, Name),
    ForbiddenRecursion(Place),
    Step(DerivationError),
    /// A derivation under the question starts at this other term.
    OtherStart(Place),
    /// The derivation ends here, before its goal.
    StopsEarly(Place),
    EtaStep(Place),
    Short(Place, ShortMistake),
    /// The text is not of the form that this kind of question asks for.
    WrongForm(Place, ShortQuestion<()>),
    /// The question has two different answers.
    AnsweredTwice(Place),
    /// The question's term has no normal form or no last step within the limits.
    NoRightAnswer,
}

/// Why a worksheet cannot serve as the original.
#[derive(Debug)]
pub enum OriginalError {
    /// The model answer does not stand under its question, so the class's copy would keep it.
    AnswerElsewhere(Place),
    NoAssertion(Place),
    /// `using` lists this name, which has no definition there.
    UnknownName(Place),
    /// The statement at this place stays in the class's copy, and uses this helper, which goes.
    UsesHelper(Place, Name),
    /// This `:answer` has no question, or one that is answered in another way.
    StrayAnswer(Place),
    /// This term starts with the name of a command, and so lacks its colon.
    NoColon(Place),
    /// The file of this name has no `:ask`.
    NoQuestions(String),
}

/// Something that looks like a mistake, in a sheet that can be used all the same.
#[derive(Clone, Debug)]
pub enum MarkingNote {
    /// Every hand-in passes this check, or every one fails it.
    MentionsNothingRequired(Place),
    /// The statement at this place requires a name that no check mentions.
    NeverChecked(Place, Name),
    /// A worksheet ignores this term or command, whose output could give an answer away.
    NotRun(Place),
}

impl MarkingError {
    pub fn is_interrupt(&self) -> bool {
        matches!(self, Self::Cancelled(Cancellation::Interrupted))
    }

    /// The error of a statement in a hand-in, where a blank is not a syntax error.
    pub fn of_statement(error: SourceError) -> Self {
        error.blank().map_or(Self::Source(error), Self::Blank)
    }
}

/// The result of a check. Several checks may share one error.
pub type Marked<T = ()> = Result<T, Rc<MarkingError>>;

impl From<AnswerError> for Rc<MarkingError> {
    fn from(error: AnswerError) -> Self {
        MarkingError::Answer(error).into()
    }
}

impl From<OriginalError> for Rc<MarkingError> {
    fn from(error: OriginalError) -> Self {
        MarkingError::Original(error).into()
    }
}

/// A check stops only for Ctrl-C. At any other limit it is undecided.
impl From<Stop> for Rc<MarkingError> {
    fn from(_: Stop) -> Self {
        MarkingError::Cancelled(Cancellation::Interrupted).into()
    }
}

/// Does `work` within `memory`, so that running out fails that work alone.
pub fn within<T>(memory: Memory, work: impl FnOnce() -> Marked<T>) -> Marked<T> {
    cancel::attempt(memory.bytes(), work).unwrap_or_else(|reason| Err(MarkingError::Cancelled(reason).into()))
}
