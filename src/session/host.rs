//! What the interpreter tells the world, and what it asks of it.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::error::{LoadError, Note, Remark, StatementError};
use crate::machines::dgoim::Snapshot;
use crate::print::{Abbreviations, DisplayTerm, Printer, Style};
use crate::reduce::{Inspection, RedexKind, ReductionGraph};
use crate::run::{ComparisonRow, Diagnosis, Evaluation, Growth, Recording, Reduction, Step, Trace, TracedSteps, Watch};
use crate::settings::{Folding, Setting, Settings, Strategy};
use crate::syntax::Place;
use crate::syntax::ast::{FileName, QuizPlan, Statement};
use crate::syntax::command::Entry;
use crate::teach::derivation::CheckedDerivation;
use crate::teach::marking::Marks;
use crate::teach::quiz::{Asked, Question, Score, WrongAnswer};
use crate::term::{Combinator, Definition, Origin, Scope, Term};

/// Where a statement comes from, which decides how chatty the reply is and how far the statement is trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Channel {
    Prompt,
    /// A prompt whose input is piped. It replies as the prompt does, and has the rights of a file.
    PipedPrompt,
    /// `-e`
    Argument,
    StandardInput,
    File(Rc<Path>),
    Lesson,
}

impl Channel {
    /// Whether the reply is for someone who is reading along.
    pub fn is_interactive(&self) -> bool {
        self.is_prompt() || *self == Self::Lesson
    }

    pub fn is_prompt(&self) -> bool {
        matches!(self, Self::Prompt | Self::PipedPrompt)
    }

    /// Whether the user wrote it, and so may have it write anywhere.
    pub fn is_trusted(&self) -> bool {
        matches!(self, Self::Prompt | Self::Argument)
    }

    pub fn origin(&self) -> Origin {
        match self {
            Self::Prompt | Self::PipedPrompt | Self::Argument | Self::StandardInput => Origin::Typed,
            Self::File(path) => Origin::File(Rc::clone(path)),
            Self::Lesson => Origin::Lesson,
        }
    }
}

/// What a report is to be read against.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub scope: &'a Scope,
    pub settings: &'a Settings,
    pub channel: &'a Channel,
}

impl<'a> Context<'a> {
    /// It folds as the settings say.
    pub fn printer(&self, strategy: Strategy) -> Printer<'a> {
        let (scope, Settings { spelling, folding, .. }) = (self.scope, self.settings.clone());
        Printer { scope, spelling, combinator: Combinator::suiting(strategy), folding, style: Style::Compact }
    }

    /// It keeps to the user's way of writing.
    pub fn textbook_printer(&self, strategy: Strategy) -> Printer<'a> {
        Printer { style: Style::AsWritten, ..self.printer(strategy) }
    }

    pub fn names(&self) -> Abbreviations<'a> {
        Abbreviations { scope: self.scope, prefers_own: self.channel.is_interactive() }
    }

    /// `term` with no abbreviation, unless that has too many nodes.
    pub fn plain(&self, term: &DisplayTerm, strategy: Strategy) -> Option<String> {
        self.printer(strategy).plain(term, self.settings.charset)
    }
}

#[derive(Clone, Copy)]
pub enum Report<'a> {
    /// These three come with the statement's place, unless that is plain to see.
    Problem(&'a StatementError, Option<&'a Place>),
    Note(&'a Note, Option<&'a Place>),
    CutShort(&'a Evaluation, Diagnosis, Option<&'a Place>),
    Remark(&'a Remark),
    Evaluated {
        evaluation: &'a Evaluation,
        steps: Option<&'a TracedSteps>,
    },
    Cost(&'a Evaluation),
    /// An answer with nothing cut.
    Whole(&'a Evaluation, Folding),
    Step(&'a Step),
    Trace(&'a Trace),
    /// One step of the beta view.
    Lines(&'a Reduction),
    Reduction(&'a Reduction),
    /// Where a run that was followed has ended by its own strategy.
    Result(&'a Evaluation),
    Inspection(&'a Inspection),
    /// The redexes to pick from, and how the term came about.
    Choices(&'a Inspection, Option<RedexKind>),
    Picked(&'a Picked),
    Paths(&'a ReductionGraph),
    /// What is wrong with it, if anything, follows as a problem.
    Checked(&'a CheckedDerivation),
    /// One hand-in's, with each failure explained.
    Marks(&'a Marks),
    Class(&'a [Marks]),
    Question(&'a Asked),
    Feedback(&'a Question, Feedback<'a>),
    QuizSheet(&'a [Question], QuizPlan),
    Comparison(&'a [ComparisonRow]),
    Growth(&'a Growth),
    Definitions,
    Info(&'a Definition),
    Settings(&'a [Setting]),
    Strategies,
    Views,
    Help(Option<&'static Entry>),
    Lessons,
    LessonTitle(usize),
    LessonText(&'a str),
    /// A statement that the tutorial types for the student.
    LessonInput(&'a str),
}

/// What is said to someone who is answering a question.
#[derive(Clone, Copy)]
pub enum Feedback<'a> {
    Hint,
    NoAnswer,
    Right(Score),
    /// Of a question that was missed before, which changes no score.
    RightThisTime,
    Wrong(&'a WrongAnswer),
    Skipped,
}

/// How a reduction by hand went, beside the other ways.
pub struct Picked {
    pub normal_form: Term,
    pub last: Option<RedexKind>,
    pub steps: usize,
    pub strategies: Vec<ComparisonRow>,
    pub shortest: Option<usize>,
}

/// What a command writes to a file.
#[derive(Clone, Copy)]
pub enum Export<'a> {
    Definitions(&'a str),
    Whole(&'a Evaluation, Folding),
    Trace(&'a Trace, &'a Evaluation),
    /// With the statements that a derivation of it needs first.
    Reduction(&'a Reduction, &'a str),
    Paths(&'a ReductionGraph),
    Growth(&'a Growth),
    Graph(&'a Snapshot),
    QuizSheet(&'a [Question], QuizPlan),
    Class(&'a [Marks]),
    /// The runs of a term, and the strategy to show first.
    Page(&'a Term, &'a [Recording], Strategy),
}

pub trait Host: Watch {
    /// Hears which statement is next, and says whether it is to run.
    fn admits(&mut self, _statement: &Statement, _place: &Place, _context: Context<'_>) -> bool {
        true
    }

    /// Whether a derivation is to be checked on after a wrong step.
    fn wants_every_error(&self) -> bool {
        false
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>);

    fn export(
        &mut self,
        export: Export<'_>,
        file: Option<&FileName>,
        context: Context<'_>,
    ) -> Result<(), StatementError>;

    /// The path that `written` means in the file `within`, or else in the working directory.
    fn locate(&self, written: &FileName, _within: Option<&Path>) -> PathBuf {
        written.0.clone().into()
    }

    /// A file's bytes, and the one path by which it is known however it is reached.
    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError>;
}
