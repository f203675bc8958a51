//! Terms that have been met, up to renaming.

use rustc_hash::FxHashMap;

use crate::term::{ShapeHash, Term};

/// Each has a number, from 0, in the order in which they came.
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

    /// The number of the same term if it has been met. Otherwise it is added.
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
