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

// Data flows one way, and each module knows only those before it:
// text, syntax, term, machine, submachine, interp, view, and then api or cli.
mod api;
mod cli;
mod cost;
mod machine;
mod print;
mod session;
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

pub use api::{Answer, Error, Interpreter};
pub use cli::main;
pub use cost::{Cost, Stop};
pub use strategy::{Strategy, UnknownStrategy};
