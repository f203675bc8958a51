//! The prompt.

use std::io::{self, BufRead, IsTerminal};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::console::Console;
use super::fault::surviving_faults;
use super::helper::Helper;
use super::history::History;
use crate::session::{Channel, LoadError, Remark, Report, Session};
use crate::syntax;
use crate::text::printable;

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
        console.write_out(&(format!("{prompt}{}", printable(&line)).trim_end().to_owned() + "\n"));
        Ok(line)
    }

    /// Reads lines until they make whole statements. An empty line ends them anyway, to show what is missing.
    fn entry(&mut self, session: &Session, console: &mut Console) -> rustyline::Result<String> {
        if let Self::Terminal(editor, _) = self {
            editor.set_helper(Some(Helper::new(session.context(&Channel::Prompt).scope)));
        }
        let prompt = session.prompt();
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

pub fn run(session: &mut Session, console: &mut Console) {
    let mut keyboard = Keyboard::new(console).unwrap_or(Keyboard::Pipe);
    if matches!(keyboard, Keyboard::Terminal(..)) {
        console.tell(Report::Remark(&Remark::Welcome), session);
    }
    while !session.has_quit() {
        console.attend();
        match keyboard.entry(session, console) {
            Ok(entry) => {
                surviving_faults(|| session.enter(&entry, Channel::Prompt, console));
            }
            Err(ReadlineError::Interrupted) => session.pause(),
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.cannot_read(LoadError::System("it sent text in an encoding other than UTF-8".into()), session);
            }
            Err(error) => {
                console.cannot_read(LoadError::System(error.to_string()), session);
                break;
            }
        }
    }
}
