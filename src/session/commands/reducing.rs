//! The textbook's view of a term: `:reduce`, `:inspect` and `:paths`.

use super::save;
use crate::base::cost::Stop;
use crate::machines::NextRedex;
use crate::machines::dgoim::Budget;
use crate::reduce::{Goal, Inspection, RedexKind, ReductionGraph};
use crate::run::{Destination, Ending, Reduction, Run};
use crate::session::error::{Done, StatementError};
use crate::session::host::{Export, Report};
use crate::session::reply::Reply;
use crate::session::runs::{Phase, Runs};
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::term::{Combinator, Term};

/// `term` with the combinator that its recursion goes through under the strategy in force.
pub fn with_combinator(term: &Term, settings: &Settings) -> Term {
    term.with_fixpoint(&Combinator::suiting(settings.strategy).named())
}

fn room(file: Option<&FileName>, reply: &Reply<'_>) -> Destination {
    match file {
        None if reply.settings().json => Destination::Json,
        None if reply.context.channel.is_interactive() => Destination::Screen,
        _ => Destination::File,
    }
}

/// The reduction of `term` under the strategy in force, and the run where that ends.
pub fn reduction(term: &Term, room: Destination, reply: &mut Reply<'_>) -> Result<(Reduction, Run), Stop> {
    let (settings, strategy) = (reply.settings(), reply.settings().strategy);
    let mut run = Run::on_paper(term, strategy, Goal::of_steps(strategy, settings), settings)?.briefly();
    Ok((Reduction::of_run(&mut run, reply.formatter(strategy), room, reply.watch())?, run))
}

pub fn reduce(term: &Term, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (reduction, run) = reduction(term, room(file, reply), reply)?;
    if file.is_some() {
        return reply.export(Export::Reduction(&reduction, &save::preamble(term, reply.context.scope)?), file);
    }
    show(&reduction, run, runs, reply)
}

/// Takes the last reduction on from where it was cut, or from where its strategy stops to the normal form.
pub fn go_on(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let mut run = runs.reduction.take().ok_or(StatementError::NotStepping(None))?;
    run.renew(reply.settings());
    if matches!(run.reduction_state().next, NextRedex::Nothing) {
        run.aim_for(Goal::NormalForm);
    }
    let (formatter, room) = (reply.formatter(run.strategy()), room(None, reply));
    let reduction = Reduction::of_run(&mut run, formatter, room, reply.watch())?;
    show(&reduction, run, runs, reply)
}

fn show(reduction: &Reduction, run: Run, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.stepping.take_if(|stepping| stepping.phase != Phase::Going);
    if let Some(Ending::NormalForm | Ending::Stops(_)) = reduction.ending
        && let Some(result) = run.machine().term(Budget::nodes(100_000)).to_term()
    {
        runs.set_result(result);
    }
    let error = run.machine().error().filter(|_| reduction.ending == Some(Ending::Cut(Some(Stop::Arithmetic))));
    runs.reduction = Some(run);
    reply.report(Report::Reduction(reduction));
    error.map_or(Ok(()), |error| Err(StatementError::Arithmetic(error).into()))
}

pub fn inspect(term: &Term, reply: &mut Reply<'_>) -> Done {
    reply.tell(Report::Inspection(&Inspection::of(&with_combinator(term, reply.settings()), reply.settings().eta)))
}

pub fn paths(term: &Term, file: Option<&FileName>, reply: &mut Reply<'_>) -> Done {
    let graph = ReductionGraph::of(&with_combinator(term, reply.settings()), RedexKind::all(reply.settings().eta));
    if file.is_some() { reply.export(Export::Paths(&graph), file) } else { reply.tell(Report::Paths(&graph)) }
}
