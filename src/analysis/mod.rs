//! What the statements of a source mean, found without running them.

pub mod modules;
mod resolve;

pub use resolve::{Ambiguity, ResolveError, Resolved, resolve, resolve_definition};
