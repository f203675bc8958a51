//! A run as the steps of one view: for a person to read, or for a program.

use super::loops::Loop;
use super::reduction::Reduction;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Label, Stop};
use crate::base::limits::MAX_PLAIN_NODES;
use crate::base::text::Charset;
use crate::machines::dgoim::Budget;
use crate::machines::{MachineState, Move};
use crate::print::{Printer, narrow};
use crate::settings::{Settings, Strategy, View};

/// The widest that a step's term is ever shown.
const WIDEST: usize = 1_000;
/// A log ends once its moves and the nodes of its terms add up to this.
const LOG_EFFORT: u64 = 10_000_000;

#[derive(Clone, Debug)]
pub struct Step {
    pub view: View,
    pub strategy: Strategy,
    /// There is none at the start of a run, or between two steps of this view.
    pub made: Option<Move>,
    pub cost: Cost,
    pub labels: Vec<Label>,
    pub scene: MachineState,
}

impl Step {
    /// The run as it stands, if this is a view of the machine's and the run is on it.
    pub fn of(run: &mut Run, view: View, printer: &Printer<'_>, charset: Charset) -> Option<Self> {
        let mut scene = run.machine_state(view)?;
        scene.state = narrow(&scene.state, printer, WIDEST, charset);
        Some(Self {
            view,
            strategy: run.strategy(),
            made: run.machine().last_step(view),
            cost: run.cost(),
            labels: run.labels(),
            scene,
        })
    }
}

pub struct Trace {
    /// The start, and then each step.
    pub steps: Vec<Step>,
    /// Whether the run goes on beyond them, with no loop in sight.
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
pub enum Steps {
    Shown(Trace),
    Written(Reduction),
    Logged(Log),
}

/// Makes a step of a trace, which ends without complaint wherever the run does.
fn advance(run: &mut Run, settings: &Settings, watch: &mut dyn Watch) -> Result<Option<Move>, Stop> {
    watch.poll(Some(run.cost()))?;
    match run.next_step(settings.view, settings.limit.allowance(), watch) {
        Err(Stop::Interrupt) => Err(Stop::Interrupt),
        made => Ok(made.ok().flatten()),
    }
}

impl Trace {
    /// The steps of a run on the machine, as many as the settings allow, and no more once it has `closed` a loop.
    pub fn of(
        mut run: Run,
        closed: Option<Loop>,
        settings: &Settings,
        printer: &Printer<'_>,
        watch: &mut dyn Watch,
    ) -> Result<Self, Stop> {
        let mut steps = Vec::from_iter(Step::of(&mut run, settings.view, printer, settings.charset));
        let is_round = |run: &Run| closed.is_some_and(|closed| run.cost().reductions() >= closed.again);
        while steps.len() as u64 <= settings.trace_steps
            && !is_round(&run)
            && advance(&mut run, settings, watch)?.is_some()
        {
            steps.extend(Step::of(&mut run, settings.view, printer, settings.charset));
        }
        let closed = closed.filter(|_| is_round(&run));
        Ok(Self { cut: closed.is_none() && steps.last().is_some_and(|step| !step.scene.is_last), closed, steps })
    }
}

impl Log {
    pub fn of(mut run: Run, settings: &Settings, printer: &Printer<'_>, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let (mut steps, mut nodes) = (Vec::new(), 0);
        while let Some(made) = advance(&mut run, settings, watch)? {
            if steps.len() as u64 == settings.trace_steps || nodes + run.position() > LOG_EFFORT {
                return Ok(Self { steps, cut: true });
            }
            let term = matches!(made, Move::Reduction(_))
                .then(|| run.machine().term(Budget::nodes(2 * MAX_PLAIN_NODES as u32)));
            nodes += term.as_ref().map_or(0, |term| term.size().min(MAX_PLAIN_NODES));
            steps.push((made, term.and_then(|term| printer.plain(&term, settings.charset))));
        }
        Ok(Self { steps, cut: !run.is_finished() })
    }
}
