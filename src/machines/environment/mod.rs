//! The environment machines: Krivine's by name, CEK by value, and Sestoft's by need.
//!
//! `rules` has the rules of all three, which run the `code` of a `closure` against a `stack` and a `heap`. The heap
//! knows at each step which of its cells are live, so these machines also measure space.

mod closure;
mod code;
mod heap;
mod machine;
mod read_back;
mod rules;
mod stack;
mod state;

pub use closure::{Closure, Env, EnvEntry};
pub use code::CodeShape;
pub use heap::{CellContent, HeapChange};
pub use rules::{EnvironmentMachine, EnvironmentRule};
pub use stack::StackFrame;
pub use state::{EnvironmentState, ShownCell};
