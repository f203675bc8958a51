//! Statements and commands to reports, as data. All that it needs of the world goes through a [`Host`].
//!
//! `execution` alone holds a session's parts. Every other module is handed just those that it may touch.

mod checks;
mod commands;
mod derivations;
mod execution;
mod hand_in;
mod hints;
mod host;
mod load;
mod marks;
mod message;
mod order;
mod reader;
mod reply;
mod runs;
mod sheet;

pub use commands::{saved, with_combinator};
pub use execution::{Session, Waiting};
pub use host::{Channel, Context, Export, Feedback, Host, Picked, Report};
pub use marks::{Check, Marks, Verdict};
pub use message::{LoadError, Loss, Note, Outcome, Problem, Remark, WriteError};
pub use sheet::Sheet;
