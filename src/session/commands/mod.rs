//! The commands, with a file for each family. A `Command` has its help and its handler, and `table.rs` lists them.

pub mod answers;
mod checking;
mod choosing;
mod command;
mod definitions;
mod lessons;
pub mod loading;
mod measuring;
pub mod picking;
mod pictures;
pub mod quizzing;
mod reducing;
mod save;
pub mod stepping;
pub mod table;

pub use command::Command;
pub use save::saved;

#[cfg(test)]
mod tests;
