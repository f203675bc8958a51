//! Where a run stands, on whichever machine.

use super::big_step::TreeState;
use super::dgoim::Snapshot;
use super::environment::EnvironmentState;
use super::passing::PassingState;
use crate::print::State;
use crate::reduce::Redex;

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

/// Where a run stands, as any other view shows it.
#[derive(Clone)]
pub enum MachineState {
    /// The token view and the rule view.
    Graph(Snapshot),
    Passing(PassingState),
    Environment(EnvironmentState),
    Tree(TreeState),
}

impl MachineState {
    pub fn graph(&self) -> Option<&Snapshot> {
        if let Self::Graph(snapshot) = self { Some(snapshot) } else { None }
    }
}
