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
        let (mut frames, mut value) = (Vec::new(), None);
        let cut = loop {
            let Some(snapshot) = run.machine().graph(MAX_FRAME_NODES) else { break Some(Cut::Nodes) };
            let transition = match run.machine().last_step(View::Token) {
                Some(Move::Transition(transition)) => Some(transition),
                _ => None,
            };
            frames.push(Frame { transition, cost: run.cost(), snapshot });
            if run.is_finished() {
                break None;
            }
            if run.has_value() && !run.strategy().is_strong() {
                value.get_or_insert(frames.len() - 1);
            }
            if frames.len() > most_transitions {
                break Some(Cut::Transitions(most_transitions));
            }
            watch.poll(None)?;
            run.step()?;
        };
        Ok(Self { strategy: run.strategy(), frames, value, cut })
    }
}
