//! Reduction by plain substitution, as a textbook defines it.

mod capture;
mod convert;
mod eta;
mod graph;
mod inspect;
mod order;
mod reach;
mod redex;
mod search;
mod seen;

pub use capture::{contract_on_paper, rename_apart};
pub use convert::convertible;
pub use eta::eta_normal;
pub use graph::ReductionGraph;
pub use inspect::{Choice, Inspection, strategies_taking};
pub use order::{Goal, next_redex, taken_by};
pub use reach::{reaches, strategy_reaches};
pub use redex::{Redex, RedexKind};
pub use search::{ReductSearch, TermNumber};
pub use seen::Seen;

#[cfg(test)]
mod tests;
