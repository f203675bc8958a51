//! Checking a reduction that someone has written, and finding what went wrong in it.

mod derivation;
mod explain;
mod names;
mod reach;
mod slip;
mod step;

pub use derivation::{Checked, Demands, Flaw, Written, WrittenStep, check};
pub use names::rebound_by_name;
pub use slip::{Explanation, Slip};
pub use step::{Judge, Truth};
