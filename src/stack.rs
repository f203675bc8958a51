//! The guard for recursion whose depth the user decides.

/// How deep a walk goes that may as well leave the rest out.
pub const SAFE_DEPTH: u32 = if cfg!(target_family = "wasm") { 100 } else { u32::MAX };

/// Runs `work`, on a new stack segment if this one is nearly full.
#[cfg(not(target_family = "wasm"))]
pub fn guard<T>(work: impl FnOnce() -> T) -> T {
    /// Room for the frames between two guards, with plenty to spare in a debug build.
    const RED_ZONE: usize = 128 * 1024;
    const SEGMENT: usize = 4 * 1024 * 1024;
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}

/// A browser's stack cannot be grown. The playground catches the overflow.
#[cfg(target_family = "wasm")]
#[inline(always)]
pub fn guard<T>(work: impl FnOnce() -> T) -> T {
    work()
}
