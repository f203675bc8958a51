//! One hand-in's answers to a worksheet, marked a question at a time.

use std::rc::Rc;

use super::definitions::{check_discreetly, mark_definitions};
use super::derivations::mark_derivations;
use super::plan::{Aside, PlannedQuestion, WorksheetPlan};
use super::short_answers::mark_answers;
use super::using::Restriction;
use crate::analysis::{Environment, WrittenTerm};
use crate::base::cost::Stop;
use crate::run::Watch;
use crate::syntax::Span;
use crate::syntax::exercise::{DerivationQuestion, Exercise};
use crate::teach::derivation::{Demands, Judge, check};
use crate::teach::marking::error::{AnswerError, Marked, MarkingError, MarkingNote, within};
use crate::teach::marking::hand_in::{HandIn, OfferedDerivation, is_blank};
use crate::teach::marking::marks::Check;
use crate::term::{Name, Scope};

pub struct Attempt<'a> {
    pub(super) plan: WorksheetPlan,
    pub(super) hand_in: HandIn<'a>,
    /// For each `:ask` of the worksheet, the part of the hand-in that stands under it.
    pub(super) parts: Vec<Option<Span>>,
    /// The definitions that the class was given.
    pub(super) given: &'a Scope,
    /// The definitions and settings at the end of the worksheet.
    pub end: Environment,
}

impl Attempt<'_> {
    pub fn notes(&self) -> &[MarkingNote] {
        &self.plan.notes
    }

    /// Marks the question after those that are `marked`, if there is one. Returns `Err` only if it is interrupted.
    pub fn next_check(&self, marked: &[Check], watch: &mut dyn Watch) -> Result<Option<Check>, Stop> {
        let Some(question) = self.plan.questions.get(marked.len()) else { return Ok(None) };
        let unproven = self.unproven(marked).into_iter().map(|(_, name)| name).collect::<Vec<_>>();
        self.mark(question, &unproven, watch).map(Some)
    }

    /// The names that the `marked` questions ask for and have not got right, each with the index of its question.
    pub(super) fn unproven(&self, marked: &[Check]) -> Vec<(usize, Name)> {
        let is_unproven = |check: &Check| {
            !matches!(check.error.as_deref(), None | Some(MarkingError::Answer(AnswerError::OnlyHiddenChecks)))
        };
        let questions = self.plan.questions.iter().zip(marked).filter(|(_, check)| is_unproven(check));
        questions
            .flat_map(|(question, _)| question.definitions.iter().map(|(name, _)| (question.index, name.clone())))
            .collect()
    }

    pub(super) fn mark(
        &self,
        question: &PlannedQuestion,
        unproven: &[Name],
        watch: &mut dyn Watch,
    ) -> Result<Check, Stop> {
        watch.poll(None)?;
        let mut check = question.check.clone();
        match within(check.environment.settings.memory, || self.score(question, unproven, &mut check, watch)) {
            Ok(()) => {}
            Err(error) if error.is_interrupt() => return Err(Stop::Interrupt),
            Err(error) => check.error = Some(error),
        }
        // An answer that is not found, or that breaks off, may be in a statement that cannot be read.
        if let Some(
            MarkingError::NoDefinition(_) | MarkingError::Answer(AnswerError::NotAnswered | AnswerError::StopsEarly(_)),
        ) = check.error.as_deref()
            && let Some((_, error)) = self.hand_in.errors.iter().find(|(at, _)| self.is_under(question, *at))
        {
            check.error = Some(Rc::clone(error));
        }
        Ok(check)
    }

    fn is_under(&self, question: &PlannedQuestion, statement: Span) -> bool {
        self.parts[question.index].is_some_and(|part| part.holds(statement))
    }

    fn score(&self, question: &PlannedQuestion, unproven: &[Name], check: &mut Check, watch: &mut dyn Watch) -> Marked {
        let earlier = self.plan.questions.iter().take_while(|earlier| earlier.index < question.index);
        let definitions = earlier.flat_map(|earlier| &earlier.definitions);
        let lacking: Vec<_> = definitions.filter(|(_, answer)| answer.is_err()).map(|(name, _)| name.clone()).collect();
        let mut free = question.exercise.terms().into_iter().flat_map(|written| written.term.free_variables());
        if let Some(name) = free.find(|name| lacking.contains(name)) {
            return Err(AnswerError::NeedsEarlier(name).into());
        }
        match &question.exercise {
            Exercise::Define(asked) => {
                let restriction = asked.using.as_ref().map(|listed| Restriction {
                    listed: listed.iter().map(|word| question.check.place.source.place(*word)).collect(),
                    scope: &question.check.environment.scope,
                    given: self.given,
                    unproven,
                });
                mark_definitions(question, restriction, &lacking, check, watch)?;
            }
            Exercise::Derive(posed) => *check = self.derivation(question, posed, watch)?,
            Exercise::Short(posed) => {
                let answers = self.hand_in.answers.iter();
                let mut answers: Vec<_> = answers
                    .filter(|answer| {
                        self.parts[question.index].is_some_and(|part| part.touches(answer.text.span.start()))
                    })
                    .collect();
                // If the next `:ask` has been deleted, the later answers are its own.
                if self.parts.get(question.index + 1) == Some(&None) {
                    answers.truncate(1);
                }
                mark_answers(question, posed, &answers, watch)?;
                check.points = check.of;
            }
        }
        Ok(())
    }

    /// Marks a derivation that starts at the question's term, and does not stand under another question about that term.
    fn derivation(
        &self,
        question: &PlannedQuestion,
        posed: &DerivationQuestion<WrittenTerm>,
        watch: &mut dyn Watch,
    ) -> Marked<Check> {
        let is_twin = |other: &&PlannedQuestion| match &other.exercise {
            Exercise::Derive(other) => other.starts()[0].term.is_alpha_equivalent(&posed.starts()[0].term),
            Exercise::Define(_) | Exercise::Short(_) => false,
        };
        let twins: Vec<_> = self.plan.questions.iter().filter(is_twin).collect();
        let is_own = |offered: &&OfferedDerivation<'_>| self.is_under(question, offered.statement.span);
        let is_loose =
            |offered: &&OfferedDerivation<'_>| !twins.iter().any(|twin| self.is_under(twin, offered.statement.span));
        let offered = || self.hand_in.derivations.iter().rev();
        let own = mark_derivations(question, posed, offered().filter(is_own), watch)?;
        if let Some(check) = own.as_ref().filter(|check| check.error.is_none()) {
            return Ok(check.clone());
        }
        let loose = mark_derivations(question, posed, offered().filter(is_loose), watch)?;
        match (own, loose, offered().find(is_own)) {
            (Some(own), Some(loose), _) if loose.points > own.points => Ok(loose),
            (Some(check), ..) | (None, Some(check), _) => Ok(check),
            (None, None, Some(other)) => match other.resolve(&question.environment_for(&other.environment)) {
                (None, Some(error)) => Err(error),
                _ => Err(AnswerError::OtherStart(other.start()).into()),
            },
            (None, None, None) => Err(AnswerError::NotAnswered.into()),
        }
    }

    /// The errors that are not among those of the `marked` questions, if the hand-in is the worksheet itself.
    pub fn other_errors(&self, marked: &[Check], watch: &mut dyn Watch) -> Result<Vec<Rc<MarkingError>>, Stop> {
        let is_told = |error: &Rc<MarkingError>| {
            marked.iter().filter_map(|check| check.error.as_ref()).any(|told| Rc::ptr_eq(told, error))
        };
        let unreadable = self.hand_in.errors.iter().map(|(_, error)| error);
        let mut errors: Vec<_> = unreadable.filter(|error| !is_blank(error) && !is_told(error)).cloned().collect();
        errors.extend(self.plan.errors.iter().cloned());
        for aside in &self.plan.asides {
            match within(self.end.settings.memory, || check_aside(aside, watch)) {
                Ok(()) => {}
                Err(error) if error.is_interrupt() => return Err(Stop::Interrupt),
                Err(error) => errors.push(error),
            }
        }
        Ok(errors)
    }
}

fn check_aside(aside: &Aside, watch: &mut dyn Watch) -> Marked {
    match aside {
        Aside::Assertion(planned) => check_discreetly(planned, Some(planned.place.clone()), None, watch),
        Aside::Derivation(written, Environment { settings, .. }) => {
            let checked = check(written, Demands::of(written), &mut Judge { settings, watch })?;
            checked.error.map_or(Ok(()), |error| Err(AnswerError::Step(error).into()))
        }
    }
}
