//! Text to statements: decoding, the lexer, the parser, and the places that messages point to.

mod arguments;
pub mod ast;
pub mod command;
mod declaration;
mod decode;
mod derivation;
mod entry;
mod expression;
pub mod lexeme;
pub mod lexer;
mod nesting;
mod operator;
mod pairing;
mod parser;
pub mod sign;
mod source;
mod statement;
mod word;

pub use declaration::{definition_in_comment, may_declare};
pub use decode::{decode, tidy};
pub use derivation::{is_elsa_file, portable_definition, portable_name};
pub use entry::PromptEntry;
pub use operator::{Computed, Datum, Operator, Precedence};
pub use parser::{Dialect, Fault, SyntaxErrorKind};
pub use source::{Place, Source, Span};
pub use statement::{SyntaxError, parse, parse_noting};
pub use word::{is_number, is_word_char, is_word_start, letters};
