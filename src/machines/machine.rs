//! The trait through which a run drives any machine.

use super::budget::Budget;
use super::moves::Move;
use super::space::Space;
use super::state::{MachineState, NextRedex, ReductionState};
use crate::base::cost::{Cost, Stop};
use crate::print::DisplayTerm;
use crate::reduce::Goal;
use crate::settings::{Settings, View};
use crate::term::ArithmeticError;

/// Evaluates one term, a move at a time. Moves are counted in a [`Cost`], and a step of a view is one or more moves.
///
/// The methods with a default are for what only some machines can do.
pub trait Machine {
    /// An independent copy of the machine.
    fn fork(&self) -> Box<dyn Machine>;

    fn has_view(&self, view: View) -> bool;

    /// The paper's |t|, the size of the term. It saturates.
    fn size(&self) -> u64;

    fn cost(&self) -> Cost;

    /// The memory that a copy would take.
    fn bytes(&self) -> usize;

    /// Applies the current limits in `settings`.
    fn renew(&mut self, settings: &Settings);

    /// Whether the run has reached the value or, after [`Self::go_on`], the normal form.
    fn is_finished(&self) -> bool;

    /// About how many moves the machine makes in a few milliseconds.
    fn slice(&self) -> u64;

    /// Makes one move of a run that is not finished, and remembers it.
    fn step(&mut self) -> Result<(), Stop>;

    /// The step of `view` that the remembered move ended, if it ended one.
    fn last_step(&self, view: View) -> Option<Move>;

    /// The term that the machine is evaluating, with every substitution carried out. At the end that is the value.
    fn term(&self, budget: Budget) -> DisplayTerm;

    /// The state in one of the machine's views. The beta view has [`Self::reduction_state`] instead.
    fn state(&mut self, view: View) -> Option<MachineState>;

    /// Makes exactly `moves` moves, unless the run finishes first.
    fn run(&mut self, moves: u64) -> Result<(), Stop> {
        for _ in 0..moves {
            if self.is_finished() {
                break;
            }
            self.step()?;
        }
        Ok(())
    }

    /// Undoes the last move, if the machine can without running again from the start.
    fn step_back(&mut self) -> bool {
        false
    }

    /// Whether the run has no further step in `view`.
    fn is_at_last_step(&self, _view: View, _goal: Goal) -> bool {
        self.is_finished()
    }

    /// The space of the run so far, if the machine measures it.
    fn space(&self) -> Option<Space> {
        None
    }

    /// How many nodes the machine built before its first move.
    fn nodes_built(&self) -> u64 {
        0
    }

    /// The arithmetic error that makes the next move fail, if there is one.
    fn error(&self) -> Option<ArithmeticError> {
        None
    }

    /// Lets a run that has reached its value go on to the normal form, if the machine has the beta view.
    fn go_on(&mut self) {}

    /// The normal form of a finished run that has gone on, which is elided if it has more than `most_nodes` nodes.
    fn normal_form(&self, _most_nodes: u64) -> Result<DisplayTerm, Stop> {
        Ok(DisplayTerm::elided())
    }

    /// The current term, and the next redex towards `goal`.
    fn reduction_state(&self, _goal: Goal) -> ReductionState {
        ReductionState { state: self.term(Budget::GLANCE).into(), next: NextRedex::Distant }
    }

    /// The whole state, if it can be drawn as a graph of at most `most_nodes` nodes.
    fn drawable_state(&self, _most_nodes: u32) -> Option<MachineState> {
        None
    }
}

impl Clone for Box<dyn Machine> {
    fn clone(&self) -> Self {
        self.fork()
    }
}
