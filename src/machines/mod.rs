//! The machines that can run a term, and the trait that they share.

pub mod big_step;
mod budget;
pub mod dgoim;
pub mod environment;
mod graph_rewriting;
mod machine;
mod moves;
pub mod passing;
mod space;
mod state;
mod substitution;

pub use budget::Budget;
pub use graph_rewriting::GraphRewriting;
pub use machine::Machine;
pub use moves::Move;
pub use space::Space;
pub use state::{MachineState, NextRedex, ReductionState};
pub use substitution::{SubstitutionMachine, effort};

#[cfg(test)]
mod tests;
