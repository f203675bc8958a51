//! The counts of the fused loop, in one word, so that a whole sequence of transitions is counted by one addition.
//!
//! The busiest fields are the lowest, since a processor adds a constant of 32 bits in one instruction. Passes have no
//! field: they are the transitions left over.

use std::ops::Range;

use crate::base::cost::{Cost, Counter};
use crate::machines::dgoim::transition::Transition;

/// All transitions, counted from where the allowance would just fill the field below its top bit.
const TOTAL: Range<u32> = 0..14;
/// At most one in four transitions is a β, and one in three a δ, so those fields need fewer bits.
const BETAS: Range<u32> = 14..25;
const SIGMAS: Range<u32> = 25..38;
const DELTAS: Range<u32> = 38..50;
/// The ε-rewrites less the βs, with a sign. Most come in pairs, which leave this field alone.
const SPARE_REWRITES: u32 = 50;

#[derive(Clone, Copy)]
pub struct Tally(i64);

impl Tally {
    /// The most transitions that a tally can count.
    pub const MOST: u32 = (1 << (TOTAL.end - 1)) - 1;

    pub fn allowing(transitions: u32) -> Self {
        Self((Self::MOST - transitions).into())
    }

    #[inline(always)]
    pub fn count(&mut self, transition: Transition) {
        self.0 += 1 + match transition.counter() {
            Counter::Beta => (1 << BETAS.start) - (1 << SPARE_REWRITES),
            Counter::Sigma => 1 << SIGMAS.start,
            Counter::Delta => 1 << DELTAS.start,
            Counter::Rewrite => 1 << SPARE_REWRITES,
            Counter::Pass | Counter::Eta => 0,
        };
    }

    #[inline(always)]
    pub fn is_overdrawn(self) -> bool {
        self.0 & 1 << (TOTAL.end - 1) != 0
    }

    /// Adds the counts to `cost`, and returns their sum.
    #[inline(always)]
    pub fn add_to(self, cost: &mut Cost, allowance: u32) -> u32 {
        let field = |bits: Range<u32>| (self.0 as u64 % (1 << bits.end)) >> bits.start;
        let total = field(TOTAL) - u64::from(Self::MOST - allowance);
        let (betas, sigmas, deltas) = (field(BETAS), field(SIGMAS), field(DELTAS));
        let rewrites = betas.wrapping_add_signed(self.0 >> SPARE_REWRITES);
        cost.count(Counter::Beta, betas);
        cost.count(Counter::Sigma, sigmas);
        cost.count(Counter::Delta, deltas);
        cost.count(Counter::Rewrite, rewrites);
        cost.count(Counter::Pass, total - betas - sigmas - deltas - rewrites);
        total as u32
    }
}

#[cfg(test)]
mod tests {
    use super::Transition::*;
    use super::*;

    #[test]
    fn no_field_overflows_in_the_densest_runs() {
        let cycles: [&[Transition]; 5] = [
            &[BoxEnter, Open, LamEnter, Beta],
            &[BoxBounce, AppToFun, LamEnter, Beta],
            &[BoxBounce, OpEnter, Delta],
            &[InertShare],
            &[InertOpen, InertApp],
        ];
        for cycle in cycles {
            let (mut tally, mut expected, mut found) = (Tally::allowing(Tally::MOST), Cost::default(), Cost::default());
            for &transition in cycle.iter().cycle().take(Tally::MOST as usize) {
                tally.count(transition);
                expected.count(transition.counter(), 1);
            }
            assert!(!tally.is_overdrawn());
            assert_eq!((tally.add_to(&mut found, Tally::MOST), found), (Tally::MOST, expected));
        }
    }
}
