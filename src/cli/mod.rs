//! The command: arguments, the prompt, colour, signals and files. Only this module and `lsp` touch the outside world.

mod args;
mod class;
mod console;
mod deliver;
mod files;
mod history;
mod line_editor;
mod mark;
mod paint;
mod panics;
mod piped;
mod repl;
mod replace;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::args::Args;
use self::console::Console;
use self::files::Disk;
use self::panics::{surviving_panics, unless_it_panics};
use crate::analysis::{Channel, Environment};
use crate::lsp;
use crate::session::{Outcome, Session};
use crate::syntax::Source;

/// Runs the `dgoi` command on the process's arguments, and gives its exit status.
pub fn main() -> ExitCode {
    let args = Args::parse();
    let has_work = !args.files.is_empty() || !args.eval.is_empty();
    let prompts = args.interactive || (!has_work && io::stdin().is_terminal());
    let mut console = Console::new(args.color, args.json, prompts && io::stdin().is_terminal());
    if let Some(shell) = args.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), "dgoi", &mut script);
        console.write_out(&String::from_utf8_lossy(&script));
        return ExitCode::SUCCESS;
    }
    panics::report_panics();
    if args.lsp {
        return lsp::serve(args.settings(), args.prelude(), Disk);
    }
    if let Some(sheet) = &args.mark {
        return unless_it_panics(|| mark::run(sheet, &args, &mut console)).unwrap_or(ExitCode::FAILURE);
    }
    if let Some(worksheet) = &args.handout {
        return unless_it_panics(|| mark::handout(worksheet, &args, &mut console)).unwrap_or(ExitCode::FAILURE);
    }
    let mut session = Session::new(Environment::new(args.settings(), args.prelude()));
    let outcome = surviving_panics(|| run_arguments(&args, !has_work && !prompts, &mut session, &mut console));
    if prompts && !session.has_quit() {
        return repl::run(&mut session, &mut console);
    }
    if outcome == Outcome::Succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

enum Input<'a> {
    File(&'a Path),
    Text(&'a str),
}

fn run_arguments(args: &Args, read_input: bool, session: &mut Session, console: &mut Console) -> Outcome {
    let standard_input = Path::new("-");
    let files = args.load.iter().chain(&args.files).map(|path| &**path).chain(read_input.then_some(standard_input));
    let mut worst = Outcome::Succeeded;
    for input in files.map(Input::File).chain(args.eval.iter().map(|text| Input::Text(text))) {
        worst = worst.max(match input {
            Input::Text(text) => session.run(&Source::new("<-e>", text), Channel::Argument, console),
            Input::File(path) if path != standard_input => session.load(&files::expand_home(path), console),
            Input::File(_) => match files::read_all(io::stdin()) {
                Ok(bytes) => session.run_input(&bytes, console),
                Err(error) => {
                    console.cannot_read(error, session);
                    Outcome::Unreadable
                }
            },
        });
        if worst == Outcome::Interrupted || session.has_quit() {
            break;
        }
    }
    worst
}
