//! A wrong step, beside the steps that could have been made in its place.

use super::judge::Strictness;
use super::mistake::{Explanation, Mistake};
use crate::reduce::{Redex, are_one_line, rename_apart};
use crate::settings::Strategy;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Effort, Kind, Name, PathStep, Term};

/// Nobody writes a larger term by hand, so no mistake is looked for in one.
pub const LARGEST_TERM: u32 = 5_000;

const REDEXES_TRIED: usize = 50;

/// The effort allowed for testing each guess.
pub const GUESS: Effort = Effort::of(100_000);

/// A step that could have been made.
pub struct PossibleStep {
    pub redex: Redex,
    /// The term before the step with its capturing binders renamed, if it has any.
    pub renamed: Option<Term>,
    pub result: Term,
}

impl PossibleStep {
    pub fn by(redex: Redex, from: &Term) -> Option<Self> {
        let renamed = rename_apart(from, &redex).map(|renaming| renaming.term);
        let result = redex.contract(renamed.as_ref().unwrap_or(from), &mut { GUESS }).ok()?;
        if result.weight() <= LARGEST_TERM { Some(Self { redex, renamed, result }) } else { None }
    }

    pub fn all(redexes: impl Iterator<Item = Redex>, from: &Term) -> Vec<Self> {
        redexes.take(REDEXES_TRIED).filter_map(|redex| Self::by(redex, from)).collect()
    }
}

/// A wrong step, reversed if its sign goes backwards.
pub struct Case<'a> {
    pub from: &'a Term,
    pub to: &'a Term,
    pub sign: StepSign,
    /// The strategy that the step should follow.
    pub strategy: Option<Strategy>,
    pub eta: bool,
    /// The steps that the sign allows, and in `possible` every step from the term.
    pub allowed: Vec<PossibleStep>,
    pub possible: Vec<PossibleStep>,
}

/// The name that has to be unfolded before `redex` can be seen, if there is one.
pub fn hiding_name(term: &Term, redex: &Redex) -> Option<Name> {
    let along = term.along(&[&redex.path[..], &[PathStep::Function]].concat());
    along.iter().find_map(|part| match part.kind() {
        Kind::Defined(definition) => Some(definition.name.clone()),
        Kind::Numeral(numeral) => Some(numeral.value.to_string().into()),
        _ => None,
    })
}

/// The lines that write `made` under `sign`, with any unfolding and renaming that Elsa's rules require before it.
pub fn lines_for(from: &Term, sign: StepSign, made: &PossibleStep) -> Vec<(StepSign, Term)> {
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
    pub fn by(&self, mistake: Mistake, made: Option<&PossibleStep>) -> Explanation {
        Explanation { mistake, right: made.map(|made| lines_for(self.from, self.sign, made)).unwrap_or_default() }
    }

    pub fn with_sign(&self, sign: StepSign) -> Explanation {
        Explanation { mistake: Mistake::WrongSign(sign), right: vec![(sign, self.to.clone())] }
    }

    pub fn is_it(&self, term: &Term) -> bool {
        are_one_line(term, self.to)
    }

    /// `made` itself if the sign allows it, or else the first step that the sign allows.
    pub fn allowed_like(&self, made: &PossibleStep) -> Option<&PossibleStep> {
        self.allowed.iter().find(|allowed| allowed.redex == made.redex).or(self.allowed.first())
    }
}
