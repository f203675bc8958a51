//! What the user can choose: the strategy, the limits and the other settings.

mod settings;
mod strategy;

pub use settings::{
    BadValue, Change, Folding, Limit, MAX_TRACE_STEPS, Measure, Memory, Setting, Settings, Spelling, View, parse_count,
};
pub use strategy::{Strategy, UnknownStrategy};
