//! The fast path: the same transitions as in `step.rs`, made many at a time.

pub mod fused;
pub mod sequence;
pub mod tally;
