//! Reading a part of a source by itself, as an answer to a question is read.

use super::ast::Expr;
use super::dialect::Dialect;
use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexeme::{Lexeme, LexemeKind};
use super::lexer;
use super::nesting::check_nesting;
use super::parser::{Layout, Parser};
use super::source::{Place, Span};

/// What a student replaces with an answer. None of these has another meaning.
const BLANKS: [&str; 3] = ["?", "…", "..."];

/// The lexemes at `place`, with their spans in its source. The last is [`LexemeKind::End`].
pub fn lexemes_at(place: &Place) -> Vec<Lexeme> {
    let mut lexemes = lexer::code(place.text(), Dialect::PLAIN);
    let offset = place.span.start();
    for lexeme in &mut lexemes {
        lexeme.span = Span::new(offset + lexeme.span.start()..offset + lexeme.span.end());
    }
    lexemes
}

/// The one term that fills `place`.
pub fn parse_term(place: &Place, dialect: Dialect) -> Result<Expr, SyntaxError> {
    let lexemes = lexemes_at(place);
    check_nesting(&lexemes)?;
    let mut parser = Parser::new(&lexemes, &place.source.text()[..place.span.end()], dialect);
    parser.rules.layout = Layout::Free;
    let term = parser.whole_term();
    if parser.peek().kind != LexemeKind::End {
        parser.fail(SyntaxErrorKind::Trailing);
    }
    parser.error.map_or(Ok(term), Err)
}

/// Whether the text at `place` has a substitution such as `t[x := u]`.
pub fn has_substitution(place: &Place) -> bool {
    let lexemes = lexemes_at(place);
    (0..lexemes.len()).any(|at| Parser::new(&lexemes[at..], place.source.text(), Dialect::PLAIN).at_substitution())
}

fn starts_with_blank(text: &str) -> bool {
    BLANKS.iter().any(|blank| text.starts_with(blank))
}

/// Whether the text at `place` has a blank, or nothing at all.
pub fn has_blank(place: &Place) -> bool {
    let is_blank = |lexeme: &Lexeme| starts_with_blank(&place.source.text()[lexeme.span.start()..place.span.end()]);
    place.text().is_empty() || lexemes_at(place).iter().any(is_blank)
}

impl SyntaxError {
    /// Whether the parser has only met a blank in `text`. It takes the first dot of `λx...` for the λ's own.
    pub fn is_blank(&self, text: &str) -> bool {
        starts_with_blank(&text[self.found.span.start()..]) || text[self.previous.start()..].starts_with("...")
    }
}
