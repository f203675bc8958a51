//! Slips are seeded in right steps of random terms, and the checker has to name them.

use std::convert::Infallible;

use super::judge::Judge;
use super::mistake::Mistake;
use crate::base::truth::Truth;
use crate::reduce::{Redex, RedexKind};
use crate::run::Unwatched;
use crate::settings::Settings;
use crate::syntax::Operator;
use crate::syntax::sign::{Claim, StepSign};
use crate::term::{Effort, Kind, PathStep, Term};
use crate::testing::{samples, terms};

const SEEDED: usize = 370;

/// The term before a step, and the wrong term after it.
type WrongStep = (Term, Term);

fn contract(term: &Term, redex: &Redex) -> Term {
    redex.contract(term, &mut Effort::of(100_000)).unwrap()
}

fn replace(term: &Term, path: &[PathStep], part: Term) -> Term {
    let Ok(replaced) = term.change_at(path, |_| Ok::<_, Infallible>(part));
    replaced
}

/// Each subterm that is written out in `term`, with the path to it.
fn subterms(term: &Term) -> Vec<(Vec<PathStep>, Term)> {
    let mut all = vec![(Vec::new(), term.clone())];
    for (step, branch) in term.branches().into_iter().filter(|_| term.children().next().is_some()) {
        all.extend(subterms(&branch).into_iter().map(|(path, part)| ([&[step], &path[..]].concat(), part)));
    }
    all
}

fn pick<T>(choices: impl Iterator<Item = T>, seed: usize) -> Option<T> {
    let mut choices: Vec<_> = choices.collect();
    let index = seed.checked_rem(choices.len())?;
    Some(choices.swap_remove(index))
}

fn some_beta_redex(term: &Term, seed: usize) -> Option<Redex> {
    pick(Redex::all(term, &[RedexKind::Beta]), seed)
}

fn assert_mostly_named(claim: Claim, seed_slip: fn(&Term, usize) -> Option<WrongStep>, is_named: fn(&Mistake) -> bool) {
    let mut judge = Judge { settings: &Settings::default(), watch: &mut Unwatched };
    let (sign, mut named, mut seeded) = (StepSign::from(claim), 0, 0);
    let terms = samples(6_000, terms(&["x", "y", "z", "w"], &["a", "b", "c"]));
    for (from, to) in
        terms.iter().filter(|term| term.weight() < 40).zip(0..).filter_map(|(term, seed)| seed_slip(term, seed))
    {
        if seeded == SEEDED || judge.holds(&from, sign, &to) == Ok(Truth::Yes) {
            continue;
        }
        let explanation = judge.explain(&from, sign, &to).unwrap();
        (named, seeded) = (named + usize::from(is_named(&explanation.mistake)), seeded + 1);
        let mut before = &from;
        for (sign, line) in &explanation.right {
            assert_eq!(judge.holds(before, *sign, line), Ok(Truth::Yes), "{explanation:?}");
            before = line;
        }
    }
    assert_eq!(seeded, SEEDED);
    assert!(named * 10 >= seeded * 9, "{named} of {seeded} were named");
}

#[test]
fn wrong_arithmetic_is_named() {
    let miscount = |term: &Term, seed: usize| {
        let (path, _) = pick(subterms(term).into_iter(), seed)?;
        let operator = [Operator::Add, Operator::Subtract, Operator::Multiply][seed % 3];
        let from =
            replace(term, &path, Term::operation(operator, [seed % 7, seed % 4].map(|n| Term::numeral(n as u64))));
        let to = replace(&from, &path, Term::numeral(seed as u64 % 11));
        Some((from, to))
    };
    assert_mostly_named(Claim::DeltaStep, miscount, |mistake| matches!(mistake, Mistake::WrongArithmetic(_)));
}

#[test]
fn wrong_folding_is_named() {
    let misfold = |term: &Term, seed: usize| {
        let right = contract(term, &some_beta_redex(term, seed)?);
        let is_foldable = |part: &Term| part.is_closed() && matches!(part.kind(), Kind::Abstraction(..));
        let (path, _) = pick(subterms(&right).into_iter().filter(|(_, part)| is_foldable(part)), seed)?;
        Some((term.clone(), replace(&right, &path, Term::numeral(seed as u64 % 4))))
    };
    assert_mostly_named(Claim::BetaStep, misfold, |mistake| matches!(mistake, Mistake::WrongFolding { .. }));
}

#[test]
fn a_missed_occurrence_is_named() {
    let miss = |term: &Term, seed: usize| {
        let redex = some_beta_redex(term, seed)?;
        let to_function = [&redex.path[..], &[PathStep::Function]].concat();
        let function = term.along(&to_function).pop()?;
        let is_use = |(path, part): &(Vec<PathStep>, Term)| {
            part.is_bound((path.iter().filter(|step| **step == PathStep::Body).count() as u32).saturating_sub(1))
        };
        let (path, _) = pick(subterms(&function).into_iter().filter(is_use), seed)?;
        let careless = replace(&function, &path, Term::free(function.binder_name()?.clone()));
        Some((term.clone(), contract(&replace(term, &to_function, careless), &redex)))
    };
    assert_mostly_named(Claim::BetaStep, miss, |mistake| matches!(mistake, Mistake::LeftBehind(_)));
}

#[test]
fn swapped_arguments_are_named() {
    let swap = |term: &Term, seed: usize| {
        let right = contract(term, &some_beta_redex(term, seed)?);
        let swaps = subterms(&right).into_iter().filter_map(|(path, part)| {
            let Kind::Application(function, second) = part.kind() else { return None };
            let Kind::Application(head, first) = function.kind() else { return None };
            Some(replace(
                &right,
                &path,
                Term::application(Term::application(head.clone(), second.clone()), first.clone()),
            ))
        });
        Some((term.clone(), pick(swaps, seed)?))
    };
    assert_mostly_named(Claim::BetaStep, swap, |mistake| matches!(mistake, Mistake::Swapped(_)));
}
