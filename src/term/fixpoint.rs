//! The fixed-point combinators that recursive definitions use.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::definition::{Definition, Origin};
use super::facts::Has;
use super::term::{Kind, Term, TermId};
use crate::base::stack_guard;
use crate::settings::Strategy;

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

    /// The combinator's term, which is printed as `Y` or `Z` wherever that name has this meaning.
    pub fn named(self) -> Term {
        Term::defined(&Rc::new(Definition::unwritten(self.name(), self.term(), Origin::BuiltIn)))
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

impl Term {
    /// The same term with the named combinator that its recursion goes through under `strategy`.
    pub fn with_combinator_for(&self, strategy: Strategy) -> Self {
        self.with_fixpoint(&Combinator::suiting(strategy).named())
    }

    /// The term with the closed term `combinator` substituted for each [`Kind::Fixpoint`], inside definitions too.
    pub fn with_fixpoint(&self, combinator: &Self) -> Self {
        self.replace_fixpoint(combinator, &mut FxHashMap::default())
    }

    fn replace_fixpoint(&self, combinator: &Self, done: &mut FxHashMap<TermId, Self>) -> Self {
        if !self.has(Has::FIXPOINT) {
            return self.clone();
        }
        if let Some(done) = done.get(&self.id()) {
            return done.clone();
        }
        let replaced = match self.kind() {
            Kind::Fixpoint => combinator.clone(),
            Kind::Defined(definition) => {
                let mut replaced = Definition::clone(definition);
                replaced.term = stack_guard::guard(|| definition.term.replace_fixpoint(combinator, done));
                Self::defined(&Rc::new(replaced))
            }
            _ => self.map(|child| child.replace_fixpoint(combinator, done)),
        };
        done.insert(self.id(), replaced.clone());
        replaced
    }
}
