//! Terms to marked text: naming, recognising data, eliding, and what only a display needs.

mod elide;
mod naming;
mod parts;
mod printer;
mod recognise;
mod sharing;
mod shown;
mod state;

pub use elide::{fit, narrow};
pub use printer::{Folding, MAX_PLAIN_NODES, MAX_PRINTED_NODES, Printed, Printer};
pub use recognise::{Reading, abbreviate, abbreviate_inside, readings};
pub use shown::{AtomId, Form, Mark, Shown};
pub use state::{State, Turn};

#[cfg(test)]
mod tests;
