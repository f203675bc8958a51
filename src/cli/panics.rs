//! What happens if dgoi itself goes wrong.

use std::panic::{self, AssertUnwindSafe};

use crate::session::Outcome;

pub fn report_panics() {
    panic::set_hook(Box::new(|panic| eprintln!("error: dgoi has a fault of its own; please report it ({panic})")));
}

/// A fault in dgoi should cost the user one statement, and not their session.
pub fn surviving_panics(work: impl FnOnce() -> Outcome) -> Outcome {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or(Outcome::Failed)
}
