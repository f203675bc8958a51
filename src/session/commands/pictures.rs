//! `:graph` and `:visualize`.

use super::command::{Command, Handler, Subject};
use super::stepping;
use crate::base::limits::MAX_DRAWN_NODES;
use crate::reduce::Goal;
use crate::run::{Recording, Run};
use crate::session::error::{Done, StatementError};
use crate::session::host::Export;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::settings::Strategy;

pub const GRAPH: Command = Command {
    name: "graph",
    arguments: "[TERM] [> FILE]",
    summary: "draw a graph as SVG or DOT",
    details: "Alone, it draws the stepped run as it stands, or else the last term. A file ending in `.dot` or \
              `.gv` gets Graphviz's language. With no file it writes `graph.svg`.",
    example: ":graph λf x. f (f x) > two.svg",
    handler: Handler::TermToFile(graph),
    is_minor: true,
    ..Command::USUAL
};

pub const VISUALIZE: Command = Command {
    name: "visualize",
    arguments: "[TERM] [> FILE]",
    summary: "watch a run in the browser",
    details: "Writes one HTML file that plays the run under the machine's five strategies, and needs no \
              server or network. With no file named, the prompt opens it in \
              the browser. Alone, it takes the last term. `:visualise` works too.",
    example: ":visualize add 2 3 > add.html",
    handler: Handler::TermToFile(visualize),
    ..Command::USUAL
};

fn graph(subject: &Subject, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let run = if subject.is_last_term && runs.stepping.is_some() {
        stepping::resume(runs, reply)?.stepper.run().clone()
    } else {
        Run::new(&subject.term, reply.settings().strategy, Goal::Value, reply.settings())?
    };
    if !run.strategy().is_on_machine() {
        return Err(StatementError::NoMachine(run.strategy()).into());
    }
    let snapshot = run.machine().graph(MAX_DRAWN_NODES).ok_or(StatementError::TooLargeToDraw)?;
    reply.export(Export::Graph(&snapshot), subject.file.as_ref())
}

fn visualize(Subject { term, file, .. }: &Subject, _: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (settings, mut recordings) = (reply.settings(), Vec::new());
    for strategy in Strategy::ON_MACHINE {
        let run = Run::new(term, strategy, Goal::of_answer(strategy, settings), settings)?.briefly();
        recordings.push(Recording::of(run, settings.limit, reply.watch())?);
    }
    let first = if settings.strategy.is_on_machine() { settings.strategy } else { Strategy::default() };
    reply.export(Export::Page(term, &recordings, first), file.as_ref())
}
