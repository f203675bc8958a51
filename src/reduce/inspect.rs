//! What can be said of a term without running it.

use super::order::{next_redex, next_redex_onwards};
use super::redex::{Redex, RedexKind};
use crate::base::limits::{MAX_LISTED_REDEXES, MAX_SUBSTITUTED_NODES};
use crate::settings::Strategy;
use crate::term::{Effort, Term};

/// A redex, what the whole term becomes by it, and the strategies that would take it.
pub struct Choice {
    pub redex: Redex,
    /// There is none if it would be too large.
    pub result: Option<Term>,
    pub strategies: Vec<Strategy>,
}

pub struct Inspection {
    pub term: Term,
    /// From left to right.
    pub choices: Vec<Choice>,
    pub has_more_choices: bool,
    pub is_normal: bool,
    pub is_head_normal: bool,
    pub is_weak_head_normal: bool,
}

/// The redex that `strategy` takes next, where a strong one goes on to η if that is in force.
pub fn taken_by(strategy: Strategy, term: &Term, eta: bool) -> Option<Redex> {
    match strategy.is_strong() {
        true => next_redex_onwards(term, strategy).or_else(|| Redex::all(term, RedexKind::all(eta)).next()),
        false => next_redex(term, strategy),
    }
}

/// The strategies that take `redex` next, of those that rewrite plain terms.
pub fn strategies_taking(term: &Term, redex: &Redex, eta: bool) -> impl Iterator<Item = Strategy> {
    let takes = move |&strategy: &Strategy| taken_by(strategy, term, eta).as_ref() == Some(redex);
    Strategy::ALL.into_iter().filter(|&strategy| strategy != Strategy::Need).filter(takes)
}

impl Inspection {
    pub fn of(term: &Term, eta: bool) -> Self {
        let taken = Strategy::ALL.map(|strategy| (strategy, taken_by(strategy, term, eta)));
        let (mut redexes, mut choices) = (Redex::all(term, RedexKind::all(eta)).peekable(), Vec::new());
        let mut effort = Effort::of(MAX_SUBSTITUTED_NODES.into());
        while choices.len() < MAX_LISTED_REDEXES
            && effort.spend(1).is_ok()
            && let Some(redex) = redexes.next()
        {
            let strategies =
                taken.iter().filter(|(_, own)| own.as_ref() == Some(&redex)).map(|(strategy, _)| *strategy);
            choices.push(Choice {
                result: redex.contract(term, &mut effort).ok(),
                strategies: strategies.collect(),
                redex,
            });
        }
        Self {
            term: term.clone(),
            is_normal: choices.is_empty(),
            choices,
            has_more_choices: redexes.peek().is_some(),
            is_head_normal: next_redex(term, Strategy::Head).is_none(),
            is_weak_head_normal: next_redex(term, Strategy::Name).is_none(),
        }
    }
}
