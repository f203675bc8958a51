//! The parts of a Church list or pair.

use super::display_term::{DisplayKind, DisplayTerm};
use crate::term::Index;

/// The elements of a list or pair. They lie under the collection's binders.
pub enum Parts {
    List(Vec<DisplayTerm>),
    Pair([DisplayTerm; 2]),
}

impl Parts {
    pub fn of(term: &DisplayTerm) -> Option<Self> {
        let DisplayKind::Abstraction(_, outer) = term.form() else { return None };
        let DisplayKind::Abstraction(_, mut rest) = outer.form() else {
            return applied_twice(&outer, 0).map(Self::Pair);
        };
        let mut elements = Vec::new();
        while let Some([element, tail]) = applied_twice(&rest, 1) {
            elements.push(element);
            rest = tail;
        }
        matches!(rest.form(), DisplayKind::Bound(Index(0))).then_some(Self::List(elements))
    }

    pub fn are_closed(&self) -> bool {
        match self {
            Self::List(parts) => parts.iter().all(DisplayTerm::is_closed),
            Self::Pair(parts) => parts.iter().all(DisplayTerm::is_closed),
        }
    }
}

/// The `a` and `b` of `v a b`, where `v` has this index.
fn applied_twice(term: &DisplayTerm, index: u32) -> Option<[DisplayTerm; 2]> {
    let DisplayKind::Application(function, second) = term.form() else { return None };
    let DisplayKind::Application(head, first) = function.form() else { return None };
    matches!(head.form(), DisplayKind::Bound(Index(own)) if own == index).then_some([first, second])
}
