//! The grammar of terms.
//!
//! ```text
//! term        = WORD "=>" term | application (OPERATOR application)* ("$!" term)?
//! application = operand+                      as far as the layout allows
//! operand     = substitute operand | atom substitute*
//! substitute  = "[" WORD (":=" | "↦") term ("," …)* "]" | "[" term "/" WORD ("," …)* "]" | "{" term "/" WORD "}"
//! atom        = WORD | abstraction | local | conditional | group | list
//! abstraction = ("λ" WORD+)+ "." term | "lambda" WORD+ ":" term | "fun" WORD+ "->" term
//! local       = "let" binding (";"? binding)* ";"? "in" term
//! conditional = "if" term "then" term "else" term
//! binding     = "rec"? WORD WORD* "=" term
//! group       = "(" whole ("," term)? ")"
//! list        = "[" (term ("," term)*)? "]"
//! ```

use super::ast::{Binding, Expr, ExprKind, Replacement, Substitution};
use super::error::SyntaxErrorKind;
use super::lexeme::{Keyword, Lexeme, LexemeKind};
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
    pub fn finish(&self, start: Span, kind: ExprKind) -> Expr {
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
        let function = if later.is_empty() {
            first
        } else {
            self.finish(start, ExprKind::Operators(Box::new(first), later.into()))
        };
        if !(self.carries_on() && self.accept(LexemeKind::ByValue)) {
            return function;
        }
        let argument = self.term();
        self.finish(start, ExprKind::ByValue(Box::new([function, argument])))
    }

    /// The operator that carries on the current term, if one does.
    fn operator(&self) -> Option<Operator> {
        let (level, text) = (self.rules.level, self.text_ahead());
        let operator = match self.kinds_ahead::<3>() {
            [LexemeKind::Operator(_), ..] if level == Level::Derivation && StepSign::at_start_of(text).is_some() => {
                return None;
            }
            [LexemeKind::Operator(Operator::Divide), LexemeKind::Word, LexemeKind::CloseBrace | LexemeKind::Comma]
                if level == Level::Replacement =>
            {
                return None;
            }
            [LexemeKind::Operator(Operator::Equal), ..] if level == Level::Assertion => return None,
            [LexemeKind::Operator(operator), ..] => operator,
            [LexemeKind::Equals, ..]
                if matches!(level, Level::Inside | Level::Replacement)
                    && self.peek_text() == "="
                    && !looks_like_elsas(text) =>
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
        if self.rules.level == Level::Derivation && self.is_step_arrow(self.ahead(length - 1)) {
            return None;
        }
        self.position += length;
        Some(binder)
    }

    /// Whether `arrow`, a `=>` after a variable in a derivation, is a step's sign and makes no function.
    fn is_step_arrow(&self, arrow: Lexeme) -> bool {
        let has_subscript = StepSign::at_start_of(&self.text[arrow.span.start()..])
            .is_some_and(|(_, length)| length > arrow.span.range().len());
        let is_in_a_body = self.slice(self.previous()) == ".";
        self.rules.has_fat_steps || arrow.indent.is_some() || has_subscript || is_in_a_body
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
            && !self.at_where()
            && matches!(
                self.peek().kind,
                LexemeKind::Word
                    | LexemeKind::Lambda
                    | LexemeKind::LocalLet
                    | LexemeKind::Let
                    | LexemeKind::Open
                    | LexemeKind::OpenList
                    | LexemeKind::OpenBrace
            )
    }

    fn operand(&mut self) -> Expr {
        cancel::checkpoint();
        let start = self.peek().span;
        if self.at_substitution() {
            let replacements = self.replacements();
            let body = self.nested(Self::operand);
            return self.finish(start, ExprKind::Substitution(Box::new(Substitution { body, replacements })));
        }
        let mut body = self.atom();
        while self.carries_on() && self.at_substitution() && self.is_postfix() {
            let replacements = self.replacements();
            body = self.finish(start, ExprKind::Substitution(Box::new(Substitution { body, replacements })));
        }
        body
    }

    fn atom(&mut self) -> Expr {
        match (self.peek().kind, self.keyword()) {
            (_, Some(Keyword::If)) => self.conditional(),
            (_, Some(_)) => self.missing(SyntaxErrorKind::NoTerm),
            // A term that is missing at the end of a line must not take the definition below for itself.
            (LexemeKind::Word, _)
                if matches!(self.rules.level, Level::Statement | Level::Derivation) && self.at_new_statement() =>
            {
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

    pub fn at_substitution(&self) -> bool {
        match self.kinds_ahead() {
            [LexemeKind::OpenBrace, _, _] | [LexemeKind::OpenList, LexemeKind::Word, LexemeKind::MapsTo] => true,
            [LexemeKind::OpenList, LexemeKind::Word, LexemeKind::Equals | LexemeKind::Dot] => {
                !matches!(self.slice(self.ahead(2).span), "=" | ".")
            }
            _ => false,
        }
    }

    /// Whether the substitution that comes next belongs to the term before it. `f [x ↦ u] t` is `f ([x ↦ u] t)`.
    fn is_postfix(&self) -> bool {
        self.previous().end() == self.peek().span.start()
            || self.peek_text() == "{"
            || self.ahead(2).kind == LexemeKind::Equals
    }

    fn term_inside(&mut self) -> Expr {
        self.scoped(|parser| {
            parser.go_inside();
            parser.term()
        })
    }

    /// The bracketed part of a substitution. Several replacements in it are made at once.
    fn replacements(&mut self) -> Vec<Replacement> {
        let has_slashes = self.peek().kind == LexemeKind::OpenBrace;
        let open = self.advance();
        let mut replacements = Vec::new();
        while replacements.is_empty() || self.accept(LexemeKind::Comma) {
            replacements.push(if has_slashes { self.value_for_variable(open) } else { self.variable_to_value(open) });
        }
        let (close, error) = if has_slashes {
            (LexemeKind::CloseBrace, SyntaxErrorKind::Braces(open))
        } else {
            (LexemeKind::CloseList, SyntaxErrorKind::Unclosed(open))
        };
        self.expect(close, error);
        replacements
    }

    /// `x := u`
    fn variable_to_value(&mut self, open: Span) -> Replacement {
        if !matches!(self.kinds_ahead(), [LexemeKind::Word, LexemeKind::Equals | LexemeKind::MapsTo | LexemeKind::Dot])
        {
            self.fail(SyntaxErrorKind::Braces(open));
        }
        let (variable, _sign) = (self.advance(), self.advance());
        Replacement { variable, value: self.term_inside() }
    }

    /// `u/x`
    fn value_for_variable(&mut self, open: Span) -> Replacement {
        let value = self.scoped(|parser| {
            parser.go_inside();
            parser.rules.level = Level::Replacement;
            parser.term()
        });
        self.expect(LexemeKind::Operator(Operator::Divide), SyntaxErrorKind::Braces(open));
        Replacement { variable: self.expect(LexemeKind::Word, SyntaxErrorKind::Braces(open)), value }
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
            LexemeKind::Operator(_) if matches!(self.peek_text(), "·" | "⋅") => {}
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
            let binding = self.binding(Self::term);
            self.accept(LexemeKind::Semicolon);
            self.declare(&[binding.name]);
            bindings.push(binding);
        }
        self.expect(LexemeKind::In, SyntaxErrorKind::NoBinding);
        self.rules = Rules { dialect: self.rules.dialect, ..outer };
        let body = self.term();
        self.finish(start, ExprKind::Let(bindings.into(), Box::new(body)))
    }

    /// `value` parses what follows the `=`.
    pub fn binding(&mut self, value: fn(&mut Self) -> Expr) -> Binding {
        let declared_recursive = self.peek_text() == "rec" && self.ahead(1).kind == LexemeKind::Word;
        if declared_recursive {
            self.advance();
        }
        let name = self.expect(LexemeKind::Word, SyntaxErrorKind::NoName);
        let parameters = self.names();
        if self.at_conversion_sign(&parameters) {
            self.fail(SyntaxErrorKind::ConversionSign);
        }
        self.expect(LexemeKind::Equals, SyntaxErrorKind::NoEquals);
        let body = self.scoped(|parser| {
            parser.declare(&parameters);
            parser.declare(&[name]);
            value(parser)
        });
        Binding { declared_recursive, name, parameters: parameters.into(), body }
    }

    /// Whether `=β` or the like comes next, set apart by spaces and with its letter not among the `parameters`.
    fn at_conversion_sign(&self, parameters: &[Span]) -> bool {
        let text = self.text_ahead();
        let Some((sign, rest)) = StepSign::at_start_of(text).map(|(_, length)| text.split_at(length)) else {
            return false;
        };
        let letter = self.ahead(1).span;
        sign.len() > self.peek_text().len()
            && !sign[self.peek_text().len()..].is_ascii()
            && self.previous().end() < self.peek().span.start()
            && rest.starts_with(' ')
            && self.ahead(2).indent.is_none()
            && parameters.iter().all(|&parameter| self.slice(parameter) != self.slice(letter))
    }

    fn group(&mut self) -> Expr {
        let open = self.advance();
        self.go_inside();
        let first = self.whole_term();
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
    pub fn names(&mut self) -> Vec<Span> {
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
