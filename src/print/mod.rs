//! Terms to marked text: naming, recognising data, eliding, and what only a display needs.

mod display_term;
mod elide;
mod naming;
mod parts;
mod printer;
mod recognise;
mod sharing;
mod state;
mod trim;

pub use display_term::{AtomId, CUT_NUMERAL, DisplayKind, DisplayTerm, Mark};
pub use elide::{fit, narrow, whole_line};
pub use printer::{Printed, Printer, Style};
pub use recognise::{Abbreviations, Reading, abbreviate, abbreviate_inside, readings};
pub use state::State;

#[cfg(test)]
mod tests;
