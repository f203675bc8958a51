//! Plain substitution as a [`Machine`]. Each move is one reduction step, as in a textbook.

use super::budget::Budget;
use super::machine::Machine;
use super::moves::Move;
use super::state::{MachineState, NextRedex, ReductionState};
use crate::base::cost::{Cost, Stop};
use crate::print::{DisplayTerm, State};
use crate::reduce::{Goal, Redex, RedexKind, next_redex, take_step, through_bindings, without_sharing};
use crate::settings::{Limit, Settings, Strategy, View};
use crate::term::{ArithmeticError, Effort, Has, PathStep, Term};

/// How many transitions take about as long as substitution takes to visit one node.
const TRANSITIONS_FOR_A_NODE: u64 = 50;
/// The least effort allowed, so that even a low limit leaves room for its steps on a term of a usual size.
const LEAST_EFFORT: u64 = 2_000_000;

/// The effort that substitution may spend under the limit on transitions.
pub fn effort(limit: Limit) -> Effort {
    Effort::of((limit.allowance() / TRANSITIONS_FOR_A_NODE).max(LEAST_EFFORT))
}

#[derive(Clone)]
pub struct SubstitutionMachine {
    term: Term,
    strategy: Strategy,
    size: u64,
    eta: bool,
    /// Whether a binder that is renamed keeps its new name, for a reader who follows the steps.
    renames: bool,
    goal: Goal,
    next: Option<Redex>,
    last: Option<RedexKind>,
    cost: Cost,
    effort: Effort,
    /// The weight of the largest term that the memory holds.
    most_nodes: u32,
}

impl SubstitutionMachine {
    /// `term` has been prepared by [`crate::reduce::on_paper`] or [`crate::reduce::through_combinator`].
    pub fn new(term: Term, strategy: Strategy, renames: bool, settings: &Settings) -> Self {
        let (next, size, effort) =
            (next_redex(&term, strategy, Goal::Value, false), term.size(), effort(settings.limit));
        Self {
            term,
            strategy,
            size,
            eta: settings.eta,
            renames,
            goal: Goal::Value,
            next,
            last: None,
            cost: Cost::default(),
            effort,
            most_nodes: Term::nodes_in(settings.memory.bytes()),
        }
    }

    fn find_next(&mut self) {
        self.next = next_redex(&self.term, self.strategy, self.goal, self.eta);
    }
}

fn passes_inner_where(term: &Term, redex: &Redex) -> bool {
    let path = through_bindings(term, redex).path;
    let is_where = |part: &Term| part.as_where().is_some();
    // The way through each of the term's own bindings passes the `where` and its λ.
    let along = term.along(&path);
    let own = along
        .iter()
        .step_by(2)
        .zip(path.iter().step_by(2))
        .take_while(|(part, step)| is_where(part) && **step == PathStep::Function);
    along.iter().skip(2 * own.count() + 1).any(is_where)
}

impl Machine for SubstitutionMachine {
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn has_view(&self, view: View) -> bool {
        view == View::Beta
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    /// A copy shares the term.
    fn bytes(&self) -> usize {
        size_of::<Self>()
    }

    fn renew(&mut self, settings: &Settings) {
        (self.effort, self.most_nodes) = (effort(settings.limit), Term::nodes_in(settings.memory.bytes()));
    }

    fn is_finished(&self) -> bool {
        self.next.is_none()
    }

    fn go_on(&mut self) {
        if self.goal == Goal::Value {
            self.goal = Goal::NormalForm;
            self.find_next();
        }
    }

    /// One step can be as large as the term.
    fn slice(&self) -> u64 {
        1
    }

    fn step(&mut self) -> Result<(), Stop> {
        let Some(redex) = &self.next else { return Ok(()) };
        if self.term.weight() > self.most_nodes {
            return Err(Stop::Memory);
        }
        self.term = if self.renames {
            take_step(&self.term, redex, self.strategy, &mut self.effort)?
        } else {
            redex.contract(&self.term, &mut self.effort)?
        };
        self.cost.count(redex.kind.counter(), 1);
        self.last = Some(redex.kind);
        self.find_next();
        Ok(())
    }

    fn last_step(&self, _: View) -> Option<Move> {
        self.last.map(Move::Reduction)
    }

    fn term(&self, _: Budget) -> DisplayTerm {
        without_sharing(&self.term).into()
    }

    fn normal_form(&self, most_nodes: u64) -> Result<DisplayTerm, Stop> {
        let normal = without_sharing(&self.term).without_names();
        Ok(if u64::from(normal.weight()) > most_nodes { DisplayTerm::elided() } else { DisplayTerm::from(&normal) })
    }

    fn error(&self) -> Option<ArithmeticError> {
        self.next.as_ref()?.error(&without_sharing(&self.term))
    }

    fn reduction_state(&self, _: Goal) -> ReductionState {
        let state = State::with_bindings_of(&self.term);
        let next = match &self.next {
            None => NextRedex::Nothing,
            // A line can mark a redex in its own bindings, but not in a `where` under a λ.
            Some(redex) if self.term.has(Has::WHERE) && passes_inner_where(&self.term, redex) => NextRedex::Distant,
            Some(redex) => NextRedex::Redex(redex.clone()),
        };
        ReductionState { state, next }
    }

    fn state(&mut self, _: View) -> Option<MachineState> {
        None
    }
}
