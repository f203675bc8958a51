//! The textbook's view of a term: `:reduce`, `:inspect` and `:paths`.

use super::command::{Command, Handler, Subject};
use super::save;
use crate::base::cost::Stop;
use crate::machines::Budget;
use crate::machines::NextRedex;
use crate::reduce::{Goal, Inspection, RedexKind, ReductionGraph, plain_on_paper, through_combinator, without_sharing};
use crate::run::{Destination, Ending, Reduction, Run};
use crate::session::error::{Done, StatementError};
use crate::session::host::{Export, Report};
use crate::session::reply::Reply;
use crate::session::runs::{Phase, Runs};
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::term::{Has, Term};

/// The machine needs far fewer transitions than this for any reduction that can be shown.
const TRANSITIONS_TO_COMPARE: u64 = 10_000_000;

pub const REDUCE: Command = Command {
    name: "reduce",
    arguments: "[TERM] [> FILE]",
    summary: "reduce a term, a β-step a line",
    details: "The current strategy chooses each redex. Where it stops short, `:continue` goes on to the normal \
              form. A file ending in `.md` gets Markdown, `.tex` LaTeX, and `.lam` a derivation that checks.",
    example: ":reduce (λx. x x) (λy. y)",
    handler: Handler::TermToFile(|subject, runs, reply| reduce(&subject.term, subject.file.as_ref(), runs, reply)),
    ..Command::USUAL
};

pub const INSPECT: Command = Command {
    name: "inspect",
    arguments: "[TERM]",
    summary: "show its brackets, tree, variables and redexes",
    details: "It also gives the de Bruijn indices, and says which normal forms the term is in. Nothing is run.",
    example: ":inspect (λx. x y) (λy. y)",
    handler: Handler::Term(inspect),
    ..Command::USUAL
};

pub const PATHS: Command = Command {
    name: "paths",
    arguments: "[TERM] [> FILE]",
    summary: "show every way to reduce a term",
    details: "Terms that differ only in bound names count as one. A file ending in `.svg`, `.dot` or `.gv` gets a \
              picture, with each strategy's path marked.",
    example: ":paths (λx. x x) ((λy. y) p)",
    handler: Handler::TermToFile(paths),
    ..Command::USUAL
};

fn destination(file: Option<&FileName>, reply: &Reply<'_>) -> Destination {
    match file {
        None if reply.settings().json => Destination::Json,
        None if reply.context.channel.is_interactive() => Destination::Screen,
        _ => Destination::File,
    }
}

/// The reduction of `term` under the current strategy, and the run where that ends.
pub fn reduction(term: &Term, destination: Destination, reply: &mut Reply<'_>) -> Result<(Reduction, Run), Stop> {
    let (settings, strategy) = (reply.settings(), reply.settings().strategy);
    let start = if destination == Destination::Json { Run::of_plain_terms } else { Run::on_paper };
    let mut run = start(term, strategy, Goal::of_steps(strategy, settings), settings)?.briefly();
    let mut reduction = Reduction::of_run(&mut run, reply.formatter(strategy), destination, reply.watch())?;
    if term.has(Has::RECURSION) && run.is_finished() && strategy.is_on_machine() {
        let mut on_machine = Run::new(term, strategy, run.goal(), settings)?.briefly();
        on_machine.run_to(settings.limit.allowance().min(TRANSITIONS_TO_COMPARE), reply.watch())?;
        let betas = on_machine.cost().beta();
        reduction.betas_on_machine = (on_machine.is_finished() && betas != run.cost().beta()).then_some(betas);
    }
    Ok((reduction, run))
}

pub fn reduce(term: &Term, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (reduction, run) = reduction(term, destination(file, reply), reply)?;
    if file.is_some() {
        return reply.export(Export::Reduction(&reduction, &save::preamble(term, reply.context.scope)?), file);
    }
    show(&reduction, run, runs, reply)
}

/// Continues the last reduction from where it was cut, or from where its strategy stops to the normal form.
pub fn go_on(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let mut run = runs.reduction.take().ok_or(StatementError::NotStepping(None))?;
    run.renew(reply.settings());
    if matches!(run.reduction_state().next, NextRedex::Nothing) {
        run.aim_for(Goal::NormalForm);
    }
    let (formatter, destination) = (reply.formatter(run.strategy()), destination(None, reply));
    let reduction = Reduction::of_run(&mut run, formatter, destination, reply.watch())?;
    show(&reduction, run, runs, reply)
}

fn show(reduction: &Reduction, run: Run, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.stepping.take_if(|stepping| stepping.phase != Phase::Going);
    if let Some(Ending::NormalForm | Ending::Stops(_)) = reduction.ending
        && let Some(result) = run.machine().term(Budget::nodes(100_000)).to_term()
    {
        runs.set_result(result);
    }
    let is_stuck = reduction.ending == Some(Ending::Cut(Some(Stop::Arithmetic)));
    let error = if is_stuck { run.machine().error() } else { None };
    runs.reduction = Some(run);
    reply.report(Report::Reduction(reduction));
    error.map_or(Ok(()), |error| Err(StatementError::Arithmetic(error).into()))
}

/// The term whose redexes are listed. JSON has plain terms only, so there a recursive name goes through its combinator.
fn as_shown(term: &Term, settings: &Settings) -> Term {
    if settings.json {
        without_sharing(&through_combinator(term, settings.strategy))
    } else {
        plain_on_paper(term, settings.strategy)
    }
}

fn inspect(Subject { term, .. }: &Subject, _: &mut Runs, reply: &mut Reply<'_>) -> Done {
    reply.tell(Report::Inspection(&Inspection::of(&as_shown(term, reply.settings()), reply.settings().eta)))
}

fn paths(Subject { term, file, .. }: &Subject, _: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let graph = ReductionGraph::of(&as_shown(term, reply.settings()), RedexKind::all(reply.settings().eta));
    if file.is_some() { reply.export(Export::Paths(&graph), file.as_ref()) } else { reply.tell(Report::Paths(&graph)) }
}
