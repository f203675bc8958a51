//! The machines that can run a term, and the trait that they share.

mod budget;
pub mod dgoim;
mod graph_rewriting;
mod machine;
mod substitution;

pub use budget::Budget;
pub use graph_rewriting::GraphRewriting;
pub use machine::{Machine, MachineState, Move, NextRedex, ReductionState};
pub use substitution::{SubstitutionMachine, effort};
