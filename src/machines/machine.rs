//! What a run needs of the thing that makes its moves.

use super::dgoim::{Budget, NoRule, Rule, Snapshot, TokenState, Transition};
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
    /// Call-by-need has bindings for what it shares.
    pub state: State,
    pub next: NextRedex,
}

pub enum NextRedex {
    Redex(Redex),
    /// There may be one, but it is too far off to be shown.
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

/// Its moves are counted in its [`Cost`], and a step of a view is one or more of them.
pub trait Machine {
    /// A copy that goes its own way.
    fn fork(&self) -> Box<dyn Machine>;

    /// The paper's |t|. It saturates.
    fn size(&self) -> u64;

    /// How many nodes it made before its first move.
    fn nodes_built(&self) -> u64;

    fn cost(&self) -> Cost;

    /// The memory that a copy would take.
    fn bytes(&self) -> usize;

    /// Puts it under the limits that are now in force.
    fn renew(&mut self, settings: &Settings);

    /// Whether it has reached the value or, after [`Self::go_on`], the normal form.
    fn is_finished(&self) -> bool;

    /// Lets a run that has reached its value go on to the normal form.
    fn go_on(&mut self);

    /// About how many moves it makes in a few milliseconds.
    fn slice(&self) -> u64;

    /// Makes exactly so many moves, unless the run finishes first.
    fn run(&mut self, moves: u64) -> Result<(), Stop>;

    /// Makes one move of a run that is not finished, and remembers it.
    fn step(&mut self) -> Result<(), Stop>;

    /// The step of `view` that the remembered move ended, if it ended one.
    fn last_step(&self, view: View) -> Option<Move>;

    /// The term as it stands, with every substitution carried out.
    fn term(&self, budget: Budget) -> DisplayTerm;

    /// The normal form of a finished run, which is elided if it has more than so many nodes.
    fn normal_form(&self, most_nodes: u64) -> Result<DisplayTerm, Stop>;

    /// Why its next move fails, if it has stopped for arithmetic.
    fn error(&self) -> Option<ArithmeticError>;

    /// Where it stands on its way to `goal`.
    fn reduction_state(&self, goal: Goal) -> ReductionState;

    /// The same in a view of the machine's, if it is the machine.
    fn machine_state(&mut self, view: View, goal: Goal) -> Option<MachineState>;

    /// Its whole graph, if it has one of no more than so many nodes.
    fn graph(&self, most_nodes: u32) -> Option<Snapshot>;
}

impl Clone for Box<dyn Machine> {
    fn clone(&self) -> Self {
        self.fork()
    }
}
