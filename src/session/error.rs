//! Why a statement failed, as data. `render/message/error.rs` has the words.

use std::rc::Rc;

use crate::analysis::SourceError;
use crate::base::cancel::Cancellation;
use crate::base::cost::Stop;
use crate::settings::{BadValue, Strategy};
use crate::syntax::Place;
use crate::teach::assertion::AssertionError;
use crate::teach::derivation::DerivationError;
use crate::teach::marking::MarkingError;
use crate::term::{ArithmeticError, Name};

#[derive(Debug)]
pub enum StatementError {
    Source(SourceError),
    Argument(BadArgument),
    NotDefined(Name),
    /// The command of this name takes the last term, and there is none.
    NothingRun(&'static str),
    /// No run is being stepped. This is the number of steps that was asked for, if any was.
    NotStepping(Option<u64>),
    NoValue,
    Assertion(AssertionError),
    /// The derivation of this name does not hold.
    Derivation(Place, DerivationError),
    /// `:require` has no hand-in to take from.
    NotMarking,
    /// The command of this name means something only in a worksheet.
    NotInWorksheet(&'static str),
    Marking(Rc<MarkingError>),
    /// The command needs the machine, which lacks this strategy.
    NoMachine(Strategy),
    NoPassingAtOperator,
    /// The term has only this many redexes.
    NoSuchRedex(usize),
    Stopped(Stop),
    Cancelled(Cancellation),
    Arithmetic(ArithmeticError),
    TooLargeToWrite,
    TooLargeToDraw,
    NothingLoaded,
    /// A definition uses a value of this name that is too large to write out.
    CannotSave(Name),
    CannotWrite {
        name: String,
        reason: WriteError,
    },
    /// The error has been reported already.
    Reported(Outcome),
}

/// An argument that a command cannot take. It fails its own statement, and the other statements still run.
#[derive(Clone, Debug)]
pub enum BadArgument {
    /// The command of this name needs an argument.
    Missing(&'static str),
    Value(BadValue),
    UnknownCommand(String),
    Lesson,
    /// This word is not a kind of question, a count or a seed.
    Quiz(String),
    /// A worksheet has no kind of question about the token.
    TokenInWorksheet,
    RangeEnd,
    Range,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WriteError {
    NoFiles,
    /// The playground downloads only what its user asks for at the prompt.
    NotTyped,
    OutsideWorkingDirectory,
    /// There is a file of that name which dgoi did not write.
    Foreign,
    /// The user chose to keep the file that is there.
    Declined,
    /// The file's extension is none of these.
    Format(&'static [&'static str]),
    TooLargeToDraw,
    TermsTooLarge,
    NothingToPlot,
    /// The file is a pipe that nothing reads any more.
    ReaderGone,
    /// The operating system's error message.
    System(String),
}

/// How a statement or a whole source went, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Succeeded,
    /// The source ran, but an assertion was false or a term had no value.
    Failed,
    /// The source could not be read, or a file that it loads could not.
    Unreadable,
    Interrupted,
}

/// How a statement ended.
pub type Done<T = ()> = Result<T, Box<StatementError>>;

impl From<Stop> for Box<StatementError> {
    fn from(stop: Stop) -> Self {
        StatementError::Stopped(stop).into()
    }
}

impl From<SourceError> for Box<StatementError> {
    fn from(error: SourceError) -> Self {
        StatementError::Source(error).into()
    }
}

impl From<BadArgument> for Box<StatementError> {
    fn from(bad: BadArgument) -> Self {
        StatementError::Argument(bad).into()
    }
}

impl StatementError {
    pub fn outcome(&self) -> Outcome {
        match self {
            Self::Reported(outcome) => *outcome,
            Self::Stopped(Stop::Interrupt) | Self::Cancelled(Cancellation::Interrupted) => Outcome::Interrupted,
            Self::Source(SourceError::Resolve(_)) => Outcome::Failed,
            Self::Source(_) => Outcome::Unreadable,
            _ => Outcome::Failed,
        }
    }
}

impl Outcome {
    pub fn done(self) -> Done {
        if self == Self::Succeeded { Ok(()) } else { Err(StatementError::Reported(self).into()) }
    }
}
