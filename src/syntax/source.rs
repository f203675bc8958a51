//! A piece of program text, and places in it.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use super::decode::tidy;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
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
    text: String,
    line_starts: OnceCell<Vec<usize>>,
    /// Whether it is read by Elsa's rules, once someone has asked.
    pub(super) is_elsas: OnceCell<bool>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Rc<Self> {
        Rc::new(Self { name: name.into(), text: tidy(text), line_starts: OnceCell::new(), is_elsas: OnceCell::new() })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn place(self: &Rc<Self>, span: Span) -> Place {
        Place { source: Rc::clone(self), span }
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

    /// Its column in characters, from 1.
    pub fn column(&self) -> usize {
        self.source.text[self.line_range().start..self.span.start()].chars().count() + 1
    }

    /// The comment lines that stand directly above it, without their markers.
    pub fn comment_above(&self) -> Vec<&str> {
        let above = &self.source.text[..self.line_range().start];
        let mut lines: Vec<_> = above.lines().rev().map_while(comment_text).collect();
        lines.reverse();
        lines
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.source.name, self.line(), self.column())
    }
}

/// What a line says, if it is all comment.
fn comment_text(line: &str) -> Option<&str> {
    let comment = ["--", "#", "//"].iter().find_map(|marker| line.trim_start().strip_prefix(marker))?;
    Some(comment.strip_prefix(' ').unwrap_or(comment))
}
