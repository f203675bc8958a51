//! Syntax to terms: each word finds its binder or its definition.

mod equation;
mod precedence;
mod resolved;
mod resolver;
mod substitution;
mod where_clause;
mod words;

pub use resolved::{Ambiguity, ResolveError, Resolved};
pub use resolver::Resolver;
