//! The record of the last run, and the run that is being stepped.

use crate::print::DisplayTerm;
use crate::reduce::RedexKind;
use crate::run::{Evaluation, Run, Stepper};
use crate::teach::quiz::Round;
use crate::term::{Has, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The user is stepping, and Enter goes on.
    Going,
    /// The run can go on, but only at a command.
    Paused,
    /// The run has reached its value. It has β-steps left under λ, which it makes only at a command.
    AtValue,
    Ended,
}

pub struct Stepping {
    pub stepper: Stepper,
    pub phase: Phase,
}

/// What the commands with no term of their own work on.
enum Last {
    Term(Term),
    Evaluated(Box<Evaluation>),
}

#[derive(Default)]
pub struct Runs {
    last: Option<Last>,
    /// A result that `it` does not name yet.
    new_result: Option<Term>,
    /// The run being stepped. While Enter steps it, other terms can be tried without losing it.
    pub stepping: Option<Stepping>,
    /// The last term's reduction, if `:continue` could take it further.
    pub reduction: Option<Run>,
    /// The terms of a reduction by hand, each with the step that led to it.
    pub picked: Vec<(Term, Option<RedexKind>)>,
    /// The current quiz, which waits during `:step` or `:pick`.
    pub quiz: Option<Round>,
}

impl Runs {
    pub fn last_term(&self) -> Option<&Term> {
        Some(match self.last.as_ref()? {
            Last::Term(term) => term,
            Last::Evaluated(evaluation) => &evaluation.term,
        })
    }

    /// The last term's evaluation, if the term has been run to its answer.
    pub fn last_evaluation(&self) -> Option<&Evaluation> {
        match self.last.as_ref()? {
            Last::Term(_) => None,
            Last::Evaluated(evaluation) => Some(evaluation),
        }
    }

    pub fn begin(&mut self, term: &Term) {
        (self.last, self.reduction) = (Some(Last::Term(term.clone())), None);
    }

    pub fn record(&mut self, evaluation: Evaluation) {
        // A recursive term's value has one strategy's combinator unrolled in it, and would loop under another.
        let is_tied_to_strategy = evaluation.normal.is_none() && evaluation.term.has(Has::FIXPOINT);
        let result = evaluation.result().and_then(DisplayTerm::as_term);
        self.new_result = result.map(|result| if is_tied_to_strategy { &evaluation.term } else { result }).cloned();
        self.last = Some(Last::Evaluated(Box::new(evaluation)));
    }

    /// Drops the runs that a cancelled statement may have left half updated.
    pub fn forget_unfinished(&mut self) {
        (self.stepping, self.reduction) = (None, None);
    }

    pub fn set_result(&mut self, result: Term) {
        self.new_result = Some(result);
    }

    pub fn take_new_result(&mut self) -> Option<Term> {
        self.new_result.take()
    }

    /// Whether Enter makes a step.
    pub fn is_stepping(&self) -> bool {
        self.stepping.as_ref().is_some_and(|stepping| stepping.phase == Phase::Going)
    }

    pub fn pause(&mut self) {
        self.picked.clear();
        if let Some(stepping) = &mut self.stepping
            && stepping.phase == Phase::Going
        {
            stepping.phase = Phase::Paused;
        }
    }
}
