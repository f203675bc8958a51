//! A piece of program text, and places in it.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use super::tidy::{OffsetMap, tidy_with_offsets};

/// A range of bytes in the tidy text of a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The empty span at `offset`.
    pub fn at(offset: usize) -> Self {
        Self::new(offset..offset)
    }

    /// Whether a cursor at `offset` is in it or at either end.
    pub fn touches(self, offset: usize) -> bool {
        (self.start()..=self.end()).contains(&offset)
    }

    /// Whether `other` starts inside it.
    pub fn holds(self, other: Self) -> bool {
        self.range().contains(&other.start())
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

/// A file, an `-e` text or an entry at the prompt.
#[derive(Debug)]
pub struct Source {
    name: String,
    /// The tidy text, which spans index.
    text: String,
    /// The user's own text, if tidying has changed it.
    written: Option<String>,
    offsets: OffsetMap,
    line_starts: OnceCell<Vec<usize>>,
    /// Whether it is read by Elsa's rules, once someone has asked.
    pub(super) is_elsas: OnceCell<bool>,
}

impl Source {
    pub fn new(name: impl Into<String>, written: &str) -> Rc<Self> {
        let (text, offsets) = tidy_with_offsets(written);
        let written = (text != written).then(|| written.to_owned());
        Rc::new(Self {
            name: name.into(),
            text,
            written,
            offsets,
            line_starts: OnceCell::new(),
            is_elsas: OnceCell::new(),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text as the user wrote it.
    pub fn written(&self) -> &str {
        self.written.as_deref().unwrap_or(&self.text)
    }

    /// The offset in the user's own text of this offset in the tidy text.
    pub fn to_written(&self, offset: usize) -> usize {
        self.written().floor_char_boundary(self.offsets.to_written(offset))
    }

    pub fn to_tidy(&self, written_offset: usize) -> usize {
        self.text.floor_char_boundary(self.offsets.to_tidy(written_offset))
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn place(self: &Rc<Self>, span: Span) -> Place {
        Place { source: Rc::clone(self), span }
    }

    /// The place of all its text.
    pub fn whole(self: &Rc<Self>) -> Place {
        self.place(Span::new(0..self.text.len()))
    }

    /// The comment above `statement`, without any line that belongs to the statement before, which ends at `after`. A
    /// comment that is indented deeper belongs to that statement, and so does a step that starts with `-->`.
    pub fn own_comment_above(self: &Rc<Self>, statement: Span, after: Option<usize>) -> Vec<&str> {
        let line = self.place(statement).line_range();
        let between = self.text.get(after.unwrap_or(0)..line.start).unwrap_or_default();
        let whole_lines = if after.is_some() { between.split_once('\n').unwrap_or_default().1 } else { between };
        comment_at_end(whole_lines, indent_of(&self.text[line]))
    }

    fn line_starts(&self) -> &[usize] {
        let after_newlines = self.text.match_indices('\n').map(|(offset, _)| offset + 1);
        self.line_starts.get_or_init(|| std::iter::once(0).chain(after_newlines).collect())
    }
}

/// A span together with its source.
#[derive(Clone, Debug)]
pub struct Place {
    pub source: Rc<Source>,
    pub span: Span,
}

impl Place {
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.source.line_starts().partition_point(|&start| start <= self.span.start())
    }

    /// The bytes of its first line, without the line's end.
    pub fn line_range(&self) -> Range<usize> {
        let (starts, line) = (self.source.line_starts(), self.line());
        starts[line - 1]..starts.get(line).map_or(self.source.text.len(), |next| next - 1)
    }

    /// Its column, from 1, in characters of the user's own text.
    pub fn column(&self) -> usize {
        let before = &self.source.written()[..self.source.to_written(self.span.start())];
        before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')).count() + 1
    }

    /// The comment lines that stand directly above it, without their markers.
    pub fn comment_above(&self) -> Vec<&str> {
        comment_at_end(&self.source.text[..self.line_range().start], usize::MAX)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.source.name, self.line(), self.column())
    }
}

/// The comment lines at the end of `text` that are indented by at most `deepest`.
fn comment_at_end(text: &str, deepest: usize) -> Vec<&str> {
    let lines = text.lines().rev().take_while(|line| indent_of(line) <= deepest);
    let mut lines: Vec<_> = lines.map_while(comment_text).collect();
    lines.reverse();
    lines
}

fn indent_of(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// What a line says, if it is all comment.
fn comment_text(line: &str) -> Option<&str> {
    let comment = ["--", "#", "//"].iter().find_map(|marker| line.trim_start().strip_prefix(marker))?;
    Some(comment.strip_prefix(' ').unwrap_or(comment))
}
