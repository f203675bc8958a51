//! `:visualize`: the states of a term's runs, whole, for drawing.

use super::evaluation::Evaluation;
use super::growth::Contender;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::base::limits::{MAX_FRAME_NODES, MAX_FRAMES};
use crate::machines::passing::PassingMachine;
use crate::machines::{MachineState, Move};
use crate::reduce::Goal;
use crate::settings::{Settings, Strategy, View};
use crate::term::Term;

pub struct Frame {
    /// The transition that led here.
    pub made: Option<Move>,
    pub cost: Cost,
    pub state: MachineState,
}

/// Why a recording ends before its run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Transitions(usize),
    Nodes,
}

pub struct Recording {
    pub contender: Contender,
    pub frames: Vec<Frame>,
    /// The frame at which a weak strategy stops, if the run goes on from there.
    pub value: Option<usize>,
    /// The outcome of the run, unless the recording ends first.
    pub ending: Result<Evaluation, Cut>,
}

/// The runs of one term, and where the page opens.
pub struct Recordings {
    pub term: Term,
    pub all: Vec<Recording>,
    pub first: Contender,
    pub first_frame: usize,
}

fn most_transitions(settings: &Settings) -> usize {
    usize::try_from(settings.limit.allowance()).map_or(MAX_FRAMES, |limit| limit.min(MAX_FRAMES))
}

impl Recording {
    /// The frames of `run`, for as long as they can be drawn.
    fn of(contender: Contender, mut run: Run, settings: &Settings, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let observe = |run: &mut Run, made| {
            let frame = Frame { made, cost: run.cost(), state: run.machine().drawable_state(MAX_FRAME_NODES)? };
            Some((frame, run.has_value() && !run.is_finished() && !run.strategy().is_strong()))
        };
        let (mut frames, mut value, mut cut) = (Vec::new(), None, None);
        for observed in run.steps(View::Token, most_transitions(settings) as u64, watch, observe) {
            match observed {
                Ok(Some((frame, is_past_value))) => {
                    if is_past_value {
                        value.get_or_insert(frames.len());
                    }
                    frames.push(frame);
                }
                Ok(None) => {
                    cut = Some(Cut::Nodes);
                    break;
                }
                Err(Stop::Limit) => cut = Some(Cut::Transitions(most_transitions(settings))),
                Err(stop) => return Err(stop),
            }
        }
        Ok(Self { contender, frames, value, ending: cut.map_or_else(|| Ok(run.evaluation(None, u64::MAX)), Err) })
    }
}

impl Recordings {
    /// The page opens where `stepped` stands, if that run of `term` is being stepped.
    pub fn of(term: &Term, stepped: Option<&Run>, settings: &Settings, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let mut all = Vec::new();
        for strategy in Strategy::ON_MACHINE {
            let run = Run::new(term, strategy, Goal::of_answer(strategy, settings), settings)?.briefly();
            all.push(Recording::of(Contender::Rewriting(strategy), run, settings, watch)?);
        }
        if Run::by_passing(term, settings).is_some() {
            let still = PassingMachine::still_term(term, most_transitions(settings) as u64, settings.memory.bytes())?;
            let run = Run::in_own_view(&still, View::Pass, Strategy::Name, settings)?;
            all.push(Recording::of(Contender::Passing, run, settings, watch)?);
        }
        let chosen =
            if settings.view == View::Pass { Contender::Passing } else { Contender::Rewriting(settings.strategy) };
        let first = all.iter().find(|each| each.contender == chosen).unwrap_or(&all[0]);
        let first_frame = stepped.filter(|_| first.contender == chosen).map_or(0, |run| first.frame_of(run));
        Ok(Self { term: term.clone(), first: first.contender, first_frame, all })
    }
}

impl Recording {
    /// The frame where `run` stands. A run on another machine is placed by its β-steps and δ-steps.
    fn frame_of(&self, run: &Run) -> usize {
        let view = if self.contender == Contender::Passing { View::Pass } else { View::Token };
        let count = if run.machine().has_view(view) { Cost::total } else { Cost::reductions };
        self.frames.partition_point(|frame| count(&frame.cost) < count(&run.cost()))
    }
}
