//! The way by which a statement answers. It can read the definitions and settings, and change neither.

use super::error::{Done, Failure, Note, Outcome, Remark};
use super::host::{Context, Export, Host, Report};
use crate::run::{Diagnosis, Evaluation, LineFormatter, Watch};
use crate::settings::{Settings, Strategy};
use crate::syntax::Place;
use crate::syntax::ast::FileName;

pub struct Reply<'a> {
    pub context: Context<'a>,
    /// The statement in hand, if it has a place in a source.
    statement: Option<&'a Place>,
    host: &'a mut dyn Host,
}

impl<'a> Reply<'a> {
    pub fn new(context: Context<'a>, statement: Option<&'a Place>, host: &'a mut dyn Host) -> Self {
        // At the prompt, the statement is plain to see already.
        Self { context, statement: statement.filter(|_| !context.channel.is_interactive()), host }
    }

    pub fn settings(&self) -> &'a Settings {
        self.context.settings
    }

    pub fn is_at_prompt(&self) -> bool {
        self.context.channel.is_prompt()
    }

    pub fn wants_every_error(&self) -> bool {
        self.host.wants_every_error()
    }

    pub fn formatter(&self, strategy: Strategy) -> LineFormatter<'a> {
        LineFormatter { printer: self.context.textbook_printer(strategy), settings: self.context.settings }
    }

    pub fn watch(&mut self) -> &mut dyn Watch {
        self.host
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
        match done {
            Ok(()) => Outcome::Succeeded,
            Err(Failure::Reported(outcome)) => outcome,
            Err(Failure::Problem(problem)) => {
                self.report(Report::Problem(&problem, self.statement));
                problem.outcome()
            }
        }
    }
}
