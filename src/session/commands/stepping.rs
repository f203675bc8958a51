//! The commands that walk through a run: `:step`, `:back`, `:continue` and `:trace`.

use super::answers::{announce, evaluate, record};
use crate::cost::Stop;
use crate::print::Folding;
use crate::run::{Goal, Log, Run, Stepper, Steps, Trace};
use crate::session::host::{Export, Report};
use crate::session::message::{Done, Failure, Problem, Remark};
use crate::session::reply::Reply;
use crate::session::runs::{Phase, Runs, Stepping};
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::term::Term;

/// `:step N` shows each of up to so many steps, and only the last of more.
const STEPS_SHOWN: u64 = 100;

fn new_run(term: &Term, settings: &Settings) -> Result<Run, Stop> {
    Run::new(term, settings.strategy, Goal::of_steps(settings.strategy, settings), settings)
}

/// The run that is being stepped, ready for use.
pub fn resume<'r>(runs: &'r mut Runs, reply: &mut Reply<'_>) -> Result<&'r mut Stepping, Failure> {
    let stepping = runs.stepping.as_mut().ok_or(Problem::NotStepping(None))?;
    stepping.stepper.resume(reply.settings().memory.bytes(), reply.watch())?;
    Ok(stepping)
}

/// The same, and sent on under λ if it stands at its value.
fn resume_onwards<'r>(runs: &'r mut Runs, reply: &mut Reply<'_>) -> Result<&'r mut Stepping, Failure> {
    let stepping = resume(runs, reply)?;
    if stepping.phase == Phase::AtValue {
        stepping.stepper.aim_for(Goal::NormalForm);
    }
    Ok(stepping)
}

pub fn start(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.stepping = Some(Stepping { stepper: Stepper::new(new_run(term, reply.settings())?), phase: Phase::Going });
    show_step(runs, reply)?;
    if reply.is_at_prompt() && runs.is_stepping() {
        reply.remark(Remark::HowToStep);
    }
    Ok(())
}

pub fn forward(steps: u64, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if resume_onwards(runs, reply)?.phase == Phase::Ended {
        return reply.tell(Report::Remark(&Remark::RunIsOver));
    }
    let (view, allowance) = (reply.settings().view, reply.settings().limit.allowance());
    let (rounds, stride) = if (1..=STEPS_SHOWN).contains(&steps) { (steps, 1) } else { (1, steps) };
    for _ in 0..rounds {
        let made = resume(runs, reply)?.stepper.forward(view, stride, allowance, reply.watch())?;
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

/// Shows where the run stands, and its answer if that is the end.
pub fn show_step(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (stepping, settings) = (resume(runs, reply)?, reply.settings());
    let printer = reply.context.printer(stepping.stepper.run().strategy(), Folding::Folded);
    let step = stepping.stepper.show(settings.view, &printer, settings.charset);
    reply.report(Report::Step(&step));
    stepping.phase = Phase::Going;
    if step.scene.is_last { give_answer(Stay::Here, runs, reply) } else { Ok(()) }
}

/// Where the stepper is once the answer has been given.
#[derive(PartialEq, Eq)]
enum Stay {
    Here,
    AtTheEnd,
}

fn give_answer(stay: Stay, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (stepping, settings) = (resume(runs, reply)?, reply.settings());
    let mut run = stepping.stepper.run().clone();
    let end = run.position().saturating_add(settings.limit.allowance());
    let mut stopped = run.run_to(end, reply.watch()).err();
    stepping.phase = if run.is_finished() { Phase::Ended } else { Phase::Paused };
    if stay == Stay::AtTheEnd {
        stepping.stepper.take_over(&run);
    }
    let is_at_value = run.is_finished() && run.goal() == Goal::Value;
    if run.is_finished() {
        reply.remark(Remark::Reached(run.goal(), run.cost()));
        run.aim_for(Goal::of_answer(settings));
        stopped = run.run_to(end, reply.watch()).err();
    }
    let evaluation = run.evaluation(stopped, u64::MAX);
    let has_more = is_at_value && evaluation.total.beta() > evaluation.cost.beta();
    if has_more {
        stepping.phase = Phase::AtValue;
    }
    announce(evaluation, None, runs, reply)?;
    if has_more {
        reply.confirm(Remark::StepsLeftUnderLambda);
    }
    Ok(())
}

pub fn back(steps: u64, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let stepper = &mut resume(runs, reply)?.stepper;
    if stepper.run().position() == 0 {
        return reply.tell(Report::Remark(&Remark::RunIsAtStart));
    }
    if steps > 0 {
        stepper.back(reply.settings().view, steps, reply.watch())?;
    }
    show_step(runs, reply)
}

pub fn finish(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    resume_onwards(runs, reply)?;
    give_answer(Stay::AtTheEnd, runs, reply)
}

pub fn trace(term: &Term, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let settings = reply.settings();
    let (run, printer) = (new_run(term, settings)?, reply.context.printer(settings.strategy, Folding::Folded));
    let steps = match settings.log_traces && file.is_none() {
        true => Steps::Logged(Log::of(run, settings, &printer, reply.watch())?),
        false => Steps::Shown(Trace::of(run, settings, &printer, reply.watch())?),
    };
    let evaluation = evaluate(term, runs, reply);
    let (Steps::Shown(trace), Some(_)) = (&steps, file) else { return announce(evaluation, Some(&steps), runs, reply) };
    reply.export(Export::Trace(trace, &evaluation), file)?;
    // The file tells of a run that never ends, so that is no failure here.
    let is_endless = evaluation.value.is_none() && evaluation.stopped != Some(Stop::Interrupt);
    if is_endless { Ok(()) } else { record(evaluation, runs, reply) }
}
