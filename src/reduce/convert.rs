//! Convertibility: whether two terms have a common reduct, even if they have no normal form.
//!
//! Their head normal forms are compared a level at a time, so that a divergent subterm hides no difference in another.

use std::collections::VecDeque;

use super::order::taken_by;
use super::redex::{self, RedexKind};
use super::search::ReductSearch;
use super::seen::Seen;
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::base::truth::Truth;
use crate::settings::Strategy;
use crate::term::{Effort, Kind, Term};

/// The most steps that one subterm gets to reach its weak head normal form.
const HEAD_STEPS: usize = 2_000;
/// How many reducts of each side are tried, when head reduction does not decide.
const REDUCTS_TRIED: usize = 200;

pub fn convertible(left: &Term, right: &Term, eta: bool, effort: &mut Effort) -> Truth {
    let mut pending = VecDeque::from([(left.clone(), right.clone())]);
    let mut verdict = Truth::Yes;
    while let Some((left, right)) = pending.pop_front() {
        match compare_heads(&left, &right, eta, effort) {
            Ok(Heads::Alike(parts)) => pending.extend(parts),
            Ok(Heads::Different) => return Truth::No,
            Ok(Heads::Unknown) | Err(_) => verdict = Truth::Unknown,
        }
    }
    verdict
}

enum Heads {
    /// The terms are convertible if these parts are.
    Alike(Vec<(Term, Term)>),
    Different,
    Unknown,
}

/// A term that is being reduced to its weak head normal form.
struct HeadReduction {
    term: Term,
    seen: Seen,
    end: Option<End>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Stops,
    Loops,
    GaveUp,
}

impl HeadReduction {
    fn new(term: &Term) -> Self {
        let mut seen = Seen::default();
        seen.meet(term);
        Self { term: term.clone(), seen, end: None }
    }

    fn step(&mut self, effort: &mut Effort) {
        self.end = match taken_by(Strategy::Name, &self.term, false).map(|redex| redex.contract(&self.term, effort)) {
            None => Some(End::Stops),
            Some(Ok(reduct)) if self.seen.terms().len() < HEAD_STEPS => {
                self.term = reduct;
                self.seen.meet(&self.term).map(|_| End::Loops)
            }
            Some(_) => Some(End::GaveUp),
        };
    }
}

fn compare_heads(left: &Term, right: &Term, eta: bool, effort: &mut Effort) -> Result<Heads, Stop> {
    effort.spend(10)?;
    let mut sides = [HeadReduction::new(left), HeadReduction::new(right)];
    loop {
        if sides[0].seen.find(&sides[1].term).or(sides[1].seen.find(&sides[0].term)).is_some() {
            return Ok(Heads::Alike(Vec::new()));
        }
        // The two sides step alternately, so that each may meet a reduct of the other.
        let Some(side) = sides.iter_mut().filter(|side| side.end.is_none()).min_by_key(|side| side.seen.terms().len())
        else {
            break;
        };
        side.step(effort);
    }
    Ok(match sides.each_ref().map(|side| side.end) {
        [Some(End::Stops), Some(End::Stops)] => stopped(&sides[0].term, &sides[1].term, eta, effort)?,
        // By η, a term that loops can still equal a λ whose body does.
        [Some(End::Stops), Some(End::Loops)] | [Some(End::Loops), Some(End::Stops)] if !eta => Heads::Different,
        _ if have_common_reduct(left, right, eta, effort)? => Heads::Alike(Vec::new()),
        _ => Heads::Unknown,
    })
}

/// Compares two terms that are both in weak head normal form.
fn stopped(left: &Term, right: &Term, eta: bool, effort: &mut Effort) -> Result<Heads, Stop> {
    if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
        return Ok(if left == right { Heads::Alike(Vec::new()) } else { Heads::Different });
    }
    let mut body = |term: &Term| {
        if term.is_abstraction() {
            redex::body(term, effort)
        } else {
            Ok(Term::application(term.shifted(1, effort)?, Term::bound(0)))
        }
    };
    Ok(match (left.is_abstraction(), right.is_abstraction()) {
        (false, false) => same_spines(left, right).map_or(Heads::Different, Heads::Alike),
        (one, other) if one == other || eta => Heads::Alike(vec![(body(left)?, body(right)?)]),
        _ => Heads::Different,
    })
}

/// The pairs of arguments, if both terms apply the same variable or inert operator to equally many arguments.
fn same_spines(left: &Term, right: &Term) -> Option<Vec<(Term, Term)>> {
    let (mut left, mut right, mut parts) = (left.bare(), right.bare(), Vec::new());
    while let (Kind::Application(f, a), Kind::Application(g, b)) = (left.kind(), right.kind()) {
        parts.push((a.clone(), b.clone()));
        (left, right) = (f.bare(), g.bare());
    }
    match (left.kind(), right.kind()) {
        (Kind::Operation(one, a), Kind::Operation(other, b)) if one == other => {
            parts.extend(a.iter().cloned().zip(b.iter().cloned()));
            Some(parts)
        }
        _ => left.is_alpha_equivalent(right).then_some(parts),
    }
}

/// Looks for a common reduct among the nearest reducts of each term, then tries the parts of two applications.
fn have_common_reduct(left: &Term, right: &Term, eta: bool, effort: &mut Effort) -> Result<bool, Stop> {
    let mut searches = [left, right].map(|term| ReductSearch::new(term, RedexKind::all(eta), REDUCTS_TRIED, u32::MAX));
    let mut open_sides = vec![0, 1];
    while !open_sides.is_empty() {
        for side in open_sides.clone() {
            match searches[side].step(effort) {
                Ok(Some(step)) if searches[1 - side].find(&searches[side].terms()[step.to]).is_some() => {
                    return Ok(true);
                }
                Ok(Some(_)) => {}
                Ok(None) | Err(Stop::Size) => open_sides.retain(|&open| open != side),
                Err(stop) => return Err(stop),
            }
        }
    }
    let (Kind::Application(f, a), Kind::Application(g, b)) = (left.bare().kind(), right.bare().kind()) else {
        return Ok(false);
    };
    Ok([(f, g), (a, b)]
        .into_iter()
        .all(|(one, other)| stack_guard::guard(|| convertible(one, other, eta, effort)) == Truth::Yes))
}
