//! Hover, go-to-definition, and the list of a file's symbols.

use crate::analysis::{Channel, Context, Document, Referent};
use crate::base::text::{Role, Text};
use crate::render::{Screen, listing};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{Place, Span};

/// The columns that a hover is laid out for.
const HOVER_COLUMNS: usize = 72;

/// The word at `offset`, and lines that say what it is. They read as source: a definition, and comments.
pub fn hover(document: &Document, offset: usize) -> Option<(Span, Vec<Text>)> {
    let (span, referent) = document.word_at(offset)?;
    let word = document.source().slice(*span);
    let comment = |words: String| vec![Text::of(Role::Quiet, format!("-- {words}"))];
    let lines = match referent {
        Referent::Definition(definition) => {
            let context = Context { scope: document.scope_at(offset), ..document.end.context(&Channel::Argument) };
            let mut lines =
                listing::info(definition, Screen { context, columns: Some(HOVER_COLUMNS), has_colour: true });
            for line in &mut lines[1..] {
                *line = Text::of(Role::Quiet, format!("--{}", &line.to_string()[1..]));
            }
            lines
        }
        Referent::Binder(binder) if binder == span => comment(format!("{word} is bound here")),
        Referent::Binder(binder) => {
            comment(format!("{word} is bound on line {}", document.source().place(*binder).line()))
        }
        Referent::Numeral(value) => comment(format!("the Church numeral {value}")),
        Referent::Free if word == "it" => comment("the last result".into()),
        Referent::Free => comment(format!("{word} is a free variable")),
    };
    Some((*span, lines))
}

/// Where the word at `offset` is bound or defined, unless that is in a bundled module.
pub fn definition_of(document: &Document, offset: usize) -> Option<Place> {
    match &document.word_at(offset)?.1 {
        Referent::Binder(binder) => Some(document.source().place(*binder)),
        Referent::Definition(definition) if !definition.is_bundled() => {
            Some(definition.place.as_ref()?.source.place(definition.name_span?))
        }
        Referent::Definition(_) | Referent::Numeral(_) | Referent::Free => None,
    }
}

/// A definition or a derivation.
pub struct Symbol {
    pub name: Span,
    pub statement: Span,
    pub is_derivation: bool,
}

/// The document's symbols in order, even those that have errors.
pub fn symbols(document: &Document) -> Vec<Symbol> {
    let symbol = |statement: &Statement| match &statement.kind {
        StatementKind::Derivation(derivation) => {
            Some(Symbol { name: derivation.name, statement: statement.span, is_derivation: true })
        }
        _ => Some(Symbol { name: statement.defined_name()?, statement: statement.span, is_derivation: false }),
    };
    let mut symbols: Vec<_> = document
        .program
        .statements
        .iter()
        .filter_map(symbol)
        .filter(|symbol| !symbol.name.range().is_empty())
        .collect();
    symbols.sort_by_key(|symbol| symbol.name.start());
    symbols
}
