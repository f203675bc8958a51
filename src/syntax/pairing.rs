//! Finding which `let`s have an `in` and which `if`s a `then`, so that the parser never has to look ahead for one.

use super::token::{Keyword, Kind, Token};

pub fn pair_keywords(tokens: &mut [Token], text: &str) {
    pair_lets(tokens);
    pair_ifs(tokens, text);
}

/// Gives each `in` to the nearest open `let`.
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

enum Open {
    Bracket,
    /// An `if`, by its place among the tokens.
    If(usize),
    Then,
}

/// Gives each `then` to the nearest `if` of its statement and brackets, and each `else` to the nearest `then`.
fn pair_ifs(tokens: &mut [Token], text: &str) {
    let (mut open, mut brackets, mut in_binders, mut first_indent) = (Vec::new(), 0_usize, false, u32::MAX);
    for index in 0..tokens.len() {
        let (Token { kind, indent, .. }, word) = (tokens[index], &text[tokens[index].span.range()]);
        let starts_statement = indent.is_some_and(|indent| indent <= first_indent) && !matches!(word, "then" | "else");
        if kind == Kind::Command || (brackets == 0 && (starts_statement || kind == Kind::Semicolon)) {
            first_indent = indent.unwrap_or(first_indent);
            // A `then` goes on waiting, since its statement is not complete.
            while open.pop_if(|last| matches!(last, Open::If(_))).is_some() {}
        }
        in_binders = kind == Kind::Lambda || (in_binders && kind == Kind::Word);
        match (kind, word) {
            (Kind::Open | Kind::OpenList | Kind::OpenBrace | Kind::LocalLet, _) => {
                open.push(Open::Bracket);
                brackets += 1;
            }
            (Kind::Close | Kind::CloseList | Kind::CloseBrace | Kind::In, _) if brackets > 0 => {
                while !matches!(open.pop(), Some(Open::Bracket) | None) {}
                brackets -= 1;
            }
            _ if in_binders || kind != Kind::Word => {}
            (_, "if") => open.push(Open::If(index)),
            (_, "then") if let Some(&Open::If(opener)) = open.last() => {
                (tokens[opener].keyword, tokens[index].keyword) = (Some(Keyword::If), Some(Keyword::Then));
                open.pop();
                open.push(Open::Then);
            }
            (_, "else") => {
                // An `if` in between has no `then`, and is the function.
                while open.pop_if(|last| matches!(last, Open::If(_))).is_some() {}
                tokens[index].keyword = open.pop_if(|last| matches!(last, Open::Then)).map(|_| Keyword::Else);
            }
            _ => {}
        }
    }
}
