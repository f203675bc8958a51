//! What a line editor needs, as data: completion and highlighting.

mod complete;
mod highlight;

pub use complete::{Completion, complete};
pub use highlight::highlight;
