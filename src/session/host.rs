//! The interface between a session and its front end: reports, exports and the `Host` trait.

use super::error::StatementError;
use super::remark::{Note, Remark};
use crate::analysis::{Context, ResolvedStatement};
use crate::machines::dgoim::Snapshot;
use crate::reduce::{Inspection, RedexKind, ReductionGraph};
use crate::run::{
    Comparison, ComparisonRow, Diagnosis, Evaluation, Growth, Recordings, Reduction, Step, Trace, TracedSteps,
};
use crate::settings::{Folding, Setting};
use crate::syntax::Place;
use crate::syntax::ast::FileName;
use crate::teach::derivation::CheckedDerivation;
use crate::teach::marking::{Check, GradeBook, MarkingHost, Marks};
use crate::teach::quiz::{Asked, Question, QuizPlan, Score, WorksheetForm, WrongAnswer};
use crate::teach::tutorial::TaskVerdict;
use crate::term::{Definition, Term};

#[derive(Clone, Copy)]
pub enum Report<'a> {
    /// An error, a note and a stopped run come with the statement's place, except at a prompt.
    Error(&'a StatementError, Option<&'a Place>),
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
    /// The strategy's own result, at the end of a run whose steps were shown.
    Result(&'a Evaluation),
    Inspection(&'a Inspection),
    /// The redexes to pick from, and the kind of step that led to the term.
    Choices(&'a Inspection, Option<RedexKind>),
    Picked(&'a Picked),
    Paths(&'a ReductionGraph),
    /// A derivation's verdict. Its error, if it has one, is reported next.
    Checked(&'a CheckedDerivation),
    /// One hand-in's marks, with each failure explained.
    Marks(&'a Marks),
    Class(&'a GradeBook),
    /// One question of a worksheet that is being run. Its error, if it has one, is reported first.
    Scored(&'a Check),
    /// The score of a worksheet that has been run.
    Score(&'a Marks),
    Question(&'a Asked),
    Feedback(&'a Question, Feedback<'a>),
    QuizSheet(&'a [Question], QuizPlan),
    Comparison(&'a Comparison),
    Growth(&'a Growth),
    Definitions,
    Info(&'a Definition),
    Settings(&'a [Setting]),
    Strategies,
    Views,
    Help(HelpPage),
    Lessons,
    LessonTitle(usize),
    LessonText(&'a str),
    /// A statement that the tutorial types for the student.
    LessonInput(&'a str),
    TaskVerdict(TaskVerdict),
}

#[derive(Clone, Copy)]
pub enum HelpPage {
    FirstHour,
    All,
    Language,
    /// The help on the command of this name.
    Command(&'static str),
}

/// What is said to someone who is answering a question.
#[derive(Clone, Copy)]
pub enum Feedback<'a> {
    Hint,
    NoAnswer,
    Right(Score),
    /// The question was missed before, so the score does not change.
    RightThisTime,
    Wrong(&'a WrongAnswer),
    Skipped,
}

/// The result of `:pick`, with each strategy's for comparison.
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
    /// A reduction, and the statements that a derivation of it needs first.
    Reduction(&'a Reduction, &'a str),
    Paths(&'a ReductionGraph),
    Growth(&'a Growth),
    Graph(&'a Snapshot),
    QuizSheet(&'a [Question], QuizPlan),
    QuizWorksheet(&'a [WorksheetForm], QuizPlan),
    GradeBook(&'a GradeBook),
    Gradescope(&'a Marks),
    Page(&'a Recordings),
}

/// The world, as a session sees it. Each front end implements it.
pub trait Host: MarkingHost {
    /// Called before each statement. Returns whether the statement is to run.
    fn admits(&mut self, _statement: &ResolvedStatement, _context: Context<'_>) -> bool {
        true
    }

    /// The seed of a quiz that names none.
    fn seed(&self) -> u128 {
        self.clock().as_nanos()
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>);

    fn export(
        &mut self,
        export: Export<'_>,
        file: Option<&FileName>,
        context: Context<'_>,
    ) -> Result<(), StatementError>;
}
