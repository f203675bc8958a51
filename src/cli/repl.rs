//! The prompt.

use std::io::{self, BufRead, IsTerminal};

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::console::Console;
use super::history::History;
use super::{complete, highlight, surviving_faults};
use crate::session::{Report, Session, Waiting};
use crate::syntax::{self, Diagnostic};
use crate::term::Scope;
use crate::text::defuse;

const BANNER: &str = concat!(
    "dgoi ",
    env!("CARGO_PKG_VERSION"),
    ". Try `fact 5`, or `:tutorial` if you are new; `:help` lists the commands."
);

/// What the line editor knows of the session.
#[derive(Default)]
pub struct Helper {
    scope: Scope,
    /// Whether the line is being edited still, so that the bracket at the cursor is worth matching.
    is_editing: std::cell::Cell<bool>,
}

impl rustyline::Helper for Helper {}
impl rustyline::validate::Validator for Helper {}
impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &rustyline::Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(complete::candidates(&line[..cursor], &self.scope))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> std::borrow::Cow<'l, str> {
        highlight::painted(line, self.is_editing.get().then_some(cursor), &self.scope).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_editing.set(kind != CmdKind::ForcedRefresh);
        true
    }
}

enum Keyboard {
    Terminal(Box<Editor<Helper, FileHistory>>, History),
    /// Input is echoed after the prompt, so that the output reads as a transcript.
    Pipe,
}

impl Keyboard {
    fn new(console: &Console) -> rustyline::Result<Self> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Pipe);
        }
        let colour = if console.has_colour() { ColorMode::Forced } else { ColorMode::Disabled };
        let config =
            Config::builder().completion_type(CompletionType::List).color_mode(colour).max_history_size(10_000)?;
        let mut editor = Editor::with_config(config.build())?;
        let history = History::open(&mut editor);
        Ok(Self::Terminal(Box::new(editor), history))
    }

    fn line(&mut self, prompt: &str, console: &mut Console) -> rustyline::Result<String> {
        if let Self::Terminal(editor, _) = self {
            return editor.readline(prompt);
        }
        let bytes = io::stdin().lock().split(b'\n').next().ok_or(ReadlineError::Eof)??;
        let line = String::from_utf8_lossy(&bytes).trim_end().to_owned();
        console.write_out(&(format!("{prompt}{}", defuse(&line)).trim_end().to_owned() + "\n"));
        Ok(line)
    }

    /// Reads lines until they make whole statements. An empty line ends them anyway, to show what is missing.
    fn entry(&mut self, session: &Session, console: &mut Console) -> rustyline::Result<String> {
        if let Self::Terminal(editor, _) = self {
            editor.set_helper(Some(Helper { scope: session.scope().clone(), ..Helper::default() }));
        }
        let prompt = prompt(session);
        let mut entry = self.line(&prompt, console)?;
        while syntax::is_incomplete(&entry) {
            match self.line(&format!("{:>1$}", "... ", prompt.len()), console) {
                Ok(line) if !line.trim().is_empty() => entry = entry + "\n" + &line,
                Ok(_) | Err(ReadlineError::Eof) => break,
                Err(error) => return Err(error),
            }
        }
        if let Self::Terminal(editor, history) = self {
            history.add(editor, &entry);
        }
        Ok(entry)
    }
}

fn prompt(session: &Session) -> String {
    let waiting = match session.waiting() {
        Waiting::Nothing => "",
        Waiting::Run => " step",
        Waiting::Tutorial => " lesson",
    };
    format!("{}{waiting}> ", session.settings().strategy)
}

pub fn run(session: &mut Session, console: &mut Console) {
    let mut keyboard = Keyboard::new(console).unwrap_or(Keyboard::Pipe);
    if matches!(keyboard, Keyboard::Terminal(..)) {
        console.tell(Report::Remark(BANNER), session);
    }
    while !session.has_quit() {
        console.attend();
        match keyboard.entry(session, console) {
            Ok(entry) => {
                surviving_faults(|| session.enter(&entry, console));
            }
            Err(ReadlineError::Interrupted) => session.pause(),
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.diagnose(&Diagnostic::error("the terminal sent text in an encoding other than UTF-8"), session);
            }
            Err(error) => {
                console.diagnose(&Diagnostic::error(format!("cannot read from the terminal: {error}")), session);
                break;
            }
        }
    }
}
