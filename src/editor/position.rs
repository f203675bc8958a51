//! Lines and columns, as editors count them.

use std::rc::Rc;

use crate::syntax::Source;

/// A line and a column of the user's own text. Both count from 0, and the column is in UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EditorPosition {
    pub line: usize,
    pub column: usize,
}

/// Converts between the offsets of a source and an editor's positions.
pub struct LineIndex {
    source: Rc<Source>,
    /// Where each line starts in the user's own text.
    starts: Vec<usize>,
}

impl LineIndex {
    pub fn new(source: &Rc<Source>) -> Self {
        let text = source.written();
        let ends = text.match_indices(['\n', '\r']).map(|(at, _)| at).filter(|&at| !text[at..].starts_with("\r\n"));
        Self { source: Rc::clone(source), starts: std::iter::once(0).chain(ends.map(|at| at + 1)).collect() }
    }

    pub fn position(&self, offset: usize) -> EditorPosition {
        let written = self.source.to_written(offset);
        let line = self.starts.partition_point(|&start| start <= written) - 1;
        // The end of a line is before its `\r\n`, and not between the two.
        let before = self.source.written()[self.starts[line]..written].trim_end_matches('\r');
        EditorPosition { line, column: before.encode_utf16().count() }
    }

    /// A position beyond the end of its line stands for that end.
    pub fn offset(&self, EditorPosition { line, column }: EditorPosition) -> usize {
        let Some(&start) = self.starts.get(line) else { return self.source.text().len() };
        let text = self.source.written()[start..].split(['\n', '\r']).next().unwrap_or_default();
        self.source.to_tidy(start + bytes_in(text, column))
    }
}

/// The bytes that the first `units` UTF-16 units of `text` take.
pub fn bytes_in(text: &str, units: usize) -> usize {
    let mut seen = 0;
    for (at, c) in text.char_indices() {
        seen += c.len_utf16();
        if seen > units {
            return at;
        }
    }
    text.len()
}
