//! The grammar of terms.
//!
//! ```text
//! term        = WORD "=>" term | application (OPERATOR application)*
//! application = operand+                      as far as the layout allows
//! operand     = replacement operand | atom (replacement | "{" term "/" WORD "}")*
//! replacement = "[" WORD (":=" | "↦") term "]"
//! atom        = WORD | abstraction | local | conditional | group | list
//! abstraction = ("λ" WORD+)+ "." term | "lambda" WORD+ ":" term | "fun" WORD+ "->" term
//! local       = "let" binding (";"? binding)* ";"? "in" term
//! conditional = "if" term "then" term "else" term
//! binding     = "rec"? WORD WORD* "=" term
//! group       = "(" term ("," term)? ")"
//! list        = "[" (term ("," term)*)? "]"
//! ```

use super::ast::{Binding, Expr, ExprKind, Substitution};
use super::error::SyntaxErrorKind;
use super::lexeme::{Keyword, LexemeKind};
use super::operator::{Operator, Precedence};
use super::parser::{Layout, Level, Parser, Rules};
use super::sign::{StepSign, looks_like_elsas};
use super::source::Span;
use crate::base::limits::MAX_NESTING;
use crate::base::{cancel, stack_guard};

impl Parser<'_> {
    pub fn term(&mut self) -> Expr {
        self.nested(Self::operators)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Expr) -> Expr {
        if self.nesting > MAX_NESTING {
            return self.missing(SyntaxErrorKind::TooDeep);
        }
        self.nesting += 1;
        let expr = stack_guard::guard(|| parse(self));
        self.nesting -= 1;
        expr
    }

    /// The expression that runs from `start` to the last lexeme taken.
    fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { span: start.to(self.previous()), kind }
    }

    /// Fails, and gives a stand-in for the term that should have come.
    pub fn missing(&mut self, error: SyntaxErrorKind) -> Expr {
        self.fail(error);
        Expr { span: Span::at(self.previous().end()), kind: ExprKind::Unreadable(None) }
    }

    fn operators(&mut self) -> Expr {
        let start = self.peek().span;
        if let Some(binder) = self.arrow_binder() {
            return self.body(start, vec![binder]);
        }
        let first = self.application();
        let mut later = Vec::new();
        let mut has_compared = false;
        while let Some(operator) = self.operator() {
            if operator.precedence() == Precedence::Comparison && std::mem::replace(&mut has_compared, true) {
                self.fail(SyntaxErrorKind::ChainedComparison);
            }
            self.advance();
            later.push((operator, self.application()));
        }
        if later.is_empty() { first } else { self.finish(start, ExprKind::Operators(Box::new(first), later.into())) }
    }

    /// The operator that carries on the current term, if one does.
    fn operator(&self) -> Option<Operator> {
        let (level, text) = (self.rules.level, self.text_ahead());
        let operator = match self.kinds_ahead::<3>() {
            [LexemeKind::Operator(Operator::Less), ..]
                if level == Level::Derivation && StepSign::at_start_of(text).is_some() =>
            {
                return None;
            }
            [LexemeKind::Operator(Operator::Divide), LexemeKind::Word, LexemeKind::CloseBrace] => return None,
            [LexemeKind::Operator(Operator::Equal), ..] if level == Level::Assertion => return None,
            [LexemeKind::Operator(operator), ..] => operator,
            [LexemeKind::Equals, ..]
                if level == Level::Inside && self.peek_text() == "=" && !looks_like_elsas(text) =>
            {
                Operator::Equal
            }
            _ => return None,
        };
        self.carries_on().then_some(operator)
    }

    /// Takes `x =>` or `(x) =>` if it comes next, and gives the `x`.
    fn arrow_binder(&mut self) -> Option<Span> {
        let (binder, length) = match self.kinds_ahead::<4>() {
            [LexemeKind::Word, LexemeKind::FatArrow, ..] => (self.peek().span, 2),
            [LexemeKind::Open, LexemeKind::Word, LexemeKind::Close, LexemeKind::FatArrow] => (self.ahead(1).span, 4),
            _ => return None,
        };
        self.position += length;
        Some(binder)
    }

    fn application(&mut self) -> Expr {
        let mut parts = vec![self.operand()];
        while self.carries_on() && self.at_operand() {
            parts.push(self.operand());
        }
        match <[Expr; 1]>::try_from(parts) {
            Ok([alone]) => alone,
            Err(parts) => self.finish(parts[0].span, ExprKind::Application(parts.into())),
        }
    }

    pub fn at_operand(&self) -> bool {
        !matches!(self.keyword(), Some(Keyword::Then | Keyword::Else))
            && matches!(
                self.peek().kind,
                LexemeKind::Word
                    | LexemeKind::Lambda
                    | LexemeKind::LocalLet
                    | LexemeKind::Let
                    | LexemeKind::Open
                    | LexemeKind::OpenList
            )
    }

    fn operand(&mut self) -> Expr {
        cancel::checkpoint();
        let start = self.peek().span;
        if self.replacement_sign().is_some() {
            let (variable, value) = self.replacement();
            let body = self.nested(Self::operand);
            return self.finish(start, ExprKind::Substitution(Box::new(Substitution { body, variable, value })));
        }
        let mut body = self.atom();
        while self.carries_on() {
            let (variable, value) = match self.replacement_sign() {
                // `f [x ↦ u] t` is `f ([x ↦ u] t)`, and `t[x ↦ u]` needs to touch its `t`.
                Some(LexemeKind::Equals) => self.replacement(),
                Some(_) if self.previous().end() == self.peek().span.start() => self.replacement(),
                None if self.peek().kind == LexemeKind::OpenBrace => self.braced_replacement(),
                _ => break,
            };
            body = self.finish(start, ExprKind::Substitution(Box::new(Substitution { body, variable, value })));
        }
        body
    }

    fn atom(&mut self) -> Expr {
        match (self.peek().kind, self.keyword()) {
            (_, Some(Keyword::If)) => self.conditional(),
            (_, Some(_)) => self.missing(SyntaxErrorKind::NoTerm),
            // A term that is missing at the end of a line must not take the definition below for itself.
            (LexemeKind::Word, _) if self.rules.level == Level::Statement && self.at_new_statement() => {
                self.missing(SyntaxErrorKind::NoTerm)
            }
            (LexemeKind::Word, _) if self.at_function_keyword() => self.abstraction(),
            (LexemeKind::Word, _) => Expr { span: self.advance(), kind: ExprKind::Word },
            (LexemeKind::Open, _) => self.scoped(Self::group),
            (LexemeKind::OpenList, _) => self.scoped(Self::list),
            (LexemeKind::Lambda, _) => self.abstraction(),
            (LexemeKind::LocalLet, _) => self.scoped(Self::local),
            (LexemeKind::Let, _) => self.missing(SyntaxErrorKind::NoIn),
            _ => self.missing(SyntaxErrorKind::NoTerm),
        }
    }

    /// Whether `fun x ->` or `fn x =>` comes next.
    fn at_function_keyword(&self) -> bool {
        matches!(self.peek_text(), "fun" | "fn")
            && self.ahead(1).kind == LexemeKind::Word
            && matches!(self.after_names().kind, LexemeKind::Dot | LexemeKind::FatArrow)
    }

    /// The sign of the replacement that starts here, if one does.
    fn replacement_sign(&self) -> Option<LexemeKind> {
        match self.kinds_ahead() {
            [LexemeKind::OpenList, LexemeKind::Word, LexemeKind::Equals] if self.slice(self.ahead(2).span) == "=" => {
                None
            }
            [LexemeKind::OpenList, LexemeKind::Word, sign @ (LexemeKind::Equals | LexemeKind::MapsTo)] => Some(sign),
            _ => None,
        }
    }

    fn term_inside(&mut self) -> Expr {
        self.scoped(|parser| {
            parser.go_inside();
            parser.term()
        })
    }

    fn replacement(&mut self) -> (Span, Expr) {
        let (open, variable, _sign) = (self.advance(), self.advance(), self.advance());
        let value = self.term_inside();
        self.expect(LexemeKind::CloseList, SyntaxErrorKind::Unclosed(open));
        (variable, value)
    }

    fn braced_replacement(&mut self) -> (Span, Expr) {
        let error = SyntaxErrorKind::Braces(self.advance());
        let value = self.term_inside();
        self.expect(LexemeKind::Operator(Operator::Divide), error);
        let variable = self.expect(LexemeKind::Word, error);
        self.expect(LexemeKind::CloseBrace, error);
        (variable, value)
    }

    /// An abstraction, whichever lexeme opens it.
    fn abstraction(&mut self) -> Expr {
        let lambda = self.advance();
        let mut binders = Vec::new();
        loop {
            if self.peek().kind != LexemeKind::Word {
                self.fail(SyntaxErrorKind::NoBinder);
            }
            binders.extend(self.names());
            if !self.accept(LexemeKind::Lambda) {
                break;
            }
        }
        match self.peek().kind {
            LexemeKind::Dot | LexemeKind::FatArrow => {}
            LexemeKind::Colon if self.slice(lambda) == "lambda" => {}
            _ => self.fail(SyntaxErrorKind::NoDot(lambda)),
        }
        self.advance();
        self.body(lambda, binders)
    }

    /// The rest of the abstraction that began at `start`.
    fn body(&mut self, start: Span, binders: Vec<Span>) -> Expr {
        let body = self.scoped(|parser| {
            parser.declare(&binders);
            parser.term()
        });
        self.finish(start, ExprKind::Abstraction(binders.into(), Box::new(body)))
    }

    fn conditional(&mut self) -> Expr {
        let start = self.advance();
        let [test, then] = [Keyword::Then, Keyword::Else].map(|keyword| {
            let part = self.term_inside();
            if self.keyword() != Some(keyword) {
                self.fail(SyntaxErrorKind::Unfinished(start, keyword));
            }
            self.advance();
            part
        });
        let otherwise = self.term();
        self.finish(start, ExprKind::Conditional(Box::new([test, then, otherwise])))
    }

    fn local(&mut self) -> Expr {
        let (start, outer) = (self.advance(), self.rules);
        self.rules = Rules { layout: Layout::Free, level: Level::Statement, ..outer };
        let mut bindings = Vec::new();
        while bindings.is_empty() || self.peek().kind == LexemeKind::Word {
            let binding = self.binding();
            self.accept(LexemeKind::Semicolon);
            self.declare(&[binding.name]);
            bindings.push(binding);
        }
        self.expect(LexemeKind::In, SyntaxErrorKind::NoBinding);
        self.rules = Rules { dialect: self.rules.dialect, ..outer };
        let body = self.term();
        self.finish(start, ExprKind::Let(bindings.into(), Box::new(body)))
    }

    pub fn binding(&mut self) -> Binding {
        let declared_recursive = self.peek_text() == "rec" && self.ahead(1).kind == LexemeKind::Word;
        if declared_recursive {
            self.advance();
        }
        let name = self.expect(LexemeKind::Word, SyntaxErrorKind::NoName);
        let parameters = self.names();
        self.expect(LexemeKind::Equals, SyntaxErrorKind::NoEquals);
        let body = self.scoped(|parser| {
            parser.declare(&parameters);
            parser.declare(&[name]);
            parser.term()
        });
        Binding { declared_recursive, name, parameters: parameters.into(), body }
    }

    fn group(&mut self) -> Expr {
        let open = self.advance();
        self.go_inside();
        let first = self.term();
        let kind = if self.accept(LexemeKind::Comma) {
            ExprKind::Pair(Box::new([first, self.term()]))
        } else {
            ExprKind::Group(Box::new(first))
        };
        let error = if self.peek().kind == LexemeKind::Comma {
            SyntaxErrorKind::LongTuple
        } else {
            SyntaxErrorKind::Unclosed(open)
        };
        self.expect(LexemeKind::Close, error);
        self.finish(open, kind)
    }

    fn list(&mut self) -> Expr {
        let open = self.advance();
        self.go_inside();
        let mut elements = Vec::new();
        if self.peek().kind != LexemeKind::CloseList {
            elements.push(self.term());
            while self.accept(LexemeKind::Comma) {
                elements.push(self.term());
            }
        }
        self.expect(LexemeKind::CloseList, SyntaxErrorKind::Unclosed(open));
        self.finish(open, ExprKind::List(elements.into()))
    }

    /// Takes the words up to the next lexeme that is no word, or the next line that starts a definition.
    fn names(&mut self) -> Vec<Span> {
        self.scoped(|parser| {
            parser.rules.layout = Layout::Free;
            let mut names = Vec::new();
            while parser.peek().kind == LexemeKind::Word && parser.carries_on() {
                names.push(parser.advance());
            }
            names
        })
    }
}
