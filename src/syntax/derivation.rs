//! The grammar of derivations.
//!
//! ```text
//! derivation = ("eval" | "conf") WORD ":" term (SIGN term)*
//! ```

use super::ast::{Derivation, DerivedLine, Expr, ExprKind};
use super::error::{SyntaxError, SyntaxErrorKind};
use super::parser::{Level, Parser};
use super::recovery::Unit;
use super::sign::{StepSign, looks_like_elsas};
use super::source::Span;
use crate::base::limits::MAX_SYNTAX_ERRORS;

impl Parser<'_> {
    /// An error spoils only its own line, and is added to `errors`.
    pub fn derivation(&mut self, errors: &mut Vec<SyntaxError>) -> Derivation {
        let must_finish = self.peek_text() == "eval";
        let (_keyword, name, _colon) = (self.advance(), self.advance(), self.advance());
        self.rules.level = Level::Derivation;
        let start = self.line(errors, |_| {});
        let mut steps = Vec::new();
        while errors.len() < MAX_SYNTAX_ERRORS
            && let Some((sign, length)) = StepSign::at_start_of(self.text_ahead())
        {
            let at = self.peek().span.start();
            self.rules.has_fat_steps |= self.text_ahead().starts_with("=>") || self.text_ahead().starts_with('⇒');
            let sign_span = Span::new(at..at + length);
            let term = self.line(errors, |parser| parser.sign(sign, sign_span));
            steps.push(DerivedLine { sign, sign_span, term });
        }
        Derivation { must_finish, name, start, steps }
    }

    /// The term of one line, after whatever `opening` takes.
    fn line(&mut self, errors: &mut Vec<SyntaxError>, opening: impl Fn(&mut Self)) -> Expr {
        let (term, error) = self.recovering(Unit::Step, |parser| {
            opening(parser);
            let term = parser.whole_term();
            // A book ends the last line with a full stop, and may end the others with a comma.
            if matches!(parser.peek_text(), "." | ",") && parser.ahead(1).indent.is_some() {
                parser.advance();
            }
            if StepSign::at_start_of(parser.text_ahead()).is_none() {
                parser.expect_end();
            }
            term
        });
        let Some(error) = error else { return term };
        errors.push(error);
        Expr { span: term.span, kind: ExprKind::Unreadable(Some(Box::new(term))) }
    }

    /// A sign is any number of lexemes, since its characters mean other things elsewhere.
    fn sign(&mut self, sign: StepSign, span: Span) {
        if !sign.claim.is_elsas() && looks_like_elsas(self.text_ahead()) {
            self.fail(SyntaxErrorKind::UnknownSign);
        }
        while self.position + 1 < self.lexemes.len() && self.lexemes[self.position].span.start() < span.end() {
            self.position += 1;
        }
    }
}
