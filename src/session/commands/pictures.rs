//! `:graph` and `:visualize`.

use super::command::{Command, Handler, Subject};
use super::stepping;
use crate::base::limits::MAX_DRAWN_NODES;
use crate::machines::MachineState;
use crate::reduce::Goal;
use crate::run::{Recordings, Run};
use crate::session::error::{Done, StatementError};
use crate::session::host::Export;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::settings::View;

pub const GRAPH: Command = Command {
    name: "graph",
    arguments: "[TERM] [> FILE]",
    summary: "draw a graph as SVG or DOT",
    details: "Alone, it draws the stepped run as it stands, or else the last term. A file ending in `.dot` or \
              `.gv` gets Graphviz's language. With no file it writes `graph.svg`.",
    example: ":graph λf x. f (f x) > two.svg",
    handler: Handler::TermToFile(graph),
    ..Command::USUAL
};

pub const VISUALIZE: Command = Command {
    name: "visualize",
    arguments: "[TERM] [> FILE]",
    summary: "watch a run in the browser",
    details: "Writes one HTML file that plays the run under the machine's five strategies and by token passing, \
              and needs no server or network. With no file named, the prompt opens it in the browser. Alone, it \
              opens the stepped run where it stands, or else takes the last term. `:visualise` works too.",
    example: ":visualize add 2 3 > add.html",
    handler: Handler::TermToFile(visualize),
    ..Command::USUAL
};

/// The run that is being stepped, if the command has no term of its own.
fn stepped<'r>(subject: &Subject, runs: &'r mut Runs, reply: &mut Reply<'_>) -> Done<Option<&'r Run>> {
    if !subject.is_last_term || runs.stepping.is_none() {
        return Ok(None);
    }
    Ok(Some(stepping::resume(runs, reply)?.stepper.run()))
}

fn graph(subject: &Subject, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let run = match stepped(subject, runs, reply)? {
        Some(run) if run.machine().has_view(View::Token) => run.clone(),
        _ => Run::new(&subject.term, reply.settings().strategy, Goal::Value, reply.settings())?,
    };
    if !run.strategy().is_on_machine() {
        return Err(StatementError::NoMachine(run.strategy()).into());
    }
    let Some(MachineState::Graph(snapshot)) = run.machine().drawable_state(MAX_DRAWN_NODES) else {
        return Err(StatementError::TooLargeToDraw.into());
    };
    reply.export(Export::Graph(&snapshot), subject.file.as_ref())
}

fn visualize(subject: &Subject, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let stepped = stepped(subject, runs, reply)?;
    let recordings =
        Recordings::of(stepped.map_or(&subject.term, Run::term), stepped, reply.settings(), reply.watch())?;
    reply.export(Export::Page(&recordings), subject.file.as_ref())
}
