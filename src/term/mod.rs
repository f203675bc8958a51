//! Terms and definitions: making them from syntax, comparing them, recognising data, and printing.

mod definition;
mod elide;
mod equality;
mod fixpoint;
mod name;
mod naming;
mod node;
mod print;
mod recognise;
mod resolve;
mod sharing;
mod state;

pub use definition::{Definition, Origin, Scope, Serial};
pub use elide::{fit, narrow};
pub use fixpoint::Combinator;
pub use name::{FreshNames, Name};
pub use node::{AtomId, Index, Kind, MAX_NUMERAL, Mark, Numeral, Term, TermId};
pub use print::{Folding, MAX_PRINTED_NODES, Printed, Printer};
pub use recognise::{Reading, abbreviate, abbreviate_inside, readings};
pub use resolve::{Resolved, Spelling, resolve, resolve_definition};
pub use state::{State, Turn};

#[cfg(test)]
mod tests;
