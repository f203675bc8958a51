//! A sheet: the file of checks that each hand-in is marked against.

use std::rc::Rc;

use super::checks::{Marker, Priority, SheetTask, Wanted};
use super::error::{Marked, MarkingError, MarkingNote, within};
use super::hand_in::{HandIn, Supplied};
use super::host::{MarkingHost, WithoutProgress};
use super::marks::Check;
use crate::analysis::{
    Channel, Detail, Environment, Files, Meaning, Next, Pass, Program, ResolvedStatement, SourceError,
    WrittenDerivation, modules,
};
use crate::base::points::Points;
use crate::settings::{Change, Strategy};
use crate::syntax::ast::{Arguments, Requirement};
use crate::syntax::{Place, Takes};
use crate::teach::derivation::Demands;
use crate::term::{Definition, Has, Name, Origin, Scope, Term};

pub struct Sheet {
    program: Program,
    channel: Channel,
    /// The environment that the sheet and each hand-in start from.
    start: Environment,
    supplied: Supplied,
    /// The checks as they stand with nothing handed in.
    pub checks: Vec<Check>,
    pub notes: Vec<MarkingNote>,
}

/// The sheet, read with one hand-in's definitions.
#[derive(Default)]
struct Plan {
    tasks: Vec<(Check, SheetTask)>,
    /// Each required name, with the statement that requires it.
    required: Vec<(Name, Place)>,
    missing: Vec<(Name, Rc<MarkingError>)>,
    /// A template's definitions that are complete.
    given: Scope,
    errors: Vec<Rc<MarkingError>>,
}

impl Sheet {
    /// Reads the sheet with nothing handed in, to find any errors of its own.
    pub fn open(
        program: Program,
        channel: Channel,
        mut start: Environment,
        files: &mut dyn Files,
    ) -> Result<Self, Vec<Rc<MarkingError>>> {
        if program.is_elsas() {
            start.scope = Scope::default();
        }
        let mut sheet =
            Self { program, channel, start, supplied: Supplied::default(), checks: Vec::new(), notes: Vec::new() };
        let plan = sheet.plan(&HandIn::default(), files);
        if !plan.errors.is_empty() {
            return Err(plan.errors);
        }
        if plan.tasks.is_empty() {
            return Err(vec![MarkingError::NoChecks(sheet.name().into()).into()]);
        }
        sheet.notes = plan.notes();
        sheet.supplied.given = plan.given;
        sheet.checks = plan.tasks.into_iter().map(|(check, _)| check).collect();
        Ok(sheet)
    }

    pub fn name(&self) -> &str {
        self.program.source.name()
    }

    /// The error is one that keeps the whole of `program` from being marked.
    pub fn mark(&self, program: &Program, host: &mut dyn MarkingHost) -> Marked<Vec<Check>> {
        let hand_in = HandIn::read(program, &self.channel, self.start.clone(), &self.supplied, host);
        if let Some(error) = hand_in.unreadable() {
            return Err(Rc::clone(error));
        }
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
            match within(self.start.settings.memory, || marker.mark(&task, &mut check.environment)) {
                Ok(()) => check.points = check.of,
                Err(error) if error.is_interrupt() => return Err(error),
                Err(error) => check.error = Some(error),
            }
            checks.push(check);
        }
        Ok(checks)
    }

    fn plan(&self, hand_in: &HandIn<'_>, files: &mut dyn Files) -> Plan {
        let mut plan = Plan::default();
        let is_template = self.program.is_elsas();
        let mut visitor = |statement: ResolvedStatement, environment: &mut Environment| {
            if raises_memory(&statement.meaning, &self.start) {
                return Next::Skip;
            }
            plan.add(statement, is_template, hand_in, environment)
        };
        Pass::new(self.start.clone(), files, modules::module, Detail::Meaning).visit(
            &self.program,
            &self.channel,
            &mut visitor,
        );
        plan
    }
}

/// Whether a statement of a sheet asks for more memory than marking has been given at its `start`.
pub fn raises_memory(meaning: &Meaning, start: &Environment) -> bool {
    matches!(meaning.change(), Ok(Some(Change::Memory(more))) if more.bytes() > start.settings.memory.bytes())
}

/// The definition of a name that a hand-in lacks. It stands for itself, as a free variable.
pub fn placeholder(name: &str) -> Rc<Definition> {
    Rc::new(Definition::unwritten(name, Term::free(name.into()), Origin::Typed))
}

impl Plan {
    /// Adds a statement of the sheet to the plan. A template is one of Elsa's files,
    /// which the class was given to fill in.
    fn add(
        &mut self,
        statement: ResolvedStatement,
        is_template: bool,
        hand_in: &HandIn<'_>,
        environment: &mut Environment,
    ) -> Next {
        let ResolvedStatement { place, meaning, errors, .. } = statement;
        if let ([SourceError::OpenDefinition { name, .. }], true) = (&errors[..], is_template) {
            self.require(name.text(), &place, hand_in, &mut environment.scope);
            return Next::Skip;
        }
        self.errors.extend(errors.into_iter().map(|error| MarkingError::Source(error).into()));
        let (strategy, change) = (environment.settings.strategy, meaning.change());
        let task = match meaning {
            Meaning::Derivation(mut parts) => match parts.pop() {
                Some(given) if is_template => Some(SheetTask::RequiredDerivation(like_the_template(given))),
                own => own.map(SheetTask::OwnDerivation),
            },
            Meaning::Command(..) if is_template => return Next::Skip,
            Meaning::Command(command, Arguments::Assertion(assertion)) if command.takes == Takes::HiddenAssertion => {
                Some(SheetTask::HiddenAssertion(assertion, place.line()))
            }
            Meaning::Command(_, Arguments::Assertion(assertion)) => Some(SheetTask::Assertion(assertion)),
            Meaning::Definition { definition, .. } if is_template && !definition.term.has(Has::OPEN) => {
                self.given.define(definition);
                None
            }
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
                names.iter().for_each(|name| self.require(name, &place, hand_in, &mut environment.scope));
                None
            }
            Meaning::Command(..)
            | Meaning::Definition { .. }
            | Meaning::Free(_)
            | Meaning::Term(_)
            | Meaning::Nothing => None,
        };
        match (task, change) {
            (Some(task), _) => {
                let mut check = Check::new(place.clone(), &place.comment_above(), Points::ONE, environment.clone());
                if matches!(task, SheetTask::HiddenAssertion(..)) && place.comment_above().is_empty() {
                    check.title = ":hidden".into();
                }
                self.tasks.push((check, task));
            }
            (None, Err(bad)) => self.errors.push(MarkingError::BadSetting(place, bad).into()),
            (None, Ok(_)) => {}
        }
        Next::Apply
    }

    fn require(&mut self, name: &str, statement: &Place, hand_in: &HandIn<'_>, scope: &mut Scope) {
        self.required.push((name.into(), statement.clone()));
        scope.define(hand_in.definition(name, None).unwrap_or_else(|error| {
            self.missing.push((name.into(), error));
            placeholder(name)
        }));
    }

    /// The signs of a typo in the sheet. The plan has to be one with nothing handed in.
    fn notes(&self) -> Vec<MarkingNote> {
        let mentioned: Vec<_> = self.tasks.iter().map(|(_, task)| task.free_variables()).collect();
        let mut notes = Vec::new();
        for ((check, task), free) in self.tasks.iter().zip(&mentioned) {
            let is_required = matches!(task, SheetTask::RequiredDerivation(_));
            if !is_required && !self.required.iter().any(|(name, _)| free.contains(name)) {
                notes.push(MarkingNote::MentionsNothingRequired(check.place.clone()));
            }
        }
        for (name, statement) in &self.required {
            if !mentioned.iter().any(|free| free.contains(name)) {
                notes.push(MarkingNote::NeverChecked(statement.clone(), name.clone()));
            }
        }
        notes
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
