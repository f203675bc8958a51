//! Terms that can run, and definitions: making them from syntax, and comparing them.

mod definition;
mod equality;
mod fixpoint;
mod name;
mod node;
mod resolve;
mod scope;

pub use definition::{Definition, Origin, Serial};
pub use fixpoint::Combinator;
pub use name::{FreshNames, Name};
pub use node::{Index, Kind, Numeral, Term, TermId};
pub use resolve::{ResolveError, Resolved, resolve, resolve_definition};
pub use scope::Scope;
