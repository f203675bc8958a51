//! The grammar of terms.
//!
//! ```text
//! term        = operand+                      as far as the layout allows
//! operand     = replacement operand | atom (replacement | "{" term "/" WORD "}")*
//! replacement = "[" WORD (":=" | "↦") term "]"
//! atom        = WORD | abstraction | local | group | list
//! abstraction = ("λ" WORD+)+ "." term
//! local       = "let" binding (";"? binding)* ";"? "in" term
//! binding     = "rec"? WORD WORD* "=" term
//! group       = "(" term ("," term)? ")"
//! list        = "[" (term ("," term)*)? "]"
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;

use super::Span;
use super::ast::{Binding, Expr, ExprKind, Substitution};
use super::cursor::{Cursor, Layout, Mistake, Parsed, require, token};
use super::lexer::Kind;
use crate::stack;

/// How many brackets, λs and `let`s may be open at once.
pub const MAX_NESTING: u32 = 500_000;

pub fn term(input: Cursor<'_>) -> Parsed<'_, Expr> {
    nested(input, application)
}

fn nested<'a>(input: Cursor<'a>, parser: fn(Cursor<'a>) -> Parsed<'a, Expr>) -> Parsed<'a, Expr> {
    if input.nesting > MAX_NESTING {
        return input.fault(Mistake::TooDeep);
    }
    let (rest, expr) = stack::guard(|| parser(Cursor { nesting: input.nesting + 1, ..input }))?;
    Ok((Cursor { nesting: input.nesting, ..rest }, expr))
}

fn application(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, function) = operand(input)?;
    let mut parts = vec![function];
    while rest.carries_on() && starts_operand(rest.peek().kind) {
        let argument;
        (rest, argument) = operand(rest)?;
        parts.push(argument);
    }
    match <[Expr; 1]>::try_from(parts) {
        Ok([alone]) => Ok((rest, alone)),
        Err(parts) => finish(input, rest, ExprKind::Application(parts.into())),
    }
}

pub fn starts_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Word | Kind::Lambda | Kind::LocalLet | Kind::Let | Kind::Open | Kind::OpenList)
}

fn operand(input: Cursor<'_>) -> Parsed<'_, Expr> {
    if replacement_sign(input).is_some() {
        let (rest, ((variable, value), body)) = (replacement, |rest| nested(rest, operand)).parse(input)?;
        return finish(input, rest, ExprKind::Substitution(Box::new(Substitution { body, variable, value })));
    }
    let (mut rest, mut body) = atom(input)?;
    while rest.carries_on() {
        let (after, (variable, value)) = match replacement_sign(rest) {
            // `f [x ↦ u] t` is `f ([x ↦ u] t)`, and `t[x ↦ u]` needs to touch its `t`.
            Some(Kind::Equals) => replacement(rest)?,
            Some(_) if rest.previous.end() == rest.peek().span.start() => replacement(rest)?,
            None if rest.peek().kind == Kind::OpenBrace => braced_replacement(rest)?,
            _ => break,
        };
        (rest, body) = finish(input, after, ExprKind::Substitution(Box::new(Substitution { body, variable, value })))?;
    }
    Ok((rest, body))
}

fn atom(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let word = token(Kind::Word).map(|span| Expr { span, kind: ExprKind::Word });
    alt((word, group, abstraction, list, local, no_operand)).parse(input)
}

/// The sign of the replacement that starts here, if one does.
fn replacement_sign(input: Cursor<'_>) -> Option<Kind> {
    match input.kinds_ahead() {
        [Kind::OpenList, Kind::Word, sign @ (Kind::Equals | Kind::MapsTo)] => Some(sign),
        _ => None,
    }
}

fn replacement(input: Cursor<'_>) -> Parsed<'_, (Span, Expr)> {
    let (open, variable) = (input.peek().span, input.advance().peek().span);
    let inside = input.advance().advance().advance().with(Layout::Free);
    let (rest, (value, _)) = (term, require(Kind::CloseList, Mistake::Unclosed(open))).parse(inside)?;
    Ok((rest.with(input.layout), (variable, value)))
}

fn braced_replacement(input: Cursor<'_>) -> Parsed<'_, (Span, Expr)> {
    let need = |kind| require(kind, Mistake::Braces(input.peek().span));
    let (rest, (value, _, variable, _)) = (term, need(Kind::Slash), need(Kind::Word), need(Kind::CloseBrace))
        .parse(input.advance().with(Layout::Free))?;
    Ok((rest.with(input.layout), (variable, value)))
}

fn no_operand(input: Cursor<'_>) -> Parsed<'_, Expr> {
    input.fault(if input.peek().kind == Kind::Let { Mistake::NoIn } else { Mistake::NoTerm })
}

fn abstraction(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, lambda) = token(Kind::Lambda)(input)?;
    let mut binders = Vec::new();
    loop {
        require(Kind::Word, Mistake::NoBinder)(rest)?;
        rest = words(rest, &mut binders);
        match token(Kind::Lambda)(rest) {
            Ok((after, _)) => rest = after,
            Err(_) => break,
        }
    }
    let (rest, (_, body)) = (require(Kind::Dot, Mistake::NoDot(lambda)), term).parse(rest)?;
    finish(input, rest, ExprKind::Abstraction(binders.into(), Box::new(body)))
}

fn local(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, _) = token(Kind::LocalLet)(input.with(Layout::Free))?;
    let mut bindings = Vec::new();
    while bindings.is_empty() || rest.peek().kind == Kind::Word {
        let next;
        (rest, (next, _)) = (binding, opt(token(Kind::Semicolon))).parse(rest)?;
        bindings.push(next);
    }
    let (rest, _) = require(Kind::In, Mistake::NoBinding)(rest)?;
    let (rest, body) = term(rest.with(input.layout))?;
    finish(input, rest, ExprKind::Let(bindings.into(), Box::new(body)))
}

pub fn binding(input: Cursor<'_>) -> Parsed<'_, Binding> {
    let declared_recursive = input.peek_text() == "rec" && input.advance().peek().kind == Kind::Word;
    let rest = if declared_recursive { input.advance() } else { input };
    let (rest, name) = require(Kind::Word, Mistake::NoName)(rest)?;
    let mut parameters = Vec::new();
    let rest = words(rest, &mut parameters);
    let (rest, (_, body)) = (require(Kind::Equals, Mistake::NoEquals), term).parse(rest)?;
    Ok((rest, Binding { declared_recursive, name, parameters: parameters.into(), body }))
}

fn group(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (rest, open) = token(Kind::Open)(input.with(Layout::Free))?;
    let (rest, (first, second)) = (term, opt((token(Kind::Comma), term))).parse(rest)?;
    let mistake = if rest.peek().kind == Kind::Comma { Mistake::LongTuple } else { Mistake::Unclosed(open) };
    let (rest, _) = require(Kind::Close, mistake)(rest)?;
    let kind = match second {
        Some((_, second)) => ExprKind::Pair(Box::new([first, second])),
        None => ExprKind::Group(Box::new(first)),
    };
    finish(input, rest, kind)
}

fn list(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, open) = token(Kind::OpenList)(input.with(Layout::Free))?;
    let mut elements = Vec::new();
    let mut more = rest.peek().kind != Kind::CloseList;
    while more {
        let (after, (element, comma)) = (term, opt(token(Kind::Comma))).parse(rest)?;
        elements.push(element);
        (rest, more) = (after, comma.is_some());
    }
    let (rest, _) = require(Kind::CloseList, Mistake::Unclosed(open))(rest)?;
    finish(input, rest, ExprKind::List(elements.into()))
}

/// Takes the words up to the next thing that is none, or the next line that starts a definition.
fn words<'a>(mut rest: Cursor<'a>, words: &mut Vec<Span>) -> Cursor<'a> {
    while rest.peek().kind == Kind::Word && rest.with(Layout::Free).carries_on() {
        words.push(rest.peek().span);
        rest = rest.advance();
    }
    rest
}

/// The expression that runs from `start` to `rest`, after which the layout is again that of `start`.
fn finish<'a>(start: Cursor<'a>, rest: Cursor<'a>, kind: ExprKind) -> Parsed<'a, Expr> {
    Ok((rest.with(start.layout), Expr { span: start.peek().span.to(rest.previous), kind }))
}
