//! Cancelling a statement in the middle of any walk over a term: on Ctrl-C, or when memory runs out.
//!
//! A run stops cleanly, between two slices. Parsing, translating, collecting and printing have no such stopping points,
//! and no result to keep. They call [`checkpoint`] or [`claim`], which unwind to the nearest [`attempt`].

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

/// How many checkpoints pass after Ctrl-C before unwinding, so that a run can stop by itself and report how far it got.
const GRACE: u32 = 100_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The bytes that the innermost attempt may claim, if there is an attempt.
    static ALLOWED: Cell<Option<usize>> = const { Cell::new(None) };
    static PASSED: Cell<u32> = const { Cell::new(0) };
    static SEGMENTS: Cell<u32> = const { Cell::new(0) };
    /// Values for the next attempt to drop. If no attempt follows, the process has ended and they need no dropping.
    static DEFERRED_DROPS: RefCell<ManuallyDrop<Vec<Box<dyn Any>>>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cancellation {
    Interrupted,
    /// The work needs more memory than the limit allows.
    OverLimit,
    /// The work needs more stack than the system will give.
    OutOfStack,
}

/// Sets or clears the Ctrl-C flag, and returns its previous value.
pub fn set_interrupted(is_interrupted: bool) -> bool {
    INTERRUPTED.swap(is_interrupted, Ordering::Relaxed)
}

#[inline(always)]
pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Runs `work`, which may claim `memory` bytes. If it is cancelled, whatever it was changing is left half done.
pub fn attempt<T>(memory: usize, work: impl FnOnce() -> T) -> Result<T, Cancellation> {
    if !is_interrupted() {
        drop(ManuallyDrop::into_inner(DEFERRED_DROPS.take()));
    }
    let outer = ALLOWED.replace(Some(memory));
    let done = catch_unwind(AssertUnwindSafe(work));
    ALLOWED.set(outer);
    PASSED.set(0);
    done.map_err(|cause| cause.downcast().map_or_else(|fault| resume_unwind(fault), |reason| *reason))
}

/// Unwinds to the innermost [`attempt`], or returns if there is none. No `drop` may call this.
#[cold]
pub fn cancel(reason: Cancellation) {
    if cfg!(panic = "unwind") && ALLOWED.get().is_some() {
        resume_unwind(Box::new(reason));
    }
}

/// Cancels the work in progress after Ctrl-C. A walk should call this about once for each node.
#[inline(always)]
pub fn checkpoint() {
    #[cold]
    fn pass() {
        // Unwinding takes ten times as long as returning, so a deep walk gets time to come back up.
        if PASSED.replace(PASSED.get().saturating_add(1)) / GRACE > 3 * SEGMENTS.get() {
            cancel(Cancellation::Interrupted);
        }
    }
    if is_interrupted() {
        pass();
    }
}

/// Declares that the work in progress needs `bytes` in all, and cancels it if that is over the limit.
#[inline]
pub fn claim(bytes: usize) {
    if ALLOWED.get().is_some_and(|allowed| bytes > allowed) {
        cancel(Cancellation::OverLimit);
    }
}

/// Defers dropping a large value, so that the prompt comes back at once.
pub fn drop_later(value: impl Any) {
    DEFERRED_DROPS.with_borrow_mut(|deferred| deferred.push(Box::new(value)));
}

/// A segment of stack that is in use.
pub struct Segment(());

impl Segment {
    /// Claims the memory of a new segment together with the segments below it. Each takes `bytes`.
    pub fn claim(bytes: usize) -> Self {
        claim((SEGMENTS.get() as usize + 1) * bytes);
        SEGMENTS.set(SEGMENTS.get() + 1);
        Self(())
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        SEGMENTS.set(SEGMENTS.get() - 1);
    }
}
