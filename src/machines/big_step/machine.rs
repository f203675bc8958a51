//! A judgement opens whenever the environment machine turns to another closure. It is concluded when the machine has a
//! value, and its stack is as high as it was then.

use super::judgement::{HeapVersion, Judgement, JudgementRule, TreeState};
use crate::base::cost::{Cost, Counter, Stop};
use crate::machines::budget::Budget;
use crate::machines::dgoim::Application;
use crate::machines::environment::{EnvironmentMachine, EnvironmentRule, HeapChange};
use crate::machines::machine::Machine;
use crate::machines::moves::Move;
use crate::machines::state::MachineState;
use crate::print::DisplayTerm;
use crate::settings::{Settings, View};
use crate::term::{ArithmeticError, Term};

/// How many of the judgements that are still open a state holds.
const OPEN_SHOWN: usize = 6;

#[derive(Clone)]
pub struct BigStepMachine {
    machine: EnvironmentMachine,
    is_by_value: bool,
    /// The judgements that wait for their premises, outermost first, each with the height of the stack when it opened.
    open: Vec<(Judgement, usize)>,
    /// The judgements that the last step concluded, innermost first.
    concluded: Vec<Judgement>,
    changes: Vec<(HeapVersion, HeapChange)>,
    heap: HeapVersion,
    opened: usize,
    last: Option<Move>,
    /// Why the machine could not get to the next judgement.
    stuck: Option<Stop>,
    memory: usize,
}

impl BigStepMachine {
    pub fn new(term: &Term, application: Application, settings: &Settings) -> Result<Self, Stop> {
        Ok(Self {
            machine: EnvironmentMachine::new(term, application, settings)?,
            is_by_value: application.is_by_value(),
            open: Vec::new(),
            concluded: Vec::new(),
            changes: Vec::new(),
            heap: HeapVersion::default(),
            opened: 0,
            last: None,
            stuck: None,
            memory: settings.memory.bytes(),
        })
    }

    /// The judgement on the machine's closure.
    fn next_judgement(&self) -> Judgement {
        let closure = self.machine.window().clone();
        let rule = JudgementRule::of(&closure.code.shape());
        Judgement { number: self.opened, depth: self.open.len(), rule, heap: self.heap, closure, result: None }
    }

    /// Runs the machine until it turns to another closure, and concludes the judgements that get their values on the way.
    fn run_to_next_judgement(&mut self) -> Result<(), Stop> {
        loop {
            let (value, frames) = (self.machine.window(), self.machine.frames());
            while let Some((judgement, _)) = self.open.pop_if(|(_, height)| *height == frames && value.code.is_value())
            {
                self.concluded.push(Judgement { result: Some((self.heap, value.clone())), ..judgement });
            }
            if self.machine.is_finished() {
                return Ok(());
            }
            self.machine.step()?;
            if let Some(change) = self.machine.change() {
                self.heap.0 += 1;
                self.changes.push((self.heap, change.clone()));
            }
            if self.machine.last_rule().is_some_and(|rule| self.leads_to_premise(rule, frames)) {
                return Ok(());
            }
        }
    }

    /// Whether the closure after `rule` needs a judgement of its own. The stack had `frames` frames before the rule.
    fn leads_to_premise(&self, rule: EnvironmentRule, frames: usize) -> bool {
        use EnvironmentRule::{Apply, Bind, Branch, Delta, Inert, LookUp, Push, Settle, Swap, Update};
        match rule {
            Push | Swap | Apply | Bind | Branch => true,
            // By value a variable stands for a value, unless a `where` made it.
            LookUp => !self.is_by_value || self.machine.frames() > frames,
            Update | Delta | Settle | Inert => false,
        }
    }
}

impl Machine for BigStepMachine {
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn has_view(&self, view: View) -> bool {
        view == View::Tree
    }

    fn size(&self) -> u64 {
        self.machine.size()
    }

    /// A move opens one judgement.
    fn cost(&self) -> Cost {
        let mut cost = Cost::default();
        cost.count(Counter::Pass, self.opened as u64);
        cost
    }

    /// An open judgement also keeps an entry of its environment.
    fn bytes(&self) -> usize {
        self.machine.bytes() + (self.open.capacity() + self.concluded.capacity()) * 2 * size_of::<Judgement>()
    }

    fn renew(&mut self, settings: &Settings) {
        self.memory = settings.memory.bytes();
        self.machine.renew(settings);
    }

    fn is_finished(&self) -> bool {
        self.opened > 0 && self.open.is_empty()
    }

    fn slice(&self) -> u64 {
        self.machine.slice() / 2
    }

    fn step(&mut self) -> Result<(), Stop> {
        if self.bytes() > self.memory {
            return Err(Stop::Memory);
        }
        if self.stuck.is_some() {
            self.run_to_next_judgement()?;
        }
        let judgement = self.next_judgement();
        self.last = Some(Move::Judgement { rule: judgement.rule, depth: judgement.depth });
        self.open.push((judgement, self.machine.frames()));
        self.opened += 1;
        self.concluded.clear();
        self.changes.clear();
        self.stuck = self.run_to_next_judgement().err();
        Ok(())
    }

    fn last_step(&self, _: View) -> Option<Move> {
        self.last
    }

    fn term(&self, budget: Budget) -> DisplayTerm {
        self.machine.term(budget)
    }

    fn error(&self) -> Option<ArithmeticError> {
        self.machine.error()
    }

    fn state(&mut self, _: View) -> Option<MachineState> {
        let open = self.open[self.open.len().saturating_sub(OPEN_SHOWN)..].iter().map(|(judgement, _)| judgement);
        let mut spine: Vec<_> = open.chain(self.concluded.iter().rev()).cloned().collect();
        if self.opened == 0 {
            spine.push(self.next_judgement());
        }
        Some(MachineState::Tree(TreeState { spine, changes: self.changes.clone() }))
    }
}
