//! Syntax errors, as data. `render/message/syntax.rs` has their words.

use super::lexeme::{Keyword, Lexeme};
use super::source::Span;

/// Where the parser could not go on, and why.
#[derive(Clone, Copy, Debug)]
pub struct SyntaxError {
    pub found: Lexeme,
    /// The lexeme before the one that was found.
    pub previous: Span,
    pub kind: SyntaxErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    NoTerm,
    NoName,
    NoEquals,
    /// A local binding is followed by neither `in` nor another.
    NoBinding,
    NoBinder,
    /// The binders of the λ at this span have no dot after them.
    NoDot(Span),
    /// The bracket at this span is still open.
    Unclosed(Span),
    /// A `let` inside a term has no `in`.
    NoIn,
    /// The brace or bracket at this span opens no proper substitution.
    Braces(Span),
    /// The `if` at this span lacks this keyword.
    Unfinished(Span, Keyword),
    ChainedComparison,
    /// `name != λ…`
    BangDefinition,
    /// `M =β N` outside a derivation.
    ConversionSign,
    LongTuple,
    TooDeep,
    /// The statement is complete, and yet its line goes on.
    Trailing,
    UnknownCommand,
    UnknownSign,
    /// The command of this name has the wrong arguments.
    Usage(&'static str),
    /// `:ask` is followed by no kind of question.
    UnknownQuestion,
    /// The question is not written in this form, which is its kind's.
    QuestionForm(&'static str),
    /// The brackets after `:ask` hold no valid number of points.
    Points,
    /// The source has more than `MAX_SYNTAX_ERRORS` errors, and is not read from here to the next `:ask`.
    TooManyErrors,
}
