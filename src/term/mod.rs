//! Terms that can run, and definitions: substitution, α-equivalence, operators and scope.

mod alpha;
mod annotation;
mod arithmetic;
mod definition;
mod facts;
mod fixpoint;
mod name;
mod path;
mod postfix;
mod scope;
mod substitute;
mod term;

pub use annotation::Where;
pub use arithmetic::{ArithmeticError, delta};
pub use definition::{Definition, Origin, Recursion, Serial};
pub use facts::{Has, ShapeHash};
pub use fixpoint::Combinator;
pub use name::{FreshNames, Name};
pub use path::PathStep;
pub use postfix::{Postfix, PostfixWalk};
pub use scope::Scope;
pub use substitute::Effort;
pub use term::{Annotation, Binder, Index, Kind, Numeral, Term, TermId, is_ready};
