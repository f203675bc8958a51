//! Whether one step of a derivation holds.

use super::names::{are_identical, folded};
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::reduce::{
    Redex, RedexKind, are_one_line, contract_sharing, convertible, eta_normal, on_paper, reaches, strategy_reaches,
    take_step, taken_by, through_bindings, through_combinator, without_sharing,
};
use crate::run::{Watch, are_equal, normal_form};
use crate::settings::{Limit, Settings, Strategy};
use crate::syntax::sign::{Claim, EtaUse, Normality, StepSign};
use crate::term::{Effort, Has, Term};

/// The effort that one search may spend. A step needs a few searches, which together take under a second.
const SEARCH: Effort = Effort::of(1_500_000);
/// Nearly every step that is written by hand is decided within this effort.
const FIRST_SEARCH: Effort = Effort::of(20_000);
const TRANSITIONS: u64 = 40_000_000;

/// A name that needs more unfoldings than this, as `loop = loop` does, has no next step.
const UNFOLDINGS_BEFORE_A_STEP: usize = 8;

type Contract = fn(&Term, &Redex, &mut Effort) -> Result<Term, Stop>;

fn substitute(term: &Term, redex: &Redex, effort: &mut Effort) -> Result<Term, Stop> {
    redex.contract(term, effort)
}

/// How closely a line has to match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Strictness {
    pub keeps_binders: bool,
    pub keeps_folded: bool,
}

impl Strictness {
    pub const LOOSE: Self = Self { keeps_binders: false, keeps_folded: false };

    pub fn of(sign: StepSign) -> Self {
        match sign.claim {
            claim if sign.form.is_some() || !claim.is_elsas() || claim.skips() => Self::LOOSE,
            claim => {
                Self { keeps_binders: claim != Claim::Alpha, keeps_folded: matches!(claim, Claim::Alpha | Claim::Beta) }
            }
        }
    }
}

pub struct Judge<'a> {
    pub settings: &'a Settings,
    pub watch: &'a mut dyn Watch,
}

impl Judge<'_> {
    /// Whether `to` follows from `from` as `sign` says. The only error is an interruption.
    ///
    /// A recursive name may unfold to its body, or go through its combinator.
    pub fn holds(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Truth, Stop> {
        let strategy = self.settings.strategy;
        let by_name = self.holds_as_written(&on_paper(from, strategy), sign, &on_paper(to, strategy))?;
        if by_name == Truth::Yes || !(from.has(Has::RECURSION) || to.has(Has::RECURSION)) {
            return Ok(by_name);
        }
        Ok(by_name.max(self.holds_as_written(
            &through_combinator(from, strategy),
            sign,
            &through_combinator(to, strategy),
        )?))
    }

    fn holds_as_written(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Truth, Stop> {
        if self.missed_form(sign, to).is_some() {
            return Ok(Truth::No);
        }
        let (from, to) = if sign.is_backwards { (to, from) } else { (from, to) };
        self.relates(from, sign, Strictness::of(sign), to)
    }

    /// `term` with the recursive names unfolded that stand in the way of the strategy's next step.
    pub(super) fn ready_for_step(&self, term: &Term) -> Term {
        let (strategy, mut term) = (self.settings.strategy, term.clone());
        for _ in 0..UNFOLDINGS_BEFORE_A_STEP {
            let Some(redex) = taken_by(strategy, &term, false).filter(|redex| redex.kind == RedexKind::Unfold) else {
                break;
            };
            let Ok(unfolded) = take_step(&term, &redex, strategy, &mut { FIRST_SEARCH }) else { break };
            term = unfolded;
        }
        term
    }

    /// The normal form that `sign` requires, if `term` is not in that form.
    pub(super) fn missed_form(&self, sign: StepSign, term: &Term) -> Option<Normality> {
        let asked = if sign.claim == Claim::NormalForm { Some(Normality::Normal) } else { sign.form };
        asked.filter(|form| match form {
            Normality::Normal => term.has(Has::REDEX),
            Normality::Weak => term.has(Has::WEAK_REDEX),
            Normality::Head => taken_by(Strategy::Head, term, false).is_some(),
        })
    }

    pub(super) fn relates(
        &mut self,
        from: &Term,
        sign: StepSign,
        strictness: Strictness,
        to: &Term,
    ) -> Result<Truth, Stop> {
        let claim = sign.claim;
        if sign.eta == EtaUse::Only && !are_eta_equal(from, to) {
            return Ok(Truth::No);
        }
        if claim == Claim::Convertible {
            return self.are_convertible(from, to, self.has_eta(sign));
        }
        if claim.skips() {
            return self.by_many_steps(&without_sharing(from), sign, &without_sharing(to));
        }
        let [from, to] = [from, to].map(|term| if strictness.keeps_folded { folded(term) } else { term.clone() });
        let is_it = |term: &Term| {
            if strictness.keeps_binders { are_identical(term, &to) } else { are_one_line(term, &to) }
        };
        if !claim.reduces() {
            return Ok(is_it(&from).into());
        }
        let (mut effort, mut otherwise) = (SEARCH, Truth::No);
        // Where the strategy is not named, a β-step under call-by-need may either share its argument or copy it.
        let ways: &[Contract] = match self.strategy(claim) {
            Some(Strategy::Need) => &[contract_sharing],
            None if self.settings.strategy == Strategy::Need && !claim.is_elsas() => &[substitute, contract_sharing],
            _ => &[substitute],
        };
        let unfolded = from.has(Has::RECURSION).then(|| self.ready_for_step(&from));
        for from in unfolded.iter().chain([&from]) {
            for redex in self.redexes(from, sign) {
                for contract in ways {
                    match contract(from, &redex, &mut effort) {
                        Ok(reduct) if is_it(&reduct) => return Ok(Truth::Yes),
                        Ok(_) | Err(Stop::Arithmetic) => {}
                        Err(_) => otherwise = Truth::Unknown,
                    }
                }
                if effort.spend(1).is_err() {
                    return Ok(Truth::Unknown);
                }
            }
        }
        Ok(otherwise)
    }

    /// The strategy whose steps `claim` speaks of, if any.
    pub(super) fn strategy(&self, claim: Claim) -> Option<Strategy> {
        match claim {
            Claim::StrategyStep => Some(self.settings.strategy),
            Claim::NormalStep | Claim::NormalSteps => Some(Strategy::Normal),
            Claim::ApplicativeStep | Claim::ApplicativeSteps => Some(Strategy::Applicative),
            _ => None,
        }
    }

    /// Whether `sign` allows η-steps. Elsa's signs ignore the `eta` setting.
    pub(super) fn has_eta(&self, sign: StepSign) -> bool {
        sign.eta != EtaUse::Unsaid || (self.settings.eta && !sign.claim.is_elsas())
    }

    fn are_convertible(&mut self, one: &Term, other: &Term, eta: bool) -> Result<Truth, Stop> {
        let limit = Limit::of(TRANSITIONS.min(self.settings.limit.allowance()));
        match are_equal(one, other, &Settings { eta, limit, ..self.settings.clone() }, self.watch) {
            Err(Stop::Interrupt) => Err(Stop::Interrupt),
            equal => Ok(equal.map_or(Truth::Unknown, Truth::from)),
        }
    }

    /// The redexes that the first step of `sign` may contract.
    pub(super) fn redexes(&self, term: &Term, sign: StepSign) -> Box<dyn Iterator<Item = Redex>> {
        let claim = sign.claim;
        let kinds: &[RedexKind] = match (claim, self.strategy(claim)) {
            (_, Some(strategy)) => {
                let step = taken_by(strategy, term, self.has_eta(sign)).filter(|redex| redex.kind != RedexKind::Unfold);
                return Box::new(step.map(|redex| through_bindings(term, &redex)).into_iter());
            }
            (Claim::BetaStep, _) if sign.eta == EtaUse::Also => &[RedexKind::Beta, RedexKind::Eta],
            (Claim::BetaStep | Claim::Beta, _) => &[RedexKind::Beta],
            (Claim::EtaStep | Claim::Eta, _) => &[RedexKind::Eta],
            (Claim::DeltaStep, _) => &[RedexKind::Delta],
            _ if claim.reduces() => RedexKind::all(self.has_eta(sign)),
            _ => &[],
        };
        Box::new(Redex::all(term, kinds))
    }

    fn by_many_steps(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Truth, Stop> {
        let (eta, strategy) = (self.has_eta(sign), self.strategy(sign.claim));
        let search = |mut effort| match strategy {
            Some(strategy) => strategy_reaches(from, to, strategy, &mut effort),
            None => reaches(from, to, eta, &mut effort),
        };
        let truth = search(FIRST_SEARCH);
        if truth != Truth::Unknown {
            return Ok(truth);
        }
        let is_normal = Redex::all(to, RedexKind::all(eta)).next().is_none();
        if let Some(end) = self.normal_form(from, eta)? {
            match if is_normal { Some(to.without_names()) } else { self.normal_form(to, eta)? } {
                Some(other) if !end.is_alpha_equivalent(&other) => return Ok(Truth::No),
                // Of the strategies here, only applicative order can miss a normal form.
                Some(_) if is_normal && strategy != Some(Strategy::Applicative) => return Ok(Truth::Yes),
                _ => {}
            }
        }
        Ok(match search(SEARCH) {
            // A term does not reduce to a term that it is not even convertible with.
            Truth::Unknown => convertible(from, to, eta, &mut Effort::of(300_000)).min(Truth::Unknown),
            settled => settled,
        })
    }

    /// The normal form of `term`, if the graph machine finds it soon.
    pub(super) fn normal_form(&mut self, term: &Term, eta: bool) -> Result<Option<Term>, Stop> {
        let settings = Settings { eta, ..self.settings.clone() };
        match normal_form(term, TRANSITIONS.min(settings.limit.allowance()), &settings, self.watch) {
            Err(Stop::Interrupt) => Err(Stop::Interrupt),
            normal => Ok(normal.ok()),
        }
    }
}

/// Whether η-steps alone lead the two to a common term.
fn are_eta_equal(one: &Term, other: &Term) -> bool {
    match [one, other].map(|term| eta_normal(term, &mut { SEARCH })) {
        [Ok(one), Ok(other)] => one.is_alpha_equivalent(&other),
        _ => false,
    }
}
