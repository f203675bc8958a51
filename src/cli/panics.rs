//! What happens if dgoi itself goes wrong.

use std::panic::{self, AssertUnwindSafe};

use crate::session::Outcome;

pub fn report_panics() {
    panic::set_hook(Box::new(|panic| eprintln!("error: this is a bug in dgoi; please report it ({panic})")));
}

/// Catches a panic, so that a bug in dgoi fails one statement and does not end the session.
pub fn surviving_panics(work: impl FnOnce() -> Outcome) -> Outcome {
    unless_it_panics(work).unwrap_or(Outcome::Failed)
}

pub fn unless_it_panics<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}
