//! Text to statements: decoding, the lexer, the parser, and the places that messages point to.

mod arguments;
pub mod ast;
pub mod command;
mod cursor;
mod decode;
pub mod lexer;
mod parser;
mod source;
mod statement;

pub use arguments::{MAX_NUMERAL, MAX_POINTS};
pub use cursor::{Fault, Mistake};
pub use decode::{decode, tidy};
pub use parser::MAX_NESTING;
pub use source::{MAX_SOURCE_BYTES, Place, Source, Span};
pub use statement::{SyntaxError, is_incomplete, parse};
