//! Checking a reduction that someone has written, and finding what went wrong in it.

mod by_need;
mod by_value;
mod case;
mod check;
mod explain;
mod guesses;
mod judge;
mod mistake;
mod names;
#[cfg(test)]
mod tests;

pub use check::{CheckedDerivation, Demands, DerivationError, check};
pub use judge::Judge;
pub use mistake::{Explanation, Mistake};
pub use names::rebound_by_name;
