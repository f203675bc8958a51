//! Conversions between dgoi's offsets and paths, and the protocol's positions and URIs.

use std::path::Path;

use gen_lsp_types as lsp;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::editor::{EditorPosition, LineIndex};
use crate::syntax::Span;

const ESCAPED_IN_A_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b':');

pub fn position(offset: usize, lines: &LineIndex) -> lsp::Position {
    let EditorPosition { line, column } = lines.position(offset);
    lsp::Position { line: line as u32, character: column as u32 }
}

pub fn range(span: Span, lines: &LineIndex) -> lsp::Range {
    lsp::Range { start: position(span.start(), lines), end: position(span.end(), lines) }
}

pub fn offset(position: lsp::Position, lines: &LineIndex) -> usize {
    lines.offset(EditorPosition { line: position.line as usize, column: position.character as usize })
}

/// The path of a `file:` URI. Any other URI is returned whole, to serve as a name.
pub fn path_in(uri: &lsp::Uri) -> String {
    let Some(path) = uri.0.strip_prefix("file://") else { return uri.0.clone() };
    let path = if cfg!(windows) { path.trim_start_matches('/') } else { path };
    percent_decode_str(path).decode_utf8_lossy().into_owned()
}

pub fn uri_of(path: &Path) -> lsp::Uri {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_A_PATH)).into()
}
