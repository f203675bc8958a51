//! What marking needs of the world.

use std::time::Duration;

use crate::analysis::Files;
use crate::base::cost::{Cost, Stop};
use crate::run::Watch;

pub trait MarkingHost: Files + Watch {}

impl<T: Files + Watch> MarkingHost for T {}

/// Hides the progress of each run, since the progress that matters is through the class.
pub struct WithoutProgress<'a>(pub &'a mut dyn Watch);

impl Watch for WithoutProgress<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        self.0.poll(None)
    }

    fn clock(&self) -> Duration {
        self.0.clock()
    }
}
