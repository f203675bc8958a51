//! A machine on its way to a goal, run in slices so that it can be watched and stopped.

use super::{Evaluation, Host, Settings};
use crate::cost::{Cost, Stop};
use crate::machine::{Budget, Machine, Substitutions, Transition};
use crate::print::Shown;
use crate::strategy::Strategy;
use crate::term::Term;

/// The transitions between two polls: a few milliseconds' worth.
pub const SLICE: u64 = 1 << 20;

/// Enough for any value that JSON would carry, and for most that anyone could read.
const VALUE_NODES: u32 = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Value,
    NormalForm,
}

impl Goal {
    pub fn of_answer(settings: &Settings) -> Self {
        if settings.weak { Self::Value } else { Self::NormalForm }
    }

    /// Steps end at the value, as in the paper. Normal order is the strategy whose steps go on.
    pub fn of_steps(strategy: Strategy, settings: &Settings) -> Self {
        if strategy == Strategy::Normal { Self::of_answer(settings) } else { Self::Value }
    }
}

#[derive(Clone)]
pub struct Run {
    pub term: Term,
    pub machine: Machine,
    goal: Goal,
    value_budget: Budget,
    /// The value, as it stood when the token came back, and what it cost.
    value: Option<(Shown, Cost)>,
}

impl Run {
    pub fn new(term: &Term, strategy: Strategy, goal: Goal, settings: &Settings) -> Result<Self, Stop> {
        let machine = Machine::new(term, strategy, settings.memory.bytes())?;
        let value_budget = Budget::nodes(VALUE_NODES.saturating_add(term.weight()));
        Ok(Self { term: term.clone(), machine, goal, value_budget, value: None })
    }

    /// A run whose value will fill no more than a line.
    pub fn briefly(self) -> Self {
        Self { value_budget: Budget::GLANCE, ..self }
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn aim_for(&mut self, goal: Goal) {
        if !self.machine.has_gone_on() {
            self.goal = goal;
            self.pass_value();
        }
    }

    /// How many transitions it has made.
    pub fn position(&self) -> u64 {
        self.machine.cost().total()
    }

    pub fn is_finished(&self) -> bool {
        self.machine.is_finished()
    }

    /// Reads the value if the token has just brought it back, before going on changes it.
    fn pass_value(&mut self) {
        if self.machine.has_gone_on() || !self.machine.is_finished() {
            return;
        }
        self.value.get_or_insert_with(|| {
            (self.machine.snapshot(Substitutions::Unfolded, None, self.value_budget).state.term, self.machine.cost())
        });
        if self.goal == Goal::NormalForm {
            self.machine.go_on();
        }
    }

    pub fn step(&mut self) -> Result<Transition, Stop> {
        let transition = self.machine.step()?;
        self.pass_value();
        Ok(transition)
    }

    /// Runs until it has made `end` transitions in all, or is finished.
    pub fn run_to(&mut self, end: u64, host: &mut dyn Host) -> Result<(), Stop> {
        while self.position() < end && !self.is_finished() {
            self.machine.run(SLICE.min(end - self.position()))?;
            self.pass_value();
            host.poll(Some(self.machine.cost()))?;
        }
        Ok(())
    }

    /// Runs to the goal, in at most `allowance` more transitions.
    pub fn finish(&mut self, allowance: u64, host: &mut dyn Host) -> Evaluation {
        let stopped = self.run_to(self.position().saturating_add(allowance), host).err();
        self.evaluation(stopped, u64::MAX)
    }

    /// What the run has come to. If it is neither finished nor `stopped`, it has met the limit. A normal form of
    /// more than so many nodes is elided.
    pub fn evaluation(&self, stopped: Option<Stop>, most_nodes: u64) -> Evaluation {
        let outcome = match self.goal {
            _ if !self.is_finished() => Err(stopped.unwrap_or(Stop::Limit)),
            Goal::Value => Ok(None),
            Goal::NormalForm => self.machine.normal_form(most_nodes).map(Some),
        };
        let total = self.machine.cost();
        Evaluation {
            term: self.term.clone(),
            strategy: self.machine.strategy(),
            size: self.machine.size(),
            value: self.value.as_ref().map(|(value, _)| value.clone()),
            stopped: outcome.as_ref().err().copied(),
            normal: outcome.ok().flatten(),
            cost: self.value.as_ref().map_or(total, |(_, cost)| *cost),
            total,
        }
    }
}
