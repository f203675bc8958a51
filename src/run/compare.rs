//! `:compare`: every strategy on one term, in a bounded time.

use std::time::Duration;

use super::engine::{Goal, Watch};
use super::evaluation::Evaluation;
use super::progress::Run;
use crate::cost::Stop;
use crate::settings::Settings;
use crate::strategy::Strategy;
use crate::term::Term;

/// The time that the strategies share. Reading back and printing come on top.
const PATIENCE: Duration = Duration::from_millis(1_300);
/// A turn then takes well under a millisecond.
const TURNS_IN_A_SLICE: u64 = 10;

/// A larger normal form would take longer to build than it is worth in one cell of a table.
const SHOWN_NODES: u64 = 50_000;

/// The strategies whose runs differ. Normal order makes the same transitions as call-by-name.
pub const DISTINCT_STRATEGIES: [Strategy; 4] =
    [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft, Strategy::Name];

/// One strategy's line of the table.
#[derive(Clone)]
pub struct Contender {
    pub evaluation: Evaluation,
    /// Whether it was the clock that stopped it.
    pub is_out_of_time: bool,
}

enum Entrant {
    Running(Box<Run>),
    Done(Box<Contender>),
}

impl Entrant {
    fn done(evaluation: Evaluation, is_out_of_time: bool) -> Self {
        Self::Done(Box::new(Contender { evaluation, is_out_of_time }))
    }
}

/// Lets the strategies take turns, so that one that loops holds up no other.
pub fn compare(term: &Term, settings: &Settings, watch: &mut dyn Watch) -> Result<Vec<Contender>, Stop> {
    let (deadline, allowance) = (watch.clock() + PATIENCE, settings.limit.allowance());
    let mut entrants = DISTINCT_STRATEGIES.map(|strategy| {
        if watch.clock() >= deadline {
            return Entrant::done(Evaluation::never_started(term, strategy, Stop::Limit), true);
        }
        match Run::new(term, strategy, Goal::of_answer(settings), settings) {
            Ok(run) => Entrant::Running(Box::new(run.briefly())),
            Err(stop) => Entrant::done(Evaluation::never_started(term, strategy, stop), false),
        }
    });
    while entrants.iter().any(|entrant| matches!(entrant, Entrant::Running(_))) {
        for entrant in &mut entrants {
            let Entrant::Running(run) = entrant else { continue };
            let turn = run.engine().slice().div_ceil(TURNS_IN_A_SLICE);
            let (stopped, is_out_of_time) = match run.run_to(allowance.min(run.position() + turn), watch) {
                Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                Err(stop) => (Some(stop), false),
                Ok(()) if run.is_finished() || run.position() == allowance => (None, false),
                Ok(()) if watch.clock() >= deadline => (None, true),
                Ok(()) => continue,
            };
            *entrant = Entrant::done(run.evaluation(stopped, SHOWN_NODES), is_out_of_time);
        }
    }
    let mut contenders = Vec::new();
    for entrant in entrants {
        if let Entrant::Done(mut contender) = entrant {
            contenders.push((*contender).clone());
            if contender.evaluation.strategy == Strategy::Name {
                contender.evaluation.strategy = Strategy::Normal;
                contenders.push(*contender);
            }
        }
    }
    Ok(contenders)
}
