//! The grammar of terms.
//!
//! ```text
//! term        = WORD "=>" term | application (OPERATOR application)*
//! application = operand+                      as far as the layout allows
//! operand     = replacement operand | atom (replacement | "{" term "/" WORD "}")*
//! replacement = "[" WORD (":=" | "↦") term "]"
//! atom        = WORD | abstraction | local | conditional | group | list
//! abstraction = ("λ" WORD+)+ "." term | "lambda" WORD+ ":" term | "fun" WORD+ "->" term
//! local       = "let" binding (";"? binding)* ";"? "in" term
//! conditional = "if" term "then" term "else" term
//! binding     = "rec"? WORD WORD* "=" term
//! group       = "(" term ("," term)? ")"
//! list        = "[" (term ("," term)*)? "]"
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;

use super::ast::{Binding, Expr, ExprKind, Substitution};
use super::lexeme::{Keyword, LexemeKind};
use super::operator::{Operator, Precedence};
use super::parser::{Cursor, Layout, Level, Parsed, SyntaxErrorKind, require, token};
use super::sign::StepSign;
use super::source::Span;
use crate::base::limits::MAX_NESTING;
use crate::base::{cancel, stack_guard};

pub fn term(input: Cursor<'_>) -> Parsed<'_, Expr> {
    nested(input, operators)
}

fn operators(input: Cursor<'_>) -> Parsed<'_, Expr> {
    if let Some((rest, binder)) = arrow_binder(input) {
        let (rest, body) = term(rest.naming(&[binder]))?;
        return finish(input, rest, ExprKind::Abstraction([binder].into(), Box::new(body)));
    }
    let (mut rest, first) = application(input)?;
    let (mut later, mut has_compared) = (Vec::new(), false);
    while let Some(operator) = operator(rest) {
        if operator.precedence() == Precedence::Comparison && std::mem::replace(&mut has_compared, true) {
            return rest.fault(SyntaxErrorKind::ChainedComparison);
        }
        let operand;
        (rest, operand) = application(rest.advance())?;
        later.push((operator, operand));
    }
    if later.is_empty() {
        Ok((rest, first))
    } else {
        finish(input, rest, ExprKind::Operators(Box::new(first), later.into()))
    }
}

/// The operator that carries on the term in hand, if one does.
fn operator(input: Cursor<'_>) -> Option<Operator> {
    let operator = match input.kinds_ahead::<3>() {
        [LexemeKind::Operator(Operator::Less), ..]
            if input.level == Level::Derivation && StepSign::at_start_of(input.text_ahead()).is_some() =>
        {
            return None;
        }
        [LexemeKind::Operator(Operator::Divide), LexemeKind::Word, LexemeKind::CloseBrace] => return None,
        [LexemeKind::Operator(Operator::Equal), ..] if input.level == Level::Assertion => return None,
        [LexemeKind::Operator(operator), ..] => operator,
        [LexemeKind::Equals, ..] if input.level == Level::Inside && input.peek_text() == "=" => Operator::Equal,
        _ => return None,
    };
    input.carries_on().then_some(operator)
}

/// The `x` of `x =>` or `(x) =>`, and what follows the arrow.
fn arrow_binder(input: Cursor<'_>) -> Option<(Cursor<'_>, Span)> {
    match input.kinds_ahead::<4>() {
        [LexemeKind::Word, LexemeKind::FatArrow, ..] => Some((input.advance().advance(), input.peek().span)),
        [LexemeKind::Open, LexemeKind::Word, LexemeKind::Close, LexemeKind::FatArrow] => {
            Some((input.advance().advance().advance().advance(), input.advance().peek().span))
        }
        _ => None,
    }
}

fn nested<'a>(input: Cursor<'a>, parser: fn(Cursor<'a>) -> Parsed<'a, Expr>) -> Parsed<'a, Expr> {
    if input.nesting > MAX_NESTING {
        return input.fault(SyntaxErrorKind::TooDeep);
    }
    let (rest, expr) = stack_guard::guard(|| parser(Cursor { nesting: input.nesting + 1, ..input }))?;
    Ok((Cursor { nesting: input.nesting, ..rest }, expr))
}

fn application(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, function) = operand(input)?;
    let mut parts = vec![function];
    while rest.carries_on() && starts_operand(rest) {
        let argument;
        (rest, argument) = operand(rest)?;
        parts.push(argument);
    }
    match <[Expr; 1]>::try_from(parts) {
        Ok([alone]) => Ok((rest, alone)),
        Err(parts) => finish(input, rest, ExprKind::Application(parts.into())),
    }
}

pub fn starts_operand(input: Cursor<'_>) -> bool {
    !matches!(input.keyword(), Some(Keyword::Then | Keyword::Else))
        && matches!(
            input.peek().kind,
            LexemeKind::Word
                | LexemeKind::Lambda
                | LexemeKind::LocalLet
                | LexemeKind::Let
                | LexemeKind::Open
                | LexemeKind::OpenList
        )
}

fn operand(input: Cursor<'_>) -> Parsed<'_, Expr> {
    cancel::checkpoint();
    if replacement_sign(input).is_some() {
        let (rest, ((variable, value), body)) = (replacement, |rest| nested(rest, operand)).parse(input)?;
        return finish(input, rest, ExprKind::Substitution(Box::new(Substitution { body, variable, value })));
    }
    let (mut rest, mut body) = atom(input)?;
    while rest.carries_on() {
        let (after, (variable, value)) = match replacement_sign(rest) {
            // `f [x ↦ u] t` is `f ([x ↦ u] t)`, and `t[x ↦ u]` needs to touch its `t`.
            Some(LexemeKind::Equals) => replacement(rest)?,
            Some(_) if rest.previous.end() == rest.peek().span.start() => replacement(rest)?,
            None if rest.peek().kind == LexemeKind::OpenBrace => braced_replacement(rest)?,
            _ => break,
        };
        (rest, body) = finish(input, after, ExprKind::Substitution(Box::new(Substitution { body, variable, value })))?;
    }
    Ok((rest, body))
}

fn atom(input: Cursor<'_>) -> Parsed<'_, Expr> {
    match (input.keyword(), input.peek_text()) {
        (Some(Keyword::If), _) => return conditional(input),
        (Some(_), _) => return input.fault(SyntaxErrorKind::NoTerm),
        (None, "fun" | "fn")
            if input.advance().peek().kind == LexemeKind::Word
                && matches!(input.after_words().kind, LexemeKind::Dot | LexemeKind::FatArrow) =>
        {
            return binders_and_body(input);
        }
        _ => {}
    }
    let word = token(LexemeKind::Word).map(|span| Expr { span, kind: ExprKind::Word });
    alt((word, group, abstraction, list, local, no_operand)).parse(input)
}

/// The sign of the replacement that starts here, if one does.
fn replacement_sign(input: Cursor<'_>) -> Option<LexemeKind> {
    match input.kinds_ahead() {
        [LexemeKind::OpenList, LexemeKind::Word, LexemeKind::Equals]
            if input.advance().advance().peek_text() == "=" =>
        {
            None
        }
        [LexemeKind::OpenList, LexemeKind::Word, sign @ (LexemeKind::Equals | LexemeKind::MapsTo)] => Some(sign),
        _ => None,
    }
}

fn replacement(input: Cursor<'_>) -> Parsed<'_, (Span, Expr)> {
    let (open, variable) = (input.peek().span, input.advance().peek().span);
    let inside = input.advance().advance().advance().inside();
    let (rest, (value, _)) = (term, require(LexemeKind::CloseList, SyntaxErrorKind::Unclosed(open))).parse(inside)?;
    Ok((rest.as_in(input), (variable, value)))
}

fn braced_replacement(input: Cursor<'_>) -> Parsed<'_, (Span, Expr)> {
    let need = |kind| require(kind, SyntaxErrorKind::Braces(input.peek().span));
    let (rest, (value, _, variable, _)) =
        (term, need(LexemeKind::Operator(Operator::Divide)), need(LexemeKind::Word), need(LexemeKind::CloseBrace))
            .parse(input.advance().inside())?;
    Ok((rest.as_in(input), (variable, value)))
}

fn no_operand(input: Cursor<'_>) -> Parsed<'_, Expr> {
    input.fault(if input.peek().kind == LexemeKind::Let { SyntaxErrorKind::NoIn } else { SyntaxErrorKind::NoTerm })
}

fn abstraction(input: Cursor<'_>) -> Parsed<'_, Expr> {
    token(LexemeKind::Lambda)(input).and_then(|_| binders_and_body(input))
}

/// An abstraction, whichever token opens it.
fn binders_and_body(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, mut binders) = (input.advance(), Vec::new());
    loop {
        require(LexemeKind::Word, SyntaxErrorKind::NoBinder)(rest)?;
        rest = words(rest, &mut binders);
        match token(LexemeKind::Lambda)(rest) {
            Ok((after, _)) => rest = after,
            Err(_) => break,
        }
    }
    match rest.peek().kind {
        LexemeKind::Dot | LexemeKind::FatArrow => {}
        LexemeKind::Colon if input.peek_text() == "lambda" => {}
        _ => return rest.fault(SyntaxErrorKind::NoDot(input.peek().span)),
    }
    let (rest, body) = term(rest.advance().naming(&binders))?;
    finish(input, rest, ExprKind::Abstraction(binders.into(), Box::new(body)))
}

fn conditional<'a>(input: Cursor<'a>) -> Parsed<'a, Expr> {
    let up_to = |keyword, rest: Cursor<'a>| match term(rest.advance().inside())? {
        (rest, part) if rest.keyword() == Some(keyword) => Ok((rest, part)),
        (rest, _) => rest.fault(SyntaxErrorKind::Unfinished(input.peek().span, keyword)),
    };
    let (rest, test) = up_to(Keyword::Then, input)?;
    let (rest, then) = up_to(Keyword::Else, rest)?;
    let (rest, otherwise) = term(rest.advance().as_in(input))?;
    finish(input, rest, ExprKind::Conditional(Box::new([test, then, otherwise])))
}

fn local(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, _) = token(LexemeKind::LocalLet)(Cursor { layout: Layout::Free, level: Level::Statement, ..input })?;
    let mut bindings = Vec::new();
    while bindings.is_empty() || rest.peek().kind == LexemeKind::Word {
        let next;
        (rest, (next, _)) = (binding, opt(token(LexemeKind::Semicolon))).parse(rest)?;
        rest = rest.naming(&[next.name]);
        bindings.push(next);
    }
    let (rest, _) = require(LexemeKind::In, SyntaxErrorKind::NoBinding)(rest)?;
    let (rest, body) = term(Cursor { dialect: rest.dialect, ..rest.as_in(input) })?;
    finish(input, rest, ExprKind::Let(bindings.into(), Box::new(body)))
}

pub fn binding(input: Cursor<'_>) -> Parsed<'_, Binding> {
    let declared_recursive = input.peek_text() == "rec" && input.advance().peek().kind == LexemeKind::Word;
    let rest = if declared_recursive { input.advance() } else { input };
    let (rest, name) = require(LexemeKind::Word, SyntaxErrorKind::NoName)(rest)?;
    let mut parameters = Vec::new();
    let rest = words(rest, &mut parameters);
    let (rest, (_, body)) = (require(LexemeKind::Equals, SyntaxErrorKind::NoEquals), term)
        .parse(rest.naming(&parameters).naming(&[name]))?;
    Ok((rest.as_in(input), Binding { declared_recursive, name, parameters: parameters.into(), body }))
}

fn group(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (rest, open) = token(LexemeKind::Open)(input.inside())?;
    let (rest, (first, second)) = (term, opt((token(LexemeKind::Comma), term))).parse(rest)?;
    let kind = if rest.peek().kind == LexemeKind::Comma {
        SyntaxErrorKind::LongTuple
    } else {
        SyntaxErrorKind::Unclosed(open)
    };
    let (rest, _) = require(LexemeKind::Close, kind)(rest)?;
    let kind = match second {
        Some((_, second)) => ExprKind::Pair(Box::new([first, second])),
        None => ExprKind::Group(Box::new(first)),
    };
    finish(input, rest, kind)
}

fn list(input: Cursor<'_>) -> Parsed<'_, Expr> {
    let (mut rest, open) = token(LexemeKind::OpenList)(input.inside())?;
    let mut elements = Vec::new();
    let mut more = rest.peek().kind != LexemeKind::CloseList;
    while more {
        let (after, (element, comma)) = (term, opt(token(LexemeKind::Comma))).parse(rest)?;
        elements.push(element);
        (rest, more) = (after, comma.is_some());
    }
    let (rest, _) = require(LexemeKind::CloseList, SyntaxErrorKind::Unclosed(open))(rest)?;
    finish(input, rest, ExprKind::List(elements.into()))
}

/// Takes the words up to the next thing that is none, or the next line that starts a definition.
fn words<'a>(mut rest: Cursor<'a>, words: &mut Vec<Span>) -> Cursor<'a> {
    while rest.peek().kind == LexemeKind::Word && rest.with(Layout::Free).carries_on() {
        words.push(rest.peek().span);
        rest = rest.advance();
    }
    rest
}

/// The expression that runs from `start` to `rest`, after which the layout is again that of `start`.
fn finish<'a>(start: Cursor<'a>, rest: Cursor<'a>, kind: ExprKind) -> Parsed<'a, Expr> {
    Ok((rest.as_in(start), Expr { span: start.peek().span.to(rest.previous), kind }))
}
