//! The reduction graph: every term that one can reach, with terms merged up to renaming.

use super::inspect::taken_by;
use super::redex::{Redex, RedexKind};
use super::seen::Seen;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_GRAPH_TERM_NODES, MAX_GRAPH_TERMS};
use crate::settings::Strategy;
use crate::term::{Effort, Term};

/// A place in [`ReductionGraph::terms`]. The start is 0, and nearer terms come first.
pub type TermNumber = usize;

pub struct ReductionGraph {
    pub terms: Vec<Term>,
    /// For each term that has been explored, each of its redexes and where that leads.
    pub steps: Vec<Vec<(Redex, TermNumber)>>,
    pub complete: bool,
    /// The normal form, if it is among the terms.
    pub normal: Option<TermNumber>,
}

impl ReductionGraph {
    pub fn of(term: &Term, kinds: &[RedexKind]) -> Self {
        let (mut seen, mut steps) = (Seen::default(), Vec::new());
        seen.meet(term);
        let mut complete = true;
        while complete && let Some(from) = seen.terms().get(steps.len()).cloned() {
            let mut own = Vec::new();
            for redex in Redex::all(&from, kinds) {
                let reduct = redex.contract(&from, &mut Effort::of(100 * u64::from(MAX_GRAPH_TERM_NODES)));
                // An operation that has no result leads nowhere.
                if matches!(reduct, Err(Stop::Arithmetic)) {
                    continue;
                }
                let reduct = reduct.ok().filter(|reduct| reduct.weight() <= MAX_GRAPH_TERM_NODES);
                let has_room = seen.terms().len() < MAX_GRAPH_TERMS && own.len() < MAX_GRAPH_TERM_NODES as usize;
                match reduct {
                    Some(reduct) if has_room || (seen.find(&reduct).is_some() && own.len() < MAX_GRAPH_TERMS) => {
                        own.push((redex, seen.meet(&reduct).unwrap_or(seen.terms().len() - 1)));
                    }
                    _ => {
                        complete = false;
                        break;
                    }
                }
            }
            steps.push(own);
        }
        // The terms that were not explored may still be known to have no step.
        let has_step = |term: &Term| Redex::all(term, kinds).next().is_some();
        let normal = seen.terms().iter().position(|term| !has_step(term));
        Self { terms: seen.terms().to_vec(), steps, complete, normal }
    }

    pub fn steps_from(&self, term: TermNumber) -> &[(Redex, TermNumber)] {
        self.steps.get(term).map_or(&[], Vec::as_slice)
    }

    /// The steps on the shortest way to the normal form.
    pub fn shortest(&self) -> Option<usize> {
        let mut distances = vec![None; self.terms.len()];
        distances[0] = Some(0);
        for (from, steps) in self.steps.iter().enumerate() {
            for (_, to) in steps {
                distances[*to] = distances[*to].or(distances[from].map(|distance| distance + 1));
            }
        }
        distances[self.normal?]
    }

    /// The steps on the longest way. There is none if some way goes round, or leaves the part that is known.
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

    /// The terms that `strategy` goes through, up to where it stops, comes round or leaves the graph.
    pub fn way(&self, strategy: Strategy) -> Vec<TermNumber> {
        let mut way = vec![0];
        while let Some((&from, earlier)) = way.split_last()
            && !earlier.contains(&from)
            && let Some(taken) = taken_by(strategy, &self.terms[from], true)
            && let Some((_, to)) = self.steps_from(from).iter().find(|(redex, _)| *redex == taken)
        {
            way.push(*to);
        }
        way
    }
}
