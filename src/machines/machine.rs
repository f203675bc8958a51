//! The trait through which a run drives any machine.

use super::budget::Budget;
use super::dgoim::{NoRule, Rule, Snapshot, TokenState, Transition};
use crate::base::cost::{Cost, Stop};
use crate::print::{DisplayTerm, State};
use crate::reduce::{Goal, Redex, RedexKind};
use crate::settings::{Settings, View};
use crate::term::ArithmeticError;

/// What a step did, in the terms of its view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Transition(Transition),
    Reduction(RedexKind),
    Rule(Rule),
    /// A transition that the paper's rules do not cover.
    Unruled(Transition, NoRule),
}

/// Where a run stands, as the beta view shows it.
pub struct ReductionState {
    /// The current term. Under call-by-need it has bindings for what is shared.
    pub state: State,
    pub next: NextRedex,
}

pub enum NextRedex {
    Redex(Redex),
    /// There may be a redex, but it is too far off to be shown.
    Distant,
    Nothing,
}

/// Where a run stands, as the token view or the rule view shows it.
#[derive(Clone, Debug)]
pub struct MachineState {
    pub state: State,
    pub token: TokenState,
    /// Whether the run has no further step in this view.
    pub is_last: bool,
}

/// Evaluates one term, a move at a time. Moves are counted in a [`Cost`], and a step of a view is one or more moves.
pub trait Machine {
    /// An independent copy of the machine.
    fn fork(&self) -> Box<dyn Machine>;

    /// The paper's |t|, the size of the term. It saturates.
    fn size(&self) -> u64;

    /// How many nodes the machine built before its first move.
    fn nodes_built(&self) -> u64;

    fn cost(&self) -> Cost;

    /// The memory that a copy would take.
    fn bytes(&self) -> usize;

    /// Applies the current limits in `settings`.
    fn renew(&mut self, settings: &Settings);

    /// Whether the run has reached the value or, after [`Self::go_on`], the normal form.
    fn is_finished(&self) -> bool;

    /// Lets a run that has reached its value go on to the normal form.
    fn go_on(&mut self);

    /// About how many moves the machine makes in a few milliseconds.
    fn slice(&self) -> u64;

    /// Makes exactly `moves` moves, unless the run finishes first.
    fn run(&mut self, moves: u64) -> Result<(), Stop>;

    /// Makes one move of a run that is not finished, and remembers it.
    fn step(&mut self) -> Result<(), Stop>;

    /// The step of `view` that the remembered move ended, if it ended one.
    fn last_step(&self, view: View) -> Option<Move>;

    /// The term as it stands, with every substitution carried out.
    fn term(&self, budget: Budget) -> DisplayTerm;

    /// The normal form of a finished run, which is elided if it has more than `most_nodes` nodes.
    fn normal_form(&self, most_nodes: u64) -> Result<DisplayTerm, Stop>;

    /// The arithmetic error that makes the next move fail, if there is one.
    fn error(&self) -> Option<ArithmeticError>;

    /// The current term, and the next redex towards `goal`.
    fn reduction_state(&self, goal: Goal) -> ReductionState;

    /// The state in the token view or the rule view. Only the graph machine has these views.
    fn machine_state(&mut self, view: View, goal: Goal) -> Option<MachineState>;

    /// The whole graph, if the machine has one and it has at most `most_nodes` nodes.
    fn graph(&self, most_nodes: u32) -> Option<Snapshot>;
}

impl Clone for Box<dyn Machine> {
    fn clone(&self) -> Self {
        self.fork()
    }
}
