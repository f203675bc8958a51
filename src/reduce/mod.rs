//! Reduction by plain substitution, as a textbook defines it.

mod capture;
mod convert;
mod eta;
mod graph;
mod inspect;
mod order;
mod redex;
mod seen;

pub use capture::{contract_on_paper, rename_apart};
pub use convert::{Convertible, convertible};
pub use eta::eta_normal;
pub use graph::{ReductionGraph, TermNumber};
pub use inspect::{Choice, Inspection, strategies_taking, taken_by};
pub use order::{next_redex, next_redex_onwards};
pub use redex::{Redex, RedexKind};
pub use seen::Seen;

#[cfg(test)]
mod tests;
