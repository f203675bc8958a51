//! The token that never rewrites: the λIAM of Accattoli, Dal Lago and Vanoni.
//!
//! `rules` has the eight rules. They move a `token` over the `sites` of a term, which stays as it is.

mod machine;
mod rules;
mod sites;
mod state;
mod token;

pub use machine::PassingMachine;
pub use rules::PassRule;
pub use state::{PassingState, ShownEntry};
pub use token::Going;
