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

// Data flows one way. docs/architecture.md gives the order, and a test holds the modules to it.
mod abandon;
mod api;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod cost;
mod editor;
mod machine;
mod operator;
mod print;
mod quiz;
mod reduce;
mod run;
mod session;
mod settings;
mod signature;
mod stack;
mod strategy;
mod submachine;
mod suggest;
mod syntax;
mod term;
#[cfg(test)]
mod testing;
mod text;
mod view;
// Only its entry points need the feature, so that `cargo test` covers the rest.
#[cfg_attr(not(feature = "web"), allow(dead_code))]
mod web;

pub use api::{Answer, Error, Interpreter};
#[cfg(feature = "cli")]
pub use cli::main;
pub use cost::{Cost, Stop};
pub use strategy::{Strategy, UnknownStrategy};
