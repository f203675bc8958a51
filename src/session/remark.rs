//! What a session says besides its results and errors, as data. `render/message/` has the words.

use crate::analysis::SourceNote;
use crate::reduce::Goal;
use crate::run::Evaluation;
use crate::settings::{Setting, View};
use crate::syntax::exercise::Assertion;
use crate::teach::marking::MarkingNote;
use crate::teach::quiz::Score;
use crate::teach::tutorial::Bookmark;
use crate::term::Name;

/// Something that may be a mistake, in a statement that runs all the same.
#[derive(Debug)]
pub enum Note {
    Source(SourceNote),
    Marking(MarkingNote),
    NotDefined(Name),
    UnusedParameter(Name),
    Replacing { name: String, loss: Loss, copy: String },
}

/// What would be lost if a file were replaced.
#[derive(Debug)]
pub enum Loss {
    /// The whole file, since dgoi did not write it.
    Foreign,
    Edits,
    Definitions(Vec<Name>),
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
    AssertionHolds(Assertion<()>),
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
    /// This view does not apply, since the machine lacks the strategy.
    NoMachine(View),
    HowToPick,
    HowToAnswer,
    QuizOver(Score),
    StepsLater(u64),
    RunIsOver,
    RunIsAtStart,
    Reached(Goal, Box<Evaluation>),
    /// The machine of this view has come to its end.
    ReachedInView(View, Box<Evaluation>),
    AnotherMachine,
    StepsLeftUnderLambda,
    HowToTurnThePage(Bookmark),
    HowToDoTheTask,
    TaskSkipped,
    NoLesson,
    TutorialClosed(Bookmark),
    TutorialOver,
}
