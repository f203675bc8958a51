//! Loop detection: a run that comes back to an earlier term never ends.

use super::evaluation::Evaluation;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::machines::Budget;
use crate::reduce::{Goal, Seen};
use crate::settings::{Limit, Settings, Strategy, View};
use crate::term::Term;

/// Larger terms are not remembered.
const LARGEST_TERM: u32 = 5_000;
/// No more terms are remembered once they have this many nodes in all.
const NODES_REMEMBERED: u64 = 1_000_000;
/// The limits on steps, nodes and transitions for [`find_loop`], which makes a run of its own.
const STEPS_TRIED: u64 = 1_000;
const NODES_TRIED: u64 = 30_000;
const TRANSITIONS_TRIED: u64 = 1_000_000;
/// A larger term's graph would take too long to build a second time.
const LARGEST_START: u64 = 1_000_000;

/// After `again` steps the term is what it was after `first`.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub first: u64,
    pub again: u64,
}

#[derive(Default)]
pub struct LoopFinder {
    seen: Seen,
    /// For each term seen, the number of steps that led to it.
    steps: Vec<u64>,
    /// The total number of nodes in the terms seen.
    nodes: u64,
}

impl LoopFinder {
    /// Records the run's current term. If it was seen before, returns after how many steps.
    ///
    /// Under call-by-need the sharing may differ the second time. But call-by-name then loops too, and call-by-need
    /// terminates only if call-by-name does.
    pub fn visit(&mut self, run: &Run) -> Option<u64> {
        let current = run.machine().term(Budget::nodes(LARGEST_TERM));
        if current.weight() > LARGEST_TERM {
            return None;
        }
        let term = current.to_term()?;
        if self.nodes > NODES_REMEMBERED {
            return self.seen.find(&term).map(|number| self.steps[number]);
        }
        self.nodes += u64::from(term.weight());
        let earlier = self.seen.meet(&term);
        if earlier.is_none() {
            self.steps.push(run.cost().reductions());
        }
        earlier.map(|number| self.steps[number])
    }
}

/// A loop that closes early in the run of `term`.
pub fn find_loop(
    term: &Term,
    strategy: Strategy,
    goal: Goal,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Option<Loop> {
    let settings = Settings { limit: Limit::of(TRANSITIONS_TRIED), ..settings.clone() };
    if strategy == Strategy::Need && term.size() > LARGEST_START {
        return None;
    }
    let mut run = Run::of_plain_terms(term, strategy, goal, &settings).ok()?.briefly();
    let mut finder = LoopFinder::default();
    let observe = |run: &mut Run, _| (finder.visit(run), finder.steps.len() as u64, finder.nodes);
    for (again, observed) in (0..STEPS_TRIED).zip(run.steps(View::Beta, TRANSITIONS_TRIED, watch, observe)) {
        match observed.ok()? {
            (Some(first), ..) => return Some(Loop { first, again }),
            (None, remembered, nodes) if remembered <= again || nodes > NODES_TRIED => break,
            _ => {}
        }
    }
    None
}

/// What more can be said of a run that was cut short.
#[derive(Clone, Copy, Debug, Default)]
pub struct Diagnosis {
    pub closed: Option<Loop>,
    /// Whether call-by-need was seen to finish where this run did not.
    pub need_gets_there: bool,
}

impl Diagnosis {
    pub fn of(evaluation: &Evaluation, settings: &Settings, watch: &mut dyn Watch) -> Self {
        const TRANSITIONS_FOR_NEED: u64 = 30_000_000;
        let Evaluation { term, strategy, .. } = evaluation;
        if matches!(evaluation.stopped, Some(Stop::Interrupt | Stop::Arithmetic)) || evaluation.total.total() == 0 {
            return Self::default();
        }
        let goal = if evaluation.value.is_some() || strategy.is_strong() { Goal::NormalForm } else { Goal::Value };
        let closed = find_loop(term, *strategy, goal, settings, watch);
        let mut by_need = || {
            let mut run =
                Run::new(term, Strategy::Need, Goal::of_answer(Strategy::Need, settings), settings).ok()?.briefly();
            run.run_to(settings.limit.allowance().min(TRANSITIONS_FOR_NEED), watch).ok().filter(|()| run.is_finished())
        };
        Self { closed, need_gets_there: *strategy != Strategy::Need && by_need().is_some() }
    }
}
