//! δ-reduction: the result of an operator on its operands.

use std::rc::Rc;

use super::definition::{Definition, Origin};
use super::facts::Has;
use super::name::Name;
use super::term::{Kind, Term};
use crate::syntax::{Computed, Datum, Operator};

/// Why an operation, or the application of a numeral, fails.
#[derive(Clone, Debug)]
pub enum ArithmeticError {
    /// The result is too large, or the divisor is zero.
    NoResult(u64, Operator, u64),
    /// The normal form of an operand that the operator does not accept.
    WrongOperand(Operator, Term),
    TooLargeToApply(u64),
}

impl Term {
    pub fn operation(operator: Operator, parts: impl IntoIterator<Item = Self>) -> Self {
        Kind::Operation(operator, parts.into_iter().collect()).into()
    }

    /// `λt f. t` or `λt f. f`. It is printed as `true` or `false` wherever that name has this meaning.
    pub fn boolean(value: bool) -> Self {
        let term = Self::abstractions(["t", "f"].map(Name::from), Self::bound(value.into()));
        Self::defined(&Rc::new(Definition::unwritten(&value.to_string(), term, Origin::BuiltIn)))
    }

    pub fn as_datum(&self) -> Option<Datum> {
        let is_true = self.bare().body().and_then(|body| body.bare().body()).is_some_and(|body| body.is_bound(1));
        if is_true { Some(Datum::True) } else { self.as_number().map(Datum::Number) }
    }

    /// Whether the term is a closed normal form, so that no reduction or substitution can change it as an operand.
    pub fn is_settled(&self) -> bool {
        self.is_closed() && !self.has(Has::REDEX | Has::OPEN)
    }

    pub fn is_wrong_operand_for(&self, operator: Operator) -> bool {
        self.is_settled() && !self.as_datum().is_some_and(|datum| operator.accepts(datum))
    }
}

/// The result of an operation that [`is_ready`].
pub fn delta(operator: Operator, parts: &[Term]) -> Result<Term, ArithmeticError> {
    if let Some(operand) = parts[..operator.operands()].iter().find(|operand| operand.is_wrong_operand_for(operator)) {
        return Err(ArithmeticError::WrongOperand(operator, operand.clone()));
    }
    if let [test, then, otherwise] = parts {
        return Ok(if test.as_datum() == Some(Datum::True) { then } else { otherwise }.clone());
    }
    let [left, right] = [&parts[0], &parts[1]].map(|operand| operand.as_number().unwrap_or_default());
    match operator.compute(left, right).ok_or(ArithmeticError::NoResult(left, operator, right))? {
        Computed::Number(value) => Ok(Term::numeral(value)),
        Computed::Boolean(value) => Ok(Term::boolean(value)),
    }
}
