//! The parser's input: a position among the tokens, and the layout rule that ends a statement.

use nom::error::{ErrorKind, ParseError};

use super::command::Verb;
use super::lexeme::{Keyword, Lexeme, LexemeKind};
use super::sign::looks_like_elsas;
use super::source::Span;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// Never empty: the last token is [`LexemeKind::End`], which is never passed.
    pub(super) tokens: &'a [Lexeme],
    pub text: &'a str,
    /// The span of the last token passed.
    pub previous: Span,
    pub layout: Layout,
    pub nesting: u32,
    pub level: Level,
    pub dialect: Dialect,
}

/// What has to be known of the session to read a source.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// Whether `then` or `else` is bound or defined, and so no keyword.
    pub then_is_a_name: bool,
    /// Whether layout means nothing, and a name may hold `#` or be one of our keywords.
    pub is_elsas: bool,
}

impl Dialect {
    pub const ELSA: Self = Self { then_is_a_name: true, is_elsas: true };
}

/// Which signs compare, and do not belong to the statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// `==` does.
    Statement,
    /// Neither does.
    Assertion,
    /// `=` does too.
    Inside,
    /// `==` does, and a sign ends the term.
    Derivation,
}

/// Which lines carry on a term that could have ended.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Those indented deeper than this.
    Deeper(u32),
    /// All: a bracket or a `let` is open.
    Free,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Lexeme], text: &'a str, dialect: Dialect) -> Self {
        Self {
            tokens,
            text,
            previous: Span::new(0..0),
            layout: Layout::Deeper(0),
            nesting: 0,
            level: Level::Statement,
            dialect,
        }
    }

    pub fn peek(&self) -> Lexeme {
        self.tokens[0]
    }

    /// Those of the next few tokens.
    pub fn kinds_ahead<const N: usize>(&self) -> [LexemeKind; N] {
        std::array::from_fn(|index| self.tokens.get(index).map_or(LexemeKind::End, |token| token.kind))
    }

    pub fn peek_text(&self) -> &'a str {
        &self.text[self.peek().span.range()]
    }

    /// From the next token to the end of the source.
    pub fn text_ahead(&self) -> &'a str {
        if self.peek().kind == LexemeKind::End { "" } else { &self.text[self.peek().span.start()..] }
    }

    pub fn advance(self) -> Self {
        let tokens = if self.tokens.len() > 1 { &self.tokens[1..] } else { self.tokens };
        Self { tokens, previous: self.peek().span, ..self }
    }

    pub fn with(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Inside a bracket, or between `if` and `else`.
    pub fn inside(self) -> Self {
        Self { layout: Layout::Free, level: Level::Inside, ..self }
    }

    /// The same position, with the layout, level and names of `outer`.
    pub fn as_in(self, outer: Self) -> Self {
        Self { tokens: self.tokens, previous: self.previous, nesting: self.nesting, ..outer }
    }

    /// With these words bound or defined.
    pub fn naming(mut self, names: &[Span]) -> Self {
        self.dialect.then_is_a_name |= names.iter().any(|name| matches!(&self.text[name.range()], "then" | "else"));
        self
    }

    pub fn keyword(&self) -> Option<Keyword> {
        self.peek().keyword.filter(|_| !self.dialect.then_is_a_name)
    }

    /// The token after the words that come next on this line.
    pub fn after_words(&self) -> Lexeme {
        let is_name =
            |token: &Lexeme| token.kind == LexemeKind::Word && (token.keyword.is_none() || self.dialect.then_is_a_name);
        let later = self.tokens[1..].iter().take_while(|token| is_name(token) && token.indent.is_none());
        if is_name(&self.peek()) { self.tokens[1 + later.count()] } else { self.peek() }
    }

    /// Whether the next tokens are the names on one line, then `=`.
    pub fn at_binding(&self) -> bool {
        self.peek().kind == LexemeKind::Word && {
            let after = self.after_words();
            let is_sign = || after.indent.is_some() || looks_like_elsas(&self.text[after.span.start()..]);
            after.kind == LexemeKind::Equals && !(self.level == Level::Derivation && is_sign())
        }
    }

    pub fn at_derivation(&self) -> bool {
        matches!(self.kinds_ahead(), [LexemeKind::Word, LexemeKind::Word, LexemeKind::Colon])
            && matches!(self.peek_text(), "eval" | "conf")
    }

    /// Whether the next token belongs to the statement in hand, if that could also end here.
    pub fn carries_on(&self) -> bool {
        match (self.peek().indent, self.layout) {
            _ if self.dialect.is_elsas => {
                !self.at_derivation()
                    && !matches!(self.peek().kind, LexemeKind::Let | LexemeKind::Command | LexemeKind::End)
            }
            (None, _) => true,
            (Some(indent), Layout::Deeper(first)) if indent <= first => false,
            (Some(_), _) => !self.at_binding() && !self.at_derivation() && self.peek().kind != LexemeKind::Let,
        }
    }

    pub fn fault<T>(self, kind: SyntaxErrorKind) -> Result<T, nom::Err<Fault>> {
        Err(nom::Err::Failure(Fault { found: self.peek(), previous: self.previous, kind }))
    }
}

/// Where the parser stopped, and why.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    pub found: Lexeme,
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
    /// The brace at this span opens no substitution.
    Braces(Span),
    /// The `if` at this span has no such word.
    Unfinished(Span, Keyword),
    ChainedComparison,
    /// `name != λ…`
    BangDefinition,
    LongTuple,
    TooDeep,
    /// The statement is complete, and yet its line goes on.
    Trailing,
    UnknownCommand,
    UnknownSign,
    /// The command has the wrong arguments.
    Usage(Verb),
}

impl<'a> ParseError<Cursor<'a>> for Fault {
    fn from_error_kind(input: Cursor<'a>, _: ErrorKind) -> Self {
        Self { found: input.peek(), previous: input.previous, kind: SyntaxErrorKind::Trailing }
    }

    fn append(_: Cursor<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub type Parsed<'a, T> = nom::IResult<Cursor<'a>, T, Fault>;

/// Takes a token of this kind, or lets the next alternative try.
pub fn token<'a>(kind: LexemeKind) -> impl Fn(Cursor<'a>) -> Parsed<'a, Span> {
    move |input| match input.peek() {
        found if found.kind == kind => Ok((input.advance(), found.span)),
        _ => Err(nom::Err::Error(Fault::from_error_kind(input, ErrorKind::Tag))),
    }
}

/// Takes a token of this kind, or ends the parse with `mistake`.
pub fn require<'a>(kind: LexemeKind, error: SyntaxErrorKind) -> impl Fn(Cursor<'a>) -> Parsed<'a, Span> {
    move |input| token(kind)(input).or_else(|_| input.fault(error))
}
