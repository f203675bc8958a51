//! Text to statements: decoding, the lexer, the parser, and the places that messages point to.

mod arguments;
pub mod ast;
mod declaration;
mod decode;
mod derivation;
mod dialect;
mod elsa;
mod entry;
mod error;
mod expression;
pub mod lexeme;
pub mod lexer;
mod nesting;
mod operator;
mod pairing;
mod parser;
mod recovery;
pub mod sign;
mod source;
mod statement;
mod tidy;
mod where_clause;
mod word;

pub use declaration::{definition_in_comment, may_declare};
pub use decode::decode;
pub use dialect::{CommandLookup, CommandSyntax, Dialect, Effect, Takes};
pub use elsa::{is_elsa_file, portable_definition, portable_name};
pub use entry::PromptEntry;
pub use error::{SyntaxError, SyntaxErrorKind};
pub use operator::{Computed, Datum, Operator, Precedence};
pub use source::{Place, Source, Span};
pub use statement::parse;
pub use tidy::tidy;
pub use word::{is_number, is_word_char, is_word_start, letters, names_in, upright};
