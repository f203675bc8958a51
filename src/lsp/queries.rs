//! The requests that the analysis answers, with nothing run.

use std::path::Path;
use std::rc::Rc;

use gen_lsp_types as lsp;

use super::convert;
use crate::analysis::Document;
use crate::base::text::Role;
use crate::editor::{self, Completion, LineIndex, Symbol, colours, definition_of};
use crate::syntax::{Place, Span};

/// The protocol's name for each role that gets a colour.
pub const TOKEN_TYPES: [(Role, &str); 8] = [
    (Role::Lambda, "keyword"),
    (Role::Bound, "parameter"),
    (Role::Free, "variable"),
    (Role::Defined, "function"),
    (Role::Number, "number"),
    (Role::Code, "macro"),
    (Role::Beta, "operator"),
    (Role::Quiet, "comment"),
];

/// One version of an open file.
pub struct Analysed {
    pub uri: lsp::Uri,
    pub document: Document,
    pub lines: LineIndex,
}

impl Analysed {
    pub fn hover(&self, at: lsp::Position) -> Option<lsp::Hover> {
        let (span, lines) = editor::hover(&self.document, convert::offset(at, &self.lines))?;
        let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let contents = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: format!("```lambda\n{text}```") };
        Some(lsp::Hover { contents: contents.into(), range: Some(convert::range(span, &self.lines)) })
    }

    pub fn definition(&self, at: lsp::Position) -> Option<lsp::Location> {
        let Place { source, span } = definition_of(&self.document, convert::offset(at, &self.lines))?;
        let is_here = Rc::ptr_eq(&source, self.document.source());
        let uri = if is_here { self.uri.clone() } else { convert::uri_of(Path::new(source.name())) };
        Some(lsp::Location { uri, range: convert::range(span, &LineIndex::new(&source)) })
    }

    pub fn completion(&self, at: lsp::Position) -> Vec<lsp::CompletionItem> {
        let offset = convert::offset(at, &self.lines);
        let Completion { start, candidates, .. } = editor::complete(&self.document, offset);
        let range = convert::range(Span::new(start..offset), &self.lines);
        let item = |(label, role): (String, Role)| lsp::CompletionItem {
            kind: Some(match role {
                Role::Bound => lsp::CompletionItemKind::Variable,
                Role::Defined => lsp::CompletionItemKind::Function,
                _ => lsp::CompletionItemKind::Keyword,
            }),
            text_edit: Some(lsp::TextEdit { range, new_text: label.clone() }.into()),
            label,
            ..lsp::CompletionItem::default()
        };
        candidates.into_iter().map(item).collect()
    }

    pub fn symbols(&self) -> Vec<lsp::DocumentSymbol> {
        let symbol = |symbol: Symbol| {
            let name = self.document.source().slice(symbol.name).into();
            let kind = if symbol.is_derivation { lsp::SymbolKind::Event } else { lsp::SymbolKind::Function };
            let [whole, own] = [symbol.statement, symbol.name].map(|span| convert::range(span, &self.lines));
            lsp::DocumentSymbol::new(name, None, kind, None, None, whole, own, None)
        };
        editor::symbols(&self.document).into_iter().map(symbol).collect()
    }

    /// The colours as the protocol wants them: no token spans lines, and each position is relative to the last.
    pub fn semantic_tokens(&self) -> lsp::SemanticTokens {
        let mut data = Vec::new();
        let mut previous = lsp::Position::default();
        for (span, role) in colours(&self.document) {
            let Some(token_type) = TOKEN_TYPES.iter().position(|(own, _)| *own == role) else { continue };
            let mut start = span.start();
            for line in self.document.source().slice(span).split('\n') {
                let range = convert::range(Span::new(start..start + line.len()), &self.lines);
                start += line.len() + 1;
                let delta_line = range.start.line - previous.line;
                data.push(lsp::SemanticToken {
                    delta_line,
                    delta_start: range.start.character - if delta_line == 0 { previous.character } else { 0 },
                    length: range.end.character.saturating_sub(range.start.character),
                    token_type: token_type as u32,
                    token_modifiers_bitset: 0,
                });
                previous = range.start;
            }
        }
        lsp::SemanticTokens { result_id: None, data }
    }
}
