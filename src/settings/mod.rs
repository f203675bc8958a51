//! What the user can choose: the strategy, the limits and the other settings.

mod settings;
mod strategy;
mod values;

pub use settings::{Change, Setting, Settings};
pub use strategy::{Strategy, UnknownStrategy};
pub use values::{BadValue, Folding, Limit, Measure, Memory, Spelling, View, parse_count};
