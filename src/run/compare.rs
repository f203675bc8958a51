//! `:compare`: every strategy on one term, in a bounded time.

use std::time::Duration;

use super::evaluation::Evaluation;
use super::loops::{Loop, find_loop};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::base::limits::COMPARE_TIME;
use crate::reduce::Goal;
use crate::settings::{Settings, Strategy};
use crate::term::Term;

/// A strategy's turn is this fraction of a slice, and so takes well under a millisecond.
const TURNS_IN_A_SLICE: u64 = 10;

/// A larger normal form would take longer to build than it is worth in one cell of a table.
const SHOWN_NODES: u64 = 50_000;

/// The strategies whose runs differ. Normal order makes the same transitions as call-by-name.
pub const DISTINCT_STRATEGIES: [Strategy; 4] =
    [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft, Strategy::Name];

/// A run that is known to loop needs only enough moves to reach its value, if it has one.
const MOVES_IN_A_LOOP: u64 = 100_000;

/// One strategy's line of the table.
#[derive(Clone)]
pub struct ComparisonRow {
    pub evaluation: Evaluation,
    /// Whether the run was stopped by the time limit.
    pub is_out_of_time: bool,
    pub closed: Option<Loop>,
}

struct RunningRow {
    /// The run, until it has ended.
    run: Option<Run>,
    allowance: u64,
    result: ComparisonRow,
}

impl RunningRow {
    fn new(term: &Term, strategy: Strategy, settings: &Settings, deadline: Duration, watch: &mut dyn Watch) -> Self {
        let (goal, is_out_of_time) = (Goal::of_answer(strategy, settings), watch.clock() >= deadline);
        let run = if is_out_of_time { Err(Stop::Limit) } else { Run::new(term, strategy, goal, settings) };
        let closed = if run.is_ok() { find_loop(term, strategy, goal, settings, watch) } else { None };
        let allowance = match closed {
            Some(closed) if !strategy.is_on_machine() => closed.again,
            Some(_) => MOVES_IN_A_LOOP,
            None => u64::MAX,
        };
        let evaluation = Evaluation::never_started(term, strategy, *run.as_ref().err().unwrap_or(&Stop::Limit));
        let result = ComparisonRow { evaluation, is_out_of_time, closed };
        Self { run: run.ok().map(Run::briefly), allowance: allowance.min(settings.limit.allowance()), result }
    }

    fn take_turn(&mut self, deadline: Duration, watch: &mut dyn Watch) -> Result<(), Stop> {
        let Some(run) = &mut self.run else { return Ok(()) };
        let turn = run.machine().slice().div_ceil(TURNS_IN_A_SLICE);
        let stopped = match run.run_to(self.allowance.min(run.position() + turn), watch) {
            Err(Stop::Interrupt) => return Err(Stop::Interrupt),
            Err(stop) => Some(stop),
            Ok(()) if run.is_finished() || run.position() == self.allowance => None,
            Ok(()) if watch.clock() < deadline => return Ok(()),
            Ok(()) => {
                self.result.is_out_of_time = true;
                None
            }
        };
        self.result.evaluation = run.evaluation(stopped, SHOWN_NODES);
        self.run = None;
        Ok(())
    }
}

/// Runs the strategies in turns, so that one that loops holds up no other. The one that has had least time goes next.
pub fn compare(
    term: &Term,
    strategies: &[Strategy],
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Vec<ComparisonRow>, Stop> {
    let deadline = watch.clock() + COMPARE_TIME;
    let distinct = strategies.iter().filter(|&&strategy| strategy != Strategy::Normal);
    let mut rows: Vec<_> = distinct
        .map(|&strategy| (Duration::ZERO, RunningRow::new(term, strategy, settings, deadline, watch)))
        .collect();
    while let Some((had, row)) = rows.iter_mut().filter(|(_, row)| row.run.is_some()).min_by_key(|(had, _)| *had) {
        let started = watch.clock();
        row.take_turn(deadline, watch)?;
        *had += watch.clock() - started;
    }
    let mut comparison: Vec<_> = rows.into_iter().map(|(_, row)| row.result).collect();
    if let Some(name) = comparison.iter().position(|each| each.evaluation.strategy == Strategy::Name) {
        comparison.insert(name + 1, comparison[name].clone());
        comparison[name + 1].evaluation.strategy = Strategy::Normal;
    }
    Ok(comparison)
}
