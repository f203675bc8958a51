//! `dgoi --lsp`: the functions of `editor/`, served by the Language Server Protocol.

mod check;
mod convert;
mod queries;
mod server;

pub use server::serve;
