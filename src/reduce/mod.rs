//! Reduction by plain substitution, as a textbook defines it.

mod capture;
mod convert;
mod eta;
mod graph;
mod inspect;
mod need;
mod order;
mod paper;
mod reach;
mod redex;
mod search;
mod seen;
mod sharing;

pub use capture::{contract_on_paper, rename_apart};
pub use convert::convertible;
pub use eta::eta_normal;
pub use graph::{NeedWay, ReductionGraph};
pub use inspect::{Choice, Inspection, strategies_taking};
pub use need::{contract_sharing, take_step, through_bindings};
pub use order::{Goal, next_redex, taken_by};
pub use paper::{are_one_line, on_paper, plain_on_paper, through_combinator};
pub use reach::{reaches, strategy_reaches};
pub use redex::{Redex, RedexKind};
pub use search::{ReductSearch, TermNumber};
pub use seen::Seen;
pub use sharing::without_sharing;

#[cfg(test)]
mod tests;
