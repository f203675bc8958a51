//! The place that text is laid out for.

use super::layout::{self, Align};
use crate::analysis::Context;
use crate::base::text::{Charset, Role, Text};

/// The width, colour and context of a terminal, a pipe or a page.
#[derive(Clone, Copy)]
pub struct Screen<'a> {
    pub context: Context<'a>,
    /// The terminal's columns. A pipe or a file has none, and gets long lines whole.
    pub columns: Option<usize>,
    /// Without colour, what would be underlined gets a line of carets.
    pub has_colour: bool,
}

impl Screen<'_> {
    /// The width that prose and tables keep to.
    pub fn width(&self) -> usize {
        self.columns.unwrap_or(80).clamp(30, 100)
    }

    /// The width that a term is cut to, when `used` columns of its line are taken.
    pub fn room(&self, used: usize) -> usize {
        self.columns.map_or(1_000, |columns| columns.saturating_sub(used).max(16))
    }

    pub fn charset(&self) -> Charset {
        self.context.settings.charset
    }

    pub fn prose(&self, role: Role, prose: &str) -> Vec<Text> {
        self.wrapped(&Text::prose(role, prose))
    }

    pub fn wrapped(&self, text: &Text) -> Vec<Text> {
        layout::wrap(text, self.width(), self.charset())
    }

    /// Names, each with its description beside it.
    pub fn two_columns(&self, rows: impl IntoIterator<Item = (Text, Text)>) -> Vec<Text> {
        let rows = rows.into_iter().map(|(name, description)| (vec![name], description));
        layout::described(&[Align::Left], rows.collect(), self.width(), self.charset())
    }
}
