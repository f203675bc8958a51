//! Finding the mistake that explains a wrong step: each kind is tried in turn, the most telling first.

use super::judge::{Judge, Strictness};
use super::mistake::{Explanation, Mistake};
use super::names::{
    are_identical, difference, folded, have_one_shape, rebound_by_name, without_brackets, without_shadowing,
};
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::reduce::{Redex, RedexKind, ReductSearch, reaches, rename_apart, strategies_taking, taken_by};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Effort, Kind, Name, PathStep, Term};

/// Nobody writes a larger term by hand, so no mistake is looked for in one.
const LARGEST_TERM: u32 = 5_000;
const REDEXES_TRIED: usize = 50;
const REDUCTS_SEARCHED: usize = 3_000;
const STEPS_FOLLOWED: usize = 300;
/// The effort allowed for testing each guess.
const GUESS: Effort = Effort::of(100_000);

/// A step that could have been made.
struct PossibleStep {
    redex: Redex,
    /// The term before the step with its capturing binders renamed, if it has any.
    renamed: Option<Term>,
    result: Term,
}

impl PossibleStep {
    fn by(redex: Redex, from: &Term) -> Option<Self> {
        let renamed = rename_apart(from, &redex).map(|renaming| renaming.term);
        let result = redex.contract(renamed.as_ref().unwrap_or(from), &mut { GUESS }).ok()?;
        if result.weight() <= LARGEST_TERM { Some(Self { redex, renamed, result }) } else { None }
    }

    fn all(redexes: impl Iterator<Item = Redex>, from: &Term) -> Vec<Self> {
        redexes.take(REDEXES_TRIED).filter_map(|redex| Self::by(redex, from)).collect()
    }
}

/// A wrong step, reversed if its sign goes backwards.
struct Case<'a> {
    from: &'a Term,
    to: &'a Term,
    sign: StepSign,
    /// The strategy that the step should follow.
    strategy: Option<Strategy>,
    eta: bool,
    /// The steps that the sign allows, and in `possible` every step from the term.
    allowed: Vec<PossibleStep>,
    possible: Vec<PossibleStep>,
}

impl Judge<'_> {
    /// Explains why a wrong step does not hold.
    pub fn explain(&mut self, from: &Term, sign: StepSign, to: &Term) -> Result<Explanation, Stop> {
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
            eta: self.has_eta(sign.claim),
            allowed: PossibleStep::all(self.redexes(from, sign.claim), from),
            possible: PossibleStep::all(Redex::all(from, RedexKind::all(true)), from),
        };
        if case.strategy == Some(Strategy::Need) {
            return Ok(alone(Mistake::ByNeed));
        }
        if sign.claim.skips() {
            return self.explain_many(&case);
        }
        let holds_loosely = self.relates(from, sign.claim, Strictness::LOOSE, to)? == Truth::Yes;
        Ok(match self.missed_form(sign, to) {
            Some(form) if holds_loosely => alone(Mistake::NotInForm(form)),
            _ if holds_loosely => case.too_loose(),
            _ => case
                .captured()
                .or_else(|| case.other_redex())
                .or_else(|| case.wrong_sign())
                .or_else(|| case.several_steps())
                .or_else(|| case.miscopied())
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
        let made = self.redexes(term, claim).next().and_then(|redex| PossibleStep::by(redex, term));
        made.map(|made| lines(term, claim.into(), &made)).unwrap_or_default()
    }
}

/// The name that has to be unfolded before `redex` can be seen, if there is one.
fn hiding_name(term: &Term, redex: &Redex) -> Option<Name> {
    let along = term.along(&[&redex.path[..], &[PathStep::Function]].concat());
    along.iter().find_map(|part| match part.kind() {
        Kind::Defined(definition) => Some(definition.name.clone()),
        Kind::Numeral(numeral) => Some(numeral.value.to_string().into()),
        _ => None,
    })
}

/// The lines that write `made` under `sign`, with any unfolding and renaming that Elsa's rules require before it.
fn lines(from: &Term, sign: StepSign, made: &PossibleStep) -> Vec<(StepSign, Term)> {
    let (strictness, mut lines) = (Strictness::of(sign), Vec::new());
    let is_hidden = hiding_name(from, &made.redex).is_some();
    if is_hidden && (strictness.keeps_folded || (strictness.keeps_binders && made.renamed.is_some())) {
        let function = [&made.redex.path[..], &[PathStep::Function]].concat();
        let Ok(unfolded) = from.change_at(&function, |part| Ok::<_, std::convert::Infallible>(part.unfolded()));
        lines.push((Claim::Definitions.into(), unfolded));
    }
    let renaming = if sign.claim.is_elsas() { Claim::Alpha } else { Claim::Same };
    lines.extend(made.renamed.clone().map(|renamed| (renaming.into(), renamed)));
    lines.push((StepSign { form: None, ..sign }, made.result.clone()));
    lines
}

impl Case<'_> {
    fn by(&self, mistake: Mistake, made: Option<&PossibleStep>) -> Explanation {
        Explanation { mistake, right: made.map(|made| lines(self.from, self.sign, made)).unwrap_or_default() }
    }

    fn with_sign(&self, sign: StepSign) -> Explanation {
        Explanation { mistake: Mistake::WrongSign(sign), right: vec![(sign, self.to.clone())] }
    }

    fn is_it(&self, term: &Term) -> bool {
        term.is_alpha_equivalent(self.to)
    }

    /// `made` itself if the sign allows it, or else the first step that the sign allows.
    fn allowed_like(&self, made: &PossibleStep) -> Option<&PossibleStep> {
        self.allowed.iter().find(|allowed| allowed.redex == made.redex).or(self.allowed.first())
    }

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

    fn captured(&self) -> Option<Explanation> {
        self.possible.iter().filter(|made| made.renamed.is_some() && self.sign.claim.reduces()).find_map(|made| {
            let (careless, name) = rebound_by_name(&made.redex.contract(self.from, &mut { GUESS }).ok()?);
            Some(self.by(Mistake::Captured(name.filter(|_| self.is_it(&careless))?), self.allowed_like(made)))
        })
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
            return Some(Explanation { mistake: Mistake::WrongSign(sign), right: lines(self.from, sign, made) });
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

    /// The mistakes of someone who has found a redex, but goes wrong in writing out its result.
    fn miscopied(&self) -> Option<Explanation> {
        let has_same_words = |term: &Term| without_brackets(term) == without_brackets(self.to);
        if !self.sign.claim.reduces() {
            let is_renaming = have_one_shape(self.from, self.to)
                && without_brackets(self.from)
                    .iter()
                    .zip(without_brackets(self.to))
                    .any(|(old, new)| old.starts_with('λ') && *old != new);
            let mistake = if has_same_words(self.from) {
                Some(Mistake::LostBrackets)
            } else {
                is_renaming.then_some(Mistake::BadRenaming)
            };
            return mistake.map(|mistake| Explanation { mistake, right: vec![(self.sign, self.from.clone())] });
        }
        self.allowed.iter().chain(&self.possible).find_map(|made| {
            let mistake = if has_same_words(&made.result) { Mistake::LostBrackets } else { self.missubstituted(made)? };
            Some(self.by(mistake, self.allowed_like(made)))
        })
    }

    fn missubstituted(&self, PossibleStep { redex, result, .. }: &PossibleStep) -> Option<Mistake> {
        let path = [&redex.path[..], &[PathStep::Function]].concat();
        let function = self
            .from
            .along(&path)
            .pop()
            .filter(|function| redex.kind == RedexKind::Beta && function.size() <= LARGEST_TERM.into())?
            .unfolded();
        let Kind::Abstraction(binder, _) = function.kind() else { return None };
        let careless = self.from.change_at(&path, |_| Ok::<_, Stop>(without_shadowing(&function))).ok()?;
        if self.is_it(&redex.contract(&careless, &mut { GUESS }).ok()?) {
            return Some(Mistake::Shadowed(binder.name.clone()));
        }
        let is_free_in = |term: &Term| term.free_variables().contains(&binder.name);
        let argument = self.from.along(&[&redex.path[..], &[PathStep::Argument]].concat()).pop()?;
        let completed = || {
            self.to
                .bind_free(&binder.name, 0, &mut { GUESS })
                .and_then(|body| body.substitute(&argument, &mut { GUESS }))
        };
        let is_right_otherwise =
            || !argument.is_closed() || completed().is_ok_and(|completed| completed.is_alpha_equivalent(result));
        (is_free_in(self.to) && !is_free_in(self.from) && is_right_otherwise())
            .then(|| Mistake::LeftBehind(binder.name.clone()))
    }

    /// With no mistake to name, shows where the written line differs from the most similar correct line.
    fn nearest(&self) -> Explanation {
        let parts = |right: &Term| {
            let [written, correct] = difference(self.to, right);
            if written.weight() < self.to.weight() { Some([written, correct]) } else { None }
        };
        let distance = |made: &&PossibleStep| difference(self.to, &made.result).iter().map(Term::weight).sum::<u32>();
        match self.allowed.iter().min_by_key(distance) {
            Some(made) => self.by(Mistake::Differs(parts(&made.result)), Some(made)),
            None if !self.sign.claim.reduces() => {
                Explanation { mistake: Mistake::Differs(parts(self.from)), right: vec![(self.sign, self.from.clone())] }
            }
            None => self.by(
                self.strategy
                    .filter(|_| !self.possible.is_empty())
                    .map_or(Mistake::NoRedex, Mistake::StrategyHasStopped),
                None,
            ),
        }
    }
}
