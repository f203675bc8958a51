//! `:assert`.

use crate::cost::Stop;
use crate::print::Shown;
use crate::run::{Evaluation, Goal, Run};
use crate::session::message::{Done, Failure, Problem, Remark};
use crate::session::reply::Reply;
use crate::syntax::Place;
use crate::term::Term;

pub fn assert([left, right]: [(Place, Term); 2], reply: &mut Reply<'_>) -> Done {
    let sides = [normal_form(left, reply)?, normal_form(right, reply)?];
    if !sides[0].1.is_alpha_equivalent(&sides[1].1) {
        return Err(Problem::AssertionFailed(sides).into());
    }
    if reply.is_at_prompt() {
        reply.remark(Remark::AssertionHolds);
    }
    Ok(())
}

fn normal_form((place, term): (Place, Term), reply: &mut Reply<'_>) -> Result<(Place, Term), Failure> {
    let settings = reply.settings();
    let evaluation = match Run::new(&term, settings.strategy, Goal::NormalForm, settings) {
        Ok(run) => run.briefly().finish(settings.limit.allowance(), reply.watch()),
        Err(stop) => Evaluation::never_started(&term, settings.strategy, stop),
    };
    match (evaluation.normal.as_ref().and_then(Shown::as_term), evaluation.stopped) {
        (Some(normal), _) => Ok((place, normal.clone())),
        (_, Some(Stop::Interrupt)) => Err(Stop::Interrupt.into()),
        _ => Err(Problem::AssertionUndecided(place, Box::new(evaluation)).into()),
    }
}
