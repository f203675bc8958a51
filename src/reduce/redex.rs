//! Redexes, and how they are contracted.

use rustc_hash::FxHashSet;

use crate::base::cost::{Counter, Label, Stop};
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::term::{ArithmeticError, Effort, Has, Kind, PathStep, Term, TermId, delta, is_ready};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RedexKind {
    /// `(λx. t) u → t[x := u]`
    Beta,
    /// An operator on numerals, or an `if` on a boolean, gives its result.
    Delta,
    /// `λx. t x → t`, if `x` is not free in `t`
    Eta,
    /// A recursive name gives its body. A textbook writes `=` for that, and counts no step.
    Unfold,
}

impl RedexKind {
    /// The kinds of redex that are enabled: β, δ and unfolding, and η if `eta` is set.
    pub fn all(eta: bool) -> &'static [Self] {
        if eta { &[Self::Beta, Self::Delta, Self::Unfold, Self::Eta] } else { &[Self::Beta, Self::Delta, Self::Unfold] }
    }

    pub fn counter(self) -> Counter {
        match self {
            Self::Beta => Counter::Beta,
            Self::Delta => Counter::Delta,
            Self::Eta => Counter::Eta,
            Self::Unfold => Counter::Pass,
        }
    }

    pub fn label(self) -> Label {
        self.counter().label()
    }

    /// Whether `term` itself is a redex of this kind.
    pub fn applies_to(self, term: &Term) -> bool {
        match self {
            Self::Beta => {
                matches!(term.bare().kind(), Kind::Application(function, _) if function.is_abstraction())
                    && term.as_where().is_none()
            }
            Self::Unfold => term.is_recursive_name(),
            Self::Delta => matches!(term.bare().kind(), Kind::Operation(operator, parts) if is_ready(*operator, parts)),
            Self::Eta => term.has(Has::ETA_SHAPE) && eta_function(term).is_some(),
        }
    }

    /// Whether `term` may contain a redex of this kind.
    fn may_apply_in(self, term: &Term) -> bool {
        term.has(if self == Self::Eta { Has::ETA_SHAPE } else { Has::REDEX })
    }

    /// The contractum of `redex`.
    pub fn contract(self, redex: &Term, effort: &mut Effort) -> Result<Term, Stop> {
        match (self, redex.bare().kind()) {
            (Self::Beta, Kind::Application(function, argument)) => body(function, effort)?.substitute(argument, effort),
            (Self::Delta, Kind::Operation(operator, parts)) => delta(*operator, parts).map_err(|_| Stop::Arithmetic),
            (Self::Unfold, _) => Ok(redex.unrolled()),
            // The variable does not occur, so any term may be substituted for it.
            (Self::Eta, _) if let Some(function) = eta_function(redex) => function.substitute(redex, effort),
            _ => Ok(redex.clone()),
        }
    }
}

/// The body of an abstraction, which for a numeral has to be written out.
pub fn body(abstraction: &Term, effort: &mut Effort) -> Result<Term, Stop> {
    if let Kind::Numeral(_) = abstraction.bare().kind() {
        if abstraction.has(Has::HUGE_NUMERAL) {
            return Err(Stop::Arithmetic);
        }
        if abstraction.size() > MAX_SUBSTITUTED_NODES.into() {
            return Err(Stop::Size);
        }
        effort.spend(abstraction.size())?;
    }
    Ok(abstraction.unrolled().branch(PathStep::Body).unwrap_or_else(|| abstraction.clone()))
}

/// The `t` of an η-redex `λx. t x`.
fn eta_function(term: &Term) -> Option<Term> {
    match term.branch(PathStep::Body)?.kind() {
        Kind::Application(function, argument) if argument.is_bound(0) && !function.uses(0) => Some(function.clone()),
        _ => None,
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Redex {
    pub kind: RedexKind,
    /// The path from the root of the term to the redex.
    pub path: Vec<PathStep>,
}

impl Redex {
    /// The whole term, after contracting this redex.
    pub fn contract(&self, term: &Term, effort: &mut Effort) -> Result<Term, Stop> {
        effort.spend(1 + self.path.len() as u64)?;
        term.change_at(&self.path, |redex| self.kind.contract(redex, effort))
    }

    /// The arithmetic error that contracting this redex would give, if any.
    pub fn error(&self, term: &Term) -> Option<ArithmeticError> {
        match term.along(&self.path).pop()?.bare().kind() {
            Kind::Operation(operator, parts) => delta(*operator, parts).err(),
            Kind::Application(function, _) if function.has(Has::HUGE_NUMERAL) => {
                function.as_number().map(ArithmeticError::TooLargeToApply)
            }
            _ => None,
        }
    }

    /// Every redex of these kinds, from left to right and outermost first.
    pub fn all(term: &Term, kinds: &[RedexKind]) -> impl Iterator<Item = Self> + use<> {
        let kinds = kinds.to_vec();
        let (mut pending, mut path, mut found) = (vec![Visit::Enter(term.clone(), 0, None)], Vec::new(), 0);
        // A definition with no redex is searched once, or forty doubling definitions would take for ever.
        let mut without_redex = FxHashSet::default();
        std::iter::from_fn(move || {
            loop {
                let (term, depth, step) = match pending.pop()? {
                    Visit::Enter(term, depth, step) => (term, depth, step),
                    Visit::Leave(definition, found_before) => {
                        if found == found_before {
                            without_redex.insert(definition);
                        }
                        continue;
                    }
                };
                let definition =
                    if let Kind::Defined(definition) = term.kind() { Some(definition.term.id()) } else { None };
                if !kinds.iter().any(|kind| kind.may_apply_in(&term))
                    || definition.is_some_and(|id| without_redex.contains(&id))
                {
                    continue;
                }
                path.truncate(depth);
                path.extend(step);
                // The β-step sees through the name of a function that is applied.
                if step == Some(PathStep::Function) && term.is_recursive_name() && term.is_abstraction() {
                    continue;
                }
                pending.extend(definition.map(|id| Visit::Leave(id, found)));
                let branches = term.branches().into_iter().rev();
                pending.extend(branches.map(|(step, branch)| Visit::Enter(branch, path.len(), Some(step))));
                if let Some(&kind) = kinds.iter().find(|kind| kind.applies_to(&term)) {
                    found += 1;
                    return Some(Self { kind, path: path.clone() });
                }
            }
        })
    }
}

enum Visit {
    /// A subterm, the length of the path to its parent, and the path step from the parent.
    Enter(Term, usize, Option<PathStep>),
    /// A definition's term, and how many redexes had been found before it.
    Leave(TermId, u64),
}
