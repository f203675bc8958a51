//! Statements and commands to reports, as data. All that it needs of the world goes through a [`Host`].
//!
//! `execution` alone holds a session's parts. Every other module is handed just those that it may touch.

mod commands;
mod execution;
mod hints;
mod host;
mod library;
mod load;
mod message;
mod order;
mod reader;
mod reply;
mod runs;
mod tutorial;

pub use execution::Session;
pub use host::{Channel, Context, Export, Host, Picked, Report};
pub use library::{MODULES, Prelude};
pub use message::{LoadError, Loss, Note, Outcome, Problem, Remark, WriteError};
pub use tutorial::{LESSONS, lesson_title};
