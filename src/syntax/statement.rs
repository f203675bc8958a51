//! The grammar of statements, and the wording of syntax errors.
//!
//! ```text
//! file      = (statement | ";")*              each ends at ";" or at a line's end
//! statement = "let"? binding | COMMAND arguments (">" PATH)? | term
//! ```

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::ast::{Arguments, Command, Statement, StatementKind};
use super::command::{self, Takes};
use super::cursor::{Cursor, Fault, Layout, Parsed, Problem, require, token};
use super::lexer::{self, Kind};
use super::parser::{MAX_NESTING, binding, starts_operand, term};
use super::{Diagnostic, Source, Span};
use crate::text::{grouped, quoted};

pub fn parse(source: &Rc<Source>) -> Result<Vec<Statement>, Diagnostic> {
    statements(source.text()).map_err(|fault| explain(fault, source))
}

/// Whether `text` is a good start that more lines could finish.
pub fn is_incomplete(text: &str) -> bool {
    statements(Source::new("", text).text()).is_err_and(|Fault { found, problem, .. }| match found.kind {
        Kind::End => !matches!(problem, Problem::Usage(_) | Problem::NoDot(_)),
        Kind::UnclosedComment => true,
        _ => problem == Problem::NoIn,
    })
}

fn statements(text: &str) -> Result<Vec<Statement>, Fault> {
    let mut tokens = lexer::tokens(text);
    tokens.retain(|token| token.kind != Kind::Comment);
    let mut rest = Cursor::new(&tokens, text);
    let mut statements = Vec::new();
    loop {
        rest = rest.peek().indent.map_or(rest, |indent| rest.with(Layout::Deeper(indent)));
        rest = match rest.peek().kind {
            Kind::End => return Ok(statements),
            Kind::Semicolon => rest.advance(),
            _ => match statement(rest) {
                Ok((after, statement)) => {
                    statements.push(statement);
                    after
                }
                Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => return Err(fault),
                Err(nom::Err::Incomplete(_)) => unreachable!("no streaming parser is used"),
            },
        };
    }
}

fn statement(input: Cursor<'_>) -> Parsed<'_, Statement> {
    let (rest, kind) = match input.peek().kind {
        Kind::Command => command.map(|command| StatementKind::Command(Box::new(command))).parse(input)?,
        Kind::Let => binding.map(StatementKind::Definition).parse(input.advance())?,
        _ if input.at_binding() => binding.map(StatementKind::Definition).parse(input)?,
        _ => term.map(StatementKind::Term).parse(input)?,
    };
    if rest.peek().indent.is_none() && rest.peek().kind != Kind::Semicolon {
        return rest.fault(Problem::Trailing);
    }
    Ok((rest, Statement { span: input.peek().span.to(rest.previous), kind }))
}

fn command(input: Cursor<'_>) -> Parsed<'_, Command> {
    let Ok(entry) = command::lookup(&input.peek_text()[1..]) else {
        return input.fault(Problem::UnknownCommand);
    };
    let usage = Problem::Usage(input.peek().span);
    let need = |kind| require(kind, usage);
    let rest = input.advance();
    let has_term = rest.carries_on() && starts_operand(rest.peek().kind);
    let (rest, arguments) = match entry.takes {
        Takes::Words if rest.peek().kind == Kind::Rest => (rest.advance(), Arguments::Words(rest.peek().span)),
        Takes::Term | Takes::TermToFile if has_term => term.map(Arguments::Term).parse(rest)?,
        Takes::Equation | Takes::Family if !has_term => return rest.fault(usage),
        Takes::Equation => {
            (term, need(Kind::DoubleEquals), term).map(|(a, _, b)| Arguments::Equation(a, b)).parse(rest)?
        }
        Takes::Family => (need(Kind::Word), need(Kind::Word), need(Kind::Dot), need(Kind::Dot), need(Kind::Word), term)
            .map(|(variable, first, _, _, last, term)| Arguments::Family { variable, first, last, term })
            .parse(rest)?,
        _ => (rest, Arguments::None),
    };
    let (rest, redirect) = match entry.takes {
        Takes::TermToFile | Takes::Family => opt(preceded(token(Kind::Redirect), need(Kind::Rest))).parse(rest)?,
        _ => (rest, None),
    };
    if rest.peek().indent.is_none() && (rest.peek().kind == Kind::Redirect || entry.takes == Takes::Nothing) {
        require(Kind::Semicolon, usage)(rest)?;
    }
    Ok((rest, Command { verb: entry.verb, arguments, redirect }))
}

fn explain(Fault { found, previous, problem }: Fault, source: &Rc<Source>) -> Diagnostic {
    let text = source.slice(found.span);
    let on_later_line = found.indent.is_some() && previous.end() > 0;
    // What is missing at a line's end is missing there, and not where the next line happens to start.
    let here = source.place(if on_later_line { Span::new(previous.end()..previous.end()) } else { found.span });
    let what = match found.kind {
        Kind::End => "the end of the input".to_owned(),
        _ => quoted(text),
    };
    let at_found = |message: String| Diagnostic::error(message).at(source.place(found.span));
    match (found.kind, problem) {
        (Kind::Stray, _) => stray(text, source.slice(previous)).at(source.place(found.span)),
        (Kind::UnclosedComment, _) => {
            let opener = Span::new(found.span.start()..found.span.start() + 2);
            Diagnostic::error("this comment is never closed").at(source.place(opener))
        }
        (_, Problem::UnknownCommand) => match command::lookup(&text[1..]) {
            Err(unknown) => at_found(unknown.message).help(unknown.help),
            Ok(_) => unreachable!("the parser looked up the same word"),
        },
        (_, Problem::Usage(name)) => match command::lookup(&source.slice(name)[1..]) {
            Ok(entry) => Diagnostic::error(format!("this command is written `{}`", entry.usage()))
                .at(here)
                .help(format!("for example `{}`", entry.example)),
            Err(_) => unreachable!("the parser looked up the same word"),
        },
        (_, Problem::Unclosed(open)) => {
            let bracket = source.slice(open);
            let error = Diagnostic::error(format!("this `{bracket}` is never closed")).at(source.place(open));
            let closer = if bracket == "(" { ")" } else { "]" };
            if on_later_line { error } else { error.label(here, format!("expected `{closer}`, found {what}")) }
        }
        (Kind::Let | Kind::LocalLet | Kind::In, Problem::NoBinder | Problem::NoDot(_)) if !on_later_line => {
            at_found(format!("{what} is a keyword, so it cannot name a variable"))
        }
        (_, Problem::NoBinder) => Diagnostic::error(format!("expected a variable after the λ, found {what}"))
            .at(here)
            .help("a function is written `λx. body` or `\\x. body`"),
        (_, Problem::NoDot(lambda)) => Diagnostic::error("this λ has no `.` between its variables and its body")
            .at(source.place(lambda))
            .help("a function is written `λx. body` or `\\x. body`"),
        (_, Problem::NoIn) => at_found("this `let` has no `in`".to_owned())
            .help("inside a term, a local definition is written `let x = u in t`"),
        (_, Problem::LongTuple) => at_found("a pair has just two parts".to_owned())
            .help("nest pairs, `(a, (b, c))`, or use a list, `[a, b, c]`"),
        (_, Problem::TooDeep) => at_found(format!("this is nested more than {} deep", grouped(MAX_NESTING.into()))),
        (Kind::Close | Kind::CloseList, Problem::Trailing) => at_found(format!("this {what} closes nothing")),
        (Kind::In, Problem::Trailing) => at_found("this `in` has no `let`".to_owned()),
        (kind, Problem::Trailing) => {
            at_found(format!("unexpected {what}")).maybe_help(trailing_help(kind).map(str::to_owned))
        }
        (Kind::End | Kind::Command, Problem::Expected(wanted)) => {
            Diagnostic::error(format!("expected {wanted}, found {what}")).at(here)
        }
        (_, Problem::Expected(wanted)) => at_found(format!("expected {wanted}, found {what}")),
    }
}

fn trailing_help(found: Kind) -> Option<&'static str> {
    match found {
        Kind::Dot => Some("a function starts with `λ` or `\\`, as in `λx. x`"),
        Kind::Equals => Some("only a name and its parameters can stand before `=`, at the start of a statement"),
        Kind::DoubleEquals => Some("`:assert A == B` compares two terms"),
        Kind::Comma => Some("a pair is written `(a, b)` and a list `[a, b]`"),
        _ => None,
    }
}

fn stray(text: &str, previous: &str) -> Diagnostic {
    let help = match text {
        "\u{fffd}" => {
            return Diagnostic::error("this character is in an encoding other than UTF-8 or UTF-16")
                .help("the file seems to use a legacy code page: save it as UTF-8");
        }
        ">" if previous == "=" => Some("a function is written `λx. body` or `\\x -> body`"),
        "+" | "-" | "*" | "/" | "^" | "<" | ">" | "%" => Some("there are no operators: write `add 2 3`, `mul 2 3`"),
        ":" => Some("a command starts its line, and terms have no types"),
        "{" | "}" => Some("terms are grouped with `(` and `)`"),
        _ => None,
    };
    let shown = match text.chars().next() {
        Some(c) if c.is_ascii_graphic() => quoted(text),
        Some(c) if c.is_control() => format!("U+{:04X}", u32::from(c)),
        other => format!("{} (U+{:04X})", quoted(text), other.map_or(0, u32::from)),
    };
    Diagnostic::error(format!("unexpected character {shown}")).maybe_help(help.map(str::to_owned))
}
