//! The grammar of derivations.
//!
//! ```text
//! derivation = ("eval" | "conf") WORD ":" term (SIGN term)*
//! ```

use super::ast::{Derivation, DerivedLine};
use super::cursor::{Cursor, Dialect, Level, Mistake, Parsed};
use super::lexer;
use super::parser::term;
use super::sign::{StepSign, looks_like_elsas};
use super::source::{Source, Span};
use super::token::Kind;

pub fn derivation(input: Cursor<'_>) -> Parsed<'_, Derivation> {
    let (must_finish, name) = (input.peek_text() == "eval", input.advance().peek().span);
    let (mut rest, start) = term(Cursor { level: Level::Derivation, ..input.advance().advance().advance() })?;
    let mut steps = Vec::new();
    loop {
        let (at, text) = (rest.peek().span.start(), rest.text_ahead());
        let Some((sign, length)) = StepSign::at_start_of(text) else { break };
        if !sign.claim.is_elsas() && looks_like_elsas(text) {
            return rest.fault(Mistake::UnknownSign);
        }
        // A sign is any number of tokens, since its characters mean other things elsewhere.
        while rest.peek().kind != Kind::End && rest.peek().span.start() < at + length {
            rest = rest.advance();
        }
        let after;
        (rest, after) = term(rest)?;
        steps.push(DerivedLine { sign, sign_span: Span::new(at..at + length), term: after });
    }
    Ok((rest, Derivation { must_finish, name, start, steps }))
}

/// Whether `source` is read by Elsa's rules.
pub fn is_elsa_file(source: &Source) -> bool {
    let (text, dialect) = (source.text(), Dialect::ELSA);
    source.name().ends_with(".lc") && {
        let tokens = lexer::code(text, dialect);
        (0..tokens.len()).any(|start| Cursor::new(&tokens[start..], text, dialect).at_derivation())
    }
}
