//! The mistakes of someone who reads `f $! a` as `f a`.

use super::case::{GUESS, LARGEST_TERM};
use super::mistake::Mistake;
use crate::base::stack_guard;
use crate::reduce::{are_one_line, taken_by, without_sharing};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Has, Kind, Term};

pub fn mistake_with_by_value(from: &Term, to: &Term, sign: StepSign, strategy: Strategy) -> Option<Mistake> {
    let is_small = |term: &Term| term.weight() <= LARGEST_TERM;
    if !matches!(sign.claim, Claim::Same | Claim::StrategyStep) || !is_small(from) || !is_small(to) {
        return None;
    }
    let [from, to] = [from, to].map(without_sharing);
    if !from.has(Has::ANNOTATION) || !is_small(&from) || !is_small(&to) {
        return None;
    }
    let (lazy, written) = (without_annotations(&from), without_annotations(&to));
    if are_one_line(&lazy, &written) {
        return (annotations(&to) < annotations(&from)).then_some(Mistake::LostByValue);
    }
    let (early, taken) = (taken_by(strategy, &lazy, false)?, taken_by(strategy, &from, false)?);
    let unforced = without_annotations(&early.contract(&lazy, &mut { GUESS }).ok()?);
    (early.path != taken.path && are_one_line(&unforced, &written)).then_some(Mistake::NotForced)
}

/// `term` with a plain application for each `$!` that is written in it.
fn without_annotations(term: &Term) -> Term {
    match term.kind() {
        Kind::Annotated(_, application) => without_annotations(application),
        _ => term.map(without_annotations),
    }
}

fn annotations(term: &Term) -> usize {
    let inside: usize = stack_guard::guard(|| term.children().map(annotations).sum());
    inside + usize::from(matches!(term.kind(), Kind::Annotated(..)))
}
