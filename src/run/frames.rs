//! `:graph` and `:visualize`: the states of a run, whole, for drawing.

use super::run::{Goal, Run};
use super::session::{Done, Execution, Failure};
use super::{Export, Target};
use crate::cost::{Cost, Stop};
use crate::machine::{Budget, Machine, Snapshot, Substitutions, Transition};
use crate::print::Mark;
use crate::strategy::Strategy;
use crate::syntax::ast::Expr;
use crate::syntax::command::Verb;
use crate::term::Term;
use crate::text::grouped;

/// The most nodes of a term in a still picture.
pub const MAX_DRAWN_NODES: u32 = 2_000;
/// The same for a frame of the page, which has many of them.
pub const MAX_FILMED_NODES: u32 = 300;
const MAX_FRAMES: usize = 2_000;

pub struct Still {
    /// The transition that led here.
    pub transition: Option<Transition>,
    pub cost: Cost,
    pub snapshot: Snapshot,
}

/// Why a film ends before its run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Transitions(usize),
    Nodes,
}

pub struct Film {
    pub strategy: Strategy,
    pub stills: Vec<Still>,
    pub cut: Option<Cut>,
}

/// The whole state, if it has no more than so many nodes.
fn whole(machine: &Machine, most_nodes: u32) -> Option<Snapshot> {
    let snapshot = machine.snapshot(Substitutions::Explicit, Some(Mark::Focus), Budget::nodes(2 * most_nodes));
    let state = &snapshot.state;
    let nodes = state
        .bindings
        .iter()
        .fold(state.term.weight(), |nodes, (_, value)| nodes.saturating_add(value.weight()).saturating_add(1));
    (state.is_complete() && nodes <= most_nodes).then_some(snapshot)
}

impl Execution<'_> {
    fn too_large(&self, most_nodes: u32) -> Failure {
        let error =
            self.error(format!("this graph is too large to draw: the most is {} nodes", grouped(most_nodes.into())));
        error.help("a defined name is drawn as one node, so naming its parts makes a term smaller").into()
    }

    pub(super) fn graph(&mut self, expr: Option<&Expr>, target: Target<'_>) -> Done {
        let drawn = |machine: &Machine| whole(machine, MAX_DRAWN_NODES).map(|snapshot| (snapshot, machine.strategy()));
        let drawn = if expr.is_none() && self.session.stepping.is_some() {
            self.with_run(|_, stepping| Ok(drawn(&stepping.stepper().run().machine)))?
        } else {
            let term = self.term_or_last(expr, Verb::Graph)?;
            drawn(&self.start(&term, Goal::Value).map_err(|stop| self.stopped(stop))?.machine)
        };
        let (snapshot, strategy) = drawn.ok_or_else(|| self.too_large(MAX_DRAWN_NODES))?;
        self.export(Export::Graph(&snapshot, strategy), target)
    }

    pub(super) fn visualize(&mut self, expr: Option<&Expr>, target: Target<'_>) -> Done {
        let term = self.term_or_last(expr, Verb::Visualize)?;
        let films: Result<Vec<_>, _> = Strategy::ALL.into_iter().map(|strategy| self.film(&term, strategy)).collect();
        let films = films.map_err(|stop| self.stopped(stop))?;
        self.export(Export::Page(&term, &films, self.session.settings.strategy), target)
    }

    fn film(&mut self, term: &Term, strategy: Strategy) -> Result<Film, Stop> {
        let settings = &self.session.settings;
        let mut run = Run::new(term, strategy, Goal::of_steps(strategy, settings), settings)?.briefly();
        let most_transitions = usize::try_from(settings.allowance()).map_or(MAX_FRAMES, |limit| limit.min(MAX_FRAMES));
        let (mut stills, mut transition) = (Vec::new(), None);
        let cut = loop {
            let Some(snapshot) = whole(&run.machine, MAX_FILMED_NODES) else { break Some(Cut::Nodes) };
            stills.push(Still { transition, cost: run.machine.cost(), snapshot });
            if run.is_finished() {
                break None;
            }
            if stills.len() > most_transitions {
                break Some(Cut::Transitions(most_transitions));
            }
            self.host.poll(None)?;
            transition = Some(run.step()?);
        };
        Ok(Film { strategy, stills, cut })
    }
}
