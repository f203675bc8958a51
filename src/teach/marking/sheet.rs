//! `--mark`: a sheet, run afresh for each hand-in.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::checks::Marking;
use super::hand_in::HandIn;
use super::marks::{Check, Marks};
use crate::analysis::load;
use crate::analysis::modules::{self, Prelude};
use crate::base::cancel;
use crate::base::cost::{Cost, Stop};
use crate::run::Watch;
use crate::session::{
    Channel, Context, Export, Failure, Host, LoadError, Outcome, Reply, Report, Session, StatementError,
};
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::syntax::{self, Source};

pub struct Sheet {
    source: Rc<Source>,
    channel: Channel,
    settings: Settings,
    prelude: Prelude,
    /// As they come out with nothing handed in.
    checks: Vec<Check>,
}

impl Sheet {
    /// Tries it on an empty hand-in, and reports any fault of its own.
    pub fn open(path: &Path, settings: Settings, prelude: Prelude, host: &mut dyn Host) -> Result<Self, Outcome> {
        let context =
            Context { scope: &modules::scope(prelude), settings: &settings.clone(), channel: &Channel::Argument };
        let opened = read(path, &Channel::Argument, host).map_err(Failure::from).and_then(|source| {
            let prelude = if syntax::is_elsa_file(&source) { Prelude::Omitted } else { prelude };
            let mut sheet = Self { source, channel: Channel::File(path.into()), settings, prelude, checks: Vec::new() };
            sheet.checks = sheet.run(HandIn::default(), &mut Muted { host, tells_problems: true })?;
            if sheet.checks.is_empty() {
                Err(StatementError::NoChecks(sheet.source.name().into()).into())
            } else {
                Ok(sheet)
            }
        });
        opened.map_err(|failure| Reply::new(context, None, host).conclude(Err(failure)))
    }

    /// It fails only if it is interrupted.
    pub fn mark(&self, path: &Path, host: &mut dyn Host) -> Result<Marks, Stop> {
        host.poll(None)?;
        let checks = read(path, &self.channel, host)
            .map_err(Failure::from)
            .and_then(|source| {
                let read = || HandIn::read(&source, modules::scope(self.prelude), self.settings.spelling);
                cancel::attempt(self.settings.memory.bytes(), read)?
            })
            .and_then(|hand_in| self.run(hand_in, &mut Muted { host, tells_problems: false }));
        let file = path.to_string_lossy().into_owned();
        let problem: Rc<StatementError> = match checks {
            Ok(checks) => return Ok(Marks { file, checks }),
            Err(Failure::Problem(problem)) if problem.outcome() != Outcome::Interrupted => problem.into(),
            Err(Failure::Problem(_) | Failure::Reported(Outcome::Interrupted)) => return Err(Stop::Interrupt),
            Err(Failure::Reported(_)) => Rc::new(StatementError::BreaksTheSheet),
        };
        Ok(Marks { file, checks: self.checks.iter().map(|check| check.failed_by(&problem)).collect() })
    }

    fn run(&self, hand_in: HandIn, host: &mut dyn Host) -> Result<Vec<Check>, Failure> {
        let mut marking = Marking::new(hand_in);
        if !syntax::is_elsa_file(&self.source) {
            return Session::new(self.settings.clone(), self.prelude).run_sheet(
                &self.source,
                self.channel.clone(),
                marking,
                host,
            );
        }
        let statements = syntax::parse(&self.source, syntax::Dialect::ELSA).map_err(StatementError::Syntax)?;
        marking.template(&statements, &self.source, &self.settings, host)?;
        Ok(marking.checks)
    }
}

fn read(path: &Path, channel: &Channel, host: &mut dyn Host) -> Result<Rc<Source>, StatementError> {
    let name = path.to_string_lossy();
    let (bytes, _) =
        host.read(path, channel).map_err(|reason| StatementError::CannotLoad { name: name.to_string(), reason })?;
    load::decode(&bytes, &name)
}

/// A host that shows nothing of what a sheet says as it runs.
struct Muted<'a> {
    host: &'a mut dyn Host,
    tells_problems: bool,
}

impl Host for Muted<'_> {
    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        if self.tells_problems && matches!(report, Report::Problem(..)) {
            self.host.report(report, context);
        }
    }

    fn export(&mut self, _: Export<'_>, _: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        Ok(())
    }

    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.host.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.host.read(path, channel)
    }
}

impl Watch for Muted<'_> {
    /// The progress that matters is through the class.
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        self.host.poll(None)
    }

    fn clock(&self) -> Duration {
        self.host.clock()
    }
}
