//! The grammar of statements.
//!
//! ```text
//! file      = (statement | ";")*              each ends at ";" or at a line's end
//! statement = derivation | "let"? binding | WORD "/" | COMMAND arguments (">" PATH)? | term
//! ```

use std::rc::Rc;

use super::ast::{Statement, StatementKind};
use super::declaration::take_keywords;
use super::dialect::{Dialect, Takes};
use super::elsa::is_elsa_file;
use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexeme::LexemeKind;
use super::lexer;
use super::nesting::check_nesting;
use super::operator::Operator;
use super::parser::{Layout, Parser};
use super::recovery::Unit;
use super::source::{Source, Span};
use crate::base::limits::MAX_SYNTAX_ERRORS;

/// The statements of `source`, each with its syntax errors.
///
/// `reached` follows the statement that is being parsed, in case the work is cancelled.
pub fn parse(source: &Rc<Source>, dialect: Dialect, reached: &mut Span) -> Vec<Statement> {
    let dialect = if is_elsa_file(source) { dialect.for_elsa() } else { dialect };
    statements(source.text(), dialect, MAX_SYNTAX_ERRORS, reached)
}

/// The statements of `text`. Once they have `most_errors` errors, the text up to the next question is skipped.
pub(super) fn statements(text: &str, dialect: Dialect, most_errors: usize, reached: &mut Span) -> Vec<Statement> {
    let lexemes = lexer::code(text, dialect);
    if let Err(error) = check_nesting(&lexemes) {
        return vec![Statement::unreadable(error)];
    }
    let mut parser = Parser::new(&lexemes, text, dialect);
    let mut statements = Vec::new();
    let mut errors = 0;
    loop {
        let next = parser.peek();
        if let Some(indent) = next.indent {
            parser.rules.layout = Layout::Deeper(indent);
        }
        *reached = next.span;
        if parser.at_question() {
            errors = 0;
        }
        match next.kind {
            LexemeKind::End => break,
            LexemeKind::Semicolon => drop(parser.advance()),
            _ if errors >= most_errors => {
                statements.push(Statement::unreadable(SyntaxError {
                    found: next,
                    previous: parser.previous(),
                    kind: SyntaxErrorKind::TooManyErrors,
                }));
                while parser.peek().kind != LexemeKind::End && !parser.at_question() {
                    parser.advance();
                }
            }
            _ => {
                let statement = parser.statement();
                errors += statement.errors.len();
                statements.push(statement);
            }
        }
    }
    take_keywords(&mut statements, &lexemes, text);
    statements
}

impl Statement {
    fn unreadable(error: SyntaxError) -> Self {
        Self { span: error.found.span, kind: StatementKind::Unreadable, errors: vec![error] }
    }
}

impl Parser<'_> {
    fn at_question(&self) -> bool {
        let command = || (self.rules.dialect.commands)(&self.peek_text()[1..]);
        self.peek().kind == LexemeKind::Command && command().is_some_and(|command| command.takes == Takes::Question)
    }

    fn statement(&mut self) -> Statement {
        let start = self.peek().span;
        let mut errors = Vec::new();
        let kind = if self.at_derivation() {
            StatementKind::Derivation(Box::new(self.scoped(|parser| parser.derivation(&mut errors))))
        } else {
            let (kind, error) = self.recovering(Unit::Statement, |parser| {
                let kind = parser.simple_statement();
                parser.expect_end();
                kind
            });
            errors.extend(error);
            kind
        };
        if let StatementKind::Definition(binding) = &kind {
            self.declare(&[binding.name]);
        }
        Statement { span: start.to(self.previous()), kind, errors }
    }

    /// Any statement but a derivation.
    fn simple_statement(&mut self) -> StatementKind {
        match self.kinds_ahead::<3>() {
            [LexemeKind::Command, ..] => self.invocation(),
            [LexemeKind::Let, ..] => {
                self.advance();
                StatementKind::Definition(self.binding(Self::whole_term))
            }
            _ if self.at_binding() => StatementKind::Definition(self.binding(Self::whole_term)),
            [LexemeKind::Word, LexemeKind::Operator(Operator::Divide), LexemeKind::Semicolon] => {
                let (name, _slash) = (self.advance(), self.advance());
                StatementKind::Free(name)
            }
            [LexemeKind::Word, LexemeKind::Operator(Operator::Unequal), LexemeKind::Lambda] => {
                self.advance();
                self.fail(SyntaxErrorKind::BangDefinition);
                StatementKind::Unreadable
            }
            _ => StatementKind::Term(self.whole_term()),
        }
    }
}
