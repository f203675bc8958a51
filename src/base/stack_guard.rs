//! A guard against stack overflow, for recursion whose depth depends on the user's input.

use super::cancel;

/// The depth limit for a walk that is free to leave out deeper subterms.
pub const SAFE_DEPTH: u32 = if cfg!(target_family = "wasm") { 100 } else { u32::MAX };

/// Runs `work`, on a new stack segment if the current one is nearly full. May cancel the statement instead.
#[inline]
pub fn guard<T>(work: impl FnOnce() -> T) -> T {
    cancel::checkpoint();
    if segments::has_room() { work() } else { segments::claim_another(work) }
}

/// Runs `work`, which may walk a deep term many times, on one large segment of at most `memory` bytes.
///
/// A segment is unmapped when the walk that needed it returns, so each walk would otherwise fault in its stack afresh.
pub fn for_many_walks<T>(memory: usize, work: impl FnOnce() -> T) -> T {
    segments::on_large(memory, work)
}

/// Drops a value that may be deeply nested, on a new stack segment if need be. A drop cannot be cancelled.
#[inline]
pub fn drop_guarded<T: 'static>(value: T) {
    if segments::has_room() {
        drop(value);
    } else if cancel::is_interrupted() {
        cancel::drop_later(value);
    } else {
        segments::on_another(|| drop(value));
    }
}

#[cfg(not(target_family = "wasm"))]
mod segments {
    use crate::base::cancel::{Cancellation, Segment, cancel};

    /// Room for the frames between two guards, with plenty to spare in a debug build.
    const RED_ZONE: usize = 128 << 10;
    const SEGMENT: usize = 4 << 20;
    const LARGE_SEGMENT: usize = 256 << 20;
    /// The memory that the system must have left: for a segment, for what is built on it, and for dropping that.
    const HEADROOM: usize = 10 * SEGMENT;

    #[inline]
    pub fn has_room() -> bool {
        stacker::remaining_stack().is_some_and(|left| left >= RED_ZONE)
    }

    #[cold]
    pub fn claim_another<T>(work: impl FnOnce() -> T) -> T {
        let _segment = Segment::claim(SEGMENT);
        if !system_has(HEADROOM) {
            cancel(Cancellation::OutOfStack);
        }
        on_another(work)
    }

    pub fn on_large<T>(memory: usize, work: impl FnOnce() -> T) -> T {
        let bytes = memory.min(LARGE_SEGMENT);
        // The segment must leave most of a scarce address space to the heap.
        if bytes > SEGMENT && system_has(4 * bytes) { stacker::grow(bytes, work) } else { work() }
    }

    /// Whether `bytes` could be allocated. `stacker` panics if it cannot allocate a segment.
    fn system_has(bytes: usize) -> bool {
        std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
    }

    #[cold]
    pub fn on_another<T>(work: impl FnOnce() -> T) -> T {
        stacker::grow(SEGMENT, work)
    }
}

/// A browser's stack cannot be grown. The playground catches the overflow.
#[cfg(target_family = "wasm")]
mod segments {
    pub use self::on_another as claim_another;

    pub fn has_room() -> bool {
        true
    }

    pub fn on_large<T>(_: usize, work: impl FnOnce() -> T) -> T {
        work()
    }

    pub fn on_another<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}
