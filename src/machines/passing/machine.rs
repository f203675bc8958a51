//! Token passing as a [`Machine`].

use super::rules::{PassRule, pass, pass_back};
use super::sites::{SiteKind, Sites};
use super::state::{PassingState, as_visited, binder_of};
use super::token::{Going, PassingToken};
use crate::base::cost::{Cost, Counter, Stop};
use crate::machines::budget::Budget;
use crate::machines::machine::Machine;
use crate::machines::moves::Move;
use crate::machines::space::Space;
use crate::machines::state::MachineState;
use crate::print::{DisplayKind, DisplayTerm};
use crate::settings::{Settings, View};
use crate::term::{Kind, Term};

/// The most that a mark or a position takes, with its place on the tape.
const BYTES_AN_ENTRY: usize = 112;

#[derive(Clone)]
pub struct PassingMachine {
    sites: Sites,
    token: PassingToken,
    passes: u64,
    last: Option<PassRule>,
    largest_token: u64,
    memory: usize,
}

impl PassingMachine {
    /// `term` has no operator.
    pub fn new(term: &Term, memory: usize) -> Self {
        Self { sites: Sites::of(term), token: PassingToken::at_root(), passes: 0, last: None, largest_token: 0, memory }
    }

    /// `term` with the abbreviations that its first `passes` go into written out, so that its picture stays still.
    pub fn still_term(term: &Term, passes: u64, memory: usize) -> Result<Term, Stop> {
        let mut machine = Self::new(term, memory);
        machine.run(passes)?;
        Ok(as_visited(Sites::ROOT, &machine.sites))
    }

    #[inline(always)]
    fn pass(&mut self) -> Result<PassRule, Stop> {
        if let SiteKind::Unvisited = self.sites[self.token.site].kind {
            self.sites.visit(self.token.site, self.memory)?;
        }
        let rule = pass(&mut self.token, &self.sites);
        self.passes += 1;
        self.largest_token = self.largest_token.max(self.token.size);
        Ok(rule)
    }

    fn check_memory(&self) -> Result<(), Stop> {
        if self.bytes() > self.memory { Err(Stop::Memory) } else { Ok(()) }
    }
}

impl Machine for PassingMachine {
    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn has_view(&self, view: View) -> bool {
        view == View::Pass
    }

    fn size(&self) -> u64 {
        self.sites[Sites::ROOT].term.size()
    }

    fn cost(&self) -> Cost {
        let mut cost = Cost::default();
        cost.count(Counter::Pass, self.passes);
        cost
    }

    fn space(&self) -> Option<Space> {
        Some(Space::without_profile(self.largest_token))
    }

    fn bytes(&self) -> usize {
        self.sites.bytes() + self.token.size as usize * BYTES_AN_ENTRY
    }

    fn renew(&mut self, settings: &Settings) {
        self.memory = settings.memory.bytes();
    }

    /// The token has found the head: a free variable, or a λ that nothing is asked of.
    #[inline(always)]
    fn is_finished(&self) -> bool {
        let site = &self.sites[self.token.site];
        self.token.going == Going::In
            && match site.kind {
                SiteKind::Application { .. } | SiteKind::Variable { .. } => false,
                SiteKind::Abstraction { .. } => self.token.tape.is_empty(),
                SiteKind::Unvisited if site.term.is_abstraction() => self.token.tape.is_empty(),
                SiteKind::Unvisited | SiteKind::Free => matches!(site.term.bare().kind(), Kind::Free(_)),
            }
    }

    fn slice(&self) -> u64 {
        1 << 16
    }

    fn run(&mut self, moves: u64) -> Result<(), Stop> {
        self.check_memory()?;
        self.last = None;
        for _ in 0..moves {
            if self.is_finished() {
                break;
            }
            self.pass()?;
        }
        Ok(())
    }

    fn step(&mut self) -> Result<(), Stop> {
        self.check_memory()?;
        self.last = Some(self.pass()?);
        Ok(())
    }

    fn step_back(&mut self) -> bool {
        // The rule before is made again, so that it is the one remembered.
        let undone = self.passes.min(2);
        (0..undone).for_each(|_| pass_back(&mut self.token, &self.sites));
        self.last = (undone == 2).then(|| pass(&mut self.token, &self.sites));
        self.passes = self.passes.saturating_sub(1);
        true
    }

    fn last_step(&self, _: View) -> Option<Move> {
        self.last.map(Move::Pass)
    }

    /// Only the head, since the token builds no value.
    fn term(&self, _: Budget) -> DisplayTerm {
        match self.sites[self.token.site].term.bare() {
            head if head.is_abstraction() => DisplayKind::Abstraction(binder_of(head), DisplayTerm::elided()).into(),
            head if matches!(head.kind(), Kind::Free(_)) => head.into(),
            _ => DisplayTerm::elided(),
        }
    }

    fn state(&mut self, _: View) -> Option<MachineState> {
        Some(MachineState::Passing(PassingState::of(&self.token, &self.sites)))
    }

    fn drawable_state(&self, most_nodes: u32) -> Option<MachineState> {
        let state = PassingState::of(&self.token, &self.sites);
        (state.term.weight() <= most_nodes).then_some(MachineState::Passing(state))
    }
}
