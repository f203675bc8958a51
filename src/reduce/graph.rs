//! The reduction graph: every reduct of a term, with α-equivalent terms merged.

use super::need::take_step;
use super::order::{Goal, next_redex, taken_by};
use super::redex::{Redex, RedexKind};
use super::search::{ReductSearch, SearchStep, TermNumber};
use crate::base::limits::{MAX_GRAPH_TERM_NODES, MAX_GRAPH_TERMS};
use crate::settings::Strategy;
use crate::term::{Effort, Has, Term};

/// How far call-by-need and call-by-name are followed, to see what sharing saves.
const STEPS_COMPARED: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NeedWay {
    /// Call-by-need shares no work, and so takes call-by-name's way.
    ThatOfName,
    /// It leaves the graph for terms with a `where`, and saves this many of normal order's steps, if both end soon.
    Shares { saves: Option<usize> },
}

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

    /// How call-by-need relates to the graph, as far as its first steps show.
    pub fn by_need(&self) -> NeedWay {
        let goal = if self.normal.is_some() { Goal::NormalForm } else { Goal::Value };
        let redex = |term: &Term| next_redex(term, Strategy::Name, goal, false);
        let reduction = |strategy| {
            let mut effort = Effort::of(100 * u64::from(MAX_GRAPH_TERM_NODES) * STEPS_COMPARED as u64);
            let next = move |term: &Term| take_step(term, &redex(term)?, strategy, &mut effort).ok();
            std::iter::successors(Some(self.terms[0].clone()), next).take(STEPS_COMPARED).collect::<Vec<_>>()
        };
        let by_need = reduction(Strategy::Need);
        if !by_need.iter().any(|term| term.has(Has::WHERE)) {
            return NeedWay::ThatOfName;
        }
        let by_name = reduction(Strategy::Name);
        let has_ended = |terms: &[Term]| terms.last().is_some_and(|last| redex(last).is_none());
        NeedWay::Shares {
            saves: (has_ended(&by_need) && has_ended(&by_name)).then(|| by_name.len().saturating_sub(by_need.len())),
        }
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
