//! A whole derivation, and the verdict on it.

use super::judge::Judge;
use super::mistake::{Explanation, Mistake};
use crate::analysis::{WrittenDerivation, WrittenStep, WrittenTerm};
use crate::base::cost::Stop;
use crate::base::limits::DERIVATION_TIME;
use crate::base::truth::Truth;
use crate::reduce::{Redex, RedexKind, plain_on_paper, taken_by};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::syntax::{Place, is_elsa_file};
use crate::term::Term;

/// What is asked of a derivation, beyond what its signs say.
#[derive(Clone, Copy)]
pub struct Demands {
    pub must_finish: bool,
    pub may_skip: bool,
    /// Whether each step has to be the strategy's, whatever its sign.
    pub follows_strategy: bool,
}

impl Demands {
    /// What `derivation` asks of itself.
    pub fn of(derivation: &WrittenDerivation) -> Self {
        Self { must_finish: derivation.must_finish, may_skip: true, follows_strategy: false }
    }
}

#[derive(Clone, Debug)]
pub struct CheckedDerivation {
    pub name: Place,
    /// The steps that hold, up to the first error. Each place runs from the sign to the end of the term.
    pub held: Vec<Place>,
    pub error: Option<DerivationError>,
}

/// The first error in a derivation.
#[derive(Clone, Debug)]
pub enum DerivationError {
    /// A step that does not hold. The place runs from its sign to the end of its term.
    Invalid(Place, StepSign, Explanation),
    /// The derivation stops too soon: its last term, and the lines that could follow.
    Unfinished(Place, Vec<(StepSign, Term)>),
    Undecided(Place),
}

impl DerivationError {
    pub fn place(&self) -> &Place {
        let (Self::Invalid(place, ..) | Self::Unfinished(place, _) | Self::Undecided(place)) = self;
        place
    }
}

pub fn check(written: &WrittenDerivation, demands: Demands, judge: &mut Judge<'_>) -> Result<CheckedDerivation, Stop> {
    let (mut from, mut error, deadline) = (&written.start.term, None, judge.watch.clock() + DERIVATION_TIME);
    let mut held = Vec::new();
    for step in &written.steps {
        judge.watch.poll(None)?;
        let place = step.place.clone();
        error = if judge.watch.clock() < deadline {
            step_error(from, step, place.clone(), demands, judge)?
        } else {
            Some(DerivationError::Undecided(place.clone()))
        };
        if error.is_some() {
            break;
        }
        held.push(place);
        from = &step.to.term;
    }
    if error.is_none() && demands.must_finish {
        error = unfinished(written, demands, judge);
    }
    Ok(CheckedDerivation { name: written.name.clone(), held, error })
}

/// The sign that the step fails, and whether it is sure to. A step that holds has none.
fn failed_sign(
    from: &Term,
    sign: StepSign,
    to: &Term,
    demands: Demands,
    judge: &mut Judge<'_>,
) -> Result<Option<(StepSign, Truth)>, Stop> {
    let by_strategy = (demands.follows_strategy && sign.claim.reduces()).then(|| Claim::StrategyStep.into());
    for sign in [sign].into_iter().chain(by_strategy) {
        let truth = judge.holds(from, sign, to)?;
        if truth != Truth::Yes {
            return Ok(Some((sign, truth)));
        }
    }
    Ok(None)
}

fn step_error(
    from: &Term,
    step: &WrittenStep,
    place: Place,
    demands: Demands,
    judge: &mut Judge<'_>,
) -> Result<Option<DerivationError>, Stop> {
    let (claim, to) = (step.sign.claim, &step.to.term);
    let (sign, mut explanation) = if claim.skips() && !demands.may_skip {
        (step.sign, Explanation { mistake: Mistake::Skips, right: Vec::new() })
    } else {
        match failed_sign(from, step.sign, to, demands, judge)? {
            None => return Ok(None),
            Some((_, Truth::Unknown)) => return Ok(Some(DerivationError::Undecided(place))),
            Some((sign, _)) => (sign, judge.explain(from, sign, to)?),
        }
    };
    if matches!(explanation.mistake, Mistake::Skips) || !would_hold(from, &explanation.right, demands, judge)? {
        explanation.right = judge.next_line(from, single_step(claim.is_elsas(), demands.follows_strategy));
        if !would_hold(from, &explanation.right, demands, judge)? {
            explanation.right.clear();
        }
    }
    Ok(Some(DerivationError::Invalid(place, sign, explanation)))
}

/// Whether `lines` would be accepted after `from`. Only such lines are suggested.
fn would_hold<'a>(
    mut from: &'a Term,
    lines: &'a [(StepSign, Term)],
    demands: Demands,
    judge: &mut Judge<'_>,
) -> Result<bool, Stop> {
    for (sign, to) in lines {
        if (sign.claim.skips() && !demands.may_skip) || failed_sign(from, *sign, to, demands, judge)?.is_some() {
            return Ok(false);
        }
        from = to;
    }
    Ok(true)
}

fn single_step(is_elsas: bool, by_strategy: bool) -> Claim {
    match (by_strategy, is_elsas) {
        (true, _) => Claim::StrategyStep,
        (false, true) => Claim::Beta,
        (false, false) => Claim::BetaStep,
    }
}

fn unfinished(written: &WrittenDerivation, demands: Demands, judge: &Judge<'_>) -> Option<DerivationError> {
    let (WrittenTerm { place, term }, strategy) = (written.last(), judge.settings.strategy);
    let mut claims = written.steps.iter().map(|step| step.sign.claim);
    let is_elsas = is_elsa_file(&place.source) || claims.clone().any(Claim::is_elsas);
    // Call-by-need is the default, so a derivation is held to it only if it takes one of its steps.
    let is_chosen = strategy != Strategy::Need || claims.clone().any(|claim| claim == Claim::StrategyStep);
    let by_strategy = demands.follows_strategy
        || (is_chosen && claims.all(|claim| matches!(claim, Claim::StrategyStep | Claim::Same)));
    let plain = &plain_on_paper(term, strategy);
    let redex = if by_strategy {
        taken_by(strategy, plain, judge.settings.eta)
    } else {
        Redex::all(plain, RedexKind::all(judge.settings.eta && !is_elsas)).next()
    };
    let claim = match redex?.kind {
        RedexKind::Delta if !by_strategy => Claim::DeltaStep,
        RedexKind::Eta if !by_strategy => Claim::EtaStep,
        _ => single_step(is_elsas, by_strategy),
    };
    Some(DerivationError::Unfinished(place.clone(), judge.next_line(term, claim)))
}
