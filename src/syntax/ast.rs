//! Statements as they were written. A name is its span in the source.

use super::Span;
use super::command::Verb;
use crate::stack;

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

#[derive(Debug)]
pub enum StatementKind {
    Term(Expr),
    Definition(Binding),
    Command(Box<Command>),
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
    List(Box<[Expr]>),
    Pair(Box<[Expr; 2]>),
    Let(Box<[Binding]>, Box<Expr>),
}

impl Drop for Expr {
    fn drop(&mut self) {
        let kind = std::mem::replace(&mut self.kind, ExprKind::Word);
        stack::guard(|| drop(kind));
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

#[derive(Debug)]
pub struct Command {
    pub verb: Verb,
    pub arguments: Arguments,
    /// The path after `>`.
    pub redirect: Option<Span>,
}

#[derive(Debug)]
pub enum Arguments {
    None,
    /// The rest of the line.
    Words(Span),
    Term(Expr),
    Equation(Expr, Expr),
    Family {
        variable: Span,
        first: Span,
        last: Span,
        term: Expr,
    },
}
