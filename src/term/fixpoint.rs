//! The combinators that recursive definitions go through.

use super::Term;
use crate::strategy::Strategy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combinator {
    /// `λf. (λx. f (x x)) (λx. f (x x))`, which loops if arguments are evaluated first.
    Y,
    /// `λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))`.
    Z,
}

impl Combinator {
    pub fn suiting(strategy: Strategy) -> Self {
        if strategy.is_by_value() { Self::Z } else { Self::Y }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Y => "Y",
            Self::Z => "Z",
        }
    }

    pub fn term(self) -> Term {
        let self_applied = |index| Term::application(Term::bound(index), Term::bound(index));
        let again = match self {
            Self::Y => self_applied(0),
            Self::Z => Term::abstraction("v".into(), Term::application(self_applied(1), Term::bound(0))),
        };
        let half = Term::abstraction("x".into(), Term::application(Term::bound(1), again));
        Term::abstraction("f".into(), Term::application(half.clone(), half))
    }
}
