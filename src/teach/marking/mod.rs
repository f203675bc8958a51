//! `--mark`: checking hand-ins against a sheet.

mod checks;
mod hand_in;
mod marks;
mod sheet;

pub use checks::Marking;
pub use marks::{Check, Marks, Verdict};
pub use sheet::Sheet;
