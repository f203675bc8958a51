//! A machine running towards a goal, in slices so that it can be watched and stopped.

use super::evaluation::{Evaluation, labels};
use super::watch::Watch;
use crate::base::cost::{Cost, Label, Stop};
use crate::base::limits::MAX_PLAIN_NODES;
use crate::machines::Budget;
use crate::machines::big_step::BigStepMachine;
use crate::machines::dgoim::Application;
use crate::machines::environment::EnvironmentMachine;
use crate::machines::passing::PassingMachine;
use crate::machines::{GraphRewriting, Machine, MachineState, Move, ReductionState, SubstitutionMachine, effort};
use crate::print::DisplayTerm;
use crate::reduce::{Goal, eta_normal, on_paper, through_combinator};
use crate::settings::{Settings, Strategy, View};
use crate::term::{Effort, Has, Term};

/// Enough nodes for any value that JSON would carry, and for most values that anyone could read.
const VALUE_NODES: u32 = 2_000_000;
/// A lighter term is read back even if nothing has changed, so that its numerals are recognised.
const WORTH_SHARING: u32 = 100_000;

#[derive(Clone)]
pub struct Run {
    term: Term,
    strategy: Strategy,
    machine: Box<dyn Machine>,
    goal: Goal,
    /// The effort that η-reducing the normal form may spend, if η is on.
    eta: Option<Effort>,
    value_budget: Budget,
    /// The value, as it stood when it was reached, and what it cost.
    value: Option<(DisplayTerm, Cost)>,
}

impl Run {
    /// A run on the graph machine if it has the strategy, and otherwise by substitution.
    pub fn new(term: &Term, strategy: Strategy, goal: Goal, settings: &Settings) -> Result<Self, Stop> {
        let machine: Box<dyn Machine> = match Application::of(strategy) {
            Some(application) => Box::new(GraphRewriting::new(term, application, settings.memory.bytes())?),
            None => Box::new(SubstitutionMachine::new(through_combinator(term, strategy), strategy, false, settings)),
        };
        Ok(Self::on(machine, term, strategy, goal, settings))
    }

    /// A run for a reader to follow, as a textbook would write it.
    pub fn on_paper(term: &Term, strategy: Strategy, goal: Goal, settings: &Settings) -> Result<Self, Stop> {
        let machine = SubstitutionMachine::new(on_paper(term, strategy), strategy, true, settings);
        Ok(Self::on(Box::new(machine), term, strategy, goal, settings))
    }

    /// A run of plain terms whose β-steps are the machine's, so that a recursive name goes through its combinator.
    pub fn of_plain_terms(term: &Term, strategy: Strategy, goal: Goal, settings: &Settings) -> Result<Self, Stop> {
        if strategy == Strategy::Need {
            return Self::new(term, strategy, goal, settings);
        }
        let machine = SubstitutionMachine::new(through_combinator(term, strategy), strategy, true, settings);
        Ok(Self::on(Box::new(machine), term, strategy, goal, settings))
    }

    /// A run to the value on the machine that `view` has to itself. The strategy is one that the graph machine has.
    pub fn in_own_view(term: &Term, view: View, strategy: Strategy, settings: &Settings) -> Result<Self, Stop> {
        let strategy = if view == View::Pass || strategy == Strategy::Normal { Strategy::Name } else { strategy };
        let application = Application::of(strategy).unwrap_or(Application::Name);
        let machine: Box<dyn Machine> = match view {
            View::Pass => Box::new(PassingMachine::new(term, settings.memory.bytes())),
            View::Tree => Box::new(BigStepMachine::new(term, application, settings)?),
            _ => Box::new(EnvironmentMachine::new(term, application, settings)?),
        };
        Ok(Self::on(machine, term, strategy, Goal::Value, settings))
    }

    fn on(machine: Box<dyn Machine>, term: &Term, strategy: Strategy, goal: Goal, settings: &Settings) -> Self {
        let value_budget =
            Budget::nodes(VALUE_NODES.min(Term::nodes_in(settings.memory.bytes())).saturating_add(term.weight()));
        let eta = settings.eta.then(|| effort(settings.limit));
        let mut run = Self { term: term.clone(), strategy, machine, goal, eta, value_budget, value: None };
        run.pass_value();
        run
    }

    /// Limits the value that is read back to about a line.
    pub fn briefly(self) -> Self {
        Self { value_budget: Budget::GLANCE, ..self }
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    pub fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// Changes the goal, unless the run has already gone beyond its value.
    pub fn aim_for(&mut self, goal: Goal) {
        if !self.has_gone_on() {
            self.goal = goal;
            self.pass_value();
        }
    }

    pub fn renew(&mut self, settings: &Settings) {
        self.machine.renew(settings);
    }

    pub fn cost(&self) -> Cost {
        self.machine.cost()
    }

    pub fn labels(&self) -> Vec<Label> {
        labels(&self.term, self.strategy)
    }

    /// How many moves the run has made.
    pub fn position(&self) -> u64 {
        self.cost().total()
    }

    pub fn is_finished(&self) -> bool {
        self.machine.is_finished()
    }

    pub fn has_value(&self) -> bool {
        self.value.is_some()
    }

    fn has_gone_on(&self) -> bool {
        self.goal == Goal::NormalForm && self.value.is_some()
    }

    /// The original term, if it is large and the run has made no step and unfolded no name. This spares a copy.
    fn unchanged(&self) -> Option<DisplayTerm> {
        let is_plain = !self.term.has(Has::ABBREVIATION | Has::FIXPOINT | Has::OPERATOR | Has::ANNOTATION);
        (is_plain && self.term.weight() > WORTH_SHARING && self.cost().reductions() == 0)
            .then(|| DisplayTerm::from(&self.term))
    }

    /// Reads the value if it has just been reached, before going on changes it.
    fn pass_value(&mut self) {
        if self.value.is_none() && self.machine.is_finished() {
            let value = self.unchanged().unwrap_or_else(|| self.machine.term(self.value_budget));
            self.value = Some((value, self.cost()));
        }
        if self.has_gone_on() {
            self.machine.go_on();
        }
    }

    pub fn step(&mut self) -> Result<(), Stop> {
        self.machine.step()?;
        self.pass_value();
        Ok(())
    }

    /// Undoes the last move, if the machine can without running again from the start.
    pub fn step_back(&mut self) -> bool {
        let has_gone_back = self.machine.step_back();
        self.value.take_if(|_| has_gone_back);
        has_gone_back
    }

    /// Makes one step of `view`, unless the run finishes or has made `end` moves first.
    pub fn next_step(&mut self, view: View, end: u64, watch: &mut dyn Watch) -> Result<Option<Move>, Stop> {
        while !self.is_finished() && self.position() < end {
            self.step()?;
            if self.position().is_multiple_of(self.machine.slice()) {
                watch.poll(Some(self.cost()))?;
            }
            if let Some(made) = self.machine.last_step(view) {
                return Ok(Some(made));
            }
        }
        Ok(None)
    }

    pub fn machine_state(&mut self, view: View) -> Option<MachineState> {
        self.machine.state(view)
    }

    pub fn reduction_state(&self) -> ReductionState {
        self.machine.reduction_state(self.goal)
    }

    /// The term as it stands, with as many nodes as JSON could carry.
    pub fn term_for_json(&self) -> DisplayTerm {
        self.machine.term(Budget::nodes(2 * MAX_PLAIN_NODES as u32))
    }

    /// Runs until `end` moves have been made in all, or the run is finished.
    pub fn run_to(&mut self, end: u64, watch: &mut dyn Watch) -> Result<(), Stop> {
        while self.position() < end && !self.is_finished() {
            self.machine.run(self.machine.slice().min(end - self.position()))?;
            self.pass_value();
            watch.poll(Some(self.cost()))?;
        }
        Ok(())
    }

    /// Runs to the goal, in at most `allowance` more moves.
    pub fn finish(&mut self, allowance: u64, watch: &mut dyn Watch) -> Evaluation {
        let stopped = self.run_to(self.position().saturating_add(allowance), watch).err();
        self.evaluation(stopped, u64::MAX)
    }

    fn value_is_normal(&self) -> bool {
        self.value.as_ref().and_then(|(value, _)| value.as_term()).is_some_and(|value| !value.has(Has::REDEX))
    }

    fn by_eta(&self, normal: DisplayTerm) -> Result<DisplayTerm, Stop> {
        match (self.eta, normal.as_term()) {
            (Some(mut effort), Some(term)) => eta_normal(term, &mut effort).map(DisplayTerm::from),
            _ => Ok(normal),
        }
    }

    /// The outcome so far. A run that is neither finished nor `stopped` has met the limit. A normal form of more than
    /// `most_nodes` nodes is elided.
    pub fn evaluation(&self, stopped: Option<Stop>, most_nodes: u64) -> Evaluation {
        let outcome = match self.goal {
            _ if !self.is_finished() => Err(stopped.unwrap_or(Stop::Limit)),
            Goal::Value if self.strategy != Strategy::Head || !self.value_is_normal() => Ok(None),
            _ if let Some(normal) = self.unchanged() => self.by_eta(normal).map(Some),
            _ => self.machine.normal_form(most_nodes).and_then(|normal| self.by_eta(normal)).map(Some),
        };
        let total = self.machine.cost();
        Evaluation {
            term: self.term.clone(),
            strategy: self.strategy,
            size: self.machine.size(),
            value: self.value.as_ref().map(|(value, _)| value.clone()),
            stopped: outcome.as_ref().err().copied(),
            error: self.machine.error().filter(|_| stopped == Some(Stop::Arithmetic)),
            normal: outcome.ok().flatten(),
            cost: self.value.as_ref().map_or(total, |(_, cost)| *cost),
            total,
            measures: None,
        }
    }
}
