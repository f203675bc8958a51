//! The counts of the fused loop, in one word, so that a whole sequence of transitions is counted by one addition.

use std::ops::Range;

use crate::base::cost::{Cost, Counter};
use crate::machines::dgoim::transition::Transition;

/// The bits that hold a counter. Passes have no field: they are the transitions left over. A β or a δ comes after at
/// least two passes, so those counters need fewer bits.
#[inline(always)]
fn field(counter: Counter) -> Option<Range<u32>> {
    match counter {
        Counter::Beta => Some(0..12),
        Counter::Sigma => Some(12..25),
        Counter::Rewrite => Some(25..38),
        Counter::Delta => Some(38..LEFT),
        Counter::Pass | Counter::Eta => None,
    }
}

/// The bits from this one up hold what is left of the allowance, signed.
const LEFT: u32 = 50;

#[derive(Clone, Copy)]
pub struct Tally(i64);

impl Tally {
    /// The most transitions that a tally can count.
    pub const MOST: u32 = (1 << 13) - 1;

    pub fn allowing(transitions: u32) -> Self {
        Self(i64::from(transitions) << LEFT)
    }

    #[inline(always)]
    pub fn count(&mut self, transition: Transition) {
        self.0 += field(transition.counter()).map_or(0, |bits| 1 << bits.start) - (1 << LEFT);
    }

    #[inline(always)]
    pub fn is_overdrawn(self) -> bool {
        self.0 < 0
    }

    pub fn add_to(self, cost: &mut Cost, allowance: u32) {
        let end = cost.total() + (i64::from(allowance) - (self.0 >> LEFT)) as u64;
        for counter in [Counter::Beta, Counter::Sigma, Counter::Rewrite, Counter::Delta] {
            cost.count(counter, field(counter).map_or(0, |bits| (self.0 as u64 % (1 << bits.end)) >> bits.start));
        }
        cost.count(Counter::Pass, end - cost.total());
    }
}
