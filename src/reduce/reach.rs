//! Whether one term reduces to another.
//!
//! By the standardisation theorem, if it does then it does so by some head steps, followed by steps inside each of its
//! parts. So the only thing to search for is where the head steps stop.

use rustc_hash::FxHashMap;

use super::order::taken_by;
use super::paper::are_one_line;
use super::seen::Seen;
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::base::truth::Truth;
use crate::settings::Strategy;
use crate::term::{Effort, Kind, PathStep, ShapeHash, Term};

/// The effort that looking at a pair of terms costs, in nodes.
const VISIT: u64 = 6;

/// Whether `from` reduces to `to`. Each round allows more head steps, so that a divergent subterm hides no other.
pub fn reaches(from: &Term, to: &Term, eta: bool, effort: &mut Effort) -> Truth {
    let mut search = Search { eta, effort, refuted: FxHashMap::default() };
    for head_steps in std::iter::successors(Some(4_u32), |steps| steps.checked_mul(4)) {
        match search.pair(from, to, head_steps) {
            Ok(Truth::Unknown) => {}
            Ok(settled) => return settled,
            Err(_) => break,
        }
    }
    Truth::Unknown
}

struct Search<'a> {
    eta: bool,
    effort: &'a mut Effort,
    /// The pairs already known not to reduce one to the other, by their hashes.
    refuted: FxHashMap<(ShapeHash, ShapeHash), [Term; 2]>,
}

impl Search<'_> {
    fn pair(&mut self, from: &Term, to: &Term, head_steps: u32) -> Result<Truth, Stop> {
        self.effort.spend(VISIT)?;
        let key = (from.shape_hash(), to.shape_hash());
        let is_this = |[one, other]: &[Term; 2]| one.is_alpha_equivalent(from) && other.is_alpha_equivalent(to);
        // No step introduces a free variable.
        if to.loose() > from.loose() || self.refuted.get(&key).is_some_and(is_this) {
            return Ok(Truth::No);
        }
        let truth = stack_guard::guard(|| self.along_the_head(from, to, head_steps))?;
        if truth == Truth::No {
            self.refuted.insert(key, [from.clone(), to.clone()]);
        }
        Ok(truth)
    }

    fn along_the_head(&mut self, from: &Term, to: &Term, head_steps: u32) -> Result<Truth, Stop> {
        let (mut term, mut seen, mut otherwise) = (from.clone(), Seen::default(), Truth::No);
        // After a step inside a part, the parts reach no more than they did before.
        let mut has_new_parts = true;
        for _ in 0..head_steps {
            if are_one_line(&term, to) {
                return Ok(Truth::Yes);
            }
            if seen.meet(&term).is_some() {
                return Ok(otherwise);
            }
            match if has_new_parts { self.parts(&term, to, head_steps)? } else { Truth::No } {
                Truth::Yes => return Ok(Truth::Yes),
                Truth::Unknown => otherwise = Truth::Unknown,
                Truth::No => {}
            }
            let Some(redex) = taken_by(Strategy::Name, &term, false) else { return Ok(otherwise) };
            self.effort.spend(VISIT)?;
            (term, has_new_parts) = match redex.contract(&term, self.effort) {
                Err(Stop::Arithmetic) if redex.error(&term).is_some() => return Ok(otherwise),
                reduct => (reduct?, redex.path.is_empty()),
            };
        }
        Ok(Truth::Unknown)
    }

    /// Whether `from` reduces to `to` with no more steps at its root.
    fn parts(&mut self, from: &Term, to: &Term, head_steps: u32) -> Result<Truth, Stop> {
        // Unfolding is no step, so it may be done on either side. The other side is finite, so this ends.
        match (from.is_recursive_name(), to.is_recursive_name()) {
            (true, true) => return Ok(Truth::No),
            (true, false) if from.is_abstraction() => return self.parts(&from.unrolled(), to, head_steps),
            (false, true) if to.is_abstraction() => return self.parts(from, &to.unrolled(), head_steps),
            _ => {}
        }
        let is_alike = match (from.bare().kind(), to.bare().kind()) {
            (Kind::Numeral(_), Kind::Numeral(_)) if !self.eta => false,
            (Kind::Application(..), Kind::Application(..)) => true,
            (Kind::Operation(one, _), Kind::Operation(other, _)) => one == other,
            _ => from.is_abstraction() && to.is_abstraction(),
        };
        // A numeral's parts have to be written out.
        for numeral in [from, to].into_iter().filter(|term| matches!(term.bare().kind(), Kind::Numeral(_))) {
            self.effort.spend(if is_alike || self.eta { numeral.size() } else { 0 })?;
        }
        let mut truth = Truth::from(is_alike);
        if is_alike {
            for ((_, from), (_, to)) in from.branches().into_iter().zip(to.branches()) {
                if truth != Truth::No {
                    truth = truth.min(self.pair(&from, &to, head_steps)?);
                }
            }
        }
        // An η-step can always be put off until last.
        if self.eta
            && truth != Truth::Yes
            && let Some(body) = from.branch(PathStep::Body)
        {
            let expanded = Term::application(to.shifted(1, self.effort)?, Term::bound(0));
            truth = truth.max(self.pair(&body, &expanded, head_steps - 1)?);
        }
        Ok(truth)
    }
}

/// Whether the steps of `strategy` lead from `from` to `to`.
pub fn strategy_reaches(from: &Term, to: &Term, strategy: Strategy, effort: &mut Effort) -> Truth {
    let (mut term, mut seen) = (from.clone(), Seen::default());
    while !are_one_line(&term, to) {
        let (None, Some(redex)) = (seen.meet(&term), taken_by(strategy, &term, false)) else { return Truth::No };
        match effort.spend(VISIT + 3 * redex.path.len() as u64).and_then(|()| redex.contract(&term, effort)) {
            Ok(reduct) => term = reduct,
            Err(_) => return Truth::Unknown,
        }
    }
    Truth::Yes
}
