//! A run as the steps of one view: for a person to read, or for a program.

use super::loops::Loop;
use super::reduction::Reduction;
use super::run::Run;
use super::steps::observation;
use super::watch::Watch;
use crate::base::cost::{Cost, Label, Stop};
use crate::base::limits::MAX_PLAIN_NODES;
use crate::base::text::Charset;
use crate::machines::{MachineState, Move};
use crate::print::{Printer, narrow};
use crate::settings::{Settings, Strategy, View};

/// The widest that a step's term is ever shown.
const WIDEST: usize = 1_000;
/// A log ends once its moves and the nodes of its terms add up to this.
const LOG_EFFORT: u64 = 10_000_000;

#[derive(Clone)]
pub struct Step {
    pub view: View,
    pub strategy: Strategy,
    /// The step just made. `None` at the start of a run, or between two steps of this view.
    pub made: Option<Move>,
    pub cost: Cost,
    pub labels: Vec<Label>,
    pub machine_state: MachineState,
    /// Whether the run has no further step in this view.
    pub is_last: bool,
}

impl Step {
    /// The run's current state, unless `view` is the beta view.
    pub fn of(run: &mut Run, view: View, printer: &Printer<'_>, charset: Charset) -> Option<Self> {
        let mut machine_state = run.machine_state(view)?;
        match &mut machine_state {
            MachineState::Graph(snapshot) => snapshot.state = narrow(&snapshot.state, printer, WIDEST, charset),
            MachineState::Passing(state) => state.term = narrow(&(&state.term).into(), printer, WIDEST, charset).term,
            MachineState::Environment(_) | MachineState::Tree(_) => {}
        }
        Some(Self {
            view,
            strategy: run.strategy(),
            made: run.machine().last_step(view),
            cost: run.cost(),
            labels: run.labels(),
            machine_state,
            is_last: run.machine().is_at_last_step(view, run.goal()),
        })
    }
}

pub struct Trace {
    /// The start, and then each step.
    pub steps: Vec<Step>,
    /// Whether the run goes on beyond these steps, with no loop found.
    pub cut: bool,
    pub closed: Option<Loop>,
}

/// A trace for a program to read.
pub struct Log {
    /// Each step and, in the beta view, the whole term after it unless that is too large.
    pub steps: Vec<(Move, Option<String>)>,
    pub cut: bool,
}

/// The steps that come with an answer.
pub enum TracedSteps {
    Shown(Trace),
    Written(Reduction),
    Logged(Log),
}

impl Trace {
    /// The steps of a run, as many as the settings allow, and none after the loop `closed` closes.
    pub fn of(
        mut run: Run,
        closed: Option<Loop>,
        settings: &Settings,
        printer: &Printer<'_>,
        watch: &mut dyn Watch,
    ) -> Result<Self, Stop> {
        let observe = |run: &mut Run, _| Step::of(run, settings.view, printer, settings.charset);
        let mut observed = run.steps(settings.view, settings.limit.allowance(), watch, observe);
        let is_round = |steps: &[Step]| {
            closed.zip(steps.last()).is_some_and(|(closed, last)| last.cost.reductions() >= closed.again)
        };
        let mut steps = Vec::new();
        while steps.len() as u64 <= settings.trace_steps
            && !is_round(&steps)
            && let Some(Some(step)) = observation(observed.next())?
        {
            steps.push(step);
        }
        let closed = closed.filter(|_| is_round(&steps));
        Ok(Self { cut: closed.is_none() && steps.last().is_some_and(|step| !step.is_last), closed, steps })
    }
}

impl Log {
    pub fn of(mut run: Run, settings: &Settings, printer: &Printer<'_>, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let observe = |run: &mut Run, made| {
            let term = matches!(made, Some(Move::Reduction(_))).then(|| run.term_for_json());
            (made, term, run.position())
        };
        let mut observed = run.steps(settings.view, settings.limit.allowance(), watch, observe).skip(1);
        let (mut steps, mut nodes) = (Vec::new(), 0);
        while let Some((Some(made), term, position)) = observation(observed.next())? {
            if steps.len() as u64 == settings.trace_steps || nodes + position > LOG_EFFORT {
                return Ok(Self { steps, cut: true });
            }
            nodes += term.as_ref().map_or(0, |term| term.size().min(MAX_PLAIN_NODES));
            steps.push((made, term.and_then(|term| printer.plain(&term, settings.charset))));
        }
        Ok(Self { steps, cut: !run.is_finished() })
    }
}
