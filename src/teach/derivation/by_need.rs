//! The mistakes that are call-by-need's own: those about what is shared, and about when it is needed.

use std::convert::Infallible;

use super::case::{GUESS, LARGEST_TERM};
use super::judge::Judge;
use super::mistake::{Explanation, Mistake};
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::reduce::{
    Redex, RedexKind, are_one_line, contract_sharing, take_step, taken_by, through_bindings, without_sharing,
};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Has, Term};

const STEPS_FOLLOWED: usize = 12;
const REDEXES_TRIED: usize = 50;

impl Judge<'_> {
    /// The line after `term` under call-by-need, if there is one.
    pub(super) fn step_by_need(&self, term: &Term) -> Option<Term> {
        let term = self.ready_for_step(term);
        let redex = taken_by(Strategy::Need, &term, false).filter(|redex| redex.kind != RedexKind::Unfold)?;
        take_step(&term, &redex, Strategy::Need, &mut { GUESS }).ok().filter(|next| next.weight() <= LARGEST_TERM)
    }

    /// Explains a wrong `=` or `→` under call-by-need, unless sharing has no part in it.
    pub(super) fn explain_sharing(
        &mut self,
        from: &Term,
        sign: StepSign,
        to: &Term,
    ) -> Result<Option<Explanation>, Stop> {
        if self.settings.strategy != Strategy::Need
            || sign.is_backwards
            || from.weight().max(to.weight()) > LARGEST_TERM
        {
            return Ok(None);
        }
        let right = match sign.claim {
            Claim::Same if from.has(Has::WHERE) || to.has(Has::WHERE) => from.clone(),
            Claim::StrategyStep if let Some(next) = self.step_by_need(from) => next,
            _ => return Ok(None),
        };
        let mistake = match self.mistake_in_sharing(from, sign, to, &right) {
            Some(mistake) => mistake,
            None => match self.explain_plain(&without_sharing(from), sign, &without_sharing(to))?.mistake {
                Mistake::OtherRedex(..) => Mistake::NotNeeded,
                Mistake::WrongSign(sign) => {
                    return Ok(Some(Explanation {
                        mistake: Mistake::WrongSign(sign),
                        right: vec![(sign, to.clone())],
                    }));
                }
                mistake => mistake,
            },
        };
        Ok(Some(Explanation { mistake, right: vec![(sign, right)] }))
    }

    fn mistake_in_sharing(&self, from: &Term, sign: StepSign, to: &Term, right: &Term) -> Option<Mistake> {
        let (plain_from, plain_to) = (without_sharing(from), without_sharing(to));
        let redexes = |term: &Term| Redex::all(term, RedexKind::all(false)).take(REDEXES_TRIED).count();
        if are_one_line(&without_sharing(right), &plain_to) {
            return Some(if redexes(to) < redexes(right) { Mistake::SharedWork } else { Mistake::CopiedWork });
        }
        if sign.claim == Claim::Same {
            return None;
        }
        let mut onwards =
            std::iter::successors(Some(right.clone()), |term| self.step_by_need(term)).take(STEPS_FOLLOWED);
        if let Some(later) = onwards.position(|term| are_one_line(&term, to)) {
            return Some(Mistake::SeveralSteps(Some(later + 1)));
        }
        if let Some(mistake) = wrong_arithmetic_in_binding(from, to) {
            return Some(mistake);
        }
        let by_name = taken_by(Strategy::Name, &plain_from, false)?.contract(&plain_from, &mut { GUESS }).ok()?;
        if from.has(Has::WHERE) && are_one_line(&by_name, &plain_to) {
            return Some(Mistake::NotUpdated);
        }
        let leads_there = |redex: Redex| {
            contract_sharing(from, &redex, &mut { GUESS })
                .is_ok_and(|term| are_one_line(&without_sharing(&term), &plain_to))
        };
        Redex::all(from, &[RedexKind::Beta, RedexKind::Delta])
            .take(REDEXES_TRIED)
            .any(leads_there)
            .then_some(Mistake::NotNeeded)
    }
}

/// The line would be right if the needed operation gave one of the numbers that the line has.
fn wrong_arithmetic_in_binding(from: &Term, to: &Term) -> Option<Mistake> {
    let redex = taken_by(Strategy::Need, from, false).filter(|redex| redex.kind == RedexKind::Delta)?;
    let redex = through_bindings(from, &redex);
    let operation = from.along(&redex.path).pop().filter(|_| from.has(Has::WHERE))?;
    let result = RedexKind::Delta.contract(&operation, &mut { GUESS }).ok().filter(|it| it.as_datum().is_some())?;
    let written = data_in(to).into_iter().take(REDEXES_TRIED).find(|datum| {
        let Ok(careless) = from.change_at(&redex.path, |_| Ok::<_, Infallible>(datum.clone()));
        are_one_line(&careless, to)
    })?;
    Some(Mistake::WrongArithmetic([from.subterm(&redex.path), result, written]))
}

/// The numbers and booleans that are written in `term`.
fn data_in(term: &Term) -> Vec<Term> {
    match term.as_datum() {
        Some(_) => vec![term.clone()],
        None => stack_guard::guard(|| term.children().flat_map(data_in).collect()),
    }
}
