//! The prompt.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use super::console::Console;
use super::history::History;
use super::line_editor::EditorHelper;
use super::panics::surviving_panics;
use super::piped::Piped;
use crate::analysis::{Channel, Context, LoadError};
use crate::base::text::printable;
use crate::session::commands::table;
use crate::session::{Remark, Report, Session};
use crate::syntax::PromptEntry;

enum Keyboard {
    Terminal(Box<Editor<EditorHelper, FileHistory>>, History),
    /// Input is echoed after the prompt, so that the output reads as a transcript.
    Pipe(Piped),
}

/// Why there is no line.
enum NoLine {
    Cancellation,
    Ended,
    Garbled,
    Unreadable(LoadError),
}

impl From<ReadlineError> for NoLine {
    fn from(error: ReadlineError) -> Self {
        match error {
            ReadlineError::Interrupted => Self::Cancellation,
            ReadlineError::Eof => Self::Ended,
            ReadlineError::Io(error) if error.kind() == io::ErrorKind::InvalidData => Self::Garbled,
            other => Self::Unreadable(LoadError::System(other.to_string())),
        }
    }
}

impl Keyboard {
    fn terminal(console: &Console) -> rustyline::Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(if console.has_colour() { ColorMode::Forced } else { ColorMode::Disabled })
            .behavior(if console.is_json() { Behavior::PreferTerm } else { Behavior::Stdio })
            .max_history_size(10_000)?;
        let mut editor = Editor::with_config(config.build())?;
        let history = History::open(&mut editor);
        Ok(Self::Terminal(Box::new(editor), history))
    }

    fn line(&mut self, prompt: &str, console: &mut Console) -> Result<String, NoLine> {
        match self {
            Self::Terminal(editor, _) => {
                let line = editor.readline(prompt)?;
                if let Some(helper) = editor.helper_mut() {
                    helper.lines_above.extend([&line, "\n"]);
                }
                Ok(line)
            }
            Self::Pipe(piped) => {
                let line = piped.line().map_err(NoLine::Unreadable)?.ok_or(NoLine::Ended)?;
                console.echo(&(format!("{prompt}{}", printable(&line)).trim_end().to_owned() + "\n"));
                Ok(line)
            }
        }
    }

    /// Reads lines until they make whole statements. An empty line ends them anyway, to show what is missing.
    fn entry(&mut self, session: &Session, console: &mut Console) -> Result<String, NoLine> {
        if let Self::Terminal(editor, _) = self {
            editor.set_helper(Some(EditorHelper::new(session.environment())));
        }
        let prompt = session.prompt();
        let Context { scope, settings, .. } = session.context(&Channel::Prompt);
        let mut entry =
            PromptEntry::new(self.line(&prompt, console)?, scope.dialect(table::syntax_of), settings.memory);
        while entry.is_incomplete() {
            match self.line(&format!("{:>1$}", "... ", prompt.len()), console) {
                Ok(line) if !line.trim().is_empty() => entry.add_line(&line),
                Ok(_) | Err(NoLine::Ended) => break,
                Err(reason) => return Err(reason),
            }
        }
        let entry = entry.into_text();
        if let Self::Terminal(editor, history) = self {
            history.add(editor, &entry);
        }
        Ok(entry)
    }
}

pub fn run(session: &mut Session, console: &mut Console) -> ExitCode {
    let terminal = if io::stdin().is_terminal() { Keyboard::terminal(console).ok() } else { None };
    let channel = if io::stdin().is_terminal() { Channel::Prompt } else { Channel::PipedPrompt };
    if terminal.is_some() {
        console.tell(Report::Remark(&Remark::Welcome), session);
    }
    let mut keyboard = terminal.unwrap_or(Keyboard::Pipe(Piped::default()));
    while !session.has_quit() {
        console.attend();
        match keyboard.entry(session, console) {
            Ok(entry) => {
                // A terminal with no line editing lets a Ctrl-C through while the line is typed.
                console.attend();
                surviving_panics(|| session.enter(&entry, channel.clone(), console));
            }
            Err(NoLine::Cancellation) => {
                if let Some(score) = session.pause() {
                    console.tell(Report::Remark(&Remark::QuizOver(score)), session);
                }
            }
            Err(NoLine::Ended) => break,
            Err(NoLine::Garbled) => console.cannot_read(LoadError::NotText, session),
            Err(NoLine::Unreadable(reason)) => {
                console.cannot_read(reason, session);
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
