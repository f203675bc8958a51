//! A sheet: the file of checks that each hand-in is marked against.

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use super::checks::{Marker, Priority, SheetTask, Wanted};
use super::error::{Marked, MarkingError};
use super::hand_in::HandIn;
use super::marks::{Check, Marks};
use crate::analysis::{
    Channel, Detail, Environment, Files, Meaning, Next, Pass, Program, ResolvedStatement, SourceError,
    WrittenDerivation, decode_source, modules,
};
use crate::base::cancel;
use crate::base::cost::{Cost, Stop};
use crate::run::Watch;
use crate::settings::Strategy;
use crate::syntax::ast::{Arguments, Requirement};
use crate::syntax::{CommandLookup, Source};
use crate::teach::derivation::Demands;
use crate::term::{Definition, Name, Origin, Scope, Term};

/// What marking needs of the world.
pub trait MarkingHost: Files + Watch {}

impl<T: Files + Watch> MarkingHost for T {}

pub struct Sheet {
    program: Program,
    channel: Channel,
    /// The environment that the sheet and each hand-in start from.
    start: Environment,
    /// The checks as they stand with nothing handed in.
    checks: Vec<Check>,
}

/// The sheet, read with one hand-in's definitions.
#[derive(Default)]
struct Plan {
    tasks: Vec<(Check, SheetTask)>,
    missing: Vec<Name>,
    errors: Vec<MarkingError>,
}

impl Sheet {
    /// Reads the sheet with nothing handed in, to find any errors of its own.
    pub fn open(
        path: &Path,
        mut start: Environment,
        commands: CommandLookup,
        files: &mut dyn Files,
    ) -> Result<Self, Vec<MarkingError>> {
        let memory = start.settings.memory.bytes();
        let open = || {
            let source = read(path, &Channel::Argument, files).map_err(|error| vec![*error])?;
            let program = Program::parse(&source, start.scope.dialect(commands));
            if program.is_elsas() {
                start.scope = Scope::default();
            }
            let mut sheet =
                Self { program, channel: Channel::File(path.into()), start: start.clone(), checks: Vec::new() };
            let plan = sheet.plan(&HandIn::default(), files);
            sheet.checks = plan.tasks.into_iter().map(|(check, _)| check).collect();
            match plan.errors {
                errors if !errors.is_empty() => Err(errors),
                _ if sheet.checks.is_empty() => Err(vec![MarkingError::NoChecks(source.name().into())]),
                _ => Ok(sheet),
            }
        };
        cancel::attempt(memory, open).unwrap_or_else(|reason| Err(vec![MarkingError::Cancelled(reason)]))
    }

    /// Marks the hand-in at `path`. Returns `Err` only if marking is interrupted.
    pub fn mark(&self, path: &Path, host: &mut dyn MarkingHost) -> Result<Marks, Stop> {
        host.poll(None)?;
        let marked = cancel::attempt(self.start.settings.memory.bytes(), || self.checks_of(path, host));
        let checks = match marked.unwrap_or_else(|reason| Err(MarkingError::Cancelled(reason).into())) {
            Ok(checks) => checks,
            Err(error) if error.is_interrupt() => return Err(Stop::Interrupt),
            Err(error) => {
                let error = Rc::from(error);
                self.checks.iter().map(|check| Check { error: Some(Rc::clone(&error)), ..check.clone() }).collect()
            }
        };
        Ok(Marks { file: path.to_string_lossy().into_owned(), checks })
    }

    fn checks_of(&self, path: &Path, host: &mut dyn MarkingHost) -> Marked<Vec<Check>> {
        let program =
            Program::parse(&read(path, &self.channel, host)?, self.start.scope.dialect(self.program.commands));
        let hand_in = HandIn::read(program, self.start.clone())?;
        let plan = self.plan(&hand_in, host);
        if !plan.errors.is_empty() {
            return Err(MarkingError::BreaksTheSheet.into());
        }
        let mut marker = Marker {
            hand_in: &hand_in,
            missing: &plan.missing,
            given: &self.start.scope,
            watch: &mut WithoutProgress(host),
        };
        let mut checks = Vec::new();
        for (mut check, task) in plan.tasks {
            match marker.mark(&task, &mut check.environment) {
                Err(error) if error.is_interrupt() => return Err(error),
                marked => check.error = marked.err().map(Rc::from),
            }
            checks.push(check);
        }
        Ok(checks)
    }

    fn plan(&self, hand_in: &HandIn, files: &mut dyn Files) -> Plan {
        let mut plan = Plan::default();
        let is_template = self.program.is_elsas();
        let mut visitor =
            |statement, environment: &mut Environment| plan.add(statement, is_template, hand_in, environment);
        Pass::new(self.start.clone(), files, modules::module, Detail::Meaning).visit(
            &self.program,
            &self.channel,
            &mut visitor,
        );
        plan
    }
}

impl Plan {
    /// Adds a statement of the sheet to the plan. A template is one of Elsa's files,
    /// which the class was given to fill in.
    fn add(
        &mut self,
        statement: ResolvedStatement,
        is_template: bool,
        hand_in: &HandIn,
        environment: &mut Environment,
    ) -> Next {
        let ResolvedStatement { place, meaning, errors, .. } = statement;
        if let ([SourceError::OpenDefinition { name, .. }], true) = (&errors[..], is_template) {
            self.require(name.text(), hand_in, &mut environment.scope);
            return Next::Skip;
        }
        self.errors.extend(errors.into_iter().map(MarkingError::Source));
        let (strategy, change) = (environment.settings.strategy, meaning.change());
        let task = match meaning {
            Meaning::Derivation(mut parts) => match parts.pop() {
                Some(given) if is_template => Some(SheetTask::RequiredDerivation(like_the_template(given))),
                own => own.map(SheetTask::OwnDerivation),
            },
            Meaning::Command(..) if is_template => return Next::Skip,
            Meaning::Command(_, Arguments::Equation(relation, sides)) => Some(SheetTask::Assertion(relation, sides)),
            Meaning::Command(_, Arguments::Requirement(Requirement::Derivation(name, start))) => {
                let demands =
                    Demands { must_finish: true, may_skip: false, follows_strategy: strategy != Strategy::Need };
                let start = start.term.with_combinator_for(strategy);
                Some(SheetTask::RequiredDerivation(Wanted {
                    name: name.into(),
                    start,
                    end: None,
                    demands,
                    priority: Priority::HandIn,
                }))
            }
            Meaning::Command(_, Arguments::Requirement(Requirement::Definitions(names))) => {
                names.iter().for_each(|name| self.require(name, hand_in, &mut environment.scope));
                None
            }
            Meaning::Command(..)
            | Meaning::Definition { .. }
            | Meaning::Free(_)
            | Meaning::Term(_)
            | Meaning::Nothing => None,
        };
        match (task, change) {
            (Some(task), _) => self.tasks.push((Check { place, error: None, environment: environment.clone() }, task)),
            (None, Err(bad)) => self.errors.push(MarkingError::BadSetting(place, bad)),
            (None, Ok(_)) => {}
        }
        Next::Apply
    }

    fn require(&mut self, name: &str, hand_in: &HandIn, scope: &mut Scope) {
        scope.define(hand_in.definition(name).cloned().unwrap_or_else(|| {
            self.missing.push(name.into());
            Rc::new(Definition::unwritten(name, Term::free(name.into()), Origin::Typed))
        }));
    }
}

/// A template tests its blanks with steps that skip, and the hand-in may keep those as they were given.
fn like_the_template(given: WrittenDerivation) -> Wanted {
    let may_skip = given.steps.iter().any(|step| step.sign.claim.skips());
    Wanted {
        name: given.name.text().into(),
        end: given.steps.last().map(|step| step.to.term.clone()),
        demands: Demands { may_skip, ..Demands::of(&given) },
        start: given.start.term,
        priority: Priority::Sheet,
    }
}

fn read(path: &Path, channel: &Channel, files: &mut dyn Files) -> Marked<Rc<Source>> {
    let name = path.to_string_lossy();
    let bytes = files.read(path, channel).map_err(|reason| SourceError::CannotLoad { name: name.to_string(), reason });
    Ok(bytes.and_then(|(bytes, _)| decode_source(&bytes, &name)).map_err(MarkingError::Source)?)
}

/// Hides the progress of each run, since the progress that matters is through the class.
struct WithoutProgress<'a>(&'a mut dyn Watch);

impl Watch for WithoutProgress<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        self.0.poll(None)
    }

    fn clock(&self) -> Duration {
        self.0.clock()
    }
}
