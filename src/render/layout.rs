//! Wrapping prose and lining up tables.

use crate::base::text::{Charset, Piece, Role, Text};

/// Breaks `text` at spaces, though not inside a short piece of code.
pub fn wrap(text: &Text, width: usize, charset: Charset) -> Vec<Text> {
    // Each word, with the space before it.
    let mut words = vec![(Text::default(), Text::default())];
    for piece in text.pieces() {
        let unbreakable = piece.role == Role::Code && piece.text.len() < width / 2;
        for (index, part) in piece.text.split(|c| c == ' ' && !unbreakable).enumerate() {
            if index > 0 {
                let mut space = Text::default();
                space.push(Piece { text: " ", ..piece });
                words.push((space, Text::default()));
            }
            if let Some((_, word)) = words.last_mut() {
                word.push(Piece { text: part, ..piece });
            }
        }
    }
    let (mut lines, mut used) = (Vec::<Text>::new(), 0);
    for (space, word) in words.into_iter().filter(|(_, word)| !word.is_empty()) {
        let line = lines.pop_if(|_| used + 1 + word.width(charset) <= width);
        used = word.width(charset) + if line.is_some() { used + 1 } else { 0 };
        lines.push(line.map(|line| line.then(space)).unwrap_or_default().then(word));
    }
    lines
}

pub fn spaces(count: usize) -> Text {
    Text::of(Role::Plain, " ".repeat(count))
}

/// `lead` and then `text`, wrapped so that its later lines stand under its first.
pub fn hanging(lead: Text, text: &Text, width: usize, charset: Charset) -> Vec<Text> {
    let indent = lead.width(charset);
    let leads = std::iter::once(lead).chain(std::iter::repeat_with(|| spaces(indent)));
    leads.zip(wrap(text, width.saturating_sub(indent).max(20), charset)).map(|(lead, line)| lead.then(line)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// Rows whose first cells line up in columns.
pub struct Table {
    aligns: Vec<Align>,
    widths: Vec<usize>,
    charset: Charset,
}

impl Table {
    const GAP: usize = 2;

    /// Measures `rows`.
    pub fn new<'a>(aligns: &[Align], rows: impl IntoIterator<Item = &'a Vec<Text>>, charset: Charset) -> Self {
        let mut widths = vec![0; aligns.len()];
        for row in rows {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width(charset).max(*width));
        }
        Self { aligns: aligns.to_vec(), widths, charset }
    }

    /// The width of the table's columns, with the gap after them.
    pub fn width(&self) -> usize {
        self.widths.iter().filter(|&&width| width > 0).map(|width| width + Self::GAP).sum()
    }

    /// One row, with `last` after the columns.
    pub fn line(&self, row: &[Text], last: Text) -> Text {
        let (mut line, mut owed) = (Text::default(), 0);
        let empty = Text::default();
        let cells = row.iter().chain(std::iter::repeat(&empty));
        for ((cell, &align), &width) in cells.zip(&self.aligns).zip(&self.widths).filter(|(_, width)| **width > 0) {
            let padding = width - cell.width(self.charset);
            let (before, after) = if align == Align::Right { (padding, 0) } else { (0, padding) };
            owed += before;
            if !cell.is_empty() {
                line = line.then(spaces(std::mem::take(&mut owed))).then(cell.clone());
            }
            owed += after + Self::GAP;
        }
        if last.is_empty() { line } else { line.then(spaces(owed)).then(last) }
    }
}

const NARROWEST_PROSE: usize = 24;

/// Lines up `rows`, and wraps the prose after each, or under it if there is no room.
pub fn described(aligns: &[Align], rows: Vec<(Vec<Text>, Text)>, width: usize, charset: Charset) -> Vec<Text> {
    let table = Table::new(aligns, rows.iter().map(|(cells, _)| cells), charset);
    let (mut lines, room) = (Vec::new(), width.saturating_sub(table.width()));
    for (cells, description) in rows {
        if room < NARROWEST_PROSE {
            lines.push(table.line(&cells, Text::default()));
            lines.extend(hanging(spaces(4), &description, width, charset));
            continue;
        }
        let mut wrapped = wrap(&description, room, charset).into_iter();
        lines.push(table.line(&cells, wrapped.next().unwrap_or_default()));
        lines.extend(wrapped.map(|line| table.line(&[], line)));
    }
    lines
}
