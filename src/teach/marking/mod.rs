//! Marking hand-ins, against a worksheet or against a sheet of `:require`s. Nothing here does input or output.

mod checks;
pub mod class;
mod error;
mod grade_book;
mod hand_in;
mod host;
mod marks;
mod scheme;
mod sheet;
mod worksheet;

pub use error::{AnswerError, FileError, MarkingError, MarkingNote, OriginalError};
pub use grade_book::{GradeBook, GradeRow};
pub use host::MarkingHost;
pub use marks::{Check, FileState, Marks, SchemeKind, Verdict};
pub use scheme::{MARKING_MEMORY, MarkingScheme};
pub use worksheet::{Attempt, Worksheet, blank_copy};
