//! `--mark`: checking hand-ins against a sheet.

mod checks;
mod error;
mod hand_in;
mod marks;
mod sheet;

pub use error::MarkingError;
pub use marks::{Check, Marks, Verdict};
pub use sheet::Sheet;
