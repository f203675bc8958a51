//! `:graph` and `:visualize`: the states of a run, whole, for drawing.

use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::base::limits::{MAX_FRAME_NODES, MAX_FRAMES};
use crate::machines::Move;
use crate::machines::dgoim::{Snapshot, Transition};
use crate::settings::{Limit, Strategy, View};

pub struct Frame {
    /// The transition that led here.
    pub transition: Option<Transition>,
    pub cost: Cost,
    pub snapshot: Snapshot,
}

/// Why a recording ends before its run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Transitions(usize),
    Nodes,
}

pub struct Recording {
    pub strategy: Strategy,
    pub frames: Vec<Frame>,
    /// The frame at which a weak strategy stops, if the run goes on from there.
    pub value: Option<usize>,
    pub cut: Option<Cut>,
}

impl Recording {
    /// The frames of `run`, for as long as they can be drawn.
    pub fn of(mut run: Run, limit: Limit, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let most_transitions = usize::try_from(limit.allowance()).map_or(MAX_FRAMES, |limit| limit.min(MAX_FRAMES));
        let strategy = run.strategy();
        let observe = |run: &mut Run, made| {
            let transition = if let Some(Move::Transition(transition)) = made { Some(transition) } else { None };
            let frame = Frame { transition, cost: run.cost(), snapshot: run.machine().graph(MAX_FRAME_NODES)? };
            Some((frame, run.has_value() && !run.is_finished() && !strategy.is_strong()))
        };
        let mut recording = Self { strategy, frames: Vec::new(), value: None, cut: None };
        for observed in run.steps(View::Token, most_transitions as u64, watch, observe) {
            match observed {
                Ok(Some((frame, is_past_value))) => {
                    if is_past_value {
                        recording.value.get_or_insert(recording.frames.len());
                    }
                    recording.frames.push(frame);
                }
                Ok(None) => return Ok(Self { cut: Some(Cut::Nodes), ..recording }),
                Err(Stop::Limit) => recording.cut = Some(Cut::Transitions(most_transitions)),
                Err(stop) => return Err(stop),
            }
        }
        Ok(recording)
    }
}
