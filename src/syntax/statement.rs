//! The grammar of statements.
//!
//! ```text
//! file      = (statement | ";")*              each ends at ";" or at a line's end
//! statement = "let"? binding | COMMAND arguments (">" PATH)? | term
//! ```

use std::rc::Rc;

use nom::Parser;

use super::arguments::command;
use super::ast::{Statement, StatementKind};
use super::cursor::{Cursor, Fault, Layout, Mistake, Parsed};
use super::lexer::{self, Kind};
use super::parser::{binding, term};
use super::source::Source;

/// Where a source stops making sense, and why.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub source: Rc<Source>,
    pub fault: Fault,
}

pub fn parse(source: &Rc<Source>) -> Result<Vec<Statement>, SyntaxError> {
    statements(source.text()).map_err(|fault| SyntaxError { source: Rc::clone(source), fault })
}

/// Whether `text` is a good start that more lines could finish.
pub fn is_incomplete(text: &str) -> bool {
    statements(Source::new("", text).text()).is_err_and(|Fault { found, mistake, .. }| match found.kind {
        Kind::End => !matches!(mistake, Mistake::Usage(_) | Mistake::NoDot(_)),
        Kind::UnclosedComment => true,
        _ => mistake == Mistake::NoIn,
    })
}

fn statements(text: &str) -> Result<Vec<Statement>, Fault> {
    let mut tokens = lexer::tokens(text);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut rest = Cursor::new(&tokens, text);
    let mut statements = Vec::new();
    loop {
        rest = rest.peek().indent.map_or(rest, |indent| rest.with(Layout::Deeper(indent)));
        rest = match rest.peek().kind {
            Kind::End => return Ok(statements),
            Kind::Semicolon => rest.advance(),
            _ => match statement(rest) {
                Ok((after, statement)) => {
                    statements.push(statement);
                    after
                }
                Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => return Err(fault),
                Err(nom::Err::Incomplete(_)) => unreachable!("no streaming parser is used"),
            },
        };
    }
}

fn statement(input: Cursor<'_>) -> Parsed<'_, Statement> {
    let (rest, kind) = match input.peek().kind {
        Kind::Command => command.map(|command| StatementKind::Command(Box::new(command))).parse(input)?,
        Kind::Let => binding.map(StatementKind::Definition).parse(input.advance())?,
        _ if input.at_binding() => binding.map(StatementKind::Definition).parse(input)?,
        _ => term.map(StatementKind::Term).parse(input)?,
    };
    if rest.peek().indent.is_none() && rest.peek().kind != Kind::Semicolon {
        return rest.fault(Mistake::Trailing);
    }
    Ok((rest, Statement { span: input.peek().span.to(rest.previous), kind }))
}
