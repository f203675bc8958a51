//! The open sheet: as much of it as can be read, and what that defines.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::files;
use super::protocol::Files;
use crate::analysis::modules::{self, Prelude};
use crate::base::cost::{Cost, Stop};
use crate::render::message::{Diagnostic, diagnostic};
use crate::run::Watch;
use crate::session::{Channel, Context, Export, Host, LoadError, Report, Session, StatementError};
use crate::settings::{Setting, Settings};
use crate::syntax::ast::{Command, FileName, Statement, StatementKind};
use crate::syntax::sign::StepSign;
use crate::syntax::{Place, Source};
use crate::term::{Definition, Origin, Scope};

/// How often a sheet is cut back before none of it counts.
const MOST_CUTS: usize = 8;

pub struct OpenSheet {
    /// A file with a fault runs nothing. One that is being typed nearly always has one, so this is the part above it.
    pub source: Rc<Source>,
    pub fault: Option<Diagnostic>,
    /// Whether the fault is in a step of the derivation that `source` ends with.
    pub is_cut_at_a_step: bool,
    pub definitions: Vec<Rc<Definition>>,
}

impl OpenSheet {
    pub fn read(name: &str, files: &Files, settings: &Settings) -> Self {
        let (mut source, mut fault, mut is_cut_at_a_step) =
            (Source::new(name, files.get(name).map_or("", String::as_str)), None, false);
        for _ in 0..MOST_CUTS {
            let refusal = match define(&source, channel(&source), files, settings) {
                Ok(scope) => {
                    let start = modules::scope(Prelude::Loaded);
                    let definitions = scope.iter().filter(|each| !start.is_current(each)).map(as_typed).collect();
                    return Self { source, fault, is_cut_at_a_step, definitions };
                }
                Err(refusal) => refusal,
            };
            let first = refusal.labels.iter().map(|(place, _)| place.line_range().start).min().unwrap_or(0);
            let (above, rest) = source.text().split_at(start_of_statement_or_step(source.text(), first));
            (is_cut_at_a_step, fault) = (starts_step(rest), fault.or(Some(refusal)));
            source = Source::new(name, above);
        }
        Self { source: Source::new(name, ""), fault, is_cut_at_a_step, definitions: Vec::new() }
    }
}

/// `:reload` would forget one that came from a file.
fn as_typed(definition: &Rc<Definition>) -> Rc<Definition> {
    let mut typed = Definition::clone(definition);
    if let Origin::File(_) = typed.origin {
        typed.origin = Origin::Typed;
    }
    Rc::new(typed)
}

pub fn channel(source: &Source) -> Channel {
    Channel::File(Path::new(source.name()).into())
}

fn starts_step(line: &str) -> bool {
    StepSign::at_start_of(line.trim_start()).is_some()
}

/// Goes back from the line at `start` while lines only carry on the one above, so that no half of a term is read.
fn start_of_statement_or_step(text: &str, mut start: usize) -> usize {
    while start > 0 && text[start..].starts_with(char::is_whitespace) && !starts_step(&text[start..]) {
        start = text[..start - 1].rfind('\n').map_or(0, |end| end + 1);
    }
    start
}

/// The definitions that were saved as `text`.
pub fn restore(text: &str) -> Option<Scope> {
    let read =
        define(&Source::new("<prompt>", text), Channel::StandardInput, &Files::new(), &Settings::default()).ok()?;
    // The text has copies of what it uses from the prelude, which are not to pass for the user's own.
    let (mut scope, copied) = (read.clone(), read.iter().filter_map(|definition| definition.repeats.clone()));
    copied.filter(|original| original.is_bundled()).for_each(|original| scope.define(original));
    Some(scope)
}

/// The definitions in force after `source`, whose terms are not run, or else why it is refused whole.
fn define(source: &Rc<Source>, channel: Channel, files: &Files, settings: &Settings) -> Result<Scope, Diagnostic> {
    let (mut session, mut host) =
        (Session::new(settings.clone(), Prelude::Loaded), Definer { files, has_begun: false, refusal: None });
    session.run(source, channel.clone(), &mut host);
    host.refusal.map_or_else(|| Ok(session.context(&channel).scope.clone()), Err)
}

struct Definer<'a> {
    files: &'a Files,
    has_begun: bool,
    refusal: Option<Diagnostic>,
}

impl Host for Definer<'_> {
    fn admits(&mut self, statement: &Statement, _: &Place, _: Context<'_>) -> bool {
        self.has_begun = true;
        match &statement.kind {
            StatementKind::Definition(_) | StatementKind::Free(_) => true,
            StatementKind::Command(command) => {
                matches!(**command, Command::Load(_) | Command::Unlet(_) | Command::Set(Setting::Letters, _))
            }
            StatementKind::Term(_) | StatementKind::Derivation(_) => false,
        }
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        if !self.has_begun && matches!(report, Report::Problem(..)) {
            self.refusal = diagnostic(report, context);
        }
    }

    fn export(&mut self, _: Export<'_>, _: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        Ok(())
    }

    fn read(&mut self, path: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        files::read(self.files, path)
    }
}

impl Watch for Definer<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }
}
