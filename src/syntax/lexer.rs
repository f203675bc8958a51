//! Text to lexemes. The lexer never fails: what it cannot read becomes a lexeme that the parser reports.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{not, recognize, rest, value};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use super::dialect::{Dialect, Takes};
use super::lexeme::{Lexeme, LexemeKind};
use super::operator::Operator;
use super::pairing::pair_keywords;
use super::sign::StepSign;
use super::source::Span;
use super::word::{LAMBDAS, is_word_char, is_word_start};
use crate::base::cancel;

const TAB_STOP: u32 = 8;
/// The memory that one lexeme takes as part of the syntax tree, and of the term that is made from that.
const BYTES_TO_READ_A_TOKEN: usize = 96;

/// An unclosed comment spoils only its paragraph. Finding one takes a scan of the whole text, so after this many the
/// next spoils the rest.
const MOST_UNCLOSED_COMMENTS: u32 = 8;

/// Longest first, where one starts with another.
const SYMBOLS: &[(&[&str], LexemeKind)] = &[
    (&["("], LexemeKind::Open),
    (&[")"], LexemeKind::Close),
    (&[".", "->", "→"], LexemeKind::Dot),
    (&["["], LexemeKind::OpenList),
    (&["]"], LexemeKind::CloseList),
    (&["{"], LexemeKind::OpenBrace),
    (&["}"], LexemeKind::CloseBrace),
    (&[","], LexemeKind::Comma),
    (&[";"], LexemeKind::Semicolon),
    (&["↦", "|->", "←"], LexemeKind::MapsTo),
    (&["==="], LexemeKind::TripleEquals),
    (&["=="], LexemeKind::Operator(Operator::Equal)),
    (&["=>", "⇒"], LexemeKind::FatArrow),
    (&["=", ":=", "≡", "≔", "≜", "≝"], LexemeKind::Equals),
    (&[":"], LexemeKind::Colon),
    (&["/=", "!=", "≠"], LexemeKind::Operator(Operator::Unequal)),
    (&["<=", "≤"], LexemeKind::Operator(Operator::AtMost)),
    (&[">=", "≥"], LexemeKind::Operator(Operator::AtLeast)),
    (&["<"], LexemeKind::Operator(Operator::Less)),
    (&[">"], LexemeKind::Operator(Operator::Greater)),
    (&["+"], LexemeKind::Operator(Operator::Add)),
    (&["-", "−"], LexemeKind::Operator(Operator::Subtract)),
    (&["*", "×", "·", "⋅", "∗"], LexemeKind::Operator(Operator::Multiply)),
    (&["/", "÷"], LexemeKind::Operator(Operator::Divide)),
    (&["$!"], LexemeKind::ByValue),
    (&["%"], LexemeKind::Operator(Operator::Remainder)),
];

fn word(input: &str) -> IResult<&str, LexemeKind> {
    let hyphenated = many0_count((char('-'), take_while1(is_word_char)));
    let keyword = |word| match word {
        "let" => LexemeKind::Let,
        "in" => LexemeKind::In,
        "lambda" => LexemeKind::Lambda,
        _ => LexemeKind::Word,
    };
    recognize((satisfy(is_word_start), take_while(is_word_char), hyphenated)).map(keyword).parse(input)
}

fn elsa_word(input: &str) -> IResult<&str, LexemeKind> {
    let name = recognize((satisfy(is_word_start), take_while(|c| is_word_char(c) || c == '#')));
    name.map(|word| if word == "let" { LexemeKind::Let } else { LexemeKind::Word }).parse(input)
}

fn comment(input: &str) -> IResult<&str, LexemeKind> {
    let line = (alt((tag("--"), tag("#"), tag("//"))), take_till(|c| c == '\n'));
    let c_block = (tag("/*"), take_until("*/"), tag("*/"));
    let unclosed = (alt((tag("{-"), tag("/*"))), rest);
    let closed = alt((recognize(line), recognize(c_block), |input| nested_block(input, "{-", "-}")));
    alt((value(LexemeKind::Comment, closed), value(LexemeKind::UnclosedComment, unclosed))).parse(input)
}

/// A comment that nests, as in Haskell and ML.
fn nested_block<'a>(input: &'a str, open: &str, close: &str) -> IResult<&'a str, &'a str> {
    let (mut left, _) = tag(open).parse(input)?;
    let mut depth = 1;
    while depth > 0 {
        let change;
        (left, change) = alt((value(1, tag(open)), value(-1, tag(close)), value(0, anychar))).parse(left)?;
        depth += change;
    }
    Ok((left, &input[..input.len() - left.len()]))
}

/// LaTeX's λ, and its spaces, which count as comments.
fn latex(input: &str) -> IResult<&str, LexemeKind> {
    let lambda = terminated(tag("\\lambda"), not(satisfy(is_word_char)));
    alt((value(LexemeKind::Lambda, lambda), value(LexemeKind::Comment, (char('\\'), one_of(",;:!"))))).parse(input)
}

/// More of LaTeX, which could also be a λ and its variable. So it counts only on a line that has `\lambda`.
const LATEX_BESIDE_LAMBDA: &[(&str, LexemeKind)] = &[
    ("\\ ", LexemeKind::Comment),
    ("~", LexemeKind::Comment),
    ("\\left", LexemeKind::Comment),
    ("\\right", LexemeKind::Comment),
    ("\\equiv", LexemeKind::Equals),
];

fn latex_beside_lambda(input: &str) -> Option<(LexemeKind, usize)> {
    LATEX_BESIDE_LAMBDA.iter().find_map(|&(command, kind)| {
        let rest = input.strip_prefix(command)?;
        let is_whole = !command.ends_with(is_word_char) || !rest.starts_with(is_word_char);
        (is_whole && !rest.starts_with('>')).then_some((kind, command.len()))
    })
}

fn symbol(input: &str) -> Option<(LexemeKind, usize)> {
    let spelled = |(spellings, kind): &(&[&str], LexemeKind)| {
        Some((*kind, spellings.iter().find(|each| input.starts_with(**each))?.len()))
    };
    SYMBOLS.iter().find_map(spelled)
}

fn command_name(input: &str) -> IResult<&str, &str> {
    preceded(terminated(char(':'), not(char('='))), take_while(|c: char| c.is_alphabetic() || c == '?')).parse(input)
}

fn line_of(input: &str) -> &str {
    input.lines().next().unwrap_or_default()
}

/// `input` up to an empty line or a line that starts with a command.
fn paragraph_of(input: &str) -> &str {
    let is_end = |&at: &usize| input[at + 1..].trim_start_matches([' ', '\t']).starts_with(['\n', ':']);
    &input[..input.match_indices('\n').map(|(at, _)| at).find(is_end).unwrap_or(input.len())]
}

/// A command's words, up to a `;`, a comment or the end of the line.
///
/// A path may hold those signs too. There they count only if they stand apart, and never between quotes.
fn rest_of_statement(input: &str, is_path: bool) -> &str {
    let line = line_of(input);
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

/// Whether a `line` that starts with `;` is a comment, as in Lisp. Before a binding or an `in` it separates, as ever.
fn is_lisp_comment(line: &str) -> bool {
    let after = line[1..].trim();
    let is_name = |part: &str| matches!(word(part), Ok(("", LexemeKind::Word | LexemeKind::Let)));
    let is_binding = after
        .split_once(['=', '≡'])
        .is_some_and(|(left, _)| left.trim_end_matches(':').split_whitespace().all(is_name));
    let is_code = is_binding || matches!(word(after), Ok((_, LexemeKind::In))) || command_name(after).is_ok();
    !after.is_empty() && (after.starts_with(';') || !is_code)
}

/// What the statement so far allows next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Terms,
    /// Terms, or `> FILE`. It holds the indent of the command's line.
    CommandTerms(u32),
    Words,
    Path,
    /// Terms and signs, among them `-->`, which anywhere else starts a comment. It holds the indent too.
    Derivation(u32),
}

struct Lexer<'a> {
    text: &'a str,
    dialect: Dialect,
    tokens: Vec<Lexeme>,
    /// How many of the lexemes are not comments.
    code: usize,
    /// The kind of the last lexeme that is not a comment.
    last: Option<LexemeKind>,
    mode: Mode,
    /// The indent of the current line.
    line_indent: u32,
    line_has_latex: bool,
    /// The brackets, `let`s and `if`s that are open in the current command or derivation.
    brackets: u32,
    lets: u32,
    ifs: u32,
    /// Whether a `*)` may still come. Without one, `(*` is a bracket and an operator.
    may_close_comment: bool,
    unclosed_comments: u32,
    /// Whether the last lexemes are a λ and its variables, after which an arrow is a dot.
    in_binders: bool,
}

impl Lexer<'_> {
    fn next_token(&mut self, input: &str, starts_line: bool) -> (LexemeKind, usize) {
        let taken = |left: &str| input.len() - left.len();
        if let Mode::Words | Mode::Path = self.mode {
            let length = rest_of_statement(input, self.mode == Mode::Path).len();
            if length > 0 || input.starts_with(';') {
                self.mode = Mode::Terms;
                return if length > 0 { (LexemeKind::Rest, length) } else { (LexemeKind::Semicolon, 1) };
            }
        }
        if let Mode::Derivation(_) = self.mode
            && let Some(sign) = self.step_sign(input)
        {
            return sign;
        }
        if self.line_has_latex
            && let Some(found) = latex_beside_lambda(input)
        {
            return found;
        }
        let word = if self.dialect.is_elsas { elsa_word } else { word };
        if let Ok((left, kind)) = alt((word, latex, value(LexemeKind::Lambda, one_of(LAMBDAS)), comment)).parse(input) {
            if kind == LexemeKind::UnclosedComment && self.unclosed_comments < MOST_UNCLOSED_COMMENTS {
                self.unclosed_comments += 1;
                return (kind, paragraph_of(input).len());
            }
            return (kind, taken(left));
        }
        if starts_line && input.starts_with(';') && is_lisp_comment(line_of(input)) {
            return (LexemeKind::Comment, line_of(input).len());
        }
        if self.may_close_comment && input.starts_with("(*") {
            match nested_block(input, "(*", "*)") {
                Ok((left, _)) => return (LexemeKind::Comment, taken(left)),
                Err(_) => self.may_close_comment = false,
            }
        }
        if (starts_line || self.last == Some(LexemeKind::Semicolon) || self.is_after_hidden())
            && let Ok((left, name)) = command_name(input)
            && !(self.dialect.is_elsas && name.is_empty())
        {
            self.mode = match (self.dialect.commands)(name).map(|command| command.takes) {
                Some(Takes::Words) => Mode::Words,
                Some(Takes::Path) => Mode::Path,
                Some(Takes::Equation | Takes::HiddenAssertion | Takes::Question | Takes::Answer) => Mode::Terms,
                _ => Mode::CommandTerms(self.line_indent),
            };
            (self.brackets, self.lets, self.ifs) = (0, 0, 0);
            return (LexemeKind::Command, taken(left));
        }
        match symbol(input) {
            Some((LexemeKind::Operator(Operator::Greater), length)) if self.is_redirect(input) => {
                self.mode = Mode::Path;
                (LexemeKind::Redirect, length)
            }
            Some(symbol) => symbol,
            None => (LexemeKind::Stray, input.chars().next().map_or(0, char::len_utf8)),
        }
    }

    /// Whether the last lexeme is `:hidden`, which another command follows on the same line.
    fn is_after_hidden(&self) -> bool {
        let last = self.tokens.last().filter(|last| last.kind == LexemeKind::Command);
        let command = last.and_then(|last| (self.dialect.commands)(&self.text[last.span.range()][1..]));
        command.is_some_and(|command| command.takes == Takes::HiddenAssertion)
    }

    /// A sign that other rules would cut in the wrong place: `-->` starts a comment, and in `→βw` they see the word `βw`.
    fn step_sign(&self, input: &str) -> Option<(LexemeKind, usize)> {
        let (sign, length) = StepSign::at_start_of(input)?;
        let has_subscript = input[..length].chars().skip(1).any(|c| is_word_char(c) && !c.is_ascii());
        let is_outside_terms = self.brackets == 0 && self.lets == 0 && !self.in_binders;
        let is_special = input.starts_with("--") || (has_subscript && is_outside_terms);
        (is_special && !sign.claim.is_elsas()).then_some((LexemeKind::Sign, length))
    }

    /// A `>` compares inside brackets, and between `if` and `then`.
    fn is_redirect(&self, input: &str) -> bool {
        let has_then = || line_of(input).split(|c| !is_word_char(c)).any(|word| word == "then");
        matches!(self.mode, Mode::CommandTerms(_)) && self.brackets == 0 && !(self.ifs > 0 && has_then())
    }

    /// Whether the last lexemes are `eval NAME :`.
    fn has_opened_derivation(&self) -> bool {
        let [.., keyword, name, colon] = self.tokens[..] else { return false };
        [name.kind, colon.kind] == [LexemeKind::Word, LexemeKind::Colon]
            && matches!(&self.text[keyword.span.range()], "eval" | "conf")
    }

    /// `line` is the text from the line's first lexeme on.
    fn start_line(&mut self, indent: u32, line: &str) {
        self.line_indent = indent;
        self.line_has_latex = line_of(line).split("--").next().is_some_and(|code| code.contains("\\lambda"));
        let may_end = self.last.is_some_and(|last| last.may_end_a_term() || last == LexemeKind::Command);
        let has_ended = match self.mode {
            Mode::CommandTerms(first) => indent <= first,
            Mode::Derivation(first) => {
                indent <= first && comment(line).is_err() && StepSign::at_start_of(line).is_none()
            }
            Mode::Terms | Mode::Words | Mode::Path => false,
        };
        if has_ended && may_end && self.brackets + self.lets == 0 {
            self.mode = Mode::Terms;
        }
    }

    fn push(&mut self, token: Lexeme) {
        cancel::checkpoint();
        self.code += usize::from(token.kind != LexemeKind::Comment);
        cancel::claim(self.code * BYTES_TO_READ_A_TOKEN);
        match (token.kind, &self.text[token.span.range()]) {
            (LexemeKind::Open | LexemeKind::OpenList | LexemeKind::OpenBrace, _) => self.brackets += 1,
            (LexemeKind::Close | LexemeKind::CloseList | LexemeKind::CloseBrace, _) => {
                self.brackets = self.brackets.saturating_sub(1)
            }
            (LexemeKind::Let, _) => self.lets += 1,
            (LexemeKind::In, _) => self.lets = self.lets.saturating_sub(1),
            (LexemeKind::Word, "if") => self.ifs += 1,
            (LexemeKind::Word, "then") => self.ifs = self.ifs.saturating_sub(1),
            (LexemeKind::Semicolon, _) if self.lets == 0 => self.mode = Mode::Terms,
            _ => {}
        }
        if token.kind != LexemeKind::Comment {
            self.in_binders = token.kind == LexemeKind::Lambda || (self.in_binders && token.kind == LexemeKind::Word);
            self.last = Some(token.kind);
        }
        self.tokens.push(token);
        if !self.dialect.is_elsas && self.has_opened_derivation() {
            (self.mode, self.brackets, self.lets) = (Mode::Derivation(self.line_indent), 0, 0);
        }
    }
}

/// The [`lexemes`] that are not comments.
pub fn code(text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let mut tokens = tokens(text, dialect);
    tokens.retain(|token| token.kind != LexemeKind::Comment);
    tokens
}

/// Every lexeme of `text`, comments included, and then [`LexemeKind::End`].
pub fn tokens(text: &str, dialect: Dialect) -> Vec<Lexeme> {
    let mut lexer = Lexer {
        text,
        dialect,
        tokens: Vec::new(),
        code: 0,
        last: None,
        mode: Mode::Terms,
        line_indent: 0,
        line_has_latex: false,
        brackets: 0,
        lets: 0,
        ifs: 0,
        may_close_comment: true,
        unclosed_comments: 0,
        in_binders: false,
    };
    let (mut offset, mut indent) = (0, Some(0));
    // A comment in front of a line's first token does not count as indentation.
    let mut indenting = true;
    while let Some(&byte) = text.as_bytes().get(offset) {
        offset += match byte {
            b'\n' => {
                (indent, indenting) = (Some(0), true);
                lexer.mode = if let Mode::Words | Mode::Path = lexer.mode { Mode::Terms } else { lexer.mode };
                1
            }
            b' ' | b'\t' | b'\x0c' => {
                let stop = if byte == b'\t' { TAB_STOP } else { 1 };
                indent = indent.map(|column| if indenting { column + stop - column % stop } else { column });
                1
            }
            _ => {
                if let Some(indent) = indent {
                    lexer.start_line(indent, &text[offset..]);
                }
                let (kind, length) = lexer.next_token(&text[offset..], indent.is_some());
                let span = Span::new(offset..offset + length);
                indenting = false;
                lexer.push(Lexeme {
                    kind,
                    span,
                    keyword: None,
                    indent: if kind == LexemeKind::Comment { None } else { indent.take() },
                });
                if kind == LexemeKind::Comment && text[span.range()].contains('\n') {
                    indent = indent.or(Some(0));
                }
                length
            }
        };
    }
    let mut tokens = lexer.tokens;
    let end = tokens.iter().rfind(|token| token.kind != LexemeKind::Comment).map_or(0, |token| token.span.end());
    tokens.push(Lexeme { kind: LexemeKind::End, span: Span::new(end..end), keyword: None, indent: Some(0) });
    pair_keywords(&mut tokens, text);
    tokens
}
