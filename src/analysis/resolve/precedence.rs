//! Grouping operands and operators by precedence, from the left.

use crate::syntax::{Operator, Precedence};
use crate::term::Term;

#[derive(Default)]
pub struct OperatorChain {
    /// Each operator that waits for its right operand, with its left. Each binds tighter than the one before.
    waiting: Vec<(Term, Operator)>,
    /// The current application.
    last: Option<Term>,
}

impl OperatorChain {
    /// One operand straight after another is its argument.
    pub fn operand(&mut self, next: Term) {
        self.last = Some(match self.last.take() {
            Some(function) => Term::application(function, next),
            None => next,
        });
    }

    pub fn operator(&mut self, operator: Operator) {
        if let Some(left) = self.close(operator.precedence()) {
            self.waiting.push((left, operator));
        }
    }

    /// Whether the next term starts an operand, and is no argument.
    pub fn is_at_operand(&self) -> bool {
        self.last.is_none()
    }

    pub fn finish(mut self) -> Option<Term> {
        self.close(Precedence::Conditional)
    }

    /// Gives their right operands to the operators that bind at least as tightly as `precedence`.
    fn close(&mut self, precedence: Precedence) -> Option<Term> {
        let mut right = self.last.take()?;
        while let Some((left, operator)) = self.waiting.pop_if(|(_, operator)| operator.precedence() >= precedence) {
            right = Term::operation(operator, [left, right]);
        }
        Some(right)
    }
}
