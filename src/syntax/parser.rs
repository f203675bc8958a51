//! The parser's state: a position among the lexemes, the layout rule, and the error if there is one.
//!
//! Parsing never fails. After an error the parser sees only the end of the input, so each rule of the grammar returns
//! the part that it has read. `recovery.rs` then finds the place to go on from.

use super::dialect::Dialect;
use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexeme::{Keyword, Lexeme, LexemeKind};
use super::sign::looks_like_elsas;
use super::source::Span;

pub struct Parser<'a> {
    pub(super) text: &'a str,
    /// The last lexeme is [`LexemeKind::End`], which is never passed.
    pub(super) lexemes: &'a [Lexeme],
    pub(super) position: usize,
    /// The lexemes from this position on are seen as the end of the input.
    pub(super) horizon: usize,
    pub(super) error: Option<SyntaxError>,
    pub(super) nesting: u32,
    pub(super) rules: Rules,
}

/// The rules that depend on where a term stands.
#[derive(Clone, Copy)]
pub struct Rules {
    pub layout: Layout,
    pub level: Level,
    pub dialect: Dialect,
    /// Whether the current derivation has used `=>` as a sign, so that in it `x => t` is no function.
    pub has_fat_steps: bool,
}

/// Where a term stands, which decides whether `=` and `==` are operators in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// `==` compares, and `=` defines.
    Statement,
    /// Neither compares, since `==` belongs to `:assert`.
    Assertion,
    /// Both compare: the term is in brackets, or between `if` and `else`.
    Inside,
    /// As inside brackets, and the `/` of `u/x` ends the term.
    Replacement,
    /// `==` compares, and `=` is a step's sign.
    Derivation,
}

/// Which lines carry on a term that could have ended.
#[derive(Clone, Copy)]
pub enum Layout {
    /// The lines that are indented deeper than this.
    Deeper(u32),
    /// All lines, since a bracket or a `let` is open.
    Free,
}

impl<'a> Parser<'a> {
    pub fn new(lexemes: &'a [Lexeme], text: &'a str, dialect: Dialect) -> Self {
        let rules = Rules { layout: Layout::Deeper(0), level: Level::Statement, dialect, has_fat_steps: false };
        Self { text, lexemes, position: 0, horizon: lexemes.len(), error: None, nesting: 0, rules }
    }

    /// The lexeme that comes `distance` after the next one.
    pub fn ahead(&self, distance: usize) -> Lexeme {
        let is_visible = self.error.is_none() && self.position + distance < self.horizon;
        self.lexemes[if is_visible { self.position + distance } else { self.lexemes.len() - 1 }]
    }

    pub fn peek(&self) -> Lexeme {
        self.ahead(0)
    }

    pub fn kinds_ahead<const N: usize>(&self) -> [LexemeKind; N] {
        std::array::from_fn(|distance| self.ahead(distance).kind)
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    pub fn peek_text(&self) -> &'a str {
        self.slice(self.peek().span)
    }

    /// The text from the next lexeme to the end of the source.
    pub fn text_ahead(&self) -> &'a str {
        if self.peek().kind == LexemeKind::End { "" } else { &self.text[self.peek().span.start()..] }
    }

    /// The span of the last lexeme that was taken.
    pub fn previous(&self) -> Span {
        self.position.checked_sub(1).map_or(Span::at(0), |last| self.lexemes[last].span)
    }

    /// Takes the next lexeme.
    pub fn advance(&mut self) -> Span {
        let next = self.peek();
        if next.kind != LexemeKind::End {
            self.position += 1;
        }
        next.span
    }

    /// Takes the next lexeme if it is of this kind.
    pub fn accept(&mut self, kind: LexemeKind) -> bool {
        let is_next = self.peek().kind == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Takes a lexeme of this kind, or else fails with `error` and gives an empty span.
    pub fn expect(&mut self, kind: LexemeKind, error: SyntaxErrorKind) -> Span {
        if self.accept(kind) {
            return self.previous();
        }
        self.fail(error);
        Span::at(self.previous().end())
    }

    /// Records an error at the next lexeme, unless there is an earlier one.
    pub fn fail(&mut self, kind: SyntaxErrorKind) {
        self.error.get_or_insert(SyntaxError { found: self.peek(), previous: self.previous(), kind });
    }

    /// Runs `parse`, and then undoes any change that it made to the rules.
    pub fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rules;
        let parsed = parse(self);
        self.rules = outer;
        parsed
    }

    /// Takes the rules that hold in brackets, and between `if` and `else`.
    pub fn go_inside(&mut self) {
        self.rules.layout = Layout::Free;
        self.rules.level = Level::Inside;
    }

    /// Notes that these words are bound or defined from here on.
    pub fn declare(&mut self, names: &[Span]) {
        self.rules.dialect.then_is_a_name |= names.iter().any(|&name| matches!(self.slice(name), "then" | "else"));
    }

    pub fn keyword(&self) -> Option<Keyword> {
        if self.rules.dialect.then_is_a_name { None } else { self.peek().keyword }
    }

    /// The lexeme after the names that come next on this line.
    pub fn after_names(&self) -> Lexeme {
        let is_name = |lexeme: Lexeme| {
            lexeme.kind == LexemeKind::Word && (lexeme.keyword.is_none() || self.rules.dialect.then_is_a_name)
        };
        let mut distance = 0;
        while is_name(self.ahead(distance)) && (distance == 0 || self.ahead(distance).indent.is_none()) {
            distance += 1;
        }
        self.ahead(distance)
    }

    /// Whether the next lexemes are the names on one line, and then `=`.
    pub fn at_binding(&self) -> bool {
        if self.peek().kind != LexemeKind::Word {
            return false;
        }
        let after = self.after_names();
        let is_sign = || after.indent.is_some() || looks_like_elsas(&self.text[after.span.start()..]);
        after.kind == LexemeKind::Equals
            && !(self.rules.level == Level::Derivation && is_sign())
            && !self.at_term_with_bindings()
    }

    pub fn at_derivation(&self) -> bool {
        self.kinds_ahead() == [LexemeKind::Word, LexemeKind::Word, LexemeKind::Colon]
            && matches!(self.peek_text(), "eval" | "conf")
    }

    /// Whether the next lexeme belongs to the current statement, if that could also end here.
    pub fn carries_on(&self) -> bool {
        match (self.peek().indent, self.rules.layout) {
            _ if self.rules.dialect.is_elsas => {
                !self.at_derivation()
                    && !matches!(self.peek().kind, LexemeKind::Let | LexemeKind::Command | LexemeKind::End)
            }
            (Some(indent), Layout::Deeper(first)) if indent <= first => false,
            _ => !self.at_new_statement(),
        }
    }

    /// Whether the next line starts a definition or a derivation, however it is indented.
    pub fn at_new_statement(&self) -> bool {
        self.peek().indent.is_some()
            && !self.at_where()
            && (self.at_binding() || self.at_derivation() || self.peek().kind == LexemeKind::Let)
    }

    /// Fails if the line goes on after a complete statement.
    pub fn expect_end(&mut self) {
        let may_go_on = self.peek().indent.is_none() || self.rules.dialect.is_elsas;
        if may_go_on && self.peek().kind != LexemeKind::Semicolon && self.carries_on() {
            self.fail(SyntaxErrorKind::Trailing);
        }
    }
}
