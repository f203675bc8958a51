//! Finding which `let`s have an `in` and which `if`s a `then`, so that the parser never has to look ahead for one.

use super::lexeme::{Keyword, Lexeme, LexemeKind};

pub fn pair_keywords(tokens: &mut [Lexeme], text: &str) {
    pair_lets(tokens);
    pair_ifs(tokens, text);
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
            (_, "then") if let Some(&Opener::If(opener)) = open.last() => {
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
