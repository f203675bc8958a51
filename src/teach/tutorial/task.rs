//! What a task of the tutorial asks of an answer.

use crate::analysis::WrittenDerivation;
use crate::syntax::sign::Claim;
use crate::teach::derivation::Demands;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaskVerdict {
    Right,
    OtherTerm,
    /// The derivation does not start at the task's term.
    OtherStart,
    /// An error has been reported, and says what is wrong.
    Explained,
}

/// A student's derivation takes every step to the end. If the lesson's own follows the strategy, it has to as well.
pub fn demands_of(model: &WrittenDerivation) -> Demands {
    let follows_strategy = model.steps.iter().any(|step| step.sign.claim == Claim::StrategyStep);
    Demands { must_finish: true, may_skip: false, follows_strategy }
}
