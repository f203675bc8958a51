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
