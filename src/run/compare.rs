//! `:compare`: every strategy on one term, in a bounded time.

use std::time::Duration;

use super::evaluation::{Evaluation, PassingCost};
use super::loops::{Loop, find_loop};
use super::measure::passing_allowance;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::base::limits::{COMPARE_SPACE_TIME, COMPARE_TIME};
use crate::reduce::Goal;
use crate::settings::{Settings, Strategy};
use crate::term::{Has, Term};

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
    /// The space up to the value, if it was measured.
    pub space: Option<u64>,
}

/// The strategies with their space, and token passing beside them.
pub struct Comparison {
    pub rows: Vec<ComparisonRow>,
    pub passing: PassingOutcome,
}

#[derive(Clone, Copy)]
pub enum PassingOutcome {
    Found(PassingCost),
    HasOperator,
    NeverEnds,
    GaveUp,
}

/// A run that takes turns with others.
struct Contestant {
    run: Result<Run, Stop>,
    allowance: u64,
    time_had: Duration,
    ending: Option<TurnsEnding>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TurnsEnding {
    /// The run has finished, or used its allowance.
    Done,
    Stopped(Stop),
    OutOfTime,
}

impl Contestant {
    fn new(run: Result<Run, Stop>, allowance: u64) -> Self {
        let ending = run.as_ref().err().map(|&stop| TurnsEnding::Stopped(stop));
        Self { run: run.map(Run::briefly), allowance, time_had: Duration::ZERO, ending }
    }

    fn take_turn(&mut self, deadline: Duration, watch: &mut dyn Watch) -> Result<(), Stop> {
        let (Ok(run), started) = (&mut self.run, watch.clock()) else { return Ok(()) };
        let turn = run.machine().slice().div_ceil(TURNS_IN_A_SLICE);
        self.ending = match run.run_to(self.allowance.min(run.position() + turn), watch) {
            Err(Stop::Interrupt) => return Err(Stop::Interrupt),
            Err(stop) => Some(TurnsEnding::Stopped(stop)),
            Ok(()) if run.is_finished() || run.position() == self.allowance => Some(TurnsEnding::Done),
            Ok(()) => (watch.clock() >= deadline).then_some(TurnsEnding::OutOfTime),
        };
        self.time_had += watch.clock() - started;
        Ok(())
    }
}

/// Runs the contestants in turns, so that one that loops holds up no other. The one that has had least time goes next.
fn take_turns(mut contestants: Vec<&mut Contestant>, deadline: Duration, watch: &mut dyn Watch) -> Result<(), Stop> {
    while let Some(next) = contestants.iter_mut().filter(|each| each.ending.is_none()).min_by_key(|each| each.time_had)
    {
        next.take_turn(deadline, watch)?;
    }
    Ok(())
}

struct RunningRow {
    strategy: Strategy,
    closed: Option<Loop>,
    contestant: Contestant,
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
        let mut contestant = Contestant::new(run, allowance.min(settings.limit.allowance()));
        if is_out_of_time {
            contestant.ending = Some(TurnsEnding::OutOfTime);
        }
        Self { strategy, closed, contestant }
    }

    fn finish(self, term: &Term) -> ComparisonRow {
        let Contestant { run, ending, .. } = self.contestant;
        let stopped = if let Some(TurnsEnding::Stopped(stop)) = ending { Some(stop) } else { None };
        let evaluation = match run {
            Ok(run) => run.evaluation(stopped, SHOWN_NODES),
            Err(stop) => Evaluation::never_started(term, self.strategy, stop),
        };
        let is_out_of_time = ending == Some(TurnsEnding::OutOfTime);
        ComparisonRow { evaluation, is_out_of_time, closed: self.closed, space: None }
    }
}

/// The rows of `strategies`, apart from normal order, whose runs take turns with `other`.
fn distinct_rows(
    term: &Term,
    strategies: &[Strategy],
    other: Option<&mut Contestant>,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Vec<ComparisonRow>, Stop> {
    let deadline = watch.clock() + COMPARE_TIME;
    let distinct = strategies.iter().filter(|&&strategy| strategy != Strategy::Normal);
    let mut rows: Vec<_> = distinct.map(|&each| RunningRow::new(term, each, settings, deadline, watch)).collect();
    take_turns(rows.iter_mut().map(|row| &mut row.contestant).chain(other).collect(), deadline, watch)?;
    Ok(rows.into_iter().map(|row| row.finish(term)).collect())
}

fn with_normal_order(mut rows: Vec<ComparisonRow>) -> Vec<ComparisonRow> {
    if let Some(name) = rows.iter().position(|each| each.evaluation.strategy == Strategy::Name) {
        rows.insert(name + 1, rows[name].clone());
        rows[name + 1].evaluation.strategy = Strategy::Normal;
    }
    rows
}

/// The time that each of `strategies` takes.
pub fn compare(
    term: &Term,
    strategies: &[Strategy],
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Vec<ComparisonRow>, Stop> {
    distinct_rows(term, strategies, None, settings, watch).map(with_normal_order)
}

impl Comparison {
    pub fn of(term: &Term, strategies: &[Strategy], settings: &Settings, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let deadline = watch.clock() + COMPARE_TIME + COMPARE_SPACE_TIME;
        let never_ends = find_loop(term, Strategy::Name, Goal::Value, settings, watch).is_some();
        let passing = Run::by_passing(term, settings).filter(|_| !never_ends);
        let mut passing = passing.map(|run| Contestant::new(Ok(run), passing_allowance(settings)));
        let mut rows = distinct_rows(term, strategies, passing.as_mut(), settings, watch)?;
        measure_space(&mut rows, settings, deadline, watch)?;
        let passing = match passing {
            Some(passing) => passing
                .run
                .ok()
                .and_then(|run| run.passing_cost())
                .map_or(PassingOutcome::GaveUp, PassingOutcome::Found),
            None if term.has(Has::OPERATOR) => PassingOutcome::HasOperator,
            None => PassingOutcome::NeverEnds,
        };
        Ok(Self { rows: with_normal_order(rows), passing })
    }
}

/// Gives each row that has a value its space, if there is time to measure it.
fn measure_space(
    rows: &mut [ComparisonRow],
    settings: &Settings,
    deadline: Duration,
    watch: &mut dyn Watch,
) -> Result<(), Stop> {
    let start = |ComparisonRow { evaluation, .. }: &ComparisonRow| {
        evaluation.value.as_ref()?;
        Run::for_space(&evaluation.term, evaluation.strategy, settings).map(|run| Contestant::new(Ok(run), u64::MAX))
    };
    let mut contestants: Vec<_> = rows.iter().map(start).collect();
    take_turns(contestants.iter_mut().flatten().collect(), deadline, watch)?;
    for (row, contestant) in rows.iter_mut().zip(contestants) {
        row.space = contestant.and_then(|contestant| Some(contestant.run.ok()?.space()?.most));
    }
    Ok(())
}
