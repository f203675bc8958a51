//! Evaluation by plain substitution, as a textbook defines it.

use crate::plain::Plain::{self, Apply, Bound, Free, Lambda};

fn map_indices(term: &Plain, depth: usize, change: &impl Fn(usize, usize) -> Plain) -> Plain {
    match term {
        Bound(index) if *index >= depth => change(*index, depth),
        Bound(_) | Free(_) => term.clone(),
        Lambda(body) => Plain::lambda(map_indices(body, depth + 1, change)),
        Apply(function, argument) => {
            Plain::apply(map_indices(function, depth, change), map_indices(argument, depth, change))
        }
    }
}

fn contract(body: &Plain, argument: &Plain) -> Plain {
    let shifted = |by| map_indices(argument, 0, &|index, _| Bound(index + by));
    map_indices(body, 0, &|index, depth| if index == depth { shifted(depth) } else { Bound(index - 1) })
}

/// One β-step under `strategy`, if there is one.
fn step(term: &Plain, strategy: &str) -> Option<Plain> {
    let (function, argument) = match term {
        Apply(function, argument) => (&**function, &**argument),
        Lambda(body) if strategy == "normal" => return step(body, strategy).map(Plain::lambda),
        _ => return None,
    };
    let here = || if let Lambda(body) = function { Some(contract(body, argument)) } else { None };
    let left = || step(function, strategy).map(|function| Plain::apply(function, argument.clone()));
    let right = || step(argument, strategy).map(|argument| Plain::apply(function.clone(), argument));
    match strategy {
        "name" => here().or_else(left),
        "normal" => here().or_else(left).or_else(right),
        "ltr" => left().or_else(right).or_else(here),
        "rtl" => right().or_else(left).or_else(here),
        _ => panic!("substitution cannot share, so it has no {strategy}"),
    }
}

fn size(term: &Plain) -> usize {
    match term {
        Bound(_) | Free(_) => 1,
        Lambda(body) => 1 + size(body),
        Apply(function, argument) => 1 + size(function) + size(argument),
    }
}

/// The term after each step, unless they are too many or too large.
pub fn reduce(term: &Plain, strategy: &str) -> Option<Vec<Plain>> {
    let mut terms = Vec::new();
    while let Some(next) = step(terms.last().unwrap_or(term), strategy) {
        if terms.len() == 60 || size(&next) > 1_000 {
            return None;
        }
        terms.push(next);
    }
    Some(terms)
}
