//! A set of terms, up to α-equivalence.

use rustc_hash::FxHashMap;

use crate::term::{ShapeHash, Term};

/// The terms seen so far, numbered from 0 in order of arrival.
#[derive(Clone, Default)]
pub struct Seen {
    terms: Vec<Term>,
    by_shape: FxHashMap<ShapeHash, Vec<usize>>,
}

impl Seen {
    pub fn find(&self, term: &Term) -> Option<usize> {
        let alike = self.by_shape.get(&term.shape_hash())?;
        alike.iter().copied().find(|&number| self.terms[number].is_alpha_equivalent(term))
    }

    /// Returns the number of `term` if it has been seen before, and otherwise adds it.
    pub fn meet(&mut self, term: &Term) -> Option<usize> {
        let earlier = self.find(term);
        if earlier.is_none() {
            self.by_shape.entry(term.shape_hash()).or_default().push(self.terms.len());
            self.terms.push(term.clone());
        }
        earlier
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }
}
