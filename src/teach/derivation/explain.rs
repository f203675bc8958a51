//! Finding the mistake that explains a wrong step: each kind is tried in turn, the most telling first.

use super::by_value::mistake_with_by_value;
use super::case::{Case, GUESS, LARGEST_TERM, PossibleStep, hiding_name, lines_for};
use super::judge::{Judge, Strictness};
use super::mistake::{Explanation, Mistake};
use super::names::{are_identical, folded, rebound_by_name, without_brackets};
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::reduce::{
    Redex, RedexKind, ReductSearch, on_paper, reaches, rename_apart, strategies_taking, taken_by, without_sharing,
};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Name, Term};

const REDUCTS_SEARCHED: usize = 3_000;
const STEPS_FOLLOWED: usize = 300;

impl Judge<'_> {
    /// Explains why a wrong step does not hold.
    pub fn explain(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Explanation, Stop> {
        let [from, to] = [from, to].map(|term| on_paper(term, self.settings.strategy));
        let from = if sign.claim == Claim::StrategyStep { self.ready_for_step(&from) } else { from };
        if let Some(mistake) = mistake_with_by_value(&from, &to, sign, self.settings.strategy) {
            return Ok(Explanation { mistake, right: self.next_line(&from, Claim::StrategyStep) });
        }
        match self.explain_sharing(&from, sign, &to)? {
            Some(explanation) => Ok(explanation),
            None => self.explain_plain(&without_sharing(&from), sign, &without_sharing(&to)),
        }
    }

    pub(super) fn explain_plain(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Explanation, Stop> {
        let alone = |mistake| Explanation { mistake, right: Vec::new() };
        if from.weight().max(to.weight()) > LARGEST_TERM {
            return Ok(alone(Mistake::Differs(None)));
        }
        if sign.is_backwards {
            let forwards = StepSign { is_backwards: false, ..sign };
            return Ok(match self.holds(from, forwards, to)? {
                Truth::Yes => {
                    Explanation { mistake: Mistake::WrongSign(forwards), right: vec![(forwards, to.clone())] }
                }
                _ => alone(match self.explain(to, forwards, from)?.mistake {
                    Mistake::WrongSign(_) | Mistake::Differs(_) | Mistake::NoRedex | Mistake::Backwards => {
                        Mistake::NotReached
                    }
                    mistake => mistake,
                }),
            });
        }
        let case = Case {
            from,
            to,
            sign,
            strategy: self.strategy(sign.claim),
            eta: self.has_eta(sign),
            allowed: PossibleStep::all(self.redexes(from, sign), from),
            possible: PossibleStep::all(Redex::all(from, RedexKind::all(true)), from),
        };
        if sign.claim == Claim::Convertible {
            return Ok(alone(match (self.normal_form(from, case.eta)?, self.normal_form(to, case.eta)?) {
                _ if let Some(name) = case.captured_on_the_way() => Mistake::Captured(name),
                (Some(one), Some(other)) if !one.is_alpha_equivalent(&other) => {
                    Mistake::NormalFormsDiffer([one, other])
                }
                _ => Mistake::NotConvertible,
            }));
        }
        if sign.claim.skips() {
            return self.explain_many(&case);
        }
        let holds_loosely = self.relates(from, sign, Strictness::LOOSE, to)? == Truth::Yes;
        Ok(match self.missed_form(sign, to) {
            Some(form) if holds_loosely => alone(Mistake::NotInForm(form)),
            _ if holds_loosely => case.too_loose(),
            _ => case
                .captured()
                .or_else(|| case.other_redex())
                .or_else(|| case.wrong_sign())
                .or_else(|| case.miscopied())
                .or_else(|| case.several_steps())
                .or_else(|| case.misread())
                .unwrap_or_else(|| case.nearest()),
        })
    }

    fn explain_many(&mut self, case: &Case<'_>) -> Result<Explanation, Stop> {
        let Case { from, to, sign, eta, .. } = *case;
        let is_reached = |from, to| reaches(from, to, eta, &mut { GUESS }) == Truth::Yes;
        let end = self.normal_form(from, eta)?;
        let mistake = match (self.missed_form(sign, to), &end) {
            (Some(form), _) if is_reached(from, to) => Mistake::NotInForm(form),
            _ if is_reached(from, to) => return Ok(case.with_sign(Claim::Transitive.into())),
            _ if is_reached(to, from) => Mistake::Backwards,
            _ if let Some(name) = case.captured_on_the_way() => Mistake::Captured(name),
            (_, Some(end)) if without_brackets(end) == without_brackets(to) => Mistake::LostBrackets,
            (_, Some(end))
                if let Some(other) = self.normal_form(to, eta)?
                    && !end.is_alpha_equivalent(&other) =>
            {
                Mistake::NormalFormsDiffer([end.clone(), other])
            }
            (Some(form), _) => Mistake::NotInForm(form),
            _ => Mistake::NotReached,
        };
        let plain = StepSign::from(if case.strategy.is_none() { sign.claim } else { Claim::Transitive });
        Ok(Explanation { mistake, right: end.map(|end| (plain, end)).into_iter().collect() })
    }

    /// A line that would take `term` further, if any would.
    pub fn next_line(&self, term: &Term, claim: Claim) -> Vec<(StepSign, Term)> {
        let term = &self.ready_for_step(&on_paper(term, self.settings.strategy));
        if self.strategy(claim) == Some(Strategy::Need) {
            return self.step_by_need(term).map(|next| (claim.into(), next)).into_iter().collect();
        }
        let made = self.redexes(term, claim.into()).next().and_then(|redex| PossibleStep::by(redex, term));
        made.map(|made| lines_for(term, claim.into(), &made)).unwrap_or_default()
    }
}

impl Case<'_> {
    /// Explains a step that a textbook would accept, and Elsa does not.
    fn too_loose(&self) -> Explanation {
        let is_folded_alike = |term: &Term| folded(term).is_alpha_equivalent(&folded(self.to));
        let mut right = self.allowed.iter().filter(|made| self.is_it(&made.result));
        let Some(made) = right.clone().find(|made| is_folded_alike(&made.result)).or_else(|| right.next()) else {
            return match self.sign.claim {
                Claim::Definitions if is_folded_alike(self.from) => self.with_sign(Claim::Alpha.into()),
                Claim::Alpha if are_identical(self.from, self.to) => self.with_sign(Claim::Definitions.into()),
                claim => self.by(if claim == Claim::Alpha { Mistake::UnfoldsToo } else { Mistake::Renamed }, None),
            };
        };
        let keeps_folded = Strictness::of(self.sign).keeps_folded;
        let to_rename = rename_apart(self.from, &made.redex).and_then(|renaming| renaming.binders.into_iter().next());
        let mistake = match (hiding_name(self.from, &made.redex), to_rename) {
            (Some(name), _) if keeps_folded => Mistake::NotUnfolded(name),
            (_, Some((name, _))) => Mistake::RenameFirst(name),
            _ if keeps_folded && !is_folded_alike(&made.result) => Mistake::UnfoldsToo,
            _ => Mistake::Renamed,
        };
        self.by(mistake, Some(made))
    }

    /// The variable that is captured if normal order reduces to the written line without ever renaming.
    fn captured_on_the_way(&self) -> Option<Name> {
        let (mut term, mut first, mut effort) = (self.from.clone(), None, GUESS);
        for _ in 0..STEPS_FOLLOWED {
            let reduct = taken_by(Strategy::Normal, &term, false)?.contract(&term, &mut effort).ok()?;
            effort.spend(reduct.weight().into()).ok()?;
            let (careless, name) = rebound_by_name(&reduct);
            (term, first) = (careless, first.or(name));
            if self.is_it(&term) {
                return first;
            }
        }
        None
    }

    fn other_redex(&self) -> Option<Explanation> {
        let strategy = self.strategy?;
        let made = self
            .possible
            .iter()
            .find(|made| self.is_it(&made.result) && (self.eta || made.redex.kind != RedexKind::Eta))?;
        if self.allowed.is_empty() {
            let right = vec![(self.sign_for(made.redex.kind), made.result.clone())];
            return Some(Explanation { mistake: Mistake::StrategyHasStopped(strategy), right });
        }
        Some(self.by(
            Mistake::OtherRedex(strategy, strategies_taking(self.from, &made.redex, self.eta).next()),
            self.allowed.first(),
        ))
    }

    /// The sign for `kind`, in the notation that the step is written in.
    fn sign_for(&self, kind: RedexKind) -> StepSign {
        StepSign::from(match (kind, self.sign.claim.is_elsas()) {
            (RedexKind::Beta, true) => Claim::Beta,
            (RedexKind::Eta, true) => Claim::Eta,
            (RedexKind::Beta, false) => Claim::BetaStep,
            (RedexKind::Eta, false) => Claim::EtaStep,
            (RedexKind::Delta, _) => Claim::DeltaStep,
            (RedexKind::Unfold, _) => Claim::Same,
        })
    }

    fn wrong_sign(&self) -> Option<Explanation> {
        if self.is_it(self.from) {
            let claim = if !self.sign.claim.is_elsas() {
                Claim::Same
            } else if are_identical(self.from, self.to) {
                Claim::Definitions
            } else if folded(self.from).is_alpha_equivalent(&folded(self.to)) {
                Claim::Alpha
            } else {
                Claim::Transitive
            };
            return Some(self.with_sign(claim.into()));
        }
        if let Some(made) = self.possible.iter().find(|made| self.is_it(&made.result)) {
            let sign = self.sign_for(made.redex.kind);
            return Some(Explanation { mistake: Mistake::WrongSign(sign), right: lines_for(self.from, sign, made) });
        }
        let back = PossibleStep::all(Redex::all(self.to, RedexKind::all(false)), self.to);
        back.iter()
            .any(|made| made.result.is_alpha_equivalent(self.from))
            .then(|| self.by(Mistake::Backwards, self.allowed.first()))
    }

    fn several_steps(&self) -> Option<Explanation> {
        let mut search = ReductSearch::new(self.from, RedexKind::all(self.eta), REDUCTS_SEARCHED, LARGEST_TERM);
        let reduction = search.reduction_to(self.to, &mut { GUESS });
        let steps = reduction.as_ref().map(Vec::len);
        let first = self.allowed.iter().find(|made| reduction.iter().flatten().next() == Some(&&made.redex));
        if steps.is_none() && reaches(self.from, self.to, self.eta, &mut { GUESS }) != Truth::Yes {
            return None;
        }
        Some(match self.sign.claim {
            claim if !claim.reduces() => {
                self.with_sign(if claim.is_elsas() { Claim::Transitive } else { Claim::AnySteps }.into())
            }
            _ if let (Some(strategy), []) = (self.strategy, &self.allowed[..]) => {
                self.by(Mistake::StrategyHasStopped(strategy), None)
            }
            _ => self.by(Mistake::SeveralSteps(steps), first.or(self.allowed.first())),
        })
    }
}
