//! The counters of a fused run, packed into one word so that a whole sequence of transitions costs one addition.

use std::ops::AddAssign;

use super::transition::{Cost, Counter, Transition};

/// From the top, sixteen bits each: all transitions, β, σ, ε-rewrites. So tallies are ordered by their totals.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tally(u64);

impl Tally {
    /// The most transitions that a tally should be asked to hold, leaving room for a last sequence.
    pub const CAPACITY: u64 = 60_000;

    pub const fn of(mut transitions: &[Transition]) -> Self {
        let mut word = 0;
        while let [first, rest @ ..] = transitions {
            word += Self::total(1).0;
            word += match first.counter() {
                Counter::Beta => 1 << 32,
                Counter::Sigma => 1 << 16,
                Counter::Rewrite => 1,
                Counter::Pass => 0,
            };
            transitions = rest;
        }
        Self(word)
    }

    /// The least tally of so many transitions.
    pub const fn total(transitions: u64) -> Self {
        Self(transitions << 48)
    }
}

impl AddAssign for Tally {
    #[inline(always)]
    fn add_assign(&mut self, more: Self) {
        self.0 += more.0;
    }
}

impl Tally {
    pub fn add_to(self, cost: &mut Cost) {
        let [total, beta, sigma, rewrites] = [48, 32, 16, 0].map(|shift| (self.0 >> shift) & 0xffff);
        cost.beta += beta;
        cost.sigma += sigma;
        cost.rewrites += rewrites;
        cost.passes += total - beta - sigma - rewrites;
    }
}
