//! The grammar of a command's arguments.

use super::ast::{Arguments, Expr, ExprKind, Family, FileName, Invocation, Requirement, StatementKind};
use super::dialect::Takes;
use super::error::SyntaxErrorKind;
use super::lexeme::LexemeKind;
use super::parser::Parser;
use super::word::is_number;

impl Parser<'_> {
    pub fn invocation(&mut self) -> StatementKind {
        let Some(command) = (self.rules.dialect.commands)(&self.peek_text()[1..]) else {
            self.fail(SyntaxErrorKind::UnknownCommand);
            return StatementKind::Unreadable;
        };
        self.advance();
        let usage = SyntaxErrorKind::Usage(command.name);
        let arguments = match command.takes {
            Takes::Nothing => Arguments::Nothing,
            Takes::Words | Takes::Path => Arguments::Words(self.words()),
            Takes::Term => Arguments::Term(self.optional_term(), None),
            Takes::TermToFile => Arguments::Term(self.optional_term(), self.redirection(usage)),
            Takes::TermOrCount => self.term_or_count(),
            Takes::Equation => Arguments::Assertion(self.assertion(usage)),
            Takes::HiddenAssertion => Arguments::Assertion(self.hidden_assertion(usage)),
            Takes::Question => Arguments::Ask(self.ask()),
            Takes::Answer => Arguments::Answer(self.answer()),
            Takes::Family => Arguments::Family(self.family(usage), self.redirection(usage)),
            Takes::Requirement => Arguments::Requirement(self.requirement(usage)),
        };
        let next = self.peek();
        if next.indent.is_none()
            && (next.kind == LexemeKind::Redirect
                || (command.takes == Takes::Nothing && next.kind != LexemeKind::Semicolon))
        {
            self.fail(usage);
        }
        StatementKind::Command(Box::new(Invocation { command, arguments }))
    }

    fn words(&mut self) -> Option<String> {
        if self.accept(LexemeKind::Rest) { Some(self.slice(self.previous()).into()) } else { None }
    }

    fn optional_term(&mut self) -> Option<Expr> {
        if self.carries_on() && self.at_operand() { Some(self.whole_term()) } else { None }
    }

    pub fn required_term(&mut self, usage: SyntaxErrorKind) -> Expr {
        self.optional_term().unwrap_or_else(|| self.missing(usage))
    }

    fn redirection(&mut self, usage: SyntaxErrorKind) -> Option<FileName> {
        if !self.accept(LexemeKind::Redirect) {
            return None;
        }
        let path = self.expect(LexemeKind::Rest, usage);
        Some(FileName(self.slice(path).into()))
    }

    /// A bare number is a count, and not a numeral.
    fn term_or_count(&mut self) -> Arguments<Expr> {
        match self.optional_term() {
            Some(Expr { kind: ExprKind::Word, span }) if is_number(self.slice(span)) => {
                Arguments::Words(Some(self.slice(span).into()))
            }
            term => Arguments::Term(term, None),
        }
    }

    fn family(&mut self, usage: SyntaxErrorKind) -> Family<Expr> {
        if !self.carries_on() {
            self.fail(usage);
        }
        let [variable, first, _, _, last] =
            [LexemeKind::Word, LexemeKind::Word, LexemeKind::Dot, LexemeKind::Dot, LexemeKind::Word]
                .map(|kind| self.expect(kind, usage));
        Family { variable, range: [first, last], term: self.whole_term() }
    }

    fn requirement(&mut self, usage: SyntaxErrorKind) -> Requirement<Expr> {
        let mut names: Vec<String> = Vec::new();
        while self.carries_on() && self.peek().kind == LexemeKind::Word {
            if let ([name], "from") = (&names[..], self.peek_text()) {
                self.advance();
                return Requirement::Derivation(name.clone(), self.required_term(usage));
            }
            names.push(self.peek_text().into());
            self.advance();
            self.accept(LexemeKind::Comma);
        }
        if names.is_empty() {
            self.fail(usage);
        }
        Requirement::Definitions(names)
    }
}
