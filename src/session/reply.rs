//! How a statement answers. A reply can read the definitions and settings, and change neither.

use super::error::{Done, Outcome, StatementError};
use super::host::{Export, Host, Report};
use super::remark::{Note, Remark};
use crate::analysis::Context;
use crate::run::{Diagnosis, Evaluation, LineFormatter, Watch};
use crate::settings::{Settings, Strategy};
use crate::syntax::Place;
use crate::syntax::ast::FileName;

pub struct Reply<'a> {
    pub context: Context<'a>,
    /// The current statement, if it has a place in a source.
    statement: Option<&'a Place>,
    host: &'a mut dyn Host,
}

impl<'a> Reply<'a> {
    pub fn new(context: Context<'a>, statement: Option<&'a Place>, host: &'a mut dyn Host) -> Self {
        // At the prompt, the statement is on the screen already.
        let statement = if context.channel.is_interactive() { None } else { statement };
        Self { context, statement, host }
    }

    pub fn settings(&self) -> &'a Settings {
        self.context.settings
    }

    pub fn is_at_prompt(&self) -> bool {
        self.context.channel.is_prompt()
    }

    pub fn formatter(&self, strategy: Strategy) -> LineFormatter<'a> {
        LineFormatter { printer: self.context.textbook_printer(strategy), settings: self.context.settings }
    }

    pub fn watch(&mut self) -> &mut dyn Watch {
        self.host
    }

    pub fn seed(&self) -> u128 {
        self.host.seed()
    }

    pub fn report(&mut self, report: Report<'_>) {
        self.host.report(report, self.context);
    }

    /// Ends a command with its report.
    pub fn tell(&mut self, report: Report<'_>) -> Done {
        self.report(report);
        Ok(())
    }

    pub fn remark(&mut self, remark: Remark) {
        self.report(Report::Remark(&remark));
    }

    /// Makes a remark, unless a script is running, whose output is its answers alone.
    pub fn confirm(&mut self, remark: Remark) {
        if self.context.channel.is_interactive() {
            self.remark(remark);
        }
    }

    pub fn note(&mut self, note: &Note) {
        self.report(Report::Note(note, self.statement));
    }

    pub fn explain_stop(&mut self, evaluation: &Evaluation) {
        if evaluation.stopped.is_some() {
            let diagnosis = Diagnosis::of(evaluation, self.context.settings, self.host);
            self.report(Report::CutShort(evaluation, diagnosis, self.statement));
        }
    }

    pub fn export(&mut self, export: Export<'_>, file: Option<&FileName>) -> Done {
        Ok(self.host.export(export, file, self.context)?)
    }

    /// Reports how the statement failed, if it did.
    pub fn conclude(&mut self, done: Done) -> Outcome {
        let Err(error) = done else { return Outcome::Succeeded };
        if !matches!(*error, StatementError::Reported(_)) {
            self.report(Report::Error(&error, self.statement));
        }
        error.outcome()
    }
}
