//! The graph machine as a [`Machine`], and how each view shows it.

use super::budget::Budget;
use super::dgoim::{Application, Dgoim, NoRule, Rule, Snapshot, SubMachine, Substitutions, Transition};
use super::machine::Machine;
use super::moves::Move;
use super::state::{MachineState, NextRedex, ReductionState};
use crate::base::cost::{Cost, Stop};
use crate::print::{DisplayTerm, Mark};
use crate::reduce::{Goal, Redex, RedexKind};
use crate::settings::{Settings, View};
use crate::term::{ArithmeticError, Has, PathStep, Term};

/// The most transitions that the sub-machine is made to catch up on. It is far slower than the graph machine.
const SUBMACHINE_CATCH_UP: u64 = 20_000;
/// The largest term that the sub-machine is stepped on, since each step takes time for the whole term.
const SUBMACHINE_NODES: u32 = 1_000;
/// How many transitions ahead the next step is looked for.
const LOOK_AHEAD: u64 = 10_000_000;

/// A budget for more than the lines of a reduction can show.
const REDUCTION_STATE: Budget = Budget::nodes(4_000);

#[derive(Clone)]
pub struct GraphRewriting {
    term: Term,
    dgoim: Dgoim,
    /// The last transition, and the kind of application node that it concerned.
    last: Option<(Transition, Application)>,
    /// The sub-machine, and how many transitions its rules stand for.
    rules: Option<(SubMachine, u64)>,
}

/// The step of `view` that ends with `transition`, if one does.
fn step_ended_by(transition: Transition, view: View, application: Application) -> Option<Move> {
    match (view, Rule::ended_by(transition, application)) {
        (View::Token, _) => Some(Move::Transition(transition)),
        (View::Beta, _) => [RedexKind::Beta, RedexKind::Delta]
            .into_iter()
            .find(|kind| kind.label() == transition.label())
            .map(Move::Reduction),
        (View::Rule, Some(rule)) => Some(Move::Rule(rule)),
        (View::Rule, None) => NoRule::of(transition, application).map(|reason| Move::Unruled(transition, reason)),
        (View::Pass | View::Env | View::Tree, _) => None,
    }
}

impl GraphRewriting {
    pub fn new(term: &Term, application: Application, memory: usize) -> Result<Self, Stop> {
        Ok(Self { term: term.clone(), dgoim: Dgoim::new(term, application, memory)?, last: None, rules: None })
    }

    /// A copy of the machine, run until `arrived` first holds or the search cannot go on. `None` if the run ends first.
    fn look_ahead(&self, goal: Goal, arrived: impl Fn(Transition, &Dgoim) -> bool) -> Option<Dgoim> {
        let mut machine = self.dgoim.clone();
        if goal == Goal::NormalForm {
            machine.go_on();
        }
        for _ in 0..LOOK_AHEAD {
            if machine.is_finished() {
                return None;
            }
            if machine.step().map_or(true, |transition| arrived(transition, &machine)) {
                break;
            }
        }
        Some(machine)
    }

    fn token_view(&self, budget: Budget) -> Snapshot {
        self.dgoim.snapshot(Substitutions::Explicit, Some(Mark::Focus), budget)
    }

    fn rule_view(&mut self) -> Snapshot {
        let term = self.submachine_term();
        // With the sub-machine's term at hand, only the token is needed from the graph.
        let in_token_view = self.token_view(if term.is_some() { Budget::nodes(0) } else { Budget::GLANCE });
        Snapshot { state: term.unwrap_or_else(|| in_token_view.state.nested()).into(), ..in_token_view }
    }

    /// The sub-machine's term at this position, if its rules reach here and it is not too far behind.
    fn submachine_term(&mut self) -> Option<DisplayTerm> {
        let (machine, here, application) = (&self.dgoim, self.dgoim.cost().total(), self.dgoim.application());
        let (mut rules, mut position) =
            self.rules.take().filter(|(_, position)| *position <= here).unwrap_or_else(|| {
                let term = DisplayTerm::from(&self.term).marked(Mark::Focus);
                let combinator = application.combinator();
                (SubMachine::new(term, application, combinator, machine.fresh_names()), 0)
            });
        if here - position > SUBMACHINE_CATCH_UP || self.term.has(Has::OPERATOR | Has::HUGE_NUMERAL | Has::ANNOTATION) {
            return None;
        }
        let mut term = Some(rules.term().clone());
        while position < here {
            if rules.term().weight() > SUBMACHINE_NODES {
                term = None;
                break;
            }
            match rules.step() {
                Ok(rule) => position += rule.transitions(),
                Err(reason) => {
                    term = term.filter(|_| reason == NoRule::Answer && !machine.has_gone_on());
                    break;
                }
            }
            if position <= here {
                term = Some(rules.term().clone());
            }
        }
        self.rules = Some((rules, position));
        term
    }
}

impl Machine for GraphRewriting {
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn has_view(&self, view: View) -> bool {
        matches!(view, View::Token | View::Rule | View::Beta)
    }

    fn size(&self) -> u64 {
        self.dgoim.size()
    }

    fn nodes_built(&self) -> u64 {
        self.dgoim.nodes_built()
    }

    fn cost(&self) -> Cost {
        self.dgoim.cost()
    }

    fn bytes(&self) -> usize {
        self.dgoim.bytes()
    }

    fn renew(&mut self, settings: &Settings) {
        self.dgoim.set_memory(settings.memory.bytes());
    }

    fn is_finished(&self) -> bool {
        self.dgoim.is_finished()
    }

    fn go_on(&mut self) {
        self.dgoim.go_on();
    }

    fn slice(&self) -> u64 {
        1 << 20
    }

    fn run(&mut self, moves: u64) -> Result<(), Stop> {
        self.last = None;
        self.dgoim.run(moves)
    }

    fn step(&mut self) -> Result<(), Stop> {
        let before = self.dgoim.nearest_application();
        let transition = self.dgoim.step()?;
        // A β-step removes its application node.
        self.last =
            Some((transition, if transition == Transition::Beta { before } else { self.dgoim.nearest_application() }));
        Ok(())
    }

    fn last_step(&self, view: View) -> Option<Move> {
        let (transition, application) = self.last?;
        step_ended_by(transition, view, application)
    }

    fn term(&self, budget: Budget) -> DisplayTerm {
        self.dgoim.snapshot(Substitutions::Unfolded, None, budget).state.term
    }

    fn normal_form(&self, most_nodes: u64) -> Result<DisplayTerm, Stop> {
        self.dgoim.normal_form(most_nodes)
    }

    fn error(&self) -> Option<ArithmeticError> {
        self.dgoim.error().cloned()
    }

    fn reduction_state(&self, goal: Goal) -> ReductionState {
        let shares = self.dgoim.application() == Application::Need;
        let substitutions = if shares { Substitutions::Shared } else { Substitutions::Unfolded };
        let mark = self.last_step(View::Beta).map(|_| Mark::Contractum);
        let state = self.dgoim.snapshot(substitutions, mark, REDUCTION_STATE).state;
        let ahead = if self.dgoim.is_at_redex() {
            Some(self.dgoim.clone())
        } else {
            self.look_ahead(goal, |_, machine| machine.is_at_redex())
        };
        let next = match ahead.map(|ahead| ahead.path(REDUCTION_STATE).filter(|_| ahead.is_at_redex())) {
            // The token is in the redex's function, or in an operand.
            Some(Some(mut path)) => {
                let kind = if path.pop() == Some(PathStep::Function) { RedexKind::Beta } else { RedexKind::Delta };
                NextRedex::Redex(Redex { kind, path })
            }
            Some(None) => NextRedex::Distant,
            None => NextRedex::Nothing,
        };
        ReductionState { state, next }
    }

    fn state(&mut self, view: View) -> Option<MachineState> {
        match view {
            View::Token => Some(MachineState::Graph(self.token_view(Budget::GLANCE))),
            View::Rule => Some(MachineState::Graph(self.rule_view())),
            _ => None,
        }
    }

    fn is_at_last_step(&self, view: View, goal: Goal) -> bool {
        if view == View::Token {
            return self.is_finished();
        }
        let application = self.dgoim.application();
        self.look_ahead(goal, |transition, _| step_ended_by(transition, view, application).is_some()).is_none()
    }

    fn drawable_state(&self, most_nodes: u32) -> Option<MachineState> {
        let snapshot = self.token_view(Budget::nodes(2 * most_nodes));
        (snapshot.state.is_complete() && snapshot.state.weight() <= most_nodes).then_some(MachineState::Graph(snapshot))
    }
}
