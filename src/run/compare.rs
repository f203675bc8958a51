//! `:compare`: every strategy on one term, in a bounded time.

use std::time::Duration;

use super::run::{Goal, Run};
use super::session::{Done, Execution};
use super::{Evaluation, Report};
use crate::cost::Stop;
use crate::strategy::Strategy;
use crate::term::Term;

/// The time that the strategies share. Reading back and printing come on top.
const PATIENCE: Duration = Duration::from_millis(1_300);
/// The transitions of one turn: well under a millisecond's worth.
const TURN: u64 = 100_000;

/// A real interrupt ends the whole command, so in the table this stands for the clock's.
const OUT_OF_TIME: Stop = Stop::Interrupt;
/// A larger normal form would take longer to build than it is worth in one cell of a table.
const SHOWN_NODES: u64 = 50_000;

/// The strategies whose runs differ. Normal order makes the same transitions as call-by-name.
pub const DISTINCT_STRATEGIES: [Strategy; 4] =
    [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft, Strategy::Name];

enum Contender {
    Running(Box<Run>),
    Done(Evaluation),
}

impl Execution<'_> {
    pub(super) fn compare(&mut self, term: &Term) -> Done {
        let (settings, deadline) = (self.session.settings.clone(), self.host.clock() + PATIENCE);
        let mut contenders = DISTINCT_STRATEGIES.map(|strategy| {
            let in_time = if self.host.clock() < deadline { Ok(()) } else { Err(OUT_OF_TIME) };
            match in_time.and_then(|()| Run::new(term, strategy, Goal::of_answer(&settings), &settings)) {
                Ok(run) => Contender::Running(Box::new(run.briefly())),
                Err(stop) => Contender::Done(Evaluation::never_started(term, strategy, stop)),
            }
        });
        while contenders.iter().any(|contender| matches!(contender, Contender::Running(_))) {
            for contender in &mut contenders {
                let Contender::Running(run) = contender else { continue };
                let stopped = match run.run_to(settings.allowance().min(run.position() + TURN), self.host) {
                    Err(Stop::Interrupt) => return Err(self.stopped(Stop::Interrupt)),
                    Err(stop) => Some(stop),
                    Ok(()) if run.is_finished() || run.position() == settings.allowance() => None,
                    Ok(()) if self.host.clock() >= deadline => Some(OUT_OF_TIME),
                    Ok(()) => continue,
                };
                *contender = Contender::Done(run.evaluation(stopped, SHOWN_NODES));
            }
        }
        let mut evaluations = Vec::new();
        for contender in contenders {
            if let Contender::Done(evaluation) = contender {
                let twin = (evaluation.strategy == Strategy::Name)
                    .then(|| Evaluation { strategy: Strategy::Normal, ..evaluation.clone() });
                evaluations.extend([evaluation].into_iter().chain(twin));
            }
        }
        self.tell(Report::Comparison(&evaluations))
    }
}
