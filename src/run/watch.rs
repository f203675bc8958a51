//! The link between a long run and whoever waits for it.

use std::time::Duration;

use crate::base::cost::{Cost, Stop};

/// Whoever waits for a run.
pub trait Watch {
    /// Called every few milliseconds, to show the progress and to hear whether the run should stop.
    fn poll(&mut self, progress: Option<Cost>) -> Result<(), Stop>;

    /// The time since some fixed moment.
    fn clock(&self) -> Duration;
}

/// The watch of a run that is known to be short, or that nobody could stop.
pub struct Unwatched;

impl Watch for Unwatched {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }
}
