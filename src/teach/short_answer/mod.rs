//! Marking the answer to a question that one line answers. Quizzes and worksheets both ask these.

mod brackets;
mod indices;
mod mark;
mod notation;
mod response;
mod variables;

pub use mark::{mark_short_answer, readings};
pub use notation::{shows_substitution, shows_substitution_or_where};
pub use response::{Response, ShortMistake};
