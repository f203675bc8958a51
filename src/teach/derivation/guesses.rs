//! The mistakes that are found by making them: each guess redoes the step carelessly, and is compared with the line.

use indexmap::IndexMap;

use super::case::{Case, GUESS, LARGEST_TERM, PossibleStep};
use super::mistake::{Explanation, Mistake};
use super::names::{difference, have_one_shape, map_names, rebound_by_name, without_brackets, without_shadowing};
use crate::base::cost::Stop;
use crate::reduce::{Redex, RedexKind};
use crate::syntax::sign::Claim;
use crate::term::{Kind, PathStep, Term};

/// Guesses that try every place in a term are made only in a term of at most this many nodes.
const LARGEST_SEARCHED: u32 = 300;
/// Every choice among this many occurrences of a variable is tried. Beyond them, only one at a time, and all.
const OCCURRENCES_COMBINED: usize = 6;

impl Case<'_> {
    /// Capture, in a β-step or in a substitution that the line before has written out.
    pub(super) fn captured(&self) -> Option<Explanation> {
        if let (careless, Some(name)) = rebound_by_name(self.from)
            && self.is_it(&careless)
        {
            return Some(Explanation {
                mistake: Mistake::Captured(name),
                right: vec![(Claim::Same.into(), self.from.clone())],
            });
        }
        self.possible.iter().filter(|made| made.renamed.is_some() && self.sign.claim.reduces()).find_map(|made| {
            let (careless, name) = rebound_by_name(&made.redex.contract(self.from, &mut { GUESS }).ok()?);
            Some(self.by(Mistake::Captured(name.filter(|_| self.is_it(&careless))?), self.allowed_like(made)))
        })
    }

    /// The mistakes of someone who has found a redex, but goes wrong in substituting.
    pub(super) fn miscopied(&self) -> Option<Explanation> {
        if !self.sign.claim.reduces() {
            return None;
        }
        self.allowed.iter().chain(&self.possible).find_map(|made| {
            let mistake = self.missubstituted(made)?;
            Some(self.by(mistake, self.allowed_like(made)))
        })
    }

    /// The other mistakes that have a name. A line that is a few right steps on is better explained as that.
    pub(super) fn misread(&self) -> Option<Explanation> {
        if !self.sign.claim.reduces() {
            let mistake =
                self.wrong_folding(self.from).or_else(|| self.rewritten(self.from)).or_else(|| self.bad_renaming())?;
            return Some(Explanation { mistake, right: vec![(self.sign, self.from.clone())] });
        }
        let by_step = |guess: &dyn Fn(&PossibleStep) -> Option<Mistake>| {
            self.allowed
                .iter()
                .chain(&self.possible)
                .find_map(|made| Some(self.by(guess(made)?, self.allowed_like(made))))
        };
        let by_no_step = || Some(self.by(self.false_redex()?, self.allowed.first()));
        by_step(&|made| self.wrong_arithmetic(made).or_else(|| self.misapplied(made)))
            .or_else(|| by_step(&|made| self.rewritten(&made.result).or_else(|| self.wrong_argument(made))))
            .or_else(by_no_step)
            .or_else(|| by_step(&|made| self.wrong_folding(&made.result)))
    }

    /// With no mistake to name, shows where the written line differs from the most similar right line.
    pub(super) fn nearest(&self) -> Explanation {
        let parts = |right: &Term| {
            let [written, correct] = difference(self.to, right);
            if written.weight() < self.to.weight() { Some([written, correct]) } else { None }
        };
        let distance = |made: &&PossibleStep| difference(self.to, &made.result).iter().map(Term::weight).sum::<u32>();
        let stray = self.to.free_variables().difference(&self.from.free_variables()).next().cloned();
        match (self.allowed.iter().min_by_key(distance), self.strategy) {
            (Some(made), _) if let (None, Some(name)) = (parts(&made.result), stray) => {
                self.by(Mistake::NewVariable(name), Some(made))
            }
            (Some(made), _) => self.by(Mistake::Differs(parts(&made.result)), Some(made)),
            _ if !self.sign.claim.reduces() => {
                Explanation { mistake: Mistake::Differs(parts(self.from)), right: vec![(self.sign, self.from.clone())] }
            }
            (None, Some(strategy)) if !self.possible.is_empty() => self.by(Mistake::StrategyHasStopped(strategy), None),
            (None, _) => self.by(Mistake::NoRedex, None),
        }
    }

    fn missubstituted(&self, made: &PossibleStep) -> Option<Mistake> {
        let (from, redex) = (made.renamed.as_ref().unwrap_or(self.from), &made.redex);
        let path = [&redex.path[..], &[PathStep::Function]].concat();
        let function = from
            .along(&path)
            .pop()
            .filter(|function| redex.kind == RedexKind::Beta && function.size() <= LARGEST_TERM.into())?
            .unrolled()
            .unfolded();
        let name = function.binder_name()?;
        let result_with = |function: Term| {
            let careless = from.change_at(&path, |_| Ok::<_, Stop>(function)).ok()?;
            redex.contract(&careless, &mut { GUESS }).ok()
        };
        if self.is_it(&result_with(without_shadowing(&function))?) {
            return Some(Mistake::Shadowed(name.clone()));
        }
        let (_, count) = leaving(&function, &|_| false);
        let is_left = |is_missed: &dyn Fn(usize) -> bool| {
            // On paper, a variable that is left behind belongs to any outer λ of its name.
            result_with(leaving(&function, is_missed).0)
                .is_some_and(|result| self.is_it(&result) || self.is_it(&rebound_by_name(&result).0))
        };
        let combined = count.min(OCCURRENCES_COMBINED);
        let is_found = (1..1_usize << combined).any(|choice| is_left(&|nth| nth < combined && choice >> nth & 1 == 1))
            || (combined..count.min(10 * OCCURRENCES_COMBINED)).any(|one| is_left(&|nth| nth == one))
            || (count > combined && is_left(&|_| true));
        is_found.then(|| Mistake::LeftBehind(name.clone()))
    }

    /// The line is right, apart from the result of the operation.
    fn wrong_arithmetic(&self, PossibleStep { redex, result, .. }: &PossibleStep) -> Option<Mistake> {
        let path = &redex.path;
        let (written, right) = (self.to.along(path).get(path.len())?.clone(), result.along(path).pop()?);
        let operation = self.from.along(path).pop().filter(|_| redex.kind == RedexKind::Delta)?;
        let is_a_result = written.as_datum().is_some()
            || operation.bare().children().any(|branch| branch.is_alpha_equivalent(&written));
        let mended = self.to.change_at(path, |_| Ok::<_, Stop>(right)).ok()?;
        (is_a_result && mended.is_alpha_equivalent(result))
            .then(|| Mistake::WrongArithmetic([self.from, result, self.to].map(|term| term.subterm(path))))
    }

    /// The β-step has kept a part of the redex that should go, or has given the argument in place of the body.
    fn misapplied(&self, PossibleStep { redex, result, .. }: &PossibleStep) -> Option<Mistake> {
        let found = self.from.along(&redex.path).pop().filter(|_| redex.kind == RedexKind::Beta)?;
        let (function, argument) = (found.branch(PathStep::Function)?.unfolded(), found.branch(PathStep::Argument)?);
        let (name, contractum) = (function.binder_name()?, result.along(&redex.path).pop()?);
        let guesses = [
            (
                Term::abstraction(name.clone().into(), contractum.shifted(1, &mut { GUESS }).ok()?),
                Mistake::KeptLambda(name.clone()),
            ),
            (Term::application(contractum, argument.clone()), Mistake::KeptArgument),
            (argument, Mistake::GaveArgument),
        ];
        let is_written = |part: &Term| {
            self.from.change_at(&redex.path, |_| Ok::<_, Stop>(part.clone())).is_ok_and(|term| self.is_it(&term))
        };
        guesses.into_iter().find(|(part, _)| is_written(part)).map(|(_, mistake)| mistake)
    }

    /// The line has the words of `right`, with other brackets or with two parts exchanged.
    fn rewritten(&self, right: &Term) -> Option<Mistake> {
        if without_brackets(right) == without_brackets(self.to) {
            return Some(Mistake::LostBrackets);
        }
        let places = siblings(right)
            .into_iter()
            .find(|places| exchanged(right, places).is_some_and(|term| self.is_it(&term)))?;
        Some(Mistake::Swapped(places.map(|path| right.subterm(&path))))
    }

    /// The function of the redex has been given a later argument in place of its first.
    fn wrong_argument(&self, PossibleStep { redex, .. }: &PossibleStep) -> Option<Mistake> {
        let own = [&redex.path[..], &[PathStep::Argument]].concat();
        let is_argument = |path: &Vec<PathStep>| path.last() == Some(&PathStep::Argument);
        let is_meant = |places: &[Vec<PathStep>; 2]| {
            let mut term = exchanged(self.from, places)?;
            // The student may have given the function all its arguments at once.
            for length in (0..=redex.path.len()).rev() {
                term = Redex { path: redex.path[..length].into(), ..*redex }.contract(&term, &mut { GUESS }).ok()?;
                if self.is_it(&term) {
                    return Some(());
                }
                redex.path[..length].last().filter(|step| **step == PathStep::Function)?;
            }
            None
        };
        let places = siblings(self.from)
            .into_iter()
            .find(|places| places.contains(&own) && places.iter().all(is_argument) && is_meant(places).is_some())?;
        Some(Mistake::Swapped(places.map(|path| self.from.subterm(&path))))
    }

    /// The line has a name, a number or a list where `right` has another term, or the other way round.
    fn wrong_folding(&self, right: &Term) -> Option<Mistake> {
        let [written, correct] = difference(self.to, right);
        let is_folded = |term: &Term| matches!(term.kind(), Kind::Defined(_) | Kind::Numeral(_));
        if is_folded(&written) && (correct.is_abstraction() || !self.sign.claim.reduces()) {
            Some(Mistake::WrongFolding { name: written, other: correct })
        } else if is_folded(&correct) && written.is_abstraction() {
            Some(Mistake::WrongFolding { name: correct, other: written })
        } else {
            None
        }
    }

    fn bad_renaming(&self) -> Option<Mistake> {
        let mut words = without_brackets(self.from).into_iter().zip(without_brackets(self.to));
        (have_one_shape(self.from, self.to) && words.any(|(old, new)| old.starts_with('λ') && old != new))
            .then_some(Mistake::BadRenaming)
    }

    /// A step at a place that only looks like a redex.
    fn false_redex(&self) -> Option<Mistake> {
        places(self.from).into_iter().find_map(|path| {
            let part = self.from.along(&path).pop()?;
            let (careless, mistake) = match part.kind() {
                // `f (λx. t) u`, read as `f ((λx. t) u)`
                Kind::Application(function, last)
                    if let Kind::Application(head, lambda) = function.kind()
                        && lambda.is_abstraction() =>
                {
                    let reduct = RedexKind::Beta
                        .contract(&Term::application(lambda.clone(), last.clone()), &mut { GUESS })
                        .ok()?;
                    (Term::application(head.clone(), reduct), Mistake::NotApplied(self.from.subterm(&path)))
                }
                // `λx. t x`, with `x` in `t`
                Kind::Abstraction(binder, body)
                    if let Kind::Application(function, last) = body.kind()
                        && last.is_bound(0) =>
                {
                    let freed = function.substitute(&Term::free(binder.name.clone()), &mut { GUESS }).ok()?;
                    (freed, Mistake::EtaVariableIsFree(binder.name.clone()))
                }
                _ => return None,
            };
            let careless = self.from.change_at(&path, |_| Ok::<_, Stop>(careless)).ok()?;
            (self.is_it(&careless) || self.is_it(&rebound_by_name(&careless).0)).then_some(mistake)
        })
    }
}

/// `function` with some uses of its variable made free, and how many uses it has. `is_missed` is given each one's number.
fn leaving(function: &Term, is_missed: &dyn Fn(usize) -> bool) -> (Term, usize) {
    let mut count = 0;
    let careless = map_names(function, &mut Vec::new(), &mut |leaf, name, binders| {
        if !leaf.is_bound(binders.len() as u32 - 1) {
            return leaf.clone();
        }
        count += 1;
        if is_missed(count - 1) { Term::free(name) } else { leaf.clone() }
    });
    (careless, count)
}

/// The path to each subterm that is written out in `term`, unless there are too many.
fn places(term: &Term) -> Vec<Vec<PathStep>> {
    let mut places = Vec::new();
    let mut pending = if term.weight() <= LARGEST_SEARCHED { vec![(term.clone(), Vec::new())] } else { Vec::new() };
    while let Some((part, path)) = pending.pop() {
        if part.children().next().is_some() {
            pending.extend(part.branches().into_iter().map(|(step, branch)| (branch, [&path[..], &[step]].concat())));
        }
        places.push(path);
    }
    places
}

/// Each pair of places that could be mixed up: two parts of one operation, or of one `f a b …`.
fn siblings(term: &Term) -> Vec<[Vec<PathStep>; 2]> {
    let mut groups: IndexMap<&[PathStep], Vec<&Vec<PathStep>>> = IndexMap::new();
    let places = places(term);
    for path in &places {
        if let [parent @ .., PathStep::Function | PathStep::Argument | PathStep::Part(_)] = &path[..] {
            let spine = parent.iter().rposition(|step| *step != PathStep::Function).map_or(0, |last| last + 1);
            groups.entry(&parent[..spine]).or_default().push(path);
        }
    }
    let mut pairs = Vec::new();
    for group in groups.values() {
        for (index, one) in group.iter().enumerate() {
            let apart = group[..index].iter().filter(|other| !one.starts_with(other) && !other.starts_with(one));
            pairs.extend(apart.map(|other| [(*one).clone(), (*other).clone()]));
        }
    }
    pairs.truncate(LARGEST_SEARCHED as usize);
    pairs
}

/// `term` with the subterms at these two places exchanged. They lie under the same binders.
fn exchanged(term: &Term, [one, other]: &[Vec<PathStep>; 2]) -> Option<Term> {
    let [first, second] = [one, other].map(|path| term.along(path).pop());
    term.change_at(one, |_| second.ok_or(())).and_then(|term| term.change_at(other, |_| first.ok_or(()))).ok()
}
