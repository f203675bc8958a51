//! Which redex each strategy takes. Each order is a line or two, to be read against a book's rules.

use std::collections::VecDeque;

use super::redex::{Redex, RedexKind};
use super::sharing::without_sharing;
use crate::base::stack_guard;
use crate::settings::{Settings, Strategy};
use crate::syntax::Operator;
use crate::term::PathStep::{Argument, Body, Function, Part};
use crate::term::{Annotation, Has, Kind, PathStep, Term};

/// A kind of redex and the path to it, if there is a redex.
type RedexPath = Option<(RedexKind, VecDeque<PathStep>)>;

/// How far a strategy is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Until the strategy stops by itself.
    Value,
    /// On from the value, restarting the strategy under each λ and in each argument.
    NormalForm,
}

impl Goal {
    /// Where a textbook ends the strategy.
    pub fn of(strategy: Strategy) -> Self {
        if strategy.is_strong() { Self::NormalForm } else { Self::Value }
    }

    /// The goal of a run for an answer. Head reduction's value is the head normal form, which is also its answer.
    pub fn of_answer(strategy: Strategy, settings: &Settings) -> Self {
        if settings.weak || strategy == Strategy::Head { Self::Value } else { Self::NormalForm }
    }

    /// The goal of a run whose steps are shown.
    pub fn of_steps(strategy: Strategy, settings: &Settings) -> Self {
        if settings.weak { Self::Value } else { Self::of(strategy) }
    }
}

/// The redex that `strategy` takes next, unless `term` is at `goal`. With `eta`, η-steps follow the last β-step.
///
/// Call-by-need takes call-by-name's redex. The path to it is the path in the term with each `where` substituted.
pub fn next_redex(term: &Term, strategy: Strategy, goal: Goal, eta: bool) -> Option<Redex> {
    let term = &without_sharing(term);
    if goal == Goal::Value {
        return redex(order(strategy)(term));
    }
    match redex(onwards(term, order(strategy))) {
        None if eta => Redex::all(term, &[RedexKind::Eta]).next(),
        found => found,
    }
}

/// The next redex of `strategy` as a textbook defines it.
pub fn taken_by(strategy: Strategy, term: &Term, eta: bool) -> Option<Redex> {
    next_redex(term, strategy, Goal::of(strategy), eta)
}

fn redex(found: RedexPath) -> Option<Redex> {
    found.map(|(kind, path)| Redex { kind, path: path.into() })
}

type Order = fn(&Term) -> RedexPath;

/// The order of `strategy`. Normal order is call-by-name, continued by [`onwards`].
fn order(strategy: Strategy) -> Order {
    match strategy {
        Strategy::Need | Strategy::Name | Strategy::Normal => by_name,
        Strategy::LeftToRight => left_to_right,
        Strategy::RightToLeft => right_to_left,
        Strategy::Applicative => applicative,
        Strategy::Head => head,
    }
}

fn by_name(t: &Term) -> RedexPath {
    if t.annotation() == Some(Annotation::ByValue) {
        return by_value(t, [Function, Argument], by_name);
    }
    operands(t, [0, 1], by_name).or_else(|| here(t)).or_else(|| weakly(Function, t, by_name))
}

fn left_to_right(t: &Term) -> RedexPath {
    operands(t, [0, 1], left_to_right).or_else(|| by_value(t, [Function, Argument], left_to_right))
}

fn right_to_left(t: &Term) -> RedexPath {
    let parts = if t.annotation() == Some(Annotation::ByValue) { [Function, Argument] } else { [Argument, Function] };
    operands(t, [1, 0], right_to_left).or_else(|| by_value(t, parts, right_to_left))
}

/// Evaluates the two `parts` of an application in turn, and then applies it.
fn by_value(t: &Term, parts: [PathStep; 2], order: Order) -> RedexPath {
    parts.into_iter().find_map(|part| weakly(part, t, order)).or_else(|| here(t))
}

fn applicative(t: &Term) -> RedexPath {
    // Even this order lets `if` choose before it touches a branch.
    if is_conditional(t)
        && let Some(found) = inside(Part(0), t, applicative).or_else(|| here(t))
    {
        return Some(found);
    }
    anywhere(t, applicative).or_else(|| here(t)).or_else(|| unfolding(t))
}

fn head(t: &Term) -> RedexPath {
    by_name(t).or_else(|| unfolding(t)).or_else(|| inside(Body, t, head))
}

/// Where `order` stops, restarts it under each λ and in each argument of a variable, from left to right.
fn onwards(t: &Term, order: Order) -> RedexPath {
    order(t).or_else(|| beyond(t, order))
}

fn beyond(t: &Term, order: Order) -> RedexPath {
    let again = |step| inside(step, t, |branch| onwards(branch, order));
    let later = [Argument, Body, Part(0), Part(1), Part(2)];
    unfolding(t)
        .or_else(|| inside(Function, t, |function| beyond(function, order)))
        .or_else(|| later.into_iter().find_map(again))
}

/// The unfolding of `t`, if it is a recursive name.
fn unfolding(t: &Term) -> RedexPath {
    t.is_recursive_name().then(|| (RedexKind::Unfold, VecDeque::new()))
}

/// The redex at the root of `t`, if `t` is one. A function is a value, even if it is a recursive name.
fn here(t: &Term) -> RedexPath {
    if t.is_abstraction() {
        return None;
    }
    RedexKind::all(false).iter().find(|kind| kind.applies_to(t)).map(|&kind| (kind, VecDeque::new()))
}

fn is_conditional(t: &Term) -> bool {
    matches!(t.bare().kind(), Kind::Operation(Operator::If, _))
}

/// The next redex in an operand of `t`. Each operand is reduced to a value, and on to its normal form if the value is a
/// λ. An operand that the operator does not accept ends the search.
fn operands(t: &Term, indices: [u8; 2], order: Order) -> RedexPath {
    let Kind::Operation(operator, parts) = t.bare().kind() else { return None };
    let settle = |operand: &Term| {
        order(operand).or_else(|| if operand.is_abstraction() { beyond(operand, order) } else { None })
    };
    let due = indices.into_iter().filter(|&index| usize::from(index) < operator.operands());
    let mut due = due.take_while(|&index| !parts[usize::from(index)].is_wrong_operand_for(*operator));
    due.find_map(|index| inside(Part(index), t, settle))
}

/// The redex that `order` takes in one branch of `t`.
fn inside(step: PathStep, t: &Term, order: impl FnOnce(&Term) -> RedexPath) -> RedexPath {
    if !t.has(Has::REDEX) {
        return None;
    }
    let branch = t.branch(step)?;
    let (kind, mut path) = stack_guard::guard(|| order(&branch))?;
    path.push_front(step);
    Some((kind, path))
}

/// Like [`inside`], for an order that never goes under λ.
fn weakly(step: PathStep, t: &Term, order: Order) -> RedexPath {
    if t.has(Has::WEAK_REDEX) { inside(step, t, order) } else { None }
}

/// The redex that `order` takes in the leftmost branch of `t` that has one.
fn anywhere(t: &Term, order: Order) -> RedexPath {
    [Body, Function, Argument, Part(0), Part(1), Part(2)].into_iter().find_map(|step| inside(step, t, order))
}
