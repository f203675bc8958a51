//! The machines that can run a term, and the trait that they share.

pub mod dgoim;
mod graph_rewriting;
mod machine;
mod substitution;

pub use graph_rewriting::MachineEngine;
pub use machine::{Board, Engine, Goal, Move, Next, Scene, Watch};
pub use substitution::{SubstitutionEngine, effort};
