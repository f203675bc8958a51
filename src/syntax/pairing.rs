//! Finding which `let`s have an `in`, which `if`s a `then` and which brackets hold `u/x`, so that the parser need not look ahead.

use super::lexeme::{Keyword, Lexeme, LexemeKind};
use super::word::is_number;

pub fn pair_keywords(tokens: &mut [Lexeme], text: &str) {
    pair_lets(tokens);
    pair_ifs(tokens, text);
    find_substitutions(tokens, text);
}

/// Gives each `in` to the nearest open `let`.
fn pair_lets(tokens: &mut [Lexeme]) {
    let mut open_lets = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index].kind {
            LexemeKind::Let => open_lets.push(index),
            LexemeKind::Command => open_lets.clear(),
            LexemeKind::In => {
                if let Some(opener) = open_lets.pop() {
                    tokens[opener].kind = LexemeKind::LocalLet;
                }
            }
            _ => {}
        }
    }
}

enum Opener {
    Bracket,
    /// An `if`, by its place among the tokens.
    If(usize),
    Then,
}

/// Gives each `then` to the nearest `if` of its statement and brackets, and each `else` to the nearest `then`.
fn pair_ifs(tokens: &mut [Lexeme], text: &str) {
    let (mut open, mut brackets, mut in_binders, mut first_indent) = (Vec::new(), 0_usize, false, u32::MAX);
    for index in 0..tokens.len() {
        let (Lexeme { kind, indent, .. }, word) = (tokens[index], &text[tokens[index].span.range()]);
        let starts_statement = indent.is_some_and(|indent| indent <= first_indent) && !matches!(word, "then" | "else");
        if kind == LexemeKind::Command || (brackets == 0 && (starts_statement || kind == LexemeKind::Semicolon)) {
            first_indent = indent.unwrap_or(first_indent);
            // A `then` goes on waiting, since its statement is not complete.
            while open.pop_if(|last| matches!(last, Opener::If(_))).is_some() {}
        }
        let ends_a_part = |next: usize| {
            let next = tokens[next..].iter().find(|next| next.kind != LexemeKind::Comment);
            next.is_some_and(|next| {
                matches!(next.kind, LexemeKind::Close | LexemeKind::CloseList | LexemeKind::Comma)
                    || &text[next.span.range()] == "else"
            })
        };
        in_binders = kind == LexemeKind::Lambda || (in_binders && kind == LexemeKind::Word);
        match (kind, word) {
            (LexemeKind::Open | LexemeKind::OpenList | LexemeKind::OpenBrace | LexemeKind::LocalLet, _) => {
                open.push(Opener::Bracket);
                brackets += 1;
            }
            (LexemeKind::Close | LexemeKind::CloseList | LexemeKind::CloseBrace | LexemeKind::In, _)
                if brackets > 0 =>
            {
                while !matches!(open.pop(), Some(Opener::Bracket) | None) {}
                brackets -= 1;
            }
            _ if in_binders || kind != LexemeKind::Word => {}
            (_, "if") => open.push(Opener::If(index)),
            // With a part missing, as in `if c then else`, the words are variables.
            (_, "then")
                if let Some(&Opener::If(opener)) = open.last()
                    && opener + 1 < index
                    && !ends_a_part(index + 1) =>
            {
                (tokens[opener].keyword, tokens[index].keyword) = (Some(Keyword::If), Some(Keyword::Then));
                open.pop();
                open.push(Opener::Then);
            }
            (_, "else") => {
                // An `if` in between has no `then`, and is the function.
                while open.pop_if(|last| matches!(last, Opener::If(_))).is_some() {}
                tokens[index].keyword = open.pop_if(|last| matches!(last, Opener::Then)).map(|_| Keyword::Else);
            }
            _ => {}
        }
    }
}

/// Makes braces of the brackets of `t[u/x]` and `[u/x]t`. With a space on both sides they hold a list.
fn find_substitutions(lexemes: &mut [Lexeme], text: &str) {
    let mut open_lists = Vec::new();
    for close in 0..lexemes.len() {
        match lexemes[close].kind {
            LexemeKind::OpenList => open_lists.push(close),
            LexemeKind::CloseList if let Some(open) = open_lists.pop() => {
                let touches = |first: &Lexeme, second: &Lexeme| first.span.end() == second.span.start();
                let follows_term =
                    open > 0 && lexemes[open - 1].kind.may_end_a_term() && touches(&lexemes[open - 1], &lexemes[open]);
                let next = &lexemes[close + 1];
                let precedes_term = matches!(
                    next.kind,
                    LexemeKind::Word | LexemeKind::Open | LexemeKind::OpenList | LexemeKind::Lambda
                ) && touches(&lexemes[close], next);
                if (follows_term || precedes_term) && is_replacement(&lexemes[open + 1..close], text) {
                    (lexemes[open].kind, lexemes[close].kind) = (LexemeKind::OpenBrace, LexemeKind::CloseBrace);
                }
            }
            _ => {}
        }
    }
}

/// Whether the lexemes between two brackets are of the form `… / x`, and not `x := …`.
fn is_replacement(inside: &[Lexeme], text: &str) -> bool {
    let [_, second, ..] = inside else { return false };
    let [_, .., slash, variable] = inside else { return false };
    !matches!(second.kind, LexemeKind::Equals | LexemeKind::MapsTo)
        && &text[slash.span.range()] == "/"
        && variable.kind == LexemeKind::Word
        && !is_number(&text[variable.span.range()])
}
