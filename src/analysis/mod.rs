//! What the statements of a source mean, found without running them.

mod hints;
pub mod load;
pub mod modules;
pub mod order;
mod reader;
mod resolve;

pub use reader::Reader;
pub use resolve::{ResolveError, resolve, resolve_definition};
