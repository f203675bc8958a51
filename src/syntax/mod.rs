//! Text to statements: decoding, the lexer, the parser, and the places that messages point to.

pub mod ast;
pub mod command;
mod cursor;
mod decode;
mod diagnostic;
pub mod lexer;
mod parser;
mod source;
mod statement;

pub use decode::decode;
pub use diagnostic::{Diagnostic, Severity};
pub use source::{MAX_SOURCE_BYTES, Place, Source, Span};
pub use statement::{is_incomplete, parse};
