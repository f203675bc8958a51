//! The reduction graph: every reduct of a term, with α-equivalent terms merged.

use super::order::taken_by;
use super::redex::{Redex, RedexKind};
use super::search::{ReductSearch, SearchStep, TermNumber};
use crate::base::limits::{MAX_GRAPH_TERM_NODES, MAX_GRAPH_TERMS};
use crate::settings::Strategy;
use crate::term::{Effort, Term};

pub struct ReductionGraph {
    pub terms: Vec<Term>,
    /// For each term, the redexes that were explored and the terms that they lead to.
    pub steps: Vec<Vec<(Redex, TermNumber)>>,
    pub complete: bool,
    /// The normal form, if it is among the terms.
    pub normal: Option<TermNumber>,
    /// The length of the shortest reduction to the normal form.
    pub shortest: Option<usize>,
}

impl ReductionGraph {
    pub fn of(term: &Term, kinds: &'static [RedexKind]) -> Self {
        let mut search = ReductSearch::new(term, kinds, MAX_GRAPH_TERMS, MAX_GRAPH_TERM_NODES);
        let mut steps = vec![Vec::new(); MAX_GRAPH_TERMS];
        let complete = loop {
            match search.step(&mut Effort::of(100 * u64::from(MAX_GRAPH_TERM_NODES))) {
                // A few names can hide any number of redexes.
                Ok(Some(SearchStep { from, redex, to })) if steps[from].len() < MAX_GRAPH_TERM_NODES as usize => {
                    steps[from].push((redex, to));
                }
                Ok(None) => break true,
                Ok(Some(_)) | Err(_) => break false,
            }
        };
        let terms = search.terms().to_vec();
        steps.truncate(terms.len());
        let normal = terms.iter().position(|term| Redex::all(term, kinds).next().is_none());
        let shortest = normal.map(|normal| search.shortest_reduction(normal).len());
        Self { terms, steps, complete, normal, shortest }
    }

    pub fn steps_from(&self, term: TermNumber) -> &[(Redex, TermNumber)] {
        &self.steps[term]
    }

    /// The length of the longest reduction to the normal form. `None` if the graph has a cycle or is incomplete.
    pub fn longest(&self) -> Option<usize> {
        self.normal.filter(|_| self.complete)?;
        let mut lengths: Vec<Option<usize>> = vec![None; self.terms.len()];
        // A term's length is known once all its reducts' are, and each round settles at least one more.
        for _ in &self.terms {
            for (from, steps) in self.steps.iter().enumerate().rev() {
                lengths[from] = steps.iter().try_fold(0, |most, (_, to)| Some(most.max(lengths[*to]? + 1)));
            }
        }
        lengths[0]
    }

    /// The terms that `strategy` goes through, until it stops, repeats a term or leaves the graph.
    pub fn way(&self, strategy: Strategy) -> Vec<TermNumber> {
        let mut visited = vec![0];
        while let Some((&from, earlier)) = visited.split_last()
            && !earlier.contains(&from)
            && let Some(taken) = taken_by(strategy, &self.terms[from], true)
            && let Some((_, to)) = self.steps_from(from).iter().find(|(redex, _)| *redex == taken)
        {
            visited.push(*to);
        }
        visited
    }
}
