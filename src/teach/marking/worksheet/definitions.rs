//! Marking `:ask define`: the assertions share the points, and `using` can take them all away.

use std::rc::Rc;

use super::plan::{PlannedAssertion, PlannedQuestion, Visibility};
use super::using::Restriction;
use crate::run::Watch;
use crate::syntax::Place;
use crate::teach::assertion::decide_assertion;
use crate::teach::marking::error::{AnswerError, Marked, MarkingError, within};
use crate::teach::marking::hand_in::is_blank;
use crate::teach::marking::marks::Check;
use crate::term::{Definition, Name};

/// Gives `check` its points. `lacking` has the names of earlier questions that the hand-in does not define.
pub fn mark_definitions(
    question: &PlannedQuestion,
    restriction: Option<Restriction<'_>>,
    lacking: &[Name],
    check: &mut Check,
    watch: &mut dyn Watch,
) -> Marked {
    let answers: Vec<_> = question.definitions.iter().filter_map(|(_, answer)| answer.as_ref().ok()).collect();
    let unanswered = question.definitions.iter().filter_map(|(_, answer)| answer.clone().err());
    let mut errors: Vec<_> = unanswered.collect();
    if !answers.is_empty() {
        if let Some(error) = restriction.and_then(|restriction| restriction.violation(answers.iter().copied())) {
            return Err(error.into());
        }
        let mut assertions: Vec<_> = question.assertions.iter().collect();
        // A failure that the student can look into says more than a hidden one.
        assertions.sort_by_key(|planned| planned.visibility);
        let mut held = 0;
        for planned in assertions {
            match within(planned.environment.settings.memory, || holds(planned, question, &answers, lacking, watch)) {
                Ok(()) => held += 1,
                Err(error) if error.is_interrupt() => return Err(error),
                Err(error) => errors.push(error),
            }
        }
        // A name that is asked for and never checked still has to be defined.
        let parts = question.assertions.len() + usize::from(held == question.assertions.len() && !errors.is_empty());
        if parts == 0 {
            return Err(AnswerError::OnlyHiddenChecks.into());
        }
        check.points = check.of.share(held, parts);
    }
    let is_unanswered = |error: &Rc<MarkingError>| is_blank(error) || matches!(**error, MarkingError::NoDefinition(_));
    errors.into_iter().min_by_key(is_unanswered).map_or(Ok(()), Err)
}

fn holds(
    planned: &PlannedAssertion,
    question: &PlannedQuestion,
    answers: &[&Rc<Definition>],
    lacking: &[Name],
    watch: &mut dyn Watch,
) -> Marked {
    let terms = || planned.assertion.terms().iter().map(|written| &written.term);
    for free in terms().flat_map(|term| term.free_variables()) {
        if let Some((_, Err(error))) = question.definitions.iter().find(|(name, _)| *name == free) {
            return Err(Rc::clone(error));
        }
        if lacking.contains(&free) {
            return Err(AnswerError::NeedsEarlier(free).into());
        }
    }
    let used: Vec<_> = terms().flat_map(|term| term.definitions_used()).collect();
    let answer = answers.iter().rfind(|answer| used.iter().any(|used| Rc::ptr_eq(used, answer)));
    let undefined = answer.and_then(|answer| answer.term.free_variables().pop_first());
    check_discreetly(planned, answer.and_then(|answer| name_place(answer)), undefined, watch)
}

/// Checks an assertion about the definition at `answer`, which may use an `undefined` name.
/// The error shows no value, and nothing at all of a hidden assertion.
pub fn check_discreetly(
    planned: &PlannedAssertion,
    answer: Option<Place>,
    undefined: Option<Name>,
    watch: &mut dyn Watch,
) -> Marked {
    let Some(error) = decide_assertion(&planned.assertion, &planned.environment.settings, watch)? else {
        return Ok(());
    };
    Err(match planned.visibility {
        Visibility::Hidden => MarkingError::HiddenCheck(planned.place.line(), answer).into(),
        Visibility::Shown => {
            let words = planned.place.text().split_whitespace().skip(1);
            AnswerError::FailsCheck { answer, check: words.collect::<Vec<_>>().join(" "), error, undefined }.into()
        }
    })
}

fn name_place(definition: &Definition) -> Option<Place> {
    Some(definition.place.as_ref()?.source.place(definition.name_span?))
}
