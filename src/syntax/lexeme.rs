//! Lexemes: the words and symbols of a source. *Token* is kept for the machine's.

use super::operator::Operator;
use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    /// A name or a number.
    Word,
    Lambda,
    /// `.`, `->` or `→`.
    Dot,
    Open,
    Close,
    OpenList,
    CloseList,
    /// `{`, or the `[` of a substitution `[u/x]`.
    OpenBrace,
    CloseBrace,
    /// `↦`, `|->` or `←`.
    MapsTo,
    Operator(Operator),
    /// `$!`
    ByValue,
    /// `=>`
    FatArrow,
    /// In a derivation, a sign such as `-->` or `→β`. Other signs are found by the parser, in several lexemes.
    Sign,
    Colon,
    Comma,
    Semicolon,
    /// `=`, `:=`, `≡` or `≜`.
    Equals,
    TripleEquals,
    /// A `let` that no `in` closes: it starts a definition.
    Let,
    /// A `let` that an `in` closes: it starts a term.
    LocalLet,
    In,
    Command,
    Redirect,
    /// The rest of a command: a path, a setting.
    Rest,
    Comment,
    UnclosedComment,
    Stray,
    End,
}

/// The words of a conditional, which are names anywhere else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    If,
    Then,
    Else,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: LexemeKind,
    pub span: Span,
    /// Set for an `if` that has a `then`, and for that and its `else`.
    pub keyword: Option<Keyword>,
    /// How far its line is indented, if it is the first lexeme on that line.
    pub indent: Option<u32>,
}

impl LexemeKind {
    pub fn may_end_a_term(self) -> bool {
        matches!(self, Self::Word | Self::Close | Self::CloseList | Self::CloseBrace)
    }
}
