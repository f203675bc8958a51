//! Checking `:assert A == B` and `:assert A === B`.

use crate::analysis::WrittenTerm;
use crate::base::cost::Stop;
use crate::reduce::{Goal, through_combinator};
use crate::run::{Run, Watch, are_equal, normal_form};
use crate::settings::{Settings, Strategy};
use crate::syntax::Place;
use crate::syntax::ast::Relation;
use crate::term::{ArithmeticError, Term};

/// The transitions that each side of a failed assertion may spend to show its normal form.
const TRANSITIONS_TO_EXPLAIN: u64 = 3_000_000;

#[derive(Debug)]
pub enum AssertionError {
    /// Each side, with its normal form if that is known, or for `===` the term itself.
    False(Relation, Box<[(Place, Option<Term>); 2]>),
    Undecided(Stop),
    Arithmetic(ArithmeticError),
}

/// The assertion's error, or `None` if it holds. Returns `Err` only if the check is interrupted.
pub fn check_assertion(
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
        Ok(false) => {
            let explain = |side: &WrittenTerm| match relation {
                Relation::Identical => (side.place.clone(), Some(side.term.clone())),
                Relation::Convertible => {
                    (side.place.clone(), normal_form(&side.term, TRANSITIONS_TO_EXPLAIN, settings, watch).ok())
                }
            };
            AssertionError::False(relation, Box::new(sides.each_ref().map(explain)))
        }
        Err(Stop::Interrupt) => return Err(Stop::Interrupt),
        Err(Stop::Arithmetic)
            if let Some(error) = [left, right].into_iter().find_map(|side| arithmetic_error(side, settings, watch)) =>
        {
            AssertionError::Arithmetic(error)
        }
        Err(stop) => AssertionError::Undecided(stop),
    }))
}

fn arithmetic_error(term: &Term, settings: &Settings, watch: &mut dyn Watch) -> Option<ArithmeticError> {
    let mut run = Run::new(term, Strategy::Need, Goal::NormalForm, settings).ok()?.briefly();
    run.finish(settings.limit.allowance(), watch).error
}
