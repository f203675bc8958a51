//! A breadth-first search of the terms that one term reduces to.

use super::redex::{Redex, RedexKind};
use super::seen::Seen;
use crate::base::cost::Stop;
use crate::term::{Effort, Term};

/// The number of a term in a search. The start is 0, and nearer terms come first.
pub type TermNumber = usize;

/// One step between two terms of a search.
pub struct SearchStep {
    pub from: TermNumber,
    pub redex: Redex,
    pub to: TermNumber,
}

pub struct ReductSearch {
    kinds: &'static [RedexKind],
    most_terms: usize,
    most_nodes: u32,
    seen: Seen,
    /// For each term after the start, the step by which it was first reached.
    arrivals: Vec<(TermNumber, Redex)>,
    /// The term that is being explored, and its remaining redexes.
    current: TermNumber,
    redexes: Box<dyn Iterator<Item = Redex>>,
}

impl ReductSearch {
    /// A search that holds at most `most_terms` terms, each of at most `most_nodes` nodes.
    pub fn new(start: &Term, kinds: &'static [RedexKind], most_terms: usize, most_nodes: u32) -> Self {
        let mut seen = Seen::default();
        seen.meet(start);
        let redexes = Box::new(Redex::all(start, kinds));
        Self { kinds, most_terms, most_nodes, seen, arrivals: Vec::new(), current: 0, redexes }
    }

    pub fn terms(&self) -> &[Term] {
        self.seen.terms()
    }

    pub fn find(&self, term: &Term) -> Option<TermNumber> {
        self.seen.find(term)
    }

    /// Contracts the next redex, if one is left. Fails if the effort runs out, or terms are too many or too large.
    pub fn step(&mut self, effort: &mut Effort) -> Result<Option<SearchStep>, Stop> {
        while let Some(redex) = self.next_redex() {
            let from = self.current;
            let reduct = match redex.contract(&self.terms()[from], effort) {
                // An operation that has no result leads nowhere.
                Err(Stop::Arithmetic) => continue,
                reduct => reduct?,
            };
            let to = match self.find(&reduct) {
                Some(known) => known,
                None if self.terms().len() == self.most_terms || reduct.weight() > self.most_nodes => {
                    return Err(Stop::Size);
                }
                None => {
                    self.seen.meet(&reduct);
                    self.arrivals.push((from, redex.clone()));
                    self.arrivals.len()
                }
            };
            return Ok(Some(SearchStep { from, redex, to }));
        }
        Ok(None)
    }

    fn next_redex(&mut self) -> Option<Redex> {
        loop {
            if let Some(redex) = self.redexes.next() {
                return Some(redex);
            }
            self.redexes = Box::new(Redex::all(self.seen.terms().get(self.current + 1)?, self.kinds));
            self.current += 1;
        }
    }

    /// The redexes of a shortest reduction from the start to the term with this number.
    pub fn shortest_reduction(&self, mut to: TermNumber) -> Vec<&Redex> {
        let mut redexes = Vec::new();
        while to > 0 {
            let (from, redex) = &self.arrivals[to - 1];
            redexes.push(redex);
            to = *from;
        }
        redexes.reverse();
        redexes
    }

    /// Searches on until `target` is found, and gives the redexes of a shortest reduction to it.
    pub fn reduction_to(&mut self, target: &Term, effort: &mut Effort) -> Option<Vec<&Redex>> {
        loop {
            match self.find(target) {
                Some(number) => return Some(self.shortest_reduction(number)),
                None => self.step(effort).ok()??,
            };
        }
    }
}
