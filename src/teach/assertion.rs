//! Checking an `:assert`: an equation, or whether a term has a value.

use crate::analysis::WrittenTerm;
use crate::base::cost::Stop;
use crate::reduce::{Goal, through_combinator};
use crate::run::{Run, Watch, are_equal, find_loop, normal_form};
use crate::settings::{Settings, Strategy};
use crate::syntax::Place;
use crate::syntax::exercise::{Assertion, Relation};
use crate::term::{ArithmeticError, Term};

/// The transitions that each side of a failed assertion may spend to show its normal form.
const TRANSITIONS_TO_EXPLAIN: u64 = 3_000_000;
/// Most terms reach their values within this many transitions, and need no search for a loop.
const TRANSITIONS_BEFORE_SEARCH: u64 = 20_000;

#[derive(Debug)]
pub enum AssertionError {
    /// Each side, with its normal form if that is known, or for `===` the term itself.
    False(Relation, Box<[(Place, Option<Term>); 2]>),
    Undecided(Stop),
    Arithmetic(ArithmeticError),
    /// The term was to end under this strategy, and comes back to itself.
    Loops(Strategy),
    /// The term was to end, and has met this limit first.
    NoValueInTime(Stop),
    /// The term was to diverge under this strategy.
    HasValue(Strategy),
}

impl AssertionError {
    pub fn is_undecided(&self) -> bool {
        matches!(self, Self::Undecided(_) | Self::NoValueInTime(_))
    }
}

/// The assertion's error, or `None` if it holds. Returns `Err` only if the check is interrupted.
pub fn check_assertion(
    assertion: &Assertion<WrittenTerm>,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Option<AssertionError>, Stop> {
    let mut error = decide_assertion(assertion, settings, watch)?;
    if let Some(AssertionError::False(relation, sides)) = &mut error {
        for ((_, shown), side) in sides.iter_mut().zip(assertion.terms()) {
            *shown = match relation {
                Relation::Identical => Some(side.term.clone()),
                Relation::Convertible => normal_form(&side.term, TRANSITIONS_TO_EXPLAIN, settings, watch).ok(),
            };
        }
    }
    Ok(error)
}

/// Like [`check_assertion`], but a false equation comes without the values of its sides.
pub fn decide_assertion(
    assertion: &Assertion<WrittenTerm>,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Option<AssertionError>, Stop> {
    match assertion {
        Assertion::Equation(relation, sides) => equation_error(*relation, sides, settings, watch),
        Assertion::Ends(written) => why_no_value(&written.term, settings, watch),
        Assertion::Diverges(written) => Ok(match why_no_value(&written.term, settings, watch)? {
            None => Some(AssertionError::HasValue(settings.strategy)),
            Some(AssertionError::Loops(_) | AssertionError::NoValueInTime(_)) => None,
            other => other,
        }),
    }
}

fn equation_error(
    relation: Relation,
    sides: &[WrittenTerm; 2],
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Option<AssertionError>, Stop> {
    let [left, right] = sides.each_ref().map(|side| &side.term);
    let holds = match relation {
        Relation::Identical => {
            let [left, right] = [left, right].map(|side| through_combinator(side, settings.strategy));
            Ok(left.is_alpha_equivalent(&right))
        }
        Relation::Convertible => are_equal(left, right, settings, watch),
    };
    Ok(Some(match holds {
        Ok(true) => return Ok(None),
        Ok(false) => AssertionError::False(relation, Box::new(sides.each_ref().map(|side| (side.place.clone(), None)))),
        Err(Stop::Interrupt) => return Err(Stop::Interrupt),
        Err(Stop::Arithmetic)
            if let Some(error) = [left, right].into_iter().find_map(|side| arithmetic_error(side, settings, watch)) =>
        {
            AssertionError::Arithmetic(error)
        }
        Err(stop) => AssertionError::Undecided(stop),
    }))
}

/// Why `term` has no value under the strategy, or `None` if it has one.
fn why_no_value(term: &Term, settings: &Settings, watch: &mut dyn Watch) -> Result<Option<AssertionError>, Stop> {
    let (strategy, allowance) = (settings.strategy, settings.limit.allowance());
    let goal = Goal::of_steps(strategy, settings);
    let mut run = match Run::new(term, strategy, goal, settings) {
        Ok(run) => run.briefly(),
        Err(stop) => return Ok(Some(AssertionError::Undecided(stop))),
    };
    let mut ran = run.run_to(allowance.min(TRANSITIONS_BEFORE_SEARCH), watch);
    if ran.is_ok() && !run.is_finished() {
        if find_loop(term, strategy, goal, settings, watch).is_some() {
            return Ok(Some(AssertionError::Loops(strategy)));
        }
        ran = run.run_to(allowance, watch);
    }
    Ok(match ran {
        Ok(()) if run.is_finished() => None,
        Ok(()) => Some(AssertionError::NoValueInTime(Stop::Limit)),
        Err(Stop::Interrupt) => return Err(Stop::Interrupt),
        Err(Stop::Arithmetic) => {
            Some(run.machine().error().map_or(AssertionError::Undecided(Stop::Arithmetic), AssertionError::Arithmetic))
        }
        Err(stop) => Some(AssertionError::NoValueInTime(stop)),
    })
}

fn arithmetic_error(term: &Term, settings: &Settings, watch: &mut dyn Watch) -> Option<ArithmeticError> {
    let mut run = Run::new(term, Strategy::Need, Goal::NormalForm, settings).ok()?.briefly();
    run.finish(settings.limit.allowance(), watch).error
}
