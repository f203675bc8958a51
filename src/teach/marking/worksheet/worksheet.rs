//! A worksheet, which is ready to be marked with any hand-in's answers.

use std::rc::Rc;

use super::attempt::Attempt;
use super::matching::parts_under_questions;
use super::plan::WorksheetPlan;
use crate::analysis::{Channel, Environment, Files, Program};
use crate::teach::marking::error::MarkingError;
use crate::teach::marking::hand_in::{HandIn, Supplied};
use crate::teach::marking::host::MarkingHost;
use crate::term::{Definition, Scope};

pub struct Worksheet {
    pub(super) program: Program,
    channel: Channel,
    start: Environment,
    /// The environment at the first question. A hand-in starts from it, so it may leave out all that stands above.
    at_first_question: Environment,
    /// The worksheet's own definitions among those.
    given: Scope,
}

impl Worksheet {
    pub fn new(program: Program, channel: Channel, start: Environment, files: &mut dyn Files) -> Self {
        let nothing = |_, name: &str| Err(MarkingError::NoDefinition(name.into()).into());
        let (plan, end) = WorksheetPlan::new(&program, &channel, &start, &nothing, files);
        let at_first_question = plan.given.unwrap_or(end);
        let is_older = |each: &Rc<Definition>| start.scope.get(&each.name).is_some_and(|older| Rc::ptr_eq(older, each));
        let mut given = Scope::default();
        for definition in at_first_question.scope.iter().filter(|each| !each.is_bundled() && !is_older(each)) {
            given.define(Rc::clone(definition));
        }
        Self { program, channel, start, at_first_question, given }
    }

    /// The worksheet with the answers that stand in it: a student's so far, or the model answers.
    pub fn own_attempt(&self, host: &mut dyn MarkingHost) -> Attempt<'_> {
        self.attempt(&self.program, Scope::default(), host)
    }

    /// The worksheet with the answers in `program`. The `stand_ins` replace its definitions of their names.
    pub(super) fn attempt<'a>(
        &'a self,
        program: &'a Program,
        stand_ins: Scope,
        host: &mut dyn MarkingHost,
    ) -> Attempt<'a> {
        let supplied = Supplied { given: self.given.clone(), stand_ins };
        let hand_in = HandIn::read(program, &self.channel, self.at_first_question.clone(), &supplied, host);
        let parts = parts_under_questions(&self.program, program);
        let answers = |question: usize, name: &str| match supplied.stand_ins.get(name) {
            Some(model) => Ok(Rc::clone(model)),
            None => hand_in.definition(name, parts[question]),
        };
        let (plan, end) = WorksheetPlan::new(&self.program, &self.channel, &self.start, &answers, host);
        Attempt { plan, hand_in, parts, given: &self.given, end }
    }
}
