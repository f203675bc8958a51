//! Tidying the bindings of a state: their order, and which of them are worth showing.

use rustc_hash::FxHashMap;

use super::display_term::{DisplayKind, DisplayTerm};
use super::state::State;
use crate::base::stack_guard;
use crate::term::{Has, Kind, Name, Term};

/// [`DisplayTerm::for_each_free`] for a plain term, which may be large and can be walked without copying its nodes.
fn for_each_free_in(term: &Term, under_lambda: bool, visit: &mut impl FnMut(&Name, bool)) {
    let mut pending = vec![(term, under_lambda)];
    while let Some((term, under_lambda)) = pending.pop() {
        if let Kind::Free(name) = term.kind() {
            visit(name, under_lambda);
        }
        for child in term.children().rev().filter(|child| child.has(Has::FREE)) {
            pending.push((child, under_lambda || term.binders() > 0));
        }
    }
}

impl DisplayTerm {
    /// Calls `visit` on each occurrence of a free variable, with whether it lies under a λ.
    pub fn for_each_free(&self, visit: &mut impl FnMut(&Name, bool)) {
        let mut pending = vec![(self.clone(), false)];
        while let Some((term, under_lambda)) = pending.pop() {
            if let Some(plain) = term.as_term() {
                for_each_free_in(plain, under_lambda, visit);
                continue;
            }
            let under_lambda = under_lambda || matches!(term.form(), DisplayKind::Abstraction(..));
            let children = term.children().into_iter().rev().filter(Self::has_free);
            pending.extend(children.map(|child| (child, under_lambda)));
        }
    }

    fn substitute(&self, values: &FxHashMap<Name, Self>) -> Self {
        match self.form() {
            DisplayKind::Free(name) => values.get(&name).unwrap_or(self).clone(),
            _ if self.has_free() && !values.is_empty() => self.map(|child| child.substitute(values)),
            _ => self.clone(),
        }
    }

    fn is_abstraction(&self) -> bool {
        matches!(self.bare().form(), DisplayKind::Abstraction(..) | DisplayKind::Numeral(_) | DisplayKind::Fixpoint)
    }
}

impl State {
    /// Puts each binding after all the bindings that use it, and drops unused bindings.
    pub fn sort_bindings(&mut self) {
        fn visit(
            term: &DisplayTerm,
            unsorted: &mut FxHashMap<Name, DisplayTerm>,
            sorted: &mut Vec<(Name, DisplayTerm)>,
        ) {
            if unsorted.is_empty() {
                return;
            }
            let mut names = Vec::new();
            term.for_each_free(&mut |name, _| names.push(name.clone()));
            for name in names.into_iter().rev() {
                if let Some(value) = unsorted.remove(&name) {
                    stack_guard::guard(|| visit(&value, unsorted, sorted));
                    sorted.push((name, value));
                }
            }
        }
        let mut unsorted = self.bindings.drain(..).collect();
        visit(&self.term, &mut unsorted, &mut self.bindings);
        self.bindings.reverse();
    }

    /// Keeps only the bindings that share something: a sizeable term used twice, or work that a λ could repeat.
    pub fn keep_shared(&mut self) {
        self.inline(|_, value| match value.form() {
            DisplayKind::Free(_) | DisplayKind::Atom(..) => true,
            DisplayKind::Marked(..) => false,
            _ => value.weight() == 1 && value.is_abstraction(),
        });
        let mut uses: FxHashMap<Name, (usize, bool)> = FxHashMap::default();
        let terms = std::iter::once(&self.term).chain(self.bindings.iter().map(|(_, value)| value));
        // The last of these terms has no binding after it to use.
        for term in terms.take(self.bindings.len()) {
            term.for_each_free(&mut |name, under_lambda| {
                let (count, ever_under_lambda) = uses.entry(name.clone()).or_default();
                *count += 1;
                *ever_under_lambda |= under_lambda;
            });
        }
        self.inline(
            |name, value| matches!(uses.get(name), Some(&(1, under_lambda)) if !under_lambda || value.is_abstraction()),
        );
    }

    fn inline(&mut self, wanted: impl Fn(&Name, &DisplayTerm) -> bool) {
        let mut inlined = FxHashMap::default();
        for (name, value) in std::mem::take(&mut self.bindings).into_iter().rev() {
            let value = value.substitute(&inlined);
            if wanted(&name, &value) {
                inlined.insert(name, value);
            } else {
                self.bindings.push((name, value));
            }
        }
        self.bindings.reverse();
        self.term = self.term.substitute(&inlined);
    }
}
