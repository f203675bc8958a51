//! The counts of the fused loop, in one word, so that a whole sequence of transitions is counted by one addition.

use std::ops::Range;

use super::Transition;
use crate::cost::{Cost, Counter};

/// The bits of each counter. The passes are the rest. A β or a δ comes after two passes at the least, so they need fewer.
const FIELDS: [(Counter, Range<u32>); 4] =
    [(Counter::Beta, 0..12), (Counter::Sigma, 12..25), (Counter::Rewrite, 25..38), (Counter::Delta, 38..50)];
/// From this bit up stands what is left of the allowance, with its sign.
const LEFT: u32 = 50;

#[derive(Clone, Copy)]
pub struct Tally(i64);

impl Tally {
    /// The most transitions that one can count.
    pub const MOST: u32 = (1 << 13) - 1;

    pub fn allowing(transitions: u32) -> Self {
        Self(i64::from(transitions) << LEFT)
    }

    #[inline(always)]
    pub fn count(&mut self, transition: Transition) {
        let field = FIELDS.iter().find(|(counter, _)| *counter == transition.counter());
        self.0 += field.map_or(0, |(_, bits)| 1 << bits.start) - (1 << LEFT);
    }

    #[inline(always)]
    pub fn is_overdrawn(self) -> bool {
        self.0 < 0
    }

    pub fn add_to(self, cost: &mut Cost, allowance: u32) {
        let end = cost.total() + (i64::from(allowance) - (self.0 >> LEFT)) as u64;
        for (counter, bits) in FIELDS {
            cost.count(counter, (self.0 as u64 % (1 << bits.end)) >> bits.start);
        }
        cost.count(Counter::Pass, end - cost.total());
    }
}
