//! Terms that can run, and definitions: making them from syntax, and comparing them.

mod arithmetic;
mod chain;
mod definition;
mod equality;
mod facts;
mod fixpoint;
mod name;
mod node;
mod path;
mod postfix;
mod resolve;
mod scope;
mod substitute;

pub use arithmetic::{ArithmeticError, delta, is_ready};
pub use definition::{Definition, Origin, Serial};
pub use facts::{Has, ShapeHash};
pub use fixpoint::Combinator;
pub use name::{FreshNames, Name};
pub use node::{Binder, Index, Kind, Numeral, Term, TermId};
pub use path::Turn;
pub use postfix::{Postfix, PostfixWalk};
pub use resolve::{Doubt, ResolveError, Resolved, resolve, resolve_definition};
pub use scope::Scope;
pub use substitute::{Effort, MAX_SUBSTITUTED_NODES};
