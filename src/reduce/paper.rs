//! A term as it is written on paper, where a recursive name unfolds to its body and not to `Y`.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::sharing::{tidy, tidy_part, without_sharing};
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::settings::Strategy;
use crate::term::{Definition, Has, Kind, Recursion, Term, TermId};

/// `term` for people to follow under `strategy`. Only call-by-need keeps a `where`.
pub fn on_paper(term: &Term, strategy: Strategy) -> Term {
    Preparer { strategy, recursion: Recursion::ByName, done: FxHashMap::default() }
        .prepare(&term.with_combinator_for(strategy), tidy)
}

/// Like [`on_paper`], but a recursive name goes through its combinator, as it does on the machine.
pub fn through_combinator(term: &Term, strategy: Strategy) -> Term {
    Preparer { strategy, recursion: Recursion::ByCombinator, done: FxHashMap::default() }
        .prepare(&term.with_combinator_for(strategy), tidy)
}

/// Like [`on_paper`] with no `where` under any strategy, for the views that show every redex of a plain term.
pub fn plain_on_paper(term: &Term, strategy: Strategy) -> Term {
    on_paper(term, if strategy == Strategy::Need { Strategy::Name } else { strategy })
}

struct Preparer {
    strategy: Strategy,
    recursion: Recursion,
    done: FxHashMap<TermId, Term>,
}

impl Preparer {
    fn prepare(&mut self, term: &Term, by_need: fn(&Term) -> Result<Term, Stop>) -> Term {
        let term = self.definitions_in(term);
        if self.strategy == Strategy::Need { by_need(&term).unwrap_or(term) } else { without_sharing(&term) }
    }

    fn definitions_in(&mut self, term: &Term) -> Term {
        if !term.has(Has::RECURSION | Has::WHERE) {
            return term.clone();
        }
        let key = if let Kind::Defined(definition) = term.kind() { TermId::of(definition) } else { term.id() };
        if let Some(done) = self.done.get(&key) {
            return done.clone();
        }
        let prepared = match term.kind() {
            Kind::Defined(definition) => Term::defined(&Rc::new(stack_guard::guard(|| self.definition(definition)))),
            _ => term.map(|child| self.definitions_in(child)),
        };
        self.done.insert(key, prepared.clone());
        prepared
    }

    fn definition(&mut self, definition: &Definition) -> Definition {
        let mut prepared = definition.clone();
        prepared.term = self.prepare(&definition.term, tidy_part);
        // By value, only a function can unfold to itself. Anything else needs the λ that `Z` puts round it.
        if prepared.recursive_body().is_some_and(|body| body.is_abstraction() || !self.strategy.is_by_value()) {
            prepared.recursion = self.recursion;
        }
        prepared
    }
}

/// Whether the two are one line on paper: they differ only by renaming, by unfolding, and by what [`tidy`] does.
pub fn are_one_line(one: &Term, other: &Term) -> bool {
    if one.is_alpha_equivalent(other) {
        return true;
    }
    let may_differ_in_form = |term: &Term| term.has(Has::RECURSION | Has::WHERE);
    let canonical = |term: &Term| refolded(&tidy(term).unwrap_or_else(|_| term.clone()));
    (may_differ_in_form(one) || may_differ_in_form(other)) && canonical(one).is_alpha_equivalent(&canonical(other))
}

/// `term` with each unfolding of a recursive name folded up again.
fn refolded(term: &Term) -> Term {
    let (mut unfoldings, mut pending) = (IndexMap::new(), vec![term]);
    while let Some(term) = pending.pop() {
        for definition in term.definitions_named() {
            let name = Term::defined(definition);
            if name.has(Has::RECURSION) && unfoldings.insert(definition.serial, (name.unrolled(), name)).is_none() {
                pending.push(&definition.term);
            }
        }
    }
    let unfoldings: Vec<_> = unfoldings.into_values().filter(|(_, name)| name.is_recursive_name()).collect();
    fold(term, &unfoldings, &mut FxHashMap::default())
}

fn fold(term: &Term, unfoldings: &[(Term, Term)], done: &mut FxHashMap<TermId, Term>) -> Term {
    if !term.has(Has::RECURSION) {
        return term.clone();
    }
    if let Some(done) = done.get(&term.id()) {
        return done.clone();
    }
    let inside = term.map(|child| fold(child, unfoldings, done));
    let name = unfoldings.iter().find(|(body, _)| body.is_alpha_equivalent(&inside));
    let folded = name.map_or(inside, |(_, name)| name.clone());
    done.insert(term.id(), folded.clone());
    folded
}
