//! The document of a text that is being edited.

use std::path::Path;
use std::rc::Rc;

use crate::analysis::{Channel, Document, Environment, Files, NoFiles};
use crate::session::commands::table;
use crate::syntax::Source;

/// The channel of a source that stands for the file of its name.
pub fn file_channel(source: &Source) -> Channel {
    Channel::File(Path::new(source.name()).into())
}

/// The analysis of a file, whose statements start from `start`.
pub fn open_file(source: &Rc<Source>, start: Environment, files: &mut dyn Files) -> Document {
    Document::new(source, &file_channel(source), start, table::syntax_of, files)
}

/// The analysis of what has been typed at a prompt. It runs at a keystroke, so it reads no file.
pub fn open_entry(typed: &str, start: Environment) -> Document {
    Document::new(&Source::new("<prompt>", typed), &Channel::StandardInput, start, table::syntax_of, &mut NoFiles)
}
