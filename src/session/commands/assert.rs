//! `:assert`.

use super::reducing::with_combinator;
use crate::base::cost::Stop;
use crate::reduce::Goal;
use crate::run::{Run, are_equal, normal_form};
use crate::session::error::{Done, Remark, StatementError};
use crate::session::host::Report;
use crate::session::reply::Reply;
use crate::settings::Strategy;
use crate::syntax::Place;
use crate::syntax::ast::Relation;
use crate::term::Term;

/// What each side of a failed assertion may spend to show its normal form.
const TRANSITIONS_TO_EXPLAIN: u64 = 3_000_000;

pub fn assert(relation: Relation, sides: [(Place, Term); 2], reply: &mut Reply<'_>) -> Done {
    let (settings, [(_, left), (_, right)]) = (reply.settings(), &sides);
    let verdict = match relation {
        Relation::Identical => {
            Ok(with_combinator(left, settings).is_alpha_equivalent(&with_combinator(right, settings)))
        }
        Relation::Convertible => are_equal(left, right, settings, reply.watch()),
    };
    let explained = |(place, term): (Place, Term), reply: &mut Reply<'_>| match relation {
        Relation::Identical => (place, Some(term)),
        Relation::Convertible => (place, normal_form(&term, TRANSITIONS_TO_EXPLAIN, settings, reply.watch()).ok()),
    };
    match verdict {
        Ok(false) => Err(StatementError::AssertionFailed(relation, sides.map(|side| explained(side, reply))).into()),
        Err(Stop::Interrupt) => Err(Stop::Interrupt.into()),
        Err(Stop::Arithmetic) => {
            for (_, side) in &sides {
                let mut run = Run::new(side, Strategy::Need, Goal::NormalForm, settings)?.briefly();
                run.finish(settings.limit.allowance(), reply.watch())
                    .error
                    .map_or(Ok(()), |error| Err(StatementError::Arithmetic(error)))?;
            }
            Err(Stop::Arithmetic.into())
        }
        Err(stop) => Err(StatementError::AssertionUndecided(stop).into()),
        Ok(true) if reply.is_at_prompt() => reply.tell(Report::Remark(&Remark::AssertionHolds(relation))),
        Ok(true) => Ok(()),
    }
}
