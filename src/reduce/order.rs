//! Which redex each strategy takes. Each order is a line or two, to be read against a book's rules.

use std::collections::VecDeque;

use super::redex::{Law, Redex};
use crate::stack;
use crate::strategy::Strategy;
use crate::term::Turn::{Argument, Body, Function};
use crate::term::{Has, Term, Turn};

/// A kind of redex and the way to it, if there is one.
type Found = Option<(Law, VecDeque<Turn>)>;

/// The redex that `strategy` takes next, unless it stops here. Call-by-need's first is call-by-name's.
pub fn next_redex(term: &Term, strategy: Strategy) -> Option<Redex> {
    redex(order(strategy)(term))
}

/// The same, for a strategy that goes on from where it stops to the normal form, as the machine does.
pub fn next_redex_onwards(term: &Term, strategy: Strategy) -> Option<Redex> {
    redex(onwards(term, order(strategy)))
}

fn redex(found: Found) -> Option<Redex> {
    found.map(|(law, path)| Redex { law, path: path.into() })
}

type Order = fn(&Term) -> Found;

/// Normal order is call-by-name, taken [`onwards`].
fn order(strategy: Strategy) -> Order {
    match strategy {
        Strategy::Need | Strategy::Name | Strategy::Normal => by_name,
        Strategy::LeftToRight => left_to_right,
        Strategy::RightToLeft => right_to_left,
        Strategy::Applicative => applicative,
        Strategy::Head => head,
    }
}

fn by_name(t: &Term) -> Found {
    here(t).or_else(|| weakly(Function, t, by_name))
}

fn left_to_right(t: &Term) -> Found {
    weakly(Function, t, left_to_right).or_else(|| weakly(Argument, t, left_to_right)).or_else(|| here(t))
}

fn right_to_left(t: &Term) -> Found {
    weakly(Argument, t, right_to_left).or_else(|| weakly(Function, t, right_to_left)).or_else(|| here(t))
}

fn applicative(t: &Term) -> Found {
    anywhere(t, applicative).or_else(|| here(t))
}

fn head(t: &Term) -> Found {
    by_name(t).or_else(|| inside(Body, t, head))
}

/// Where `order` stops, it starts again under each λ and in each argument of a variable, from left to right.
fn onwards(t: &Term, order: Order) -> Found {
    order(t).or_else(|| beyond(t, order))
}

fn beyond(t: &Term, order: Order) -> Found {
    let again = |turn| inside(turn, t, |branch| onwards(branch, order));
    inside(Function, t, |function| beyond(function, order)).or_else(|| again(Argument)).or_else(|| again(Body))
}

/// `t` itself.
fn here(t: &Term) -> Found {
    Law::Beta.applies_to(t).then(|| (Law::Beta, VecDeque::new()))
}

/// What `order` takes in one branch of `t`.
fn inside(turn: Turn, t: &Term, order: impl FnOnce(&Term) -> Found) -> Found {
    let branch = t.has(Has::REDEX).then(|| t.branch(turn))??;
    let (law, mut path) = stack::guard(|| order(&branch))?;
    path.push_front(turn);
    Some((law, path))
}

/// The same, for an order that never goes under λ.
fn weakly(turn: Turn, t: &Term, order: Order) -> Found {
    t.has(Has::WEAK_REDEX).then(|| inside(turn, t, order))?
}

/// What `order` takes in the leftmost branch of `t` that has a redex.
fn anywhere(t: &Term, order: Order) -> Found {
    [Body, Function, Argument].into_iter().find_map(|turn| inside(turn, t, order))
}
