//! The [`Host`] of the command: standard output and error, the clock, Ctrl-C and the file system.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::{Duration, Instant};

use clap::ColorChoice;
use unicode_width::UnicodeWidthStr;

use super::deliver::{self, Setup};
use super::files::{self, Disk};
use super::paint;
use crate::analysis::{Channel, Context, Files, LoadError, SourceError};
use crate::base::cancel;
use crate::base::cost::{Cost, Stop};
use crate::base::phrases::grouped;
use crate::base::text::{Text, printable};
use crate::render::{self, Screen};
use crate::run::Watch;
use crate::session::{Export, Host, Report, Session, StatementError, WriteError};
use crate::syntax::ast::FileName;

const PROGRESS_AFTER: Duration = Duration::from_millis(500);
const PROGRESS_EVERY: Duration = Duration::from_millis(100);

/// The usual status of a program that Ctrl-C has ended.
const ENDED_BY_CTRL_C: i32 = 130;
/// The usual status of a program whose output pipe was closed.
const ENDED_BY_CLOSED_PIPE: i32 = 141;

#[derive(Clone, Copy)]
struct Stream {
    is_terminal: bool,
    colour: bool,
}

pub struct Console {
    out: Stream,
    err: Stream,
    json: bool,
    /// Whether someone is at a prompt, who can answer questions and whose session must outlive Ctrl-C.
    attended: bool,
    started: Instant,
    /// When the progress line is next due, by the clock.
    progress_due: Duration,
    /// The width of the progress line on the screen.
    progress_shown: usize,
}

impl Console {
    pub fn new(colour: ColorChoice, json: bool, attended: bool) -> Self {
        let stream = |is_terminal| Stream { is_terminal, colour: paint::wants_colour(colour, is_terminal) };
        let (out, err) = (stream(io::stdout().is_terminal()), stream(io::stderr().is_terminal()));
        Self { out, err, json, attended, started: Instant::now(), progress_due: PROGRESS_AFTER, progress_shown: 0 }
    }

    pub fn has_colour(&self) -> bool {
        self.out.colour
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    /// Writes text for people: to stdout, or to stderr if stdout is for JSON.
    pub fn echo(&mut self, text: &str) {
        if self.json { self.write_err(text) } else { self.write_out(text) }
    }

    /// Clears any pending Ctrl-C, which was not meant for the next entry.
    pub fn attend(&mut self) {
        self.clear_progress();
        catch_interrupts(self.attended);
        cancel::set_interrupted(false);
    }

    pub fn cannot_read(&mut self, reason: LoadError, session: &Session) {
        let error = SourceError::CannotLoad { name: "<stdin>".into(), reason };
        self.tell(Report::Error(&StatementError::Source(error), None), session);
    }

    pub fn tell(&mut self, report: Report<'_>, session: &Session) {
        self.report(report, session.context(&Channel::Prompt));
    }

    /// What `report`, which is not an error, would write to stdout.
    pub fn output_of(&self, report: Report<'_>, context: Context<'_>) -> String {
        match self.json.then(|| render::json::object(report, context)).flatten() {
            Some(object) => object + "\n",
            None => painted(&render::lines(report, self.screen(self.out, context)), self.screen(self.out, context)),
        }
    }

    fn screen<'a>(&self, stream: Stream, context: Context<'a>) -> Screen<'a> {
        Screen { context, columns: self.columns(stream, context.channel), has_colour: stream.colour }
    }

    /// Writes to stdout. A failure ends the program, with no message if the pipe was closed.
    pub fn write_out(&mut self, text: &str) {
        self.clear_progress();
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(ENDED_BY_CLOSED_PIPE),
            Err(error) => {
                self.write_err(&format!("error: cannot write the output: {}\n", files::reason(&error)));
                std::process::exit(1);
            }
        }
    }

    fn write_err(&mut self, text: &str) {
        self.clear_progress();
        // There is nowhere left to report a failure to.
        io::stderr().write_all(text.as_bytes()).ok();
    }

    /// Writes over the progress line, if there is a terminal to show it.
    pub fn show_progress(&mut self, line: &str) {
        if let Some(columns) = self.columns(self.err, &Channel::Argument) {
            let line: String = printable(line).chars().take(columns.saturating_sub(1)).collect();
            let width = line.width().max(std::mem::take(&mut self.progress_shown));
            self.write_err(&format!("\r{line}{}", " ".repeat(width - line.width())));
            (self.progress_due, self.progress_shown) = (self.clock() + PROGRESS_EVERY, width);
        }
    }

    fn clear_progress(&mut self) {
        let width = std::mem::take(&mut self.progress_shown);
        if width > 0 {
            self.write_err(&format!("\r{}\r", " ".repeat(width)));
        }
    }

    /// The width to lay out for. A prompt whose output is piped uses `COLUMNS`, as a transcript would.
    fn columns(&self, stream: Stream, channel: &Channel) -> Option<usize> {
        let measured = || terminal_size::terminal_size().map(|(width, _)| usize::from(width.0));
        let declared = || std::env::var("COLUMNS").ok()?.parse().ok().filter(|columns| (1..10_000).contains(columns));
        let columns = if stream.is_terminal { measured() } else { None };
        (stream.is_terminal || channel.is_interactive()).then(|| columns.or_else(declared).unwrap_or(80))
    }
}

fn painted(lines: &[Text], screen: Screen<'_>) -> String {
    lines.iter().map(|line| paint::paint(line, screen.charset(), screen.has_colour) + "\n").collect()
}

/// Until this is called, Ctrl-C ends the program in the usual way.
fn catch_interrupts(attended: bool) {
    static CAUGHT: Once = Once::new();
    // A script that has not noticed the first Ctrl-C is waiting on a pipe, and has no session to keep.
    let handler = move || {
        if cancel::set_interrupted(true) && !attended {
            std::process::exit(ENDED_BY_CTRL_C);
        }
    };
    // If the handler cannot be set, Ctrl-C goes on ending the program.
    CAUGHT.call_once(|| drop(ctrlc::set_handler(handler)));
}

impl Host for Console {
    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        let to_err = self.json || matches!(report, Report::Error(..) | Report::Note(..) | Report::CutShort(..));
        let screen = self.screen(if to_err { self.err } else { self.out }, context);
        let object = if self.json { render::json::object(report, context) } else { None };
        let lines = match object {
            Some(object) => {
                self.write_out(&(object + "\n"));
                render::json::asides(report, screen)
            }
            None => render::lines(report, screen),
        };
        let text = painted(&lines, screen);
        if to_err {
            self.write_err(&text)
        } else {
            self.write_out(&text)
        }
        self.progress_due = self.clock() + PROGRESS_AFTER;
    }

    fn export(
        &mut self,
        export: Export<'_>,
        file: Option<&FileName>,
        context: Context<'_>,
    ) -> Result<(), StatementError> {
        let setup = Setup { attended: self.attended, on_terminal: self.out.is_terminal };
        match deliver::deliver(export, file, setup, context, &mut |report| self.report(report, context)) {
            Err(StatementError::CannotWrite { reason: WriteError::ReaderGone, .. }) => {
                std::process::exit(ENDED_BY_CLOSED_PIPE)
            }
            delivered => delivered,
        }
    }
}

impl Watch for Console {
    fn poll(&mut self, progress: Option<Cost>) -> Result<(), Stop> {
        if let Some(cost) = progress {
            catch_interrupts(self.attended);
            if self.err.is_terminal && self.clock() >= self.progress_due {
                let line = format!(
                    "running: {} transitions, {} beta; Ctrl-C stops",
                    grouped(cost.total()),
                    grouped(cost.beta())
                );
                self.show_progress(&line);
            }
        } else if self.progress_shown == 0 {
            self.progress_due = self.clock() + PROGRESS_AFTER;
        }
        if !cancel::is_interrupted() {
            return Ok(());
        }
        // The terminal has echoed `^C`, which is erased with the progress line.
        self.progress_shown += if self.err.is_terminal { "^C".len() } else { 0 };
        Err(Stop::Interrupt)
    }

    fn clock(&self) -> Duration {
        self.started.elapsed()
    }
}

impl Files for Console {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        Disk.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        Disk.read(path, channel)
    }
}
