//! What can go wrong, and what is worth saying, as data. The words are the view's.

use crate::analysis::ResolveError;
use crate::base::cancel::Abandoned;
use crate::base::cost::Stop;
use crate::reduce::Goal;
use crate::run::Evaluation;
use crate::settings::{Setting, Strategy, View};
use crate::syntax::ast::{BadArgument, Relation};
use crate::syntax::command::Verb;
use crate::syntax::{Place, SyntaxError};
use crate::teach::derivation::DerivationError;
use crate::teach::quiz::Score;
use crate::term::{ArithmeticError, Name, Term};

/// Why a statement failed.
#[derive(Debug)]
pub enum StatementError {
    Syntax(SyntaxError),
    Resolve(ResolveError),
    Argument(BadArgument),
    UsedBeforeDefined {
        used: Place,
        defined: Place,
    },
    NotDefined(Name),
    /// The command takes the last term, and there is none.
    NothingRun(Verb),
    /// The number of steps that was asked for, if any was.
    NotStepping(Option<u64>),
    NoValue,
    /// Each side, and what it comes to if that is known.
    AssertionFailed(Relation, [(Place, Option<Term>); 2]),
    AssertionUndecided(Stop),
    /// The derivation of this name does not hold.
    Derivation(Place, DerivationError),
    /// Elsa's rules refuse these two.
    NamedTwice {
        first: Place,
        again: Place,
    },
    OpenDefinition {
        name: Place,
        free: Place,
    },
    /// `:require` has no hand-in to take from.
    NotMarking,
    /// The sheet of this name asks nothing.
    NoChecks(String),
    /// The hand-in lacks what the sheet requires.
    NoDefinition(Name),
    NoDerivation(Name),
    /// A derivation's first or last term, and what the sheet wants there.
    WrongStart(Place, Term),
    WrongEnd(Place, Term),
    /// The sheet runs by itself, but not with the hand-in's definitions.
    BreaksTheSheet,
    /// The command needs the machine, which has no such strategy.
    NoMachine(Strategy),
    /// How many there are.
    NoSuchRedex(usize),
    Stopped(Stop),
    /// A term, or the work on one, needs more memory than the limit allows.
    OverLimit,
    OutOfStack,
    Arithmetic(ArithmeticError),
    TooLargeToWrite,
    TooLargeToDraw,
    CannotLoad {
        name: String,
        reason: LoadError,
    },
    NothingLoaded,
    /// A definition uses a value of this name that is too large to write out.
    CannotSave(Name),
    CannotWrite {
        name: String,
        reason: WriteError,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LoadError {
    Missing,
    Folder,
    /// A pipe or a device, which a file may not load.
    NotRegular,
    NotText,
    TooLarge,
    /// The files that load each other, by their names.
    Cycle(Vec<String>),
    /// In the operating system's words.
    System(String),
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
    /// The ending names none of these formats.
    Format(&'static [&'static str]),
    TooLargeToDraw,
    /// A reduction that cannot be written as a derivation.
    Shares,
    TermsTooLarge,
    /// It is a pipe that nothing reads any more.
    ReaderGone,
    /// In the operating system's words.
    System(String),
}

/// What goes with a file if another takes its place.
#[derive(Debug)]
pub enum Loss {
    /// All of it, since dgoi did not write it.
    Foreign,
    Edits,
    Definitions(Vec<Name>),
}

/// Something that looks like a slip, in a statement that runs all the same.
#[derive(Debug)]
pub enum Note {
    /// `λxy.` for `λx y.`
    BinderRunTogether(Place),
    /// `fx` for `f x`.
    WordRunTogether(Place),
    /// The term as it has been read, with a variable for each letter.
    ReadAsLetters(Term),
    DigitsAfterName(Place),
    NameOfLetters(Place),
    SplitBeforeDefined {
        used: Place,
        defined: Place,
    },
    BundledNameUsed {
        used: Place,
        defined: Place,
    },
    /// A capital letter that is defined, beside others that are not.
    PlaceholderDefined(Place),
    MayBeEquation(Place),
    KeywordDefined(Place),
    SemicolonIsNoComment(Place),
    DefinitionsAreComments(Place),
    UnequalIsNoDefinition(Place),
    QuotientInBrackets(Place),
    Scheme(Place),
    NearMiss {
        word: Place,
        meant: String,
    },
    NotDefined(Name),
    UnusedParameter(Name),
    Replacing {
        name: String,
        loss: Loss,
        copy: String,
    },
}

/// A line of confirmation or guidance.
#[derive(Debug)]
pub enum Remark {
    Welcome,
    Defined {
        name: Name,
        again: bool,
        recursive: bool,
    },
    StaysFree(Name),
    LocalIsRecursive(Name),
    Forgotten(Name),
    SettingChanged(Setting),
    StrategyChanged {
        dropped_a_run: bool,
    },
    Reset,
    AssertionHolds(Relation),
    LoadedModule {
        name: String,
        definitions: usize,
    },
    LoadedFile {
        name: String,
        definitions: usize,
        succeeded: bool,
    },
    Saved(usize),
    Wrote(String),
    WrotePage {
        name: String,
        opened: bool,
    },
    HowToStep,
    /// The view that does not apply.
    NoMachine(View),
    HowToPick,
    HowToAnswer,
    QuizOver(Score),
    StepsLater(u64),
    RunIsOver,
    RunIsAtStart,
    Reached(Goal, Box<Evaluation>),
    StepsLeftUnderLambda,
    HowToTurnThePage,
    TutorialClosed,
    TutorialOver,
}

/// How a statement or a whole source went, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Succeeded,
    /// It ran, but an assertion was false or a term had no value.
    Failed,
    /// It could not be read, or a file that it loads could not.
    Unreadable,
    Interrupted,
}

/// Why a statement ended early.
pub enum Failure {
    Problem(Box<StatementError>),
    /// The user has been told already.
    Reported(Outcome),
}

pub type Done = Result<(), Failure>;

impl From<StatementError> for Failure {
    fn from(problem: StatementError) -> Self {
        Self::Problem(Box::new(problem))
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        StatementError::Stopped(stop).into()
    }
}

impl From<Abandoned> for Failure {
    fn from(reason: Abandoned) -> Self {
        match reason {
            Abandoned::Interrupted => Stop::Interrupt.into(),
            Abandoned::OverLimit => StatementError::OverLimit.into(),
            Abandoned::OutOfStack => StatementError::OutOfStack.into(),
        }
    }
}

impl From<ResolveError> for Failure {
    fn from(error: ResolveError) -> Self {
        StatementError::Resolve(error).into()
    }
}

impl StatementError {
    pub fn outcome(&self) -> Outcome {
        match self {
            Self::Stopped(Stop::Interrupt) => Outcome::Interrupted,
            Self::Syntax(_)
            | Self::NamedTwice { .. }
            | Self::OpenDefinition { .. }
            | Self::UsedBeforeDefined { .. }
            | Self::CannotLoad { .. } => Outcome::Unreadable,
            _ => Outcome::Failed,
        }
    }
}

impl Outcome {
    pub fn done(self) -> Done {
        if self == Self::Succeeded { Ok(()) } else { Err(Failure::Reported(self)) }
    }
}
