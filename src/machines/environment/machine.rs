//! An environment machine as a [`Machine`].

use super::closure::Closure;
use super::heap::HeapChange;
use super::read_back::read_back;
use super::rules::{EnvironmentMachine, EnvironmentRule};
use super::stack::StackFrame;
use super::state::EnvironmentState;
use crate::base::cost::{Cost, Stop};
use crate::machines::budget::Budget;
use crate::machines::machine::Machine;
use crate::machines::moves::Move;
use crate::machines::space::Space;
use crate::machines::state::MachineState;
use crate::print::DisplayTerm;
use crate::settings::{Settings, View};
use crate::term::ArithmeticError;

impl EnvironmentMachine {
    pub fn window(&self) -> &Closure {
        &self.window
    }

    pub fn frames(&self) -> usize {
        self.stack.len()
    }

    pub fn last_rule(&self) -> Option<EnvironmentRule> {
        self.last
    }

    /// What the last rule put in a cell.
    pub fn change(&self) -> Option<&HeapChange> {
        self.change.as_ref()
    }
}

impl Machine for EnvironmentMachine {
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn has_view(&self, view: View) -> bool {
        view == View::Env
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn space(&self) -> Option<Space> {
        Some(self.space.clone())
    }

    fn bytes(&self) -> usize {
        self.heap.bytes() + self.stack.capacity() * size_of::<StackFrame>()
    }

    fn renew(&mut self, settings: &Settings) {
        (self.limit, self.memory) = (settings.limit, settings.memory.bytes());
    }

    fn is_finished(&self) -> bool {
        self.stack.is_empty() && self.window.code.is_value()
    }

    fn slice(&self) -> u64 {
        1 << 15
    }

    fn step(&mut self) -> Result<(), Stop> {
        if self.bytes() > self.memory { Err(Stop::Memory) } else { self.transition() }
    }

    fn last_step(&self, _: View) -> Option<Move> {
        self.last.map(Move::Environment)
    }

    fn term(&self, _: Budget) -> DisplayTerm {
        read_back(&self.window, &self.heap).map_or_else(|_| DisplayTerm::elided(), DisplayTerm::from)
    }

    fn error(&self) -> Option<ArithmeticError> {
        self.error.clone()
    }

    fn state(&mut self, _: View) -> Option<MachineState> {
        Some(MachineState::Environment(EnvironmentState::of(self)))
    }
}
