//! The untyped λ-calculus on the token-guided graph-rewriting machine of Muroya and Ghica, with every transition
//! counted by its label.
//!
//! ```
//! use dgoi::{Interpreter, Strategy};
//!
//! let mut interpreter = Interpreter::new();
//! interpreter.set_strategy(Strategy::Name);
//! let answers = interpreter.run("let twice f x = f (f x); twice succ 3")?;
//! assert_eq!(answers[0].text(), Some("5"));
//! # Ok::<(), dgoi::Error>(())
//! ```

// With no front end, nothing calls what only a front end needs. The default build still finds code that is dead.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod base;
#[cfg(feature = "cli")]
mod cli;
mod editor;
#[cfg(feature = "cli")]
mod lsp;
mod machines;
mod print;
mod reduce;
mod render;
mod run;
mod session;
mod settings;
mod syntax;
mod teach;
mod term;
#[cfg(test)]
mod testing;
// Only its entry points need the feature, so that `cargo test` covers the rest.
#[cfg_attr(not(feature = "web"), allow(dead_code))]
mod playground;

pub use api::{Answer, Error, Interpreter};
pub use base::cost::{Cost, Stop};
#[cfg(feature = "cli")]
pub use cli::main;
pub use settings::{Strategy, UnknownStrategy};
