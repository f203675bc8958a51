//! Checking a reduction that someone has written, and finding what went wrong in it.

mod check;
mod explain;
mod judge;
mod mistake;
mod names;

pub use check::{CheckedDerivation, Demands, DerivationError, check};
pub use judge::Judge;
pub use mistake::{Explanation, Mistake};
pub use names::rebound_by_name;
