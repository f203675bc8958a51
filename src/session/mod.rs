//! Statements and commands to reports, as data. All that it needs of the world goes through a [`Host`].
//!
//! `execution` alone holds a session's parts. Every other module is handed just those that it may touch.

mod commands;
pub mod derivations;
mod error;
mod execution;
mod host;
mod reply;
mod runs;

pub use commands::{assert, saved, with_combinator};
pub use error::{Done, Failure, LoadError, Loss, Note, Outcome, Remark, StatementError, WriteError};
pub use execution::{Session, Waiting};
pub use host::{Channel, Context, Export, Feedback, Host, Picked, Report};
pub use reply::Reply;
