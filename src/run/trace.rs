//! A run as the steps of one view: for a person to read, or for a program.

use super::Run;
use super::engine::{Move, Scene, Watch};
use crate::cost::{Cost, Stop};
use crate::machine::Budget;
use crate::print::{MAX_PLAIN_NODES, Printer, narrow};
use crate::settings::{Settings, View};
use crate::strategy::Strategy;
use crate::text::Charset;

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
    pub scene: Scene,
}

impl Step {
    /// The run as it stands.
    pub fn of(run: &mut Run, view: View, printer: &Printer<'_>, charset: Charset) -> Self {
        let mut scene = run.scene(view);
        scene.state = narrow(&scene.state, printer, WIDEST, charset);
        Self { view, strategy: run.strategy(), made: run.engine().last_step(view), cost: run.cost(), scene }
    }
}

pub struct Trace {
    /// The start, and then each step.
    pub steps: Vec<Step>,
    /// Whether the run goes on beyond them.
    pub cut: bool,
}

/// A trace for a program to read.
pub struct Log {
    pub view: View,
    /// Each step and, in the beta view, the whole term after it unless that is too large.
    pub steps: Vec<(Move, Option<String>)>,
    pub cut: bool,
}

/// The steps that come with an answer.
pub enum Steps {
    Shown(Trace),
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
    /// The steps of `run`, as many as the settings allow.
    pub fn of(mut run: Run, settings: &Settings, printer: &Printer<'_>, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let mut steps = vec![Step::of(&mut run, settings.view, printer, settings.charset)];
        while steps.len() as u64 <= settings.trace_steps && advance(&mut run, settings, watch)?.is_some() {
            steps.push(Step::of(&mut run, settings.view, printer, settings.charset));
        }
        Ok(Self { cut: steps.last().is_some_and(|step| !step.scene.is_last), steps })
    }
}

impl Log {
    pub fn of(mut run: Run, settings: &Settings, printer: &Printer<'_>, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let (view, mut steps, mut nodes) = (settings.view, Vec::new(), 0);
        while let Some(made) = advance(&mut run, settings, watch)? {
            if steps.len() as u64 == settings.trace_steps || nodes + run.position() > LOG_EFFORT {
                return Ok(Self { view, steps, cut: true });
            }
            let term = (view == View::Beta).then(|| run.engine().term(Budget::nodes(2 * MAX_PLAIN_NODES as u32)));
            nodes += term.as_ref().map_or(0, |term| term.size().min(MAX_PLAIN_NODES));
            steps.push((made, term.and_then(|term| printer.plain(&term, settings.charset))));
        }
        Ok(Self { view, steps, cut: !run.is_finished() })
    }
}
