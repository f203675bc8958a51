//! Seeing a run come back to a term that it has been at, which shows that it never ends.

use super::evaluation::Evaluation;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::machines::dgoim::Budget;
use crate::reduce::{Goal, Seen};
use crate::settings::{Limit, Settings, Strategy, View};
use crate::term::Term;

/// Larger terms are not remembered.
const LARGEST_TERM: u32 = 5_000;
/// How much is tried, when the search is made on the side.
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
    /// The steps that led to each term.
    steps: Vec<u64>,
    /// The nodes of all those terms.
    nodes: u64,
}

impl LoopFinder {
    /// After how many steps the run was at this term before, if it was.
    ///
    /// By need the sharing may differ the second time. But call-by-name then goes round too, and need ends only if that does.
    pub fn visit(&mut self, run: &Run) -> Option<u64> {
        let shown =
            Some(run.machine().term(Budget::nodes(LARGEST_TERM))).filter(|shown| shown.weight() <= LARGEST_TERM);
        let term = shown?.to_term()?;
        self.nodes += u64::from(term.weight());
        let earlier = self.seen.meet(&term);
        self.steps.extend(earlier.is_none().then(|| run.cost().reductions()));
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
    let mut run = Run::on_paper(term, strategy, goal, &settings).ok()?.briefly();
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
    /// Whether call-by-need has been seen to get where this run did not.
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
