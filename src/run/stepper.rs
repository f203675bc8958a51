//! Stepping through a run in both directions, in any view.

use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::reduce::Goal;
use crate::settings::{Settings, View};

/// A run larger than this is not kept while it waits: it is replayed when needed.
const KEPT_BYTES: usize = 16 << 20;

pub struct Stepper {
    start: Run,
    run: Run,
    /// The position that `run` must be brought to before it is used.
    deferred: Option<u64>,
    /// A copy of the run from a little earlier, so that stepping back does not replay a long run each time.
    checkpoint: Option<Run>,
}

impl Stepper {
    pub fn new(start: Run) -> Self {
        Self { run: start.clone(), start, deferred: None, checkpoint: None }
    }

    /// Takes over a run that was cut short.
    pub fn stopped(start: Run, run: &Run) -> Self {
        let mut stepper = Self::new(start);
        stepper.take_over(run);
        stepper
    }

    pub fn take_over(&mut self, run: &Run) {
        self.start.aim_for(run.goal());
        (self.run, self.deferred) = match run.machine().bytes() {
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

    pub fn run_mut(&mut self) -> &mut Run {
        &mut self.run
    }

    /// Makes the stepper ready for use, under the current limits.
    pub fn resume(&mut self, settings: &Settings, watch: &mut dyn Watch) -> Result<(), Stop> {
        self.runs().for_each(|run| run.renew(settings));
        if let Some(position) = self.deferred {
            self.go_to(position, watch)?;
            self.deferred = None;
        }
        Ok(())
    }

    /// A run at `position`, replayed from the nearest saved run before it.
    fn replay(&self, position: u64, watch: &mut dyn Watch) -> Result<Run, Stop> {
        let mut run = self.checkpoint.as_ref().filter(|run| run.position() <= position).unwrap_or(&self.start).clone();
        // A run that ran out of memory does so again at the same position, which is the position wanted.
        match run.run_to(position, watch) {
            Err(Stop::Interrupt) => Err(Stop::Interrupt),
            _ => Ok(run),
        }
    }

    fn go_to(&mut self, position: u64, watch: &mut dyn Watch) -> Result<(), Stop> {
        let slice = self.run.machine().slice();
        if position > slice && self.checkpoint.as_ref().is_none_or(|run| run.position() >= position) {
            let earlier = self.replay(position - slice, watch)?;
            self.checkpoint = if earlier.machine().bytes() <= KEPT_BYTES { Some(earlier) } else { None };
        }
        let mut run = self.replay(position.saturating_sub(1), watch)?;
        if position > 0 {
            run.step()?;
        }
        self.run = run;
        Ok(())
    }

    /// Makes up to `steps` steps in at most `allowance` transitions, and returns how many it made.
    pub fn forward(&mut self, view: View, steps: u64, allowance: u64, watch: &mut dyn Watch) -> Result<u64, Stop> {
        let (from, mut made) = (self.run.position(), 0);
        let end = from.saturating_add(allowance);
        if view.shows_each_move() {
            self.run.run_to(end.min(from.saturating_add(steps)).saturating_sub(1), watch)?;
            made = self.run.position() - from;
            if self.run.is_finished() {
                // The run finished without recording the transition that is to be shown, so replay it.
                self.go_to(self.run.position(), watch)?;
            }
        }
        while made < steps && self.run.next_step(view, end, watch)?.is_some() {
            made += 1;
        }
        if made < steps && !self.run.is_finished() { Err(Stop::Limit) } else { Ok(made) }
    }

    /// Undoes `steps` steps, or all if there are fewer.
    pub fn back(&mut self, view: View, mut steps: u64, watch: &mut dyn Watch) -> Result<(), Stop> {
        let here = self.run.position();
        if view.shows_each_move() {
            let wanted = here.saturating_sub(steps);
            while self.run.position() > wanted && self.run.step_back() {
                if self.run.position().is_multiple_of(self.run.machine().slice()) {
                    watch.poll(Some(self.run.cost()))?;
                }
            }
            return if self.run.position() == wanted { Ok(()) } else { self.go_to(wanted, watch) };
        }
        if self.run.is_finished() {
            // A run's last few transitions belong to its last step.
            self.go_to(here, watch)?;
            steps = steps.saturating_add(u64::from(self.run.machine().last_step(view).is_none()));
        }
        // Nothing records where steps ended, so ever longer stretches are replayed until one holds enough of them.
        let mut stretch = steps.saturating_mul(64);
        loop {
            let mut from = self.replay(here.saturating_sub(stretch), watch)?;
            let (mut scout, mut found) = (from.clone(), 0_u64);
            while scout.next_step(view, here.saturating_sub(1), watch)?.is_some() {
                found += 1;
            }
            if found >= steps || from.position() == 0 {
                for _ in 0..(found + 1).saturating_sub(steps) {
                    from.next_step(view, here, watch)?;
                }
                self.run = from;
                return Ok(());
            }
            stretch = stretch.saturating_mul(16);
        }
    }
}
