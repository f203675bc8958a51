//! The outcome of a run.

use crate::base::cost::{Cost, Label, Stop};
use crate::machines::Space;
use crate::print::DisplayTerm;
use crate::settings::Strategy;
use crate::term::{ArithmeticError, Has, Term};

#[derive(Clone, Debug)]
pub struct Evaluation {
    pub term: Term,
    pub strategy: Strategy,
    /// The paper's |t|, the size of the term. It saturates.
    pub size: u64,
    /// The value. Parts of a very large value are elided.
    pub value: Option<DisplayTerm>,
    pub normal: Option<DisplayTerm>,
    /// The cost up to the value, or to where the run stopped before it.
    pub cost: Cost,
    /// The cost up to the end of the run.
    pub total: Cost,
    pub stopped: Option<Stop>,
    /// The error, if the run stopped for arithmetic.
    pub error: Option<ArithmeticError>,
    /// What further runs have found, if `:cost` asked for them.
    pub measures: Option<Measures>,
}

#[derive(Clone, Debug)]
pub struct Measures {
    /// The space up to the value.
    pub space: Option<Space>,
    pub passing: Option<PassingCost>,
}

/// What it takes the token that never rewrites to find the head of the value.
#[derive(Clone, Copy, Debug)]
pub struct PassingCost {
    pub transitions: u64,
    pub space: u64,
}

impl Evaluation {
    /// The evaluation of a term whose initial graph could not even be built.
    pub fn never_started(term: &Term, strategy: Strategy, stop: Stop) -> Self {
        Self {
            term: term.clone(),
            strategy,
            size: term.size(),
            value: None,
            normal: None,
            cost: Cost::default(),
            total: Cost::default(),
            stopped: Some(stop),
            error: None,
            measures: None,
        }
    }

    pub fn labels(&self) -> Vec<Label> {
        labels(&self.term, self.strategy)
    }

    /// The normal form if the run reached it, and otherwise the value.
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
