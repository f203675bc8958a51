//! The points that a question is worth, or that an answer earns.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

use super::limits::MAX_POINTS_FOR_A_QUESTION;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Points(f64);

impl Points {
    pub const ZERO: Self = Self(0.0);
    pub const ONE: Self = Self(1.0);

    /// The points that `text` gives a question, such as `3` or `0.5`.
    pub fn parse(text: &str) -> Option<Self> {
        let points = text.trim().parse().ok()?;
        (0.01..=f64::from(MAX_POINTS_FOR_A_QUESTION)).contains(&points).then_some(Self(points))
    }

    /// The points for `part` of a question that has `whole` equal parts.
    pub fn share(self, part: usize, whole: usize) -> Self {
        if part == whole { self } else { Self(self.0 * part as f64 / whole as f64) }
    }

    fn rounded(self, decimals: i32) -> f64 {
        let scale = 10_f64.powi(decimals);
        (self.0 * scale).round() / scale
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::ZERO, |sum, points| Self(sum.0 + points.0))
    }
}

/// People are shown at most two decimals.
impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.rounded(2))
    }
}

/// A whole number is written as an integer. Rounding makes one of three thirds.
impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.rounded(10);
        if points.fract() == 0.0 { serializer.serialize_u64(points as u64) } else { serializer.serialize_f64(points) }
    }
}
