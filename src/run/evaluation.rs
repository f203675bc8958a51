//! What a run came to.

use crate::base::cost::{Cost, Label, Stop};
use crate::print::DisplayTerm;
use crate::settings::Strategy;
use crate::term::{ArithmeticError, Has, Term};

#[derive(Clone, Debug)]
pub struct Evaluation {
    pub term: Term,
    pub strategy: Strategy,
    /// The paper's |t|. It saturates.
    pub size: u64,
    /// Parts of a very large one are elided.
    pub value: Option<DisplayTerm>,
    pub normal: Option<DisplayTerm>,
    /// Up to the value, or to where the run stopped before it.
    pub cost: Cost,
    /// Up to the end of the run.
    pub total: Cost,
    pub stopped: Option<Stop>,
    /// Why, if it stopped for arithmetic.
    pub error: Option<ArithmeticError>,
}

impl Evaluation {
    /// That of a term whose first graph could not even be made.
    pub fn never_started(term: &Term, strategy: Strategy, stop: Stop) -> Self {
        let (cost, total) = Default::default();
        Self {
            term: term.clone(),
            strategy,
            size: term.size(),
            value: None,
            normal: None,
            cost,
            total,
            stopped: Some(stop),
            error: None,
        }
    }

    pub fn labels(&self) -> Vec<Label> {
        labels(&self.term, self.strategy)
    }

    /// The furthest that it got.
    pub fn result(&self) -> Option<&DisplayTerm> {
        self.normal.as_ref().or(self.value.as_ref())
    }
}

/// The labels that a run of `term` counts.
pub fn labels(term: &Term, strategy: Strategy) -> Vec<Label> {
    let counted = |label: &Label| match label {
        Label::Delta => term.has(Has::OPERATOR),
        Label::Sigma | Label::Epsilon => strategy.is_on_machine(),
        _ => true,
    };
    [Label::Beta, Label::Delta, Label::Sigma, Label::Epsilon].into_iter().filter(counted).collect()
}
