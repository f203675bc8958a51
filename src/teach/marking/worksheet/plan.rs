//! A worksheet's questions, resolved with one hand-in's definitions in place of the model answers.

use std::rc::Rc;

use super::outline::{Section, sections};
use crate::analysis::{
    Channel, Detail, Environment, Files, FirstDefinitions, Meaning, Next, Pass, Program, Reader, ResolvedStatement,
    WrittenDerivation, WrittenTerm, modules,
};
use crate::syntax::ast::{Arguments, Statement, StatementKind};
use crate::syntax::exercise::{Assertion, Exercise};
use crate::syntax::{Effect, Place, Takes, is_number};
use crate::teach::marking::error::{Marked, MarkingError, MarkingNote, OriginalError};
use crate::teach::marking::marks::Check;
use crate::teach::marking::sheet::{placeholder, raises_memory};
use crate::term::{Definition, Name, Scope, Term};

/// Without its colon, a question would join its answer to the given definitions, and a check would go unmade.
const COMMAND_NAMES: [&str; 3] = ["ask", "answer", "assert"];

/// Gives the definition of a name that the question of this index asks for.
pub type Answers<'a> = dyn Fn(usize, &str) -> Marked<Rc<Definition>> + 'a;

pub struct PlannedQuestion {
    /// The index of its `:ask` among the worksheet's, of which some may have errors.
    pub index: usize,
    /// The question before it is marked. Its environment has no helpers.
    pub check: Check,
    pub exercise: Exercise<WrittenTerm>,
    /// What the hand-in has for each name that the question asks for.
    pub definitions: Vec<(Name, Marked<Rc<Definition>>)>,
    pub assertions: Vec<PlannedAssertion>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Shown,
    Hidden,
}

pub struct PlannedAssertion {
    pub assertion: Assertion<WrittenTerm>,
    pub place: Place,
    pub visibility: Visibility,
    pub environment: Environment,
}

/// A claim that belongs to no question, such as a worked example. It has to hold, and earns nothing.
pub enum Aside {
    Assertion(PlannedAssertion),
    Derivation(WrittenDerivation, Environment),
}

#[derive(Default)]
pub struct WorksheetPlan {
    pub questions: Vec<PlannedQuestion>,
    pub asides: Vec<Aside>,
    /// The environment at the first question, with the definitions of any file that is loaded later.
    pub given: Option<Environment>,
    /// The definitions under the questions that no question asks for, each with the definition that it shadows.
    pub helpers: Vec<(Rc<Definition>, Option<Rc<Definition>>)>,
    /// The errors of commands and of loaded files. Those of the other statements are the hand-in's.
    pub errors: Vec<Rc<MarkingError>>,
    pub notes: Vec<MarkingNote>,
}

struct Planner<'a> {
    plan: WorksheetPlan,
    program: &'a Program,
    channel: &'a Channel,
    sections: Vec<Section<'a>>,
    answers: &'a Answers<'a>,
}

impl WorksheetPlan {
    /// The plan, and the environment at the worksheet's end, in which an unanswered name has no definition.
    pub fn new(
        program: &Program,
        channel: &Channel,
        start: &Environment,
        answers: &Answers<'_>,
        files: &mut dyn Files,
    ) -> (Self, Environment) {
        let mut planner = Planner { plan: Self::default(), program, channel, sections: sections(program), answers };
        let mut statements = program.statements.iter();
        let mut pass = Pass::new(start.clone(), files, modules::module, Detail::Meaning);
        pass.visit(program, channel, &mut |resolved, environment| {
            let own = if Rc::ptr_eq(&resolved.place.source, &program.source) { statements.next() } else { None };
            match own {
                _ if raises_memory(&resolved.meaning, start) => Next::Skip,
                Some(statement) => planner.add(statement, resolved, environment),
                None => planner.add_loaded(resolved),
            }
        });
        let mut end = pass.into_environment();
        for (name, answer) in planner.plan.questions.iter().flat_map(|question| &question.definitions) {
            if answer.is_err() {
                end.scope.remove(name);
            }
        }
        (planner.plan, end)
    }

    /// `scope` as the class's copy has it.
    fn without_helpers(&self, scope: &Scope) -> Scope {
        let mut scope = scope.clone();
        for (helper, shadowed) in self.helpers.iter().rev() {
            if scope.get(&helper.name).is_some_and(|current| Rc::ptr_eq(current, helper)) {
                match shadowed {
                    Some(shadowed) => scope.define(Rc::clone(shadowed)),
                    None => drop(scope.remove(&helper.name)),
                }
            }
        }
        scope
    }
}

impl PlannedQuestion {
    /// The terms of the question and of its assertions.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let asserted = self.assertions.iter().flat_map(|planned| planned.assertion.terms());
        self.exercise.terms().into_iter().chain(asserted).map(|written| &written.term)
    }

    /// The hand-in's environment `own`, in which each word of the question means what it does in the question.
    pub fn environment_for(&self, own: &Environment) -> Environment {
        let mut environment =
            Environment { scope: own.scope.clone(), settings: self.check.environment.settings.clone() };
        environment.settings.spelling = own.settings.spelling;
        for number in
            own.scope.names().filter(|name| is_number(name) && self.check.environment.scope.get(name).is_none())
        {
            environment.scope.remove(number);
        }
        for WrittenTerm { term, .. } in self.exercise.terms() {
            for free in term.free_variables() {
                environment.scope.remove(&free);
            }
            environment.define_all(term.definitions_named());
        }
        environment
    }
}

impl Planner<'_> {
    fn add_loaded(&mut self, resolved: ResolvedStatement) -> Next {
        self.plan.errors.extend(resolved.errors.into_iter().map(|error| MarkingError::Source(error).into()));
        if let (Meaning::Definition { definition, .. }, Some(given)) = (resolved.meaning, &mut self.plan.given)
            && given.scope.get(&definition.name).is_none()
        {
            given.scope.define(definition);
        }
        Next::Apply
    }

    fn add(&mut self, statement: &Statement, resolved: ResolvedStatement, environment: &mut Environment) -> Next {
        let section = self.sections.iter().position(|section| section.span.holds(statement.span));
        if let Some(index) = section.filter(|_| statement.ask().is_some()) {
            self.plan.given.get_or_insert_with(|| environment.clone());
            self.ask(index, environment);
            return Next::Skip;
        }
        let exercise = section.map(|index| &self.sections[index].ask.exercise);
        let ResolvedStatement { place, meaning, errors, .. } = resolved;
        if let (Some(name), Some(Exercise::Define(question))) = (statement.defined_name(), exercise)
            && question.names.iter().any(|asked| asked == place.source.slice(name))
        {
            return Next::Skip;
        }
        let has_errors = !errors.is_empty();
        if statement.invocation().is_some() {
            self.plan.errors.extend(errors.into_iter().map(|error| MarkingError::Source(error).into()));
        }
        if let Err(bad) = meaning.change() {
            self.plan.errors.push(MarkingError::BadSetting(place.clone(), bad).into());
        }
        let first_word = place.text().split_whitespace().next().unwrap_or_default();
        if matches!(statement.kind, StatementKind::Term(_)) && COMMAND_NAMES.contains(&first_word) {
            self.plan.errors.push(OriginalError::NoColon(place).into());
            return Next::Skip;
        }
        let is_kept = is_kept(meaning.effect());
        match meaning {
            Meaning::Definition { definition, .. } if section.is_some() => {
                let shadowed = environment.scope.get(&definition.name).cloned();
                self.plan.helpers.push((definition, shadowed));
            }
            Meaning::Derivation(mut parts) if !has_errors && !matches!(exercise, Some(Exercise::Derive(_))) => {
                self.plan.asides.extend(parts.pop().map(|whole| Aside::Derivation(whole, environment.clone())));
            }
            Meaning::Command(command, Arguments::Assertion(assertion)) => {
                let visibility =
                    if command.takes == Takes::HiddenAssertion { Visibility::Hidden } else { Visibility::Shown };
                let planned = PlannedAssertion { assertion, place, visibility, environment: environment.clone() };
                match self.plan.questions.last_mut().filter(|question| Some(question.index) == section) {
                    Some(question) if !question.definitions.is_empty() => question.assertions.push(planned),
                    _ => self.plan.asides.push(Aside::Assertion(planned)),
                }
            }
            Meaning::Command(_, Arguments::Answer(_)) => {
                let is_unreadable = section.is_some_and(|index| !self.sections[index].statement.errors.is_empty());
                if !is_unreadable && !matches!(exercise, Some(Exercise::Short(_))) {
                    self.plan.errors.push(OriginalError::StrayAnswer(place).into());
                }
            }
            Meaning::Command(..) | Meaning::Term(_) if !is_kept => {
                self.plan.notes.push(MarkingNote::NotRun(place));
                return Next::Skip;
            }
            Meaning::Command(..)
            | Meaning::Term(_)
            | Meaning::Definition { .. }
            | Meaning::Derivation(_)
            | Meaning::Free(_)
            | Meaning::Nothing => {}
        }
        Next::Apply
    }

    /// Resolves a question without the helpers above it, so that a student's `f` cannot change what it asks.
    fn ask(&mut self, index: usize, environment: &mut Environment) {
        let Section { statement, comment, .. } = &self.sections[index];
        let public = Environment { scope: self.plan.without_helpers(&environment.scope), ..environment.clone() };
        let mut reader =
            Reader::new(&self.program.source, FirstDefinitions::default(), self.program.commands, Detail::Meaning);
        let ResolvedStatement { place, meaning, errors, .. } = reader.read(statement, public.context(self.channel));
        self.plan.errors.extend(errors.into_iter().map(|error| MarkingError::Source(error).into()));
        let Meaning::Command(_, Arguments::Ask(ask)) = meaning else { return };
        let mut definitions = Vec::new();
        if let Exercise::Define(question) = &ask.exercise {
            for name in &question.names {
                let definition = (self.answers)(index, name);
                environment.scope.define(definition.clone().unwrap_or_else(|_| placeholder(name)));
                definitions.push((Name::from(&**name), definition));
            }
        }
        let check = Check::new(place, comment, ask.points, public);
        self.plan.questions.push(PlannedQuestion {
            index,
            check,
            exercise: ask.exercise,
            definitions,
            assertions: Vec::new(),
        });
    }
}

/// Whether a worksheet follows a command with this effect, which then stays in the class's copy.
pub fn is_kept(effect: Effect) -> bool {
    match effect {
        Effect::Load | Effect::Unlet | Effect::Reset | Effect::Set(_) => true,
        Effect::None | Effect::Reload | Effect::Require | Effect::Quit => false,
    }
}
