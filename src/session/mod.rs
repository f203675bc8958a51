//! Running statements. Results come out as `Report`s, and all that is needed of the world goes through a `Host`.

pub mod commands;
mod error;
mod execution;
mod host;
mod input;
mod muted;
mod remark;
mod reply;
mod runs;
mod scoring;
mod session;
mod tasks;

pub use error::{BadArgument, Outcome, StatementError, WriteError};
pub use host::{Export, Feedback, HelpPage, Host, Picked, Report};
pub use remark::{Loss, Note, Remark};
pub use session::{Session, Waiting};
