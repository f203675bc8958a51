//! An editor's queries, as functions of a `Document` and an offset. The prompt, the playground and `--lsp` use them.

mod annotate;
mod complete;
mod highlight;
mod navigate;
mod open;
mod position;

pub use annotate::{Finding, Margin, annotate};
pub use complete::{Completion, complete};
pub use highlight::{colours, highlight};
pub use navigate::{Symbol, definition_of, hover, symbols};
pub use open::{open_entry, open_file};
pub use position::{EditorPosition, LineIndex, bytes_in};

#[cfg(test)]
mod tests;
