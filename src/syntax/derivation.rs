//! The grammar of derivations.
//!
//! ```text
//! derivation = ("eval" | "conf") WORD ":" term (SIGN term)*
//! ```

use super::ast::{Derivation, DerivedLine};
use super::expression::term;
use super::lexeme::LexemeKind;
use super::lexer;
use super::parser::{Cursor, Dialect, Level, Parsed, SyntaxErrorKind};
use super::sign::{StepSign, looks_like_elsas};
use super::source::{Source, Span};

pub fn derivation(input: Cursor<'_>) -> Parsed<'_, Derivation> {
    let (must_finish, name) = (input.peek_text() == "eval", input.advance().peek().span);
    let (mut rest, start) = term(Cursor { level: Level::Derivation, ..input.advance().advance().advance() })?;
    let mut steps = Vec::new();
    loop {
        let (at, text) = (rest.peek().span.start(), rest.text_ahead());
        let Some((sign, length)) = StepSign::at_start_of(text) else { break };
        if !sign.claim.is_elsas() && looks_like_elsas(text) {
            return rest.fault(SyntaxErrorKind::UnknownSign);
        }
        // A sign is any number of tokens, since its characters mean other things elsewhere.
        while rest.peek().kind != LexemeKind::End && rest.peek().span.start() < at + length {
            rest = rest.advance();
        }
        let after;
        (rest, after) = term(rest)?;
        steps.push(DerivedLine { sign, sign_span: Span::new(at..at + length), term: after });
    }
    Ok((rest, Derivation { must_finish, name, start, steps }))
}

/// A name from one of Elsa's files, as it can be written in any other.
pub fn portable_name(name: &str) -> String {
    if matches!(name, "in" | "lambda") { format!("{name}_") } else { name.replace('#', "_sharp_") }
}

/// A definition from one of Elsa's files, on one line and with [portable names](portable_name).
pub fn portable_definition(text: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in lexer::code(text, Dialect::ELSA) {
        let written = &text[token.span.range()];
        line += if token.span.start() > end { " " } else { "" };
        line += &if token.kind == LexemeKind::Word { portable_name(written) } else { written.into() };
        end = token.span.end();
    }
    line
}

/// Whether `source` is read by Elsa's rules.
pub fn is_elsa_file(source: &Source) -> bool {
    let has_derivation = || {
        let tokens = lexer::code(source.text(), Dialect::ELSA);
        (0..tokens.len()).any(|start| Cursor::new(&tokens[start..], source.text(), Dialect::ELSA).at_derivation())
    };
    *source.is_elsas.get_or_init(|| source.name().ends_with(".lc") && has_derivation())
}
