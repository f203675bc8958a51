//! α-equivalence, seen through abbreviations.

use rustc_hash::FxHashSet;

use super::facts::Has;
use super::name::Name;
use super::term::{Index, Kind, Term};
use crate::base::cancel;
use crate::base::limits::MAX_NUMERAL;

impl Term {
    /// Whether the two terms are the same up to the names of bound variables.
    pub fn is_alpha_equivalent(&self, other: &Self) -> bool {
        let mut pending = vec![(self, other)];
        // Shared subterms are compared once, or forty doubling definitions would take for ever.
        let mut seen = FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            cancel::checkpoint();
            if (left.shape_hash(), left.size()) != (right.shape_hash(), right.size()) {
                return false;
            }
            let named = matches!(left.kind(), Kind::Defined(_)) || matches!(right.kind(), Kind::Defined(_));
            let shared = named || left.is_shared() || right.is_shared();
            if left.has(Has::ANNOTATION) && left.annotation() != right.annotation() {
                return false;
            }
            let (left, right) = (left.bare(), right.bare());
            if left.id() == right.id() || (shared && !seen.insert((left.id(), right.id()))) {
                continue;
            }
            match (left.kind(), right.kind()) {
                (Kind::Bound(a), Kind::Bound(b)) if a == b => {}
                (Kind::Free(a), Kind::Free(b)) if a == b => {}
                (Kind::Fixpoint, Kind::Fixpoint) => {}
                (Kind::Defined(one), Kind::Defined(other)) => pending.push((&one.term, &other.term)),
                (Kind::Abstraction(_, a), Kind::Abstraction(_, b)) => pending.push((a, b)),
                (Kind::Application(f, a), Kind::Application(g, b)) => pending.extend([(f, g), (a, b)]),
                (Kind::Operation(one, a), Kind::Operation(other, b)) if one == other => pending.extend(a.iter().zip(b)),
                (Kind::Numeral(_), _) | (_, Kind::Numeral(_)) if left.as_number() == right.as_number() => {}
                _ => return false,
            }
        }
        true
    }

    /// The number n, if the term is the Church numeral of n.
    pub fn as_number(&self) -> Option<u64> {
        if let Kind::Numeral(numeral) = self.bare().kind() {
            return Some(numeral.value);
        }
        let mut body = self.bare().body()?.bare().body()?;
        for value in 0..=MAX_NUMERAL.into() {
            match body.kind() {
                Kind::Bound(Index(0)) => return Some(value),
                Kind::Application(function, rest) if function.is_bound(1) => body = rest,
                _ => break,
            }
        }
        None
    }

    pub fn body(&self) -> Option<&Self> {
        match self.kind() {
            Kind::Abstraction(_, body) => Some(body),
            _ => None,
        }
    }

    /// The name that the term binds, if it is an abstraction without any unfolding.
    pub fn binder_name(&self) -> Option<&Name> {
        match self.kind() {
            Kind::Abstraction(binder, _) => Some(&binder.name),
            _ => None,
        }
    }

    pub fn is_bound(&self, index: u32) -> bool {
        matches!(self.kind(), Kind::Bound(Index(own)) if *own == index)
    }
}
