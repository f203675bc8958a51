//! Running a term to its answer: a term on its own, `:cost`, `:show` and `:expand`.

use super::command::{Command, Handler, Subject};
use crate::base::cost::Stop;
use crate::base::limits::MAX_PRINTED_NODES;
use crate::reduce::Goal;
use crate::run::{Evaluation, Measures, Run, Stepper, TracedSteps};
use crate::session::error::{Done, Outcome, StatementError};
use crate::session::host::{Export, Report};
use crate::session::reply::Reply;
use crate::session::runs::{Phase, Runs, Stepping};
use crate::settings::Folding;
use crate::term::Term;

pub const COST: Command = Command {
    name: "cost",
    arguments: "[TERM]",
    summary: "count the β, σ and ε transitions, and the space",
    details: "Counts to the value, and on to the normal form. The space is the most frames and live bindings at any \
              time on the way to the value. Alone, it reports the last evaluation.",
    example: ":cost fact 3",
    handler: Handler::Term(cost),
    ..Command::USUAL
};

pub const SHOW: Command = Command {
    name: "show",
    arguments: "[TERM] [> FILE]",
    summary: "print an answer in full, however long",
    details: "Alone, it shows the last answer.",
    example: ":show range 1 1000 > long.lam",
    handler: Handler::TermToFile(|subject, runs, reply| show(subject, reply.settings().folding, runs, reply)),
    ..Command::USUAL
};

pub const EXPAND: Command = Command {
    name: "expand",
    arguments: "[TERM] [> FILE]",
    summary: "print an answer as a plain λ-term",
    details: "No name, number or list stands for a term. Alone, it shows the last answer.",
    example: ":expand add 2 3",
    handler: Handler::TermToFile(|subject, runs, reply| show(subject, Folding::Plain, runs, reply)),
    ..Command::USUAL
};

pub fn answer(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    announce(evaluate(term, runs, reply), None, runs, reply)
}

/// Runs `term` to its answer. A run that is cut short is kept, so that `:step` can resume it.
pub fn evaluate(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Evaluation {
    let settings = reply.settings();
    runs.stepping.take_if(|stepping| stepping.phase != Phase::Going);
    let start = match Run::new(term, settings.strategy, Goal::of_answer(settings.strategy, settings), settings) {
        Ok(start) => start,
        Err(stop) => return Evaluation::never_started(term, settings.strategy, stop),
    };
    let mut run = start.clone();
    let evaluation = run.finish(settings.limit.allowance(), reply.watch());
    if evaluation.stopped.is_some_and(|stop| !matches!(stop, Stop::Size | Stop::Arithmetic)) {
        runs.stepping = Some(Stepping { stepper: Stepper::stopped(start, &run), phase: Phase::Paused });
    }
    evaluation
}

pub fn announce(evaluation: Evaluation, steps: Option<&TracedSteps>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    reply.report(Report::Evaluated { evaluation: &evaluation, steps });
    record(evaluation, runs, reply)
}

/// Makes `evaluation` the last one, and says why it was cut short if it was.
pub fn record(evaluation: Evaluation, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    reply.explain_stop(&evaluation);
    let outcome = match (evaluation.stopped, &evaluation.value) {
        (Some(Stop::Interrupt), _) => Outcome::Interrupted,
        (Some(Stop::Arithmetic), _) | (_, None) => Outcome::Failed,
        _ => Outcome::Succeeded,
    };
    runs.record(evaluation);
    outcome.done()
}

/// Reports the term's cost, running the term first if it has not been run.
fn cost(Subject { term, .. }: &Subject, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(last) = runs.last_evaluation() {
        let last = measured(last.clone(), reply)?;
        return reply.tell(Report::Cost(&last));
    }
    let evaluation = measured(evaluate(term, runs, reply), reply)?;
    reply.report(Report::Evaluated { evaluation: &evaluation, steps: None });
    reply.report(Report::Cost(&evaluation));
    record(evaluation, runs, reply)
}

fn measured(evaluation: Evaluation, reply: &mut Reply<'_>) -> Done<Evaluation> {
    let measures = Measures::of(&evaluation, reply.settings(), reply.watch())?;
    Ok(Evaluation { measures: Some(measures), ..evaluation })
}

/// Prints the term's whole answer, running the term first if it has not been run.
fn show(Subject { term, file, .. }: &Subject, folding: Folding, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if runs.last_evaluation().is_none() {
        record(evaluate(term, runs, reply), runs, reply)?;
    }
    let last = runs.last_evaluation().ok_or(StatementError::NoValue)?;
    let result = last.result().ok_or(StatementError::NoValue)?;
    let nodes = if folding == Folding::Plain { result.size() } else { result.weight().into() };
    if result.has_elided() || nodes > MAX_PRINTED_NODES as u64 {
        return Err(StatementError::TooLargeToWrite.into());
    }
    match file {
        Some(file) => reply.export(Export::Whole(last, folding), Some(file)),
        None => reply.tell(Report::Whole(last, folding)),
    }
}
