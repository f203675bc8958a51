//! The commands that walk through a run: `:step`, `:back`, `:continue` and `:trace`.

use super::answers::{announce, evaluate};
use super::command::{Command, Handler};
use super::{picking, reducing};
use crate::base::cost::Stop;
use crate::print::DisplayTerm;
use crate::reduce::Goal;
use crate::run::{Destination, Ending, Evaluation, Log, Reduction, Run, Step, Stepper, Trace, TracedSteps, find_loop};
use crate::session::error::{BadArgument, Done, StatementError};
use crate::session::execution::Execution;
use crate::session::host::{Export, Report};
use crate::session::remark::Remark;
use crate::session::reply::Reply;
use crate::session::runs::{Phase, Runs, Stepping};
use crate::settings::{Settings, Strategy, View, parse_count};
use crate::syntax::ast::FileName;
use crate::term::{Has, Term};

/// `:step N` shows every step if N is at most this, and otherwise only the last.
const STEPS_SHOWN: u64 = 100;

pub const STEP: Command = Command {
    name: "step",
    arguments: "[TERM | N]",
    summary: "step the machine; Enter makes one step",
    details: "`:step (3)` starts a run of the numeral. A run that the limit or Ctrl-C stopped can be stepped on \
              from there. With no run going, `:step` starts one of the last term.",
    example: ":step (λx. x) (λy. y)",
    handler: Handler::TermOrCount(step, step_by),
    ..Command::USUAL
};

pub const BACK: Command = Command {
    name: "back",
    arguments: "[N]",
    summary: "undo N steps",
    details: "The steps are those of the current view. The counts go back too.",
    example: ":back 2",
    handler: Handler::Words(back),
    ..Command::USUAL
};

pub const CONTINUE: Command = Command {
    name: "continue",
    arguments: "",
    summary: "finish the run",
    details: "A run that the limit stopped gets as many transitions again.",
    example: ":continue",
    handler: Handler::Nothing(|execution| execution.inquire(go_on)),
    ..Command::USUAL
};

pub const TRACE: Command = Command {
    name: "trace",
    arguments: "[TERM] [> FILE]",
    summary: "print a whole run of the machine",
    details: "Prints in the current view, up to `:set trace` steps. A file ending in `.md` gets Markdown, `.tex` \
              LaTeX, and any other plain text. Alone, it takes the last term.",
    example: ":trace (λx. x x) (I I)",
    handler: Handler::TermToFile(|subject, runs, reply| trace_term(&subject.term, subject.file.as_ref(), runs, reply)),
    ..Command::USUAL
};

fn step(term: Option<&Term>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(term) = term {
        runs.begin(term);
    }
    match runs.last_term().cloned() {
        Some(last) if term.is_some() || runs.stepping.is_none() => {
            start(&last, runs, reply)?;
            if reply.is_at_prompt() && runs.is_stepping() {
                reply.remark(Remark::HowToStep);
            }
            Ok(())
        }
        _ => forward(1, runs, reply),
    }
}

fn step_by(count: &str, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let steps = parse_count(count).map_err(BadArgument::Value)?;
    if runs.stepping.is_none() {
        return Err(StatementError::NotStepping(Some(steps)).into());
    }
    forward(steps, runs, reply)
}

fn back(count: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let steps = count.map_or(Ok(1), parse_count).map_err(BadArgument::Value)?;
    execution.inquire(
        |runs, reply| if runs.picked.is_empty() { undo(steps, runs, reply) } else { picking::back(steps, runs, reply) },
    )
}

fn go_on(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if !runs.picked.is_empty() {
        picking::hand_over(runs, reply)
    } else if runs.reduction.is_some() {
        reducing::go_on(runs, reply)
    } else {
        resume_onwards(runs, reply)?;
        give_result(Stay::AtTheEnd, runs, reply)
    }
}

fn new_run(term: &Term, settings: &Settings) -> Done<Run> {
    let (view, strategy) = (view(settings), settings.strategy);
    if view == View::Pass && term.has(Has::OPERATOR) {
        return Err(StatementError::NoPassingAtOperator.into());
    }
    if view.has_own_machine() {
        return Ok(Run::in_own_view(term, view, strategy, settings)?);
    }
    let start = if strategy.is_on_machine() { Run::new } else { Run::of_plain_terms };
    Ok(start(term, strategy, Goal::of_steps(strategy, settings), settings)?)
}

/// The view that steps are made in. A strategy that is not on the machine has only the beta view, and passing ignores it.
fn view(settings: &Settings) -> View {
    if settings.strategy.is_on_machine() || settings.view == View::Pass { settings.view } else { View::Beta }
}

fn explain_view(reply: &mut Reply<'_>) {
    if view(reply.settings()) != reply.settings().view {
        reply.remark(Remark::NoMachine(reply.settings().view));
    }
}

/// The run that is being stepped, ready for use.
pub fn resume<'r>(runs: &'r mut Runs, reply: &mut Reply<'_>) -> Done<&'r mut Stepping> {
    let stepping = runs.stepping.as_mut().ok_or(StatementError::NotStepping(None))?;
    stepping.stepper.resume(reply.settings(), reply.watch())?;
    Ok(stepping)
}

/// Like `resume`, but a run that has reached its value is set to go on under λ.
fn resume_onwards<'r>(runs: &'r mut Runs, reply: &mut Reply<'_>) -> Done<&'r mut Stepping> {
    let stepping = resume(runs, reply)?;
    if stepping.phase == Phase::AtValue {
        stepping.stepper.aim_for(Goal::NormalForm);
    }
    Ok(stepping)
}

fn start(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.pause();
    explain_view(reply);
    let settings = reply.settings();
    // The machine's graph has no recursive names, so a person who asks for β-steps gets them on paper.
    let run = if view(settings) == View::Beta
        && term.has(Has::RECURSION | Has::ANNOTATION)
        && reply.context.channel.is_interactive()
    {
        Run::on_paper(term, settings.strategy, Goal::of_steps(settings.strategy, settings), settings)?
    } else {
        new_run(term, settings)?
    };
    runs.stepping = Some(Stepping { stepper: Stepper::new(run), phase: Phase::Going });
    show_step(runs, reply)
}

/// The term of the stepped run, if the current view needs another machine than that run's.
fn term_to_restart(runs: &Runs, settings: &Settings) -> Option<Term> {
    let run = runs.stepping.as_ref()?.stepper.run();
    (!run.machine().has_view(view(settings))).then(|| run.term().clone())
}

fn restart(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    reply.remark(Remark::AnotherMachine);
    start(term, runs, reply)
}

/// Shows the stepped run in the view that has just been chosen.
pub fn change_view(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    match term_to_restart(runs, reply.settings()) {
        Some(term) => restart(&term, runs, reply),
        None => show_step(runs, reply),
    }
}

fn forward(steps: u64, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(term) = term_to_restart(runs, reply.settings()) {
        return restart(&term, runs, reply);
    }
    if resume_onwards(runs, reply)?.phase == Phase::Ended {
        return reply.tell(Report::Remark(&Remark::RunIsOver));
    }
    let (view, allowance) = (view(reply.settings()), reply.settings().limit.allowance());
    let (rounds, stride) = if (1..=STEPS_SHOWN).contains(&steps) { (steps, 1) } else { (1, steps) };
    for _ in 0..rounds {
        let stepper = &mut resume(runs, reply)?.stepper;
        let made = stepper.forward(view, stride, allowance, reply.watch());
        let made = made.map_err(|stop| {
            stepper.run().machine().error().map_or(StatementError::Stopped(stop), StatementError::Arithmetic)
        })?;
        if made > 1 {
            reply.remark(Remark::StepsLater(made));
        }
        show_step(runs, reply)?;
        if !runs.is_stepping() {
            break;
        }
    }
    Ok(())
}

/// Shows where the run stands, and its result if that is the end.
fn show_step(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (stepping, settings) = (resume(runs, reply)?, reply.settings());
    let (strategy, run) = (stepping.stepper.run().strategy(), stepping.stepper.run_mut());
    stepping.phase = Phase::Going;
    if let Some(step) = Step::of(run, view(settings), &reply.context.printer(strategy), settings.charset) {
        reply.report(Report::Step(&step));
        return if step.is_last { give_result(Stay::Here, runs, reply) } else { Ok(()) };
    }
    let lines = Reduction::of_step(run, reply.formatter(strategy));
    reply.report(Report::Lines(&lines));
    match lines.ending {
        Some(_) if !reply.context.channel.is_interactive() => return give_result(Stay::Here, runs, reply),
        Some(Ending::Stops(_)) => stepping.phase = Phase::AtValue,
        Some(_) => stepping.phase = Phase::Ended,
        None => {}
    }
    Ok(())
}

/// Where the stepper is once the result has been given.
#[derive(PartialEq, Eq)]
enum Stay {
    Here,
    AtTheEnd,
}

/// Finishes the run and reports its result: the strategy's own for a person, and the usual answer for a script.
fn give_result(stay: Stay, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (stepping, settings) = (resume(runs, reply)?, reply.settings());
    let mut run = stepping.stepper.run().clone();
    let end = run.position().saturating_add(settings.limit.allowance());
    let mut stopped = run.run_to(end, reply.watch()).err();
    if stay == Stay::AtTheEnd {
        stepping.stepper.take_over(&run);
    }
    let own = run.evaluation(stopped, u64::MAX);
    if let Some(&view) = View::ALL.iter().find(|view| view.has_own_machine() && run.machine().has_view(**view)) {
        stepping.phase = if run.is_finished() { Phase::Ended } else { Phase::Paused };
        return end_own_view(view, own, runs, reply);
    }
    stepping.phase = match (&own.value, run.goal()) {
        _ if !run.is_finished() => Phase::Paused,
        (Some(value), Goal::Value) if Ending::at(value, run.strategy(), false) != Ending::NormalForm => Phase::AtValue,
        _ => Phase::Ended,
    };
    if run.is_finished() {
        reply.remark(Remark::Reached(run.goal(), Box::new(own.clone())));
        if reply.context.channel.is_interactive() {
            let is_at_value = stepping.phase == Phase::AtValue;
            conclude(own, runs, reply)?;
            return if is_at_value { reply.tell(Report::Remark(&Remark::StepsLeftUnderLambda)) } else { Ok(()) };
        }
        run.aim_for(Goal::of_answer(run.strategy(), settings));
        stopped = run.run_to(end, reply.watch()).err();
    }
    announce(run.evaluation(stopped, u64::MAX), None, runs, reply)
}

/// Reports the end of a run on a view's own machine. A script gets the usual answer, which the graph machine finds.
fn end_own_view(view: View, own: Evaluation, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(stop) = own.stopped {
        return Err(own.error.map_or(StatementError::Stopped(stop), StatementError::Arithmetic).into());
    }
    reply.remark(Remark::ReachedInView(view, Box::new(own.clone())));
    match view {
        _ if !reply.context.channel.is_interactive() => announce(evaluate(&own.term, runs, reply), None, runs, reply),
        View::Pass => Ok(()),
        _ => conclude(own, runs, reply),
    }
}

/// Reports the strategy's own result after its steps were shown.
/// That does not count as evaluating the term to its answer.
fn conclude(own: Evaluation, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(error) = own.error {
        return Err(StatementError::Arithmetic(error).into());
    }
    if let Some(result) = own.result().and_then(DisplayTerm::as_term) {
        runs.set_result(result.clone());
    }
    reply.tell(Report::Result(&own))
}

fn undo(steps: u64, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if let Some(term) = term_to_restart(runs, reply.settings()) {
        return restart(&term, runs, reply);
    }
    let stepper = &mut resume(runs, reply)?.stepper;
    if stepper.run().position() == 0 {
        return reply.tell(Report::Remark(&Remark::RunIsAtStart));
    }
    if steps > 0 {
        stepper.back(view(reply.settings()), steps, reply.watch())?;
    }
    show_step(runs, reply)
}

pub fn trace_term(term: &Term, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    write_trace(term, file, runs, reply)?;
    // In a script, `it` is the answer even when the trace went to a file.
    if file.is_some() && !reply.context.channel.is_interactive() {
        let evaluation = evaluate(term, runs, reply);
        runs.record(evaluation);
    }
    Ok(())
}

fn write_trace(term: &Term, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (settings, is_for_person) =
        (reply.settings(), reply.context.channel.is_interactive() && !reply.settings().json);
    let printer = reply.context.printer(if settings.view == View::Pass { Strategy::Name } else { settings.strategy });
    explain_view(reply);
    if settings.json && file.is_none() {
        let log = Log::of(new_run(term, settings)?, settings, &printer, reply.watch())?;
        return announce(evaluate(term, runs, reply), Some(&TracedSteps::Logged(log)), runs, reply);
    }
    if view(settings) == View::Beta {
        if is_for_person || file.is_some() {
            return reducing::reduce(term, file, runs, reply);
        }
        let steps = TracedSteps::Written(reducing::reduction(term, Destination::File, reply)?.0);
        return announce(evaluate(term, runs, reply), Some(&steps), runs, reply);
    }
    let mut run = new_run(term, settings)?;
    let closed = find_loop(term, run.strategy(), run.goal(), settings, reply.watch());
    let trace = Trace::of(run.clone(), closed, settings, &printer, reply.watch())?;
    if !is_for_person && file.is_none() {
        return announce(evaluate(term, runs, reply), Some(&TracedSteps::Shown(trace)), runs, reply);
    }
    // A trace that is cut still ends with the value, which the graph machine finds soonest. Passing has no value to find.
    let mut allowance = if closed.is_some() { 0 } else { settings.limit.allowance() };
    match settings.view {
        View::Pass => allowance = allowance.min(settings.trace_steps),
        View::Env | View::Tree if trace.cut => run = Run::new(term, run.strategy(), Goal::Value, settings)?,
        _ => {}
    }
    let own = run.finish(allowance, reply.watch());
    if own.stopped == Some(Stop::Interrupt) {
        return Err(Stop::Interrupt.into());
    }
    // The trace itself says if the run never ends, so that is not a failure here.
    match file {
        Some(_) => reply.export(Export::Trace(&trace, &own), file),
        None if settings.view == View::Pass => {
            reply.report(Report::Trace(&trace));
            if own.value.is_some() { end_own_view(View::Pass, own, runs, reply) } else { Ok(()) }
        }
        None => reply.tell(Report::Trace(&trace)).and_then(|()| conclude(own, runs, reply)),
    }
}
