//! Walking through a run in both directions, in steps of any of the three sizes.

use super::run::{Goal, Run, SLICE};
use super::{Host, View};
use crate::cost::Stop;
use crate::machine::{Application, Transition};
use crate::submachine::{Rule, SubMachine};

/// A machine larger than this is not kept while it waits: it is run up again.
const KEPT_BYTES: usize = 16 << 20;

pub struct Stepper {
    start: Run,
    pub(super) run: Run,
    pub(super) last: Option<Transition>,
    /// Where `run` must be brought before it is used.
    deferred: Option<u64>,
    /// A little way back, so that stepping back does not replay a long run each time.
    checkpoint: Option<Run>,
    /// The sub-machine, and the position that it matches.
    pub(super) rules: Option<(SubMachine, u64)>,
}

pub(super) fn ends_step(view: View, transition: Transition, run: &Run) -> bool {
    let application = Application::of(run.machine.strategy());
    match view {
        View::Token => true,
        View::Beta => transition == Transition::Beta,
        View::Rule => {
            application == Application::Name
                || !transition.is_in_paper()
                || Rule::ended_by(transition, application).is_some()
        }
    }
}

/// Makes one step of `view`, unless the run finishes or reaches `end` first.
pub(super) fn next_step(run: &mut Run, view: View, end: u64, host: &mut dyn Host) -> Result<Option<Transition>, Stop> {
    while !run.is_finished() && run.position() < end {
        let transition = run.step()?;
        if run.position().is_multiple_of(SLICE) {
            host.poll(Some(run.machine.cost()))?;
        }
        if ends_step(view, transition, run) {
            return Ok(Some(transition));
        }
    }
    Ok(None)
}

impl Stepper {
    pub fn new(start: Run) -> Self {
        Self { run: start.clone(), start, last: None, deferred: None, checkpoint: None, rules: None }
    }

    /// Takes over a run that was cut short.
    pub fn stopped(start: Run, run: &Run) -> Self {
        let mut stepper = Self::new(start);
        stepper.take_over(run);
        stepper
    }

    pub fn take_over(&mut self, run: &Run) {
        self.last = None;
        self.start.aim_for(run.goal());
        (self.run, self.deferred) = match run.machine.bytes() {
            0..=KEPT_BYTES => (run.clone(), None),
            _ => (self.start.clone(), Some(run.position())),
        };
    }

    pub fn aim_for(&mut self, goal: Goal) {
        self.runs().for_each(|run| run.aim_for(goal));
    }

    fn runs(&mut self) -> impl Iterator<Item = &mut Run> {
        [&mut self.start, &mut self.run].into_iter().chain(&mut self.checkpoint)
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Makes it ready for use, under the memory limit that is now in force.
    pub fn resume(&mut self, memory: usize, host: &mut dyn Host) -> Result<(), Stop> {
        self.runs().for_each(|run| run.machine.set_memory(memory));
        if let Some(position) = self.deferred {
            self.go_to(position, host)?;
            self.deferred = None;
        }
        Ok(())
    }

    /// A run at `position`, made from the nearest one before it.
    fn replay(&self, position: u64, host: &mut dyn Host) -> Result<Run, Stop> {
        let mut run = self.checkpoint.as_ref().filter(|run| run.position() <= position).unwrap_or(&self.start).clone();
        // A run that stopped for want of memory does so again at the same place, which is where it should be.
        match run.run_to(position, host) {
            Err(Stop::Interrupt) => Err(Stop::Interrupt),
            _ => Ok(run),
        }
    }

    fn go_to(&mut self, position: u64, host: &mut dyn Host) -> Result<(), Stop> {
        if position > SLICE && self.checkpoint.as_ref().is_none_or(|run| run.position() >= position) {
            self.checkpoint =
                Some(self.replay(position - SLICE, host)?).filter(|run| run.machine.bytes() <= KEPT_BYTES);
        }
        let mut run = self.replay(position.saturating_sub(1), host)?;
        self.last = if position > 0 { Some(run.step()?) } else { None };
        self.run = run;
        Ok(())
    }

    /// Makes up to `steps` steps in at most `allowance` transitions, and says how many it made.
    pub fn forward(&mut self, view: View, steps: u64, allowance: u64, host: &mut dyn Host) -> Result<u64, Stop> {
        let (from, mut made) = (self.run.position(), 0);
        let end = from.saturating_add(allowance);
        self.last = None;
        if view == View::Token {
            self.run.run_to(end.min(from.saturating_add(steps)).saturating_sub(1), host)?;
            made = self.run.position() - from;
            if self.run.is_finished() {
                // It ran past the transition that is to be shown.
                self.go_to(self.run.position(), host)?;
            }
        }
        while made < steps
            && let Some(transition) = next_step(&mut self.run, view, end, host)?
        {
            (self.last, made) = (Some(transition), made + 1);
        }
        if made < steps && !self.run.is_finished() { Err(Stop::Limit) } else { Ok(made) }
    }

    /// Undoes `steps` steps, or all if there are fewer.
    pub fn back(&mut self, view: View, mut steps: u64, host: &mut dyn Host) -> Result<(), Stop> {
        let here = self.run.position();
        if view == View::Token {
            return self.go_to(here.saturating_sub(steps), host);
        }
        if self.run.is_finished() {
            // A run's last few transitions belong to its last step.
            self.go_to(here, host)?;
            steps = steps.saturating_add(u64::from(!self.last.is_some_and(|last| ends_step(view, last, &self.run))));
        }
        // Nothing records where steps ended, so ever longer stretches are replayed until one holds enough of them.
        let mut stretch = steps.saturating_mul(64);
        loop {
            let mut from = self.replay(here.saturating_sub(stretch), host)?;
            let (mut scout, mut found) = (from.clone(), 0_u64);
            while next_step(&mut scout, view, here.saturating_sub(1), host)?.is_some() {
                found += 1;
            }
            if found >= steps || from.position() == 0 {
                self.last = None;
                for _ in 0..(found + 1).saturating_sub(steps) {
                    self.last = next_step(&mut from, view, here, host)?;
                }
                self.run = from;
                return Ok(());
            }
            stretch = stretch.saturating_mul(16);
        }
    }
}
