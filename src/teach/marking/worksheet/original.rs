//! The lecturer's copy of a worksheet, whose model answers get full marks.

use std::rc::Rc;

use super::attempt::Attempt;
use super::handout::{blank_copy, is_answer};
use super::outline::sections;
use super::plan::{PlannedQuestion, Visibility};
use super::worksheet::Worksheet;
use crate::analysis::{Channel, Environment, Program};
use crate::base::cost::Stop;
use crate::syntax::exercise::Exercise;
use crate::syntax::{Place, is_word_start};
use crate::teach::marking::error::{Marked, MarkingError, MarkingNote, OriginalError};
use crate::teach::marking::host::{MarkingHost, WithoutProgress};
use crate::teach::marking::marks::Check;
use crate::term::{Definition, Name, Scope};

/// The words that `using` may list though they have no definition.
const NOTATIONS: [&str; 2] = ["if", "Y"];

pub struct Original {
    worksheet: Worksheet,
    /// Each model definition, with the index of its question.
    model: Vec<(usize, Rc<Definition>)>,
    /// The assertions that the class's copy would show without the helpers that they use.
    unshowable: Vec<(Place, Name)>,
    /// The questions before they are marked.
    pub checks: Vec<Check>,
    pub notes: Vec<MarkingNote>,
}

impl Original {
    pub fn open(
        program: Program,
        channel: Channel,
        start: Environment,
        host: &mut dyn MarkingHost,
    ) -> Result<Self, Vec<Rc<MarkingError>>> {
        let worksheet = Worksheet::new(program, channel, start, host);
        let attempt = worksheet.own_attempt(host);
        let faults = faults(&attempt, &worksheet.program, host).unwrap_or_else(|stop| vec![stop.into()]);
        if !faults.is_empty() {
            return Err(faults);
        }
        let questions = &attempt.plan.questions;
        let mut model = Vec::new();
        for question in questions {
            model.extend(
                question.definitions.iter().filter_map(|(_, answer)| Some((question.index, answer.clone().ok()?))),
            );
        }
        let checks = questions.iter().map(|question| question.check.clone()).collect();
        let (unshowable, notes) = (unshowable(&attempt), attempt.notes().to_vec());
        Ok(Self { worksheet, model, unshowable, checks, notes })
    }

    /// The class's copy.
    pub fn handout(&self) -> Result<String, Vec<Rc<MarkingError>>> {
        let fault = |(place, helper): &(Place, Name)| OriginalError::UsesHelper(place.clone(), helper.clone()).into();
        if self.unshowable.is_empty() {
            Ok(blank_copy(&self.worksheet.program))
        } else {
            Err(self.unshowable.iter().map(fault).collect())
        }
    }

    /// The error is one that keeps the whole of `program` from being marked.
    pub fn mark(&self, program: &Program, host: &mut dyn MarkingHost) -> Marked<Vec<Check>> {
        let attempt = self.worksheet.attempt(program, Scope::default(), host);
        if let Some(error) = attempt.hand_in.unreadable() {
            return Err(Rc::clone(error));
        }
        if !attempt.plan.errors.is_empty() {
            return Err(MarkingError::BreaksTheSheet.into());
        }
        let mut own = Vec::new();
        while let Some(check) = attempt.next_check(&own, &mut WithoutProgress(host))? {
            own.push(check);
        }
        let mut checks = own.clone();
        for (number, check) in checks.iter_mut().enumerate().filter(|(_, check)| check.error.is_some()) {
            if let Some(better) = self.mark_with_model(number, &attempt.unproven(&own[..number]), program, host)?
                && better.points > check.points
            {
                *check = better;
            }
        }
        Ok(checks)
    }

    /// Marks a question again, with the model's definitions for the `unproven` names of earlier questions, so that a
    /// mistake costs only the question that it is in. Returns `None` if the question builds on none of them.
    fn mark_with_model(
        &self,
        number: usize,
        unproven: &[(usize, Name)],
        program: &Program,
        host: &mut dyn MarkingHost,
    ) -> Result<Option<Check>, Stop> {
        let mut stand_ins = Scope::default();
        for (question, definition) in &self.model {
            if unproven.contains(&(*question, definition.name.clone())) {
                stand_ins.define(Rc::clone(definition));
            }
        }
        // A name that this question asks for again has to be the student's own.
        for (_, definition) in self.model.iter().filter(|(question, _)| *question == number) {
            stand_ins.remove(&definition.name);
        }
        if stand_ins.iter().next().is_none() {
            return Ok(None);
        }
        let attempt = self.worksheet.attempt(program, stand_ins.clone(), host);
        let Some(question) = attempt.plan.questions.get(number) else { return Ok(None) };
        let is_stand_in =
            |used: &Rc<Definition>| stand_ins.get(&used.name).is_some_and(|model| Rc::ptr_eq(model, used));
        if !question.terms().any(|term| term.definitions_used().into_iter().any(is_stand_in)) {
            return Ok(None);
        }
        attempt.mark(question, &[], &mut WithoutProgress(host)).map(Some)
    }
}

/// Why the worksheet in `program`, of which `attempt` has the model answers, cannot be used to mark.
fn faults(attempt: &Attempt<'_>, program: &Program, host: &mut dyn MarkingHost) -> Result<Vec<Rc<MarkingError>>, Stop> {
    let sections = sections(program);
    let mut faults: Vec<Rc<MarkingError>> = Vec::new();
    let mut marked = Vec::new();
    while let Some(check) = attempt.next_check(&marked, host)? {
        let question = &attempt.plan.questions[marked.len()];
        let section = &sections[question.index];
        let answers = section.body.iter().filter(|statement| is_answer(statement, section, &program.source)).count();
        let model_answer =
            check.error.clone().map(|error| MarkingError::ModelAnswer(check.place.clone(), error).into());
        let elsewhere = (answers < question.definitions.len().max(1))
            .then(|| OriginalError::AnswerElsewhere(check.place.clone()).into());
        faults.extend(fault_in_question(question, attempt).map(Rc::from).or(model_answer).or(elsewhere));
        marked.push(check);
    }
    faults.extend(attempt.other_errors(&marked, host)?);
    Ok(faults)
}

fn fault_in_question(question: &PlannedQuestion, attempt: &Attempt<'_>) -> Option<OriginalError> {
    let Check { place, environment, .. } = &question.check;
    if let Exercise::Define(asked) = &question.exercise {
        let is_unknown = |word: &Place| {
            let name = word.text();
            name.starts_with(is_word_start) && !NOTATIONS.contains(&name) && environment.scope.get(name).is_none()
        };
        let unknown = asked.using.iter().flatten().map(|word| place.source.place(*word)).find(is_unknown);
        let unchecked = question.assertions.is_empty().then(|| OriginalError::NoAssertion(place.clone()));
        return unknown.map(OriginalError::UnknownName).or(unchecked);
    }
    // A question sees no helper. One that an earlier answer builds on is plainly not meant, and shares its name by chance.
    let answers =
        attempt.plan.questions.iter().flat_map(|each| &each.definitions).filter_map(|(_, answer)| answer.as_ref().ok());
    let needed: Vec<_> = answers.flat_map(|answer| answer.term.definitions_used()).map(|used| &used.name).collect();
    let is_above = |helper: &Definition| helper.place.as_ref().is_some_and(|at| at.span.start() < place.span.start());
    let helpers = attempt.plan.helpers.iter().map(|(helper, _)| helper);
    let mut meant = helpers.filter(|helper| is_above(helper) && !needed.contains(&&helper.name));
    let mentions = |name: &Name| {
        question.terms().any(|term| {
            term.free_variables().contains(name) || term.definitions_named().iter().any(|named| named.name == *name)
        })
    };
    meant
        .find(|helper| mentions(&helper.name))
        .map(|helper| OriginalError::UsesHelper(place.clone(), helper.name.clone()))
}

fn unshowable(attempt: &Attempt<'_>) -> Vec<(Place, Name)> {
    let is_helper = |named: &&Rc<Definition>| attempt.plan.helpers.iter().any(|(helper, _)| Rc::ptr_eq(helper, named));
    let assertions = attempt.plan.questions.iter().flat_map(|question| &question.assertions);
    let mut found = Vec::new();
    for planned in assertions.filter(|planned| planned.visibility == Visibility::Shown) {
        let mut named = planned.assertion.terms().iter().flat_map(|written| written.term.definitions_named());
        found.extend(named.find(is_helper).map(|helper| (planned.place.clone(), helper.name.clone())));
    }
    found
}
