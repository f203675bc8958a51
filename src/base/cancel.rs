//! Giving up a statement from the midst of any walk over a term: for Ctrl-C, or for want of memory.
//!
//! A run stops in good order, between two slices. Reading, translating, collecting and printing have no such places, and
//! no result to keep. They call [`checkpoint`] or [`claim`], which unwind to the nearest [`attempt`].

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

/// So many checkpoints pass after Ctrl-C, in which a run can stop by itself and say how far it got.
const GRACE: u32 = 100_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The bytes that the innermost attempt may claim, if there is an attempt.
    static ALLOWED: Cell<Option<usize>> = const { Cell::new(None) };
    static PASSED: Cell<u32> = const { Cell::new(0) };
    static SEGMENTS: Cell<u32> = const { Cell::new(0) };
    /// What is left to the next attempt to drop. If there is none, the process has ended.
    static DEFERRED_DROPS: RefCell<ManuallyDrop<Vec<Box<dyn Any>>>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abandoned {
    Interrupted,
    /// It needs more memory than the limit allows.
    OverLimit,
    /// It needs more stack than the system will give.
    OutOfStack,
}

/// Notes a Ctrl-C, or forgets it. Says whether there was one before.
pub fn set_interrupted(is_interrupted: bool) -> bool {
    INTERRUPTED.swap(is_interrupted, Ordering::Relaxed)
}

#[inline(always)]
pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Does `work`, which may claim `memory` bytes. If it is abandoned, whatever it was changing is left half done.
pub fn attempt<T>(memory: usize, work: impl FnOnce() -> T) -> Result<T, Abandoned> {
    if !is_interrupted() {
        drop(ManuallyDrop::into_inner(DEFERRED_DROPS.take()));
    }
    let outer = ALLOWED.replace(Some(memory));
    let done = catch_unwind(AssertUnwindSafe(work));
    ALLOWED.set(outer);
    PASSED.set(0);
    done.map_err(|cause| cause.downcast().map_or_else(|fault| resume_unwind(fault), |reason| *reason))
}

/// It returns if there is no attempt to go back to. No `drop` may call it.
#[cold]
pub fn abandon(reason: Abandoned) {
    if cfg!(panic = "unwind") && ALLOWED.get().is_some() {
        resume_unwind(Box::new(reason));
    }
}

/// To be called about once for each node of a walk.
#[inline(always)]
pub fn checkpoint() {
    #[cold]
    fn pass() {
        // Unwinding takes ten times as long as returning, so a deep walk gets time to come back up.
        if PASSED.replace(PASSED.get().saturating_add(1)) / GRACE > 3 * SEGMENTS.get() {
            abandon(Abandoned::Interrupted);
        }
    }
    if is_interrupted() {
        pass();
    }
}

/// Says that the work in hand needs so many bytes in all.
#[inline]
pub fn claim(bytes: usize) {
    if ALLOWED.get().is_some_and(|allowed| bytes > allowed) {
        abandon(Abandoned::OverLimit);
    }
}

/// Puts off dropping what is large, so that the prompt is back at once.
pub fn drop_later(value: impl Any) {
    DEFERRED_DROPS.with_borrow_mut(|deferred| deferred.push(Box::new(value)));
}

/// A segment of stack that is in use.
pub struct Segment(());

impl Segment {
    /// Claims it together with those below it, all of which have so many bytes.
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
