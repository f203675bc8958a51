//! The dialect of Ranjit Jhala's Elsa: knowing its files, and writing its names in dgoi's own.

use super::dialect::Dialect;
use super::lexeme::LexemeKind;
use super::lexer;
use super::parser::Parser;
use super::source::Source;

/// Whether `source` is read by Elsa's rules.
pub fn is_elsa_file(source: &Source) -> bool {
    let has_derivation = || {
        let tokens = lexer::code(source.text(), Dialect::PLAIN.for_elsa());
        (0..tokens.len())
            .any(|start| Parser::new(&tokens[start..], source.text(), Dialect::PLAIN.for_elsa()).at_derivation())
    };
    let is_worksheet = || source.text().lines().any(|line| line.starts_with(":ask "));
    *source.is_elsas.get_or_init(|| source.name().ends_with(".lc") && has_derivation() && !is_worksheet())
}

/// A name from one of Elsa's files, as it can be written in any other.
pub fn portable_name(name: &str) -> String {
    if matches!(name, "in" | "lambda") { format!("{name}_") } else { name.replace('#', "_sharp_") }
}

/// A definition from one of Elsa's files, on one line and with [portable names](portable_name).
pub fn portable_definition(text: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in lexer::code(text, Dialect::PLAIN.for_elsa()) {
        let written = &text[token.span.range()];
        line += if token.span.start() > end { " " } else { "" };
        line += &if token.kind == LexemeKind::Word { portable_name(written) } else { written.into() };
        end = token.span.end();
    }
    line
}
