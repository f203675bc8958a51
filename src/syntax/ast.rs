//! Statements as they were written. A name is its span in the source.

use super::dialect::CommandSyntax;
use super::error::SyntaxError;
use super::exercise::{Ask, Assertion};
use super::operator::Operator;
use super::sign::StepSign;
use super::source::Span;
use crate::base::stack_guard;

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    /// With errors, this holds the part that could be read.
    pub kind: StatementKind,
    pub errors: Vec<SyntaxError>,
}

impl Statement {
    /// The name that it defines, if it is a definition.
    pub fn defined_name(&self) -> Option<Span> {
        if let StatementKind::Definition(binding) = &self.kind { Some(binding.name) } else { None }
    }

    pub fn invocation(&self) -> Option<&Invocation> {
        if let StatementKind::Command(invocation) = &self.kind { Some(invocation) } else { None }
    }

    /// The question that it opens, if it is an `:ask`.
    pub fn ask(&self) -> Option<&Ask<Expr>> {
        if let Arguments::Ask(ask) = &self.invocation()?.arguments { Some(ask) } else { None }
    }
}

#[derive(Debug)]
pub enum StatementKind {
    Term(Expr),
    Definition(Binding),
    /// `x/;`, which says that `x` is meant to be free.
    Free(Span),
    Command(Box<Invocation>),
    Derivation(Box<Derivation>),
    /// A statement of which nothing could be read.
    Unreadable,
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
    Where(Box<Expr>, Box<[Binding]>),
    /// `f $! a`
    ByValue(Box<[Expr; 2]>),
    Substitution(Box<Substitution>),
    /// A term that a syntax error has spoilt, with the part of it that could be read.
    Unreadable(Option<Box<Expr>>),
}

/// `body[x := u, y := v]`, however it is written.
#[derive(Debug)]
pub struct Substitution {
    pub body: Expr,
    pub replacements: Vec<Replacement>,
}

#[derive(Debug)]
pub struct Replacement {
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
pub struct Invocation {
    pub command: CommandSyntax,
    pub arguments: Arguments<Expr>,
}

/// What follows a command's name. `T` is a term, before or after it is resolved.
#[derive(Debug)]
pub enum Arguments<T> {
    Nothing,
    /// The rest of the statement, which the command reads for itself.
    Words(Option<String>),
    Term(Option<T>, Option<FileName>),
    Assertion(Assertion<T>),
    Ask(Ask<T>),
    /// The text of an `:answer`.
    Answer(Span),
    Family(Family<T>, Option<FileName>),
    Requirement(Requirement<T>),
}

/// `n 1..8 TERM`
#[derive(Debug)]
pub struct Family<T> {
    pub variable: Span,
    /// The first and the last number.
    pub range: [Span; 2],
    pub term: T,
}

/// What a sheet takes from a hand-in.
#[derive(Debug)]
pub enum Requirement<T> {
    Definitions(Vec<String>),
    /// The derivation of this name, which has to start at this term.
    Derivation(String, T),
}

impl<T> Arguments<T> {
    pub fn words(&self) -> Option<&str> {
        if let Self::Words(words) = self { words.as_deref() } else { None }
    }

    /// The same arguments with each term changed. `change` is also given the variable that the command binds in it.
    pub fn map<U>(&self, mut change: impl FnMut(&T, Option<Span>) -> U) -> Arguments<U> {
        match self {
            Self::Nothing => Arguments::Nothing,
            Self::Words(words) => Arguments::Words(words.clone()),
            Self::Term(term, file) => Arguments::Term(term.as_ref().map(|term| change(term, None)), file.clone()),
            Self::Assertion(assertion) => Arguments::Assertion(assertion.map(|term| change(term, None))),
            &Self::Ask(Ask { points, wording, ref exercise }) => {
                Arguments::Ask(Ask { points, wording, exercise: exercise.map(|term| change(term, None)) })
            }
            Self::Answer(text) => Arguments::Answer(*text),
            &Self::Family(Family { variable, range, ref term }, ref file) => {
                Arguments::Family(Family { variable, range, term: change(term, Some(variable)) }, file.clone())
            }
            Self::Requirement(Requirement::Definitions(names)) => {
                Arguments::Requirement(Requirement::Definitions(names.clone()))
            }
            Self::Requirement(Requirement::Derivation(name, start)) => {
                Arguments::Requirement(Requirement::Derivation(name.clone(), change(start, None)))
            }
        }
    }
}
