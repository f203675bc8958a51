//! `dgoi --lsp`: the functions of `editor/`, in the words of the Language Server Protocol.

mod check;
mod convert;
mod queries;
mod server;

pub use server::serve;
