//! Tests of dgoi as its users meet it: through the command, and through the library.

mod archive;
mod arithmetic;
mod classes;
mod command_line;
mod common;
mod derivations;
mod encodings;
mod every_command;
mod exports;
mod files;
mod kept;
mod lambda_n_ways;
mod language_server;
mod layers;
mod laziness;
mod limits;
mod marking;
mod modules;
mod notation;
mod other_machines;
mod plain;
mod properties;
mod reading;
mod reference;
mod released;
#[cfg(unix)]
mod terminal;
mod textbook;
mod transcripts;
mod tutorial;
mod vectors;
mod worksheets;
