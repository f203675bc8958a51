//! Checking a reduction that someone has written, and finding what went wrong in it.

mod check;
mod explain;
mod judge;
mod mistake;
mod names;
mod reach;

pub use check::{Checked, Demands, Flaw, Written, WrittenStep, check};
pub use judge::{Judge, Truth};
pub use mistake::{Explanation, Slip};
pub use names::rebound_by_name;
