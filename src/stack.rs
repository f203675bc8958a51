//! The guard for recursion whose depth the user decides.

/// Room for the frames between two guards, with plenty to spare in a debug build.
const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 4 * 1024 * 1024;

/// Runs `work`, on a new stack segment if this one is nearly full.
pub fn guard<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}
