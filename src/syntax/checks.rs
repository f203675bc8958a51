//! The grammar of assertions, questions and answers.
//!
//! ```text
//! assertion = term ("==" | "===") term | term ("ends" | "diverges")
//! ask       = ("[" POINTS "]")? KIND …        as in QUESTION_FORMS
//! ```

use super::ast::Expr;
use super::dialect::Takes;
use super::error::SyntaxErrorKind;
use super::exercise::{Ask, Assertion, DefinitionQuestion, DerivationQuestion, Exercise, Relation, ShortQuestion};
use super::lexeme::LexemeKind;
use super::parser::{Level, Parser};
use super::source::Span;
use crate::base::points::Points;

/// How each kind of question is written.
pub const QUESTION_FORMS: [&str; 11] = [
    "define NAME... [using NAME...]",
    "reduce T [to U]",
    "loop T",
    "equal T == U",
    "free T",
    "brackets T",
    "indices T",
    "alpha T === U",
    "substitution T[x := u]",
    "normal T",
    "count T",
];

impl Parser<'_> {
    /// `ends` and `diverges` are keywords only at the end of an assertion that has no relation.
    pub fn assertion(&mut self, usage: SyntaxErrorKind) -> Assertion<Expr> {
        self.rules.level = Level::Assertion;
        let start = self.position;
        let left = self.required_term(usage);
        let last_word = self.slice(self.previous());
        if self.error.is_some() || self.relation_ahead().is_some() || !matches!(last_word, "ends" | "diverges") {
            let (relation, right) = self.relation_and_term(usage);
            return Assertion::Equation(relation, [left, right]);
        }
        let keyword = std::mem::replace(&mut self.position, start) - 1;
        let term = self.term_before(keyword, usage);
        if last_word == "ends" { Assertion::Ends(term) } else { Assertion::Diverges(term) }
    }

    /// The `:assert` that follows `:hidden`.
    pub fn hidden_assertion(&mut self, usage: SyntaxErrorKind) -> Assertion<Expr> {
        let command = self.peek_text().strip_prefix(':').and_then(self.rules.dialect.commands);
        if command.is_none_or(|command| command.takes != Takes::Equation) {
            self.fail(usage);
        }
        self.advance();
        self.assertion(usage)
    }

    /// The relation that comes next, and how many lexemes it takes.
    fn relation_ahead(&self) -> Option<(Relation, usize)> {
        let is_joined = self.peek().span.end() == self.ahead(1).span.start();
        let subscript = if is_joined { self.slice(self.ahead(1).span) } else { "" };
        match (self.peek_text(), subscript) {
            ("==", _) => Some((Relation::Convertible, 1)),
            ("=", "β") => Some((Relation::Convertible, 2)),
            ("=" | "≡", "α") => Some((Relation::Identical, 2)),
            ("===" | "≡", _) => Some((Relation::Identical, 1)),
            _ => None,
        }
    }

    fn relation_and_term(&mut self, usage: SyntaxErrorKind) -> (Relation, Expr) {
        let Some((relation, length)) = self.relation_ahead() else { return (Relation::Identical, self.missing(usage)) };
        self.position += length;
        (relation, self.whole_term())
    }

    /// The term that ends at the keyword at this position. The keyword is taken too.
    fn term_before(&mut self, keyword: usize, usage: SyntaxErrorKind) -> Expr {
        let outer = std::mem::replace(&mut self.horizon, keyword);
        let term = self.required_term(usage);
        self.horizon = outer;
        if self.position != keyword {
            self.fail(usage);
        }
        if let Some(error) = &mut self.error
            && error.found.kind == LexemeKind::End
        {
            error.found = self.lexemes[keyword];
        }
        self.advance();
        term
    }

    pub fn ask(&mut self) -> Ask<Expr> {
        let points = self.points();
        let (start, kind) = (self.peek().span, if self.carries_on() { self.peek_text() } else { "" });
        let form = QUESTION_FORMS.into_iter().find(|form| form.split(' ').next() == Some(kind));
        let usage = form.map_or(SyntaxErrorKind::UnknownQuestion, SyntaxErrorKind::QuestionForm);
        if form.is_none() {
            self.fail(usage);
        }
        self.advance();
        let exercise = match kind {
            "reduce" => Exercise::Derive(self.reduction(usage)),
            "loop" => Exercise::Derive(DerivationQuestion::Loop(self.required_term(usage))),
            "equal" => Exercise::Derive(DerivationQuestion::Equal(self.sides(Relation::Convertible, usage))),
            "free" => Exercise::Short(ShortQuestion::Free(self.required_term(usage))),
            "brackets" => Exercise::Short(ShortQuestion::Brackets(self.required_term(usage))),
            "indices" => Exercise::Short(ShortQuestion::Indices(self.required_term(usage))),
            "alpha" => Exercise::Short(ShortQuestion::Alpha(self.sides(Relation::Identical, usage))),
            "substitution" => Exercise::Short(ShortQuestion::Substitution(self.term_with_substitution(usage))),
            "normal" => Exercise::Short(ShortQuestion::Normal(self.required_term(usage))),
            "count" => Exercise::Short(ShortQuestion::Count(self.required_term(usage))),
            _ => Exercise::Define(self.definitions(usage)),
        };
        Ask { points, wording: Span::new(start.start().min(self.previous().end())..self.previous().end()), exercise }
    }

    fn points(&mut self) -> Points {
        if !(self.carries_on() && self.accept(LexemeKind::OpenList)) {
            return Points::ONE;
        }
        let (inside, _) = self.text_ahead().lines().next().and_then(|line| line.split_once(']')).unwrap_or_default();
        let Some(points) = Points::parse(inside) else {
            self.fail(SyntaxErrorKind::Points);
            return Points::ONE;
        };
        while !matches!(self.peek().kind, LexemeKind::CloseList | LexemeKind::End) {
            self.advance();
        }
        self.advance();
        points
    }

    fn reduction(&mut self, usage: SyntaxErrorKind) -> DerivationQuestion<Expr> {
        let start = self.position;
        let term = self.required_term(usage);
        let mut depth = 0;
        let is_keyword = |&position: &usize| {
            match self.lexemes[position].kind {
                LexemeKind::Open | LexemeKind::OpenList => depth += 1,
                LexemeKind::Close | LexemeKind::CloseList => depth -= 1,
                _ => {}
            }
            depth == 0 && self.slice(self.lexemes[position].span) == "to"
        };
        match (start..self.position).find(is_keyword) {
            Some(keyword) if self.error.is_none() => {
                self.position = start;
                DerivationQuestion::Reduce(self.term_before(keyword, usage), Some(self.required_term(usage)))
            }
            _ => DerivationQuestion::Reduce(term, None),
        }
    }

    fn sides(&mut self, wanted: Relation, usage: SyntaxErrorKind) -> [Expr; 2] {
        self.rules.level = Level::Assertion;
        let left = self.required_term(usage);
        if self.relation_ahead().is_none_or(|(relation, _)| relation != wanted) {
            self.fail(usage);
        }
        [left, self.relation_and_term(usage).1]
    }

    fn term_with_substitution(&mut self, usage: SyntaxErrorKind) -> Expr {
        let start = self.position;
        let term = self.required_term(usage);
        let opens_one = |at: usize| Parser::new(&self.lexemes[at..], self.text, self.rules.dialect).at_substitution();
        if !(start..self.position).any(opens_one) {
            self.fail(usage);
        }
        term
    }

    fn definitions(&mut self, usage: SyntaxErrorKind) -> DefinitionQuestion {
        let mut names: Vec<String> = Vec::new();
        while self.carries_on() && self.peek().kind == LexemeKind::Word && self.peek_text() != "using" {
            names.push(self.peek_text().into());
            self.advance();
            self.accept(LexemeKind::Comma);
        }
        if names.is_empty() {
            self.fail(usage);
        }
        if !self.carries_on() || self.peek_text() != "using" {
            return DefinitionQuestion { names, using: None };
        }
        self.advance();
        let mut using = Vec::new();
        while self.carries_on()
            && matches!(self.peek().kind, LexemeKind::Word | LexemeKind::Operator(_) | LexemeKind::ByValue)
        {
            using.push(self.advance());
            self.accept(LexemeKind::Comma);
        }
        match using[..] {
            [] => self.fail(usage),
            [only] if self.slice(only) == "nothing" => using.clear(),
            _ => {}
        }
        DefinitionQuestion { names, using: Some(using) }
    }

    /// The text of an `:answer`. Only its question says how to read it.
    pub fn answer(&mut self) -> Span {
        let mut lexemes = Vec::new();
        while self.carries_on()
            && !matches!(
                self.peek().kind,
                LexemeKind::Command | LexemeKind::Semicolon | LexemeKind::UnclosedComment | LexemeKind::End
            )
        {
            lexemes.push((self.peek().kind, self.advance()));
        }
        // A full stop may end an answer, as it may a derivation. Three of them are a blank.
        if matches!(lexemes[..], [.., (before, _), (LexemeKind::Dot, _)] if before != LexemeKind::Dot) {
            lexemes.pop();
        }
        let text = lexemes.into_iter().map(|(_, span)| span).reduce(Span::to);
        text.unwrap_or(Span::at(self.previous().end()))
    }
}
