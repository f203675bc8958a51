//! Worksheets: one file with the questions, the model answers and the checks.
//!
//! A `Worksheet` is marked with the answers of a hand-in, or with its own. An `Original` is one whose own are all right.

mod attempt;
mod definitions;
mod derivations;
mod handout;
mod matching;
mod original;
mod outline;
mod plan;
mod short_answers;
mod using;
mod worksheet;

pub use attempt::Attempt;
pub use handout::blank_copy;
pub use original::Original;
pub use worksheet::Worksheet;
