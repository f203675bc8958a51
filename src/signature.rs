//! How dgoi knows the files that it wrote.

/// Stands in the first two lines of each.
pub const SIGNATURE: &str = "Written by dgoi";
