//! What can be said of a term without running it.

use super::order::taken_by;
use super::redex::{Redex, RedexKind};
use crate::base::limits::{MAX_LISTED_REDEXES, MAX_SUBSTITUTED_NODES};
use crate::settings::Strategy;
use crate::term::{Effort, Term};

/// A redex, the whole term after contracting it, and the strategies that would choose it.
pub struct Choice {
    pub redex: Redex,
    /// The whole term after the step, or `None` if it would be too large.
    pub result: Option<Term>,
    pub strategies: Vec<Strategy>,
}

pub struct Inspection {
    pub term: Term,
    /// The redexes, from left to right.
    pub choices: Vec<Choice>,
    pub has_more_choices: bool,
    pub is_normal: bool,
    pub is_head_normal: bool,
    pub is_weak_head_normal: bool,
}

/// The strategies that contract `redex` next. Call-by-need is left out, since call-by-name takes the same redex.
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
            is_head_normal: taken_by(Strategy::Head, term, false).is_none(),
            is_weak_head_normal: taken_by(Strategy::Name, term, false).is_none(),
        }
    }
}
