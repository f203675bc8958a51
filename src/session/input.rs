//! How a front end gives a session work: an entry at the prompt, a source, or a file.

use std::path::Path;
use std::rc::Rc;

use super::commands::{loading, picking, quizzing};
use super::error::{Done, Outcome};
use super::execution::{Execution, OnError};
use super::host::Host;
use super::reply::Reply;
use super::runs::Runs;
use super::session::{Session, Waiting};
use super::tasks;
use crate::analysis::{Channel, decode_source};
use crate::syntax::{Source, is_number};

impl Session {
    /// Runs the statements of `source`, unless it has an error.
    pub fn run(&mut self, source: &Rc<Source>, channel: Channel, host: &mut dyn Host) -> Outcome {
        Execution::new(self, channel, host).source(source)
    }

    /// Runs every statement of `source` that has no error, and checks each derivation to its end, as an editor needs.
    pub fn run_despite_errors(&mut self, source: &Rc<Source>, channel: Channel, host: &mut dyn Host) -> Outcome {
        Execution { on_error: OnError::CarryOn, ..Execution::new(self, channel, host) }.source(source)
    }

    /// Runs what was typed at a prompt. An empty line goes on with whatever is waiting.
    pub fn enter(&mut self, typed: &str, channel: Channel, host: &mut dyn Host) -> Outcome {
        let is_undefined = |word| self.environment.scope.get(word).is_none();
        let text = match (self.waiting(), typed.trim()) {
            (Waiting::Pick, number) if is_number(number) => {
                let number = if number.is_empty() { None } else { Some(number.parse().unwrap_or(0)) };
                return self.respond(channel, host, |runs, reply| picking::take(number, runs, reply));
            }
            (Waiting::Quiz, answer) if !answer.starts_with(':') => {
                return self.respond(channel, host, |runs, reply| quizzing::respond(answer, runs, reply));
            }
            (Waiting::Run, "") => ":step",
            (Waiting::Tutorial, "") => ":tutorial",
            (Waiting::Tutorial, word @ ("back" | "skip" | "stop")) if is_undefined(word) => {
                &format!(":tutorial {word}")
            }
            (_, word @ ("quit" | "exit")) if is_undefined(word) => ":quit",
            (_, word @ ("help" | "?")) if is_undefined(word) => ":help",
            _ => typed,
        };
        let entry = Source::new("<prompt>", text);
        let mut execution = Execution::new(self, channel, host);
        match execution.source(&entry) {
            Outcome::Succeeded => execution.attempt(|execution| tasks::mark(&entry, execution)),
            outcome => outcome,
        }
    }

    /// Hands an entry that is not a statement to whatever is waiting for it.
    fn respond(
        &mut self,
        channel: Channel,
        host: &mut dyn Host,
        take: impl FnOnce(&mut Runs, &mut Reply<'_>) -> Done,
    ) -> Outcome {
        Execution::new(self, channel, host).attempt(|execution| execution.inquire(take))
    }

    /// Runs a file that the command line names, or a bundled module.
    pub fn load(&mut self, path: &Path, host: &mut dyn Host) -> Outcome {
        let mut execution = Execution::new(self, Channel::Argument, host);
        let done = loading::load_path(path, &path.to_string_lossy(), &mut execution);
        execution.reply().conclude(done)
    }

    /// Runs what was read from standard input.
    pub fn run_input(&mut self, bytes: &[u8], host: &mut dyn Host) -> Outcome {
        let mut execution = Execution::new(self, Channel::Argument, host);
        match decode_source(bytes, "<stdin>") {
            Ok(source) => loading::run_file(&source, Channel::StandardInput, &mut execution),
            Err(error) => execution.reply().conclude(Err(error.into())),
        }
    }
}
