//! What the statements of a source mean, found without running them.
//!
//! A `Program` is a parsed source. A `Reader` resolves one statement of it, and a `Pass` follows them all in order.

mod check;
mod context;
mod document;
mod error;
mod hints;
mod load;
pub mod modules;
mod note;
mod order;
mod pass;
mod program;
mod reader;
mod references;
mod resolve;
mod statement;

pub use check::errors_in;
pub use context::{Channel, Context, Environment};
pub use document::Document;
pub use error::{LoadError, SourceError};
pub use load::{Files, Loadable, LoadedFiles, NoFiles, decode_source, find, locate};
pub use note::SourceNote;
pub use order::FirstDefinitions;
pub use pass::{Next, Pass};
pub use program::{Program, read_term};
pub use reader::{Detail, Reader};
pub use references::Referent;
pub use resolve::ResolveError;
pub use statement::{Meaning, ResolvedStatement, WrittenDerivation, WrittenStep, WrittenTerm};
