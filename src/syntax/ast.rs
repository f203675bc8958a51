//! Statements as they were written. A name is its span in the source.

use std::ops::RangeInclusive;

use super::command::Verb;
use super::operator::Operator;
use super::sign::StepSign;
use super::source::Span;
use crate::base::stack_guard;
use crate::settings::{BadValue, Change, Setting};
use crate::teach::quiz::Topic;

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

impl Statement {
    pub fn is_assertion(&self) -> bool {
        matches!(&self.kind, StatementKind::Command(command) if matches!(**command, Command::Inquiry(Inquiry::Assert(..))))
    }
}

#[derive(Debug)]
pub enum StatementKind {
    Term(Expr),
    Definition(Binding),
    /// `x/;`, which says that `x` is meant to be free.
    Free(Span),
    Command(Box<Command>),
    Derivation(Box<Derivation>),
}

/// A reduction that someone has written out, to be checked.
#[derive(Debug)]
pub struct Derivation {
    /// Whether it opens with `eval`, and not `conf`.
    pub must_finish: bool,
    pub name: Span,
    pub start: Expr,
    pub steps: Vec<DerivedLine>,
}

#[derive(Debug)]
pub struct DerivedLine {
    pub sign: StepSign,
    pub sign_span: Span,
    pub term: Expr,
}

impl Derivation {
    pub fn terms(&self) -> impl Iterator<Item = &Expr> {
        [&self.start].into_iter().chain(self.steps.iter().map(|step| &step.term))
    }
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A name or a number.
    Word,
    Group(Box<Expr>),
    Abstraction(Box<[Span]>, Box<Expr>),
    /// A function and at least one argument.
    Application(Box<[Expr]>),
    /// An operand, and then each operator with the next. They are grouped only once each `n-1` is understood.
    Operators(Box<Expr>, Box<[(Operator, Expr)]>),
    Conditional(Box<[Expr; 3]>),
    List(Box<[Expr]>),
    Pair(Box<[Expr; 2]>),
    Let(Box<[Binding]>, Box<Expr>),
    Substitution(Box<Substitution>),
}

/// `body[variable := value]`, however it is written.
#[derive(Debug)]
pub struct Substitution {
    pub body: Expr,
    pub variable: Span,
    pub value: Expr,
}

impl Drop for Expr {
    fn drop(&mut self) {
        stack_guard::drop_guarded(std::mem::replace(&mut self.kind, ExprKind::Word));
    }
}

/// `name parameters = body`, as a definition or in a local `let`.
#[derive(Debug)]
pub struct Binding {
    /// Whether it says `rec`.
    pub declared_recursive: bool,
    pub name: Span,
    pub parameters: Box<[Span]>,
    pub body: Expr,
}

/// The name of a file, as it was written.
#[derive(Clone, Debug)]
pub struct FileName(pub String);

#[derive(Debug)]
pub enum Command {
    Inquiry(Inquiry),
    Load(FileName),
    Quit,
    Reload,
    /// What a sheet takes from a hand-in: these definitions.
    Require(Vec<Span>),
    /// The derivation of this name, which starts at this term.
    RequireFrom(Span, Expr),
    Reset,
    Set(Setting, Change),
    Tutorial(Lesson),
    Unlet(Vec<String>),
    /// It fails when its turn comes, and the statements round it still run.
    Faulty(BadArgument),
}

/// A command that changes no definition and no setting. With no term, it takes the last.
#[derive(Debug)]
pub enum Inquiry {
    Assert(Expr, Relation, Expr),
    Back(u64),
    Compare(Option<Expr>),
    Continue,
    Cost(Option<Expr>),
    Defs,
    Expand(Option<Expr>, Option<FileName>),
    Graph(Option<Expr>, Option<FileName>),
    Growth(Family, Option<FileName>),
    Help(Option<Verb>),
    Info(String),
    Inspect(Option<Expr>),
    Paths(Option<Expr>, Option<FileName>),
    Pick(Option<Expr>),
    Quiz(QuizPlan, Option<FileName>),
    Reduce(Option<Expr>, Option<FileName>),
    Save(FileName),
    Settings(Option<Setting>),
    Show(Option<Expr>, Option<FileName>),
    Step(Option<Expr>),
    StepBy(u64),
    Strategies,
    Trace(Option<Expr>, Option<FileName>),
    Views,
    Visualize(Option<Expr>, Option<FileName>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `==`: they reduce to a common term.
    Convertible,
    /// `===`: they are the same up to renaming.
    Identical,
}

/// `KIND N seed S`, each of which may be left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct QuizPlan {
    pub topic: Option<Topic>,
    pub questions: Option<u32>,
    pub seed: Option<u64>,
}

/// `n 1..8 TERM`
#[derive(Debug)]
pub struct Family {
    pub variable: Span,
    pub numbers: RangeInclusive<u32>,
    pub term: Expr,
}

#[derive(Clone, Copy, Debug)]
pub enum Lesson {
    Next,
    /// From 1.
    Numbered(u64),
    List,
    Stop,
}

#[derive(Clone, Debug)]
pub enum BadArgument {
    Missing(Verb),
    Value(BadValue),
    Command(String),
    Lesson,
    /// The word that is no kind, count or seed.
    Quiz(String),
    RangeEnd,
    Range,
}

impl Inquiry {
    /// Its terms, each with the variable that the command binds in it.
    pub fn terms(&self) -> Vec<(&Expr, Option<Span>)> {
        match self {
            Self::Assert(left, _, right) => vec![(left, None), (right, None)],
            Self::Growth(family, _) => vec![(&family.term, Some(family.variable))],
            Self::Compare(term)
            | Self::Cost(term)
            | Self::Expand(term, _)
            | Self::Graph(term, _)
            | Self::Inspect(term)
            | Self::Paths(term, _)
            | Self::Pick(term)
            | Self::Reduce(term, _)
            | Self::Show(term, _)
            | Self::Step(term)
            | Self::Trace(term, _)
            | Self::Visualize(term, _) => term.iter().map(|term| (term, None)).collect(),
            Self::Back(_)
            | Self::Continue
            | Self::Defs
            | Self::Help(_)
            | Self::Info(_)
            | Self::Quiz(..)
            | Self::Save(_)
            | Self::Settings(_)
            | Self::StepBy(_)
            | Self::Strategies
            | Self::Views => Vec::new(),
        }
    }
}
