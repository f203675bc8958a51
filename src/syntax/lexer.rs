//! Text to tokens. It never fails: what it cannot read becomes a token that the parser reports.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{not, recognize, rest, value};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};
use unicode_normalization::char::is_combining_mark;

use super::Span;
use super::command::{self, Takes};

/// `\`, the Greek letter, and its mathematical bold, italic and sans-serif forms.
const LAMBDAS: &str = "\\λ𝛌𝜆𝝀𝝺𝞴";
const TAB_STOP: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a number.
    Word,
    Lambda,
    /// `.`, `->` or `→`.
    Dot,
    Open,
    Close,
    OpenList,
    CloseList,
    OpenBrace,
    CloseBrace,
    /// `↦` or `|->`.
    MapsTo,
    Slash,
    Comma,
    Semicolon,
    /// `=`, `:=` or `≡`.
    Equals,
    DoubleEquals,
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

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// How far its line is indented, if it is the first token on that line.
    pub indent: Option<u32>,
}

pub fn is_word_start(c: char) -> bool {
    c == '_' || (c.is_alphanumeric() && (c.is_ascii() || !LAMBDAS.contains(c)))
}

pub fn is_word_char(c: char) -> bool {
    is_word_start(c) || matches!(c, '\'' | '′' | '’' | '″' | '‴' | '?') || (!c.is_ascii() && is_combining_mark(c))
}

pub fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A word's letters, each with the digits, primes and subscripts that follow it.
pub fn letters(mut word: &str) -> impl Iterator<Item = &str> {
    let is_subscript = |c| matches!(c, '\u{1d62}'..='\u{1d6a}' | '\u{2090}'..='\u{209c}' | '\u{2c7c}');
    std::iter::from_fn(move || {
        let next = word.char_indices().skip(1).find(|&(_, c)| c.is_alphabetic() && !is_subscript(c));
        let letter;
        (letter, word) = word.split_at(next.map_or(word.len(), |(start, _)| start));
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

fn word(input: &str) -> IResult<&str, Kind> {
    let hyphenated = many0_count((char('-'), take_while1(is_word_char)));
    let keyword = |word| match word {
        "let" => Kind::Let,
        "in" => Kind::In,
        "lambda" => Kind::Lambda,
        _ => Kind::Word,
    };
    recognize((satisfy(is_word_start), take_while(is_word_char), hyphenated)).map(keyword).parse(input)
}

fn comment(input: &str) -> IResult<&str, Kind> {
    let line = (alt((tag("--"), tag("#"), tag("//"))), take_till(|c| c == '\n'));
    let c_block = (tag("/*"), take_until("*/"), tag("*/"));
    let unclosed = (alt((tag("{-"), tag("/*"))), rest);
    let closed = alt((recognize(line), recognize(c_block), haskell_block));
    alt((value(Kind::Comment, closed), value(Kind::UnclosedComment, unclosed))).parse(input)
}

/// `{- -}`, which nests as it does in Haskell.
fn haskell_block(input: &str) -> IResult<&str, &str> {
    let (mut left, _) = tag("{-").parse(input)?;
    let mut depth = 1;
    while depth > 0 {
        let change;
        (left, change) = alt((value(1, tag("{-")), value(-1, tag("-}")), value(0, anychar))).parse(left)?;
        depth += change;
    }
    Ok((left, &input[..input.len() - left.len()]))
}

fn symbol(input: &str) -> IResult<&str, Kind> {
    alt((
        value(Kind::Open, char('(')),
        value(Kind::Close, char(')')),
        value(Kind::Lambda, one_of(LAMBDAS)),
        value(Kind::Dot, alt((tag("."), tag("->"), tag("→")))),
        value(Kind::OpenList, char('[')),
        value(Kind::CloseList, char(']')),
        value(Kind::Comma, char(',')),
        value(Kind::Semicolon, char(';')),
        value(Kind::OpenBrace, char('{')),
        value(Kind::CloseBrace, char('}')),
        value(Kind::MapsTo, alt((tag("↦"), tag("|->")))),
        value(Kind::Slash, char('/')),
        value(Kind::TripleEquals, tag("===")),
        value(Kind::DoubleEquals, tag("==")),
        value(Kind::Equals, alt((tag("="), tag(":="), tag("≡"), tag("≔")))),
    ))
    .parse(input)
}

fn command_name(input: &str) -> IResult<&str, &str> {
    preceded(terminated(char(':'), not(char('='))), take_while(|c: char| c.is_alphabetic() || c == '?')).parse(input)
}

/// A command's words, up to a `;`, a comment or the end of the line.
///
/// A path may hold those signs too. There they count only if they stand apart, and never between quotes.
fn rest_of_statement(input: &str, is_path: bool) -> &str {
    let line = input.lines().next().unwrap_or_default();
    let quoted = ['"', '\''].into_iter().find_map(|quote| Some(line.strip_prefix(quote)?.find(quote)? + 2));
    let ends_here = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        let is_followed_by_space = |sign: &str| {
            rest.strip_prefix(sign).is_some_and(|next| next.is_empty() || next.starts_with([' ', '\t', ':']))
        };
        let starts_word = before.is_empty() || before.ends_with([' ', '\t']);
        let opens_comment = ["--", "#", "//", "{-", "/*"].iter().any(|marker| rest.starts_with(marker));
        match is_path {
            false => rest.starts_with(';') || opens_comment,
            true if rest.starts_with(['#', '/']) => {
                starts_word && ["#", "//", "/*"].into_iter().any(is_followed_by_space)
            }
            true => is_followed_by_space(";") || (starts_word && opens_comment),
        }
    };
    let end = line.char_indices().map(|(at, _)| at).filter(|&at| at >= quoted.unwrap_or(0)).find(ends_here);
    line[..end.unwrap_or(line.len())].trim_end()
}

/// What the line so far allows next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Terms,
    /// Terms, or `>`.
    CommandTerms,
    Words,
    Path,
}

fn next_token(input: &str, starts_statement: bool, mode: &mut Mode) -> (Kind, usize) {
    let taken = |left: &str| input.len() - left.len();
    if let Mode::Words | Mode::Path = *mode {
        match rest_of_statement(input, *mode == Mode::Path).len() {
            0 if !input.starts_with(';') => {}
            length => {
                *mode = Mode::Terms;
                return if length == 0 { (Kind::Semicolon, 1) } else { (Kind::Rest, length) };
            }
        }
    }
    if let Ok((left, kind)) = alt((word, comment, symbol)).parse(input) {
        return (kind, taken(left));
    }
    if starts_statement && let Ok((left, name)) = command_name(input) {
        *mode = match command::lookup(name).map(|entry| entry.takes) {
            Some(Takes::Words) => Mode::Words,
            Some(Takes::Path) => Mode::Path,
            _ => Mode::CommandTerms,
        };
        return (Kind::Command, taken(left));
    }
    if *mode == Mode::CommandTerms && input.starts_with('>') {
        *mode = Mode::Path;
        return (Kind::Redirect, 1);
    }
    (Kind::Stray, input.chars().next().map_or(0, char::len_utf8))
}

/// Every token of `text`, comments included, and then [`Kind::End`].
pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let (mut offset, mut indent, mut mode) = (0, Some(0), Mode::Terms);
    // A comment in front of a line's first token does not count as indentation.
    let mut indenting = true;
    while let Some(&byte) = text.as_bytes().get(offset) {
        let length = match byte {
            b'\n' => {
                (indent, indenting) = (Some(0), true);
                mode = if let Mode::Words | Mode::Path = mode { Mode::Terms } else { mode };
                1
            }
            b' ' | b'\t' | b'\x0c' => {
                let stop = if byte == b'\t' { TAB_STOP } else { 1 };
                indent = indent.map(|column| if indenting { column + stop - column % stop } else { column });
                1
            }
            _ => {
                let follows_semicolon = tokens.last().is_some_and(|last: &Token| last.kind == Kind::Semicolon);
                let (kind, length) = next_token(&text[offset..], indent.is_some() || follows_semicolon, &mut mode);
                let span = Span::new(offset..offset + length);
                indenting = false;
                tokens.push(Token { kind, span, indent: if kind == Kind::Comment { None } else { indent.take() } });
                if kind == Kind::Comment && text[span.range()].contains('\n') {
                    indent = indent.or(Some(0));
                }
                length
            }
        };
        offset += length;
    }
    let end = tokens.iter().rfind(|token| token.kind != Kind::Comment).map_or(0, |token| token.span.end());
    tokens.push(Token { kind: Kind::End, span: Span::new(end..end), indent: Some(0) });
    pair_lets(&mut tokens);
    tokens
}

/// Gives each `in` to the nearest open `let`, so that the parser never has to look ahead for one.
fn pair_lets(tokens: &mut [Token]) {
    let mut open_lets = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index].kind {
            Kind::Let => open_lets.push(index),
            Kind::Command => open_lets.clear(),
            Kind::In => {
                if let Some(opener) = open_lets.pop() {
                    tokens[opener].kind = Kind::LocalLet;
                }
            }
            _ => {}
        }
    }
}
