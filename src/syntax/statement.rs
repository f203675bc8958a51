//! The grammar of statements.
//!
//! ```text
//! file      = (statement | ";")*              each ends at ";" or at a line's end
//! statement = derivation | "let"? binding | WORD "/" | COMMAND arguments (">" PATH)? | term
//! ```

use std::rc::Rc;

use nom::Parser;

use super::arguments::command;
use super::ast::{Statement, StatementKind};
use super::declaration::take_keywords;
use super::derivation::{derivation, is_elsa_file};
use super::expression::{binding, term};
use super::lexeme::LexemeKind;
use super::lexer;
use super::nesting::check_nesting;
use super::operator::Operator;
use super::parser::{Cursor, Dialect, Fault, Layout, Parsed, SyntaxErrorKind};
use super::source::{Source, Span};
use crate::base::cancel;
use crate::settings::Memory;

/// Where a source stops making sense, and why.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub source: Rc<Source>,
    pub fault: Fault,
}

pub fn parse(source: &Rc<Source>, dialect: Dialect) -> Result<Vec<Statement>, SyntaxError> {
    parse_noting(source, dialect, &mut Span::new(0..0))
}

/// The same, with the start of the statement in hand kept in `reached`, in case it is abandoned.
pub fn parse_noting(source: &Rc<Source>, dialect: Dialect, reached: &mut Span) -> Result<Vec<Statement>, SyntaxError> {
    let dialect = if is_elsa_file(source) { Dialect::ELSA } else { dialect };
    statements(source.text(), dialect, reached).map_err(|fault| SyntaxError { source: Rc::clone(source), fault })
}

/// What more lines could add to a good start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lack {
    In,
    /// It ends with a derivation, which can always take another.
    Step,
    Other,
}

pub fn lack(text: &str, dialect: Dialect, memory: Memory) -> Option<Lack> {
    // What is too large to parse is whole, so that running it tells the user.
    match cancel::attempt(memory.bytes(), || statements(text, dialect, &mut Span::new(0..0))).ok()? {
        Ok(statements) => statements
            .last()
            .filter(|last| matches!(last.kind, StatementKind::Derivation(_)) && !text[last.span.end()..].contains(';'))
            .map(|_| Lack::Step),
        Err(Fault { kind: SyntaxErrorKind::NoIn, .. }) => Some(Lack::In),
        Err(Fault { found, kind, .. }) => match found.kind {
            LexemeKind::End
                if matches!(kind, SyntaxErrorKind::Usage(_) | SyntaxErrorKind::NoDot(_) | SyntaxErrorKind::TooDeep) =>
            {
                None
            }
            LexemeKind::End | LexemeKind::UnclosedComment => Some(Lack::Other),
            _ => None,
        },
    }
}

fn statements(text: &str, dialect: Dialect, reached: &mut Span) -> Result<Vec<Statement>, Fault> {
    let tokens = lexer::code(text, dialect);
    check_nesting(&tokens)?;
    let mut rest = Cursor::new(&tokens, text, dialect);
    let mut statements = Vec::new();
    loop {
        rest = rest.peek().indent.map_or(rest, |indent| rest.with(Layout::Deeper(indent)));
        *reached = rest.peek().span;
        rest = match rest.peek().kind {
            LexemeKind::End => {
                take_keywords(&mut statements, &tokens, text);
                return Ok(statements);
            }
            LexemeKind::Semicolon => rest.advance(),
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
        LexemeKind::Command => command.map(|command| StatementKind::Command(Box::new(command))).parse(input)?,
        LexemeKind::Let => binding.map(StatementKind::Definition).parse(input.advance())?,
        _ if input.at_derivation() => derivation.map(|each| StatementKind::Derivation(Box::new(each))).parse(input)?,
        _ if input.at_binding() => binding.map(StatementKind::Definition).parse(input)?,
        _ if let [LexemeKind::Word, LexemeKind::Operator(Operator::Divide), LexemeKind::Semicolon] =
            input.kinds_ahead() =>
        {
            (input.advance().advance(), StatementKind::Free(input.peek().span))
        }
        _ if let [LexemeKind::Word, LexemeKind::Operator(Operator::Unequal), LexemeKind::Lambda] =
            input.kinds_ahead() =>
        {
            return input.advance().fault(SyntaxErrorKind::BangDefinition);
        }
        _ => term.map(StatementKind::Term).parse(input)?,
    };
    if (rest.peek().indent.is_none() || input.dialect.is_elsas)
        && rest.peek().kind != LexemeKind::Semicolon
        && rest.carries_on()
    {
        return rest.fault(SyntaxErrorKind::Trailing);
    }
    let rest = match &kind {
        StatementKind::Definition(binding) => rest.as_in(input).naming(&[binding.name]),
        _ => rest.as_in(input),
    };
    Ok((rest, Statement { span: input.peek().span.to(rest.previous), kind }))
}
