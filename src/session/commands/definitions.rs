//! The commands that show and forget definitions: `:defs`, `:info`, `:unlet` and `:reset`.

use super::command::{Command, Handler};
use crate::session::error::{BadArgument, Done, StatementError};
use crate::session::execution::Execution;
use crate::session::host::Report;
use crate::session::remark::{Note, Remark};
use crate::session::runs::Runs;
use crate::syntax::{Effect, names_in};

pub const DEFS: Command = Command {
    name: "defs",
    arguments: "",
    summary: "list the definitions",
    details: "Bundled ones are listed by name, and yours in full.",
    example: ":defs",
    handler: Handler::Nothing(|execution| execution.reply().tell(Report::Definitions)),
    ..Command::USUAL
};

pub const INFO: Command = Command {
    name: "info",
    arguments: "NAME",
    summary: "show a definition and its comment",
    details: "The comment is the one that stands directly above the definition.",
    example: ":info pred",
    handler: Handler::Words(info),
    ..Command::USUAL
};

pub const UNLET: Command = Command {
    name: "unlet",
    arguments: "NAME...",
    summary: "forget definitions",
    details: "What was built on them keeps its meaning.",
    example: ":unlet K S",
    handler: Handler::Words(unlet),
    effect: Effect::Unlet,
    ..Command::USUAL
};

pub const RESET: Command = Command {
    name: "reset",
    arguments: "",
    summary: "start afresh",
    details: "Definitions and settings go back to what they were at the start.",
    example: ":reset",
    handler: Handler::Nothing(reset),
    effect: Effect::Reset,
    ..Command::USUAL
};

fn info(name: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let (name, mut reply) = (name.ok_or(BadArgument::Missing(INFO.name))?, execution.reply());
    let definition = reply.context.scope.lookup(name).ok_or_else(|| StatementError::NotDefined(name.into()))?;
    reply.tell(Report::Info(definition))
}

fn unlet(words: Option<&str>, execution: &mut Execution<'_>) -> Done {
    // A file may forget a name just to be sure that it is free.
    let is_typed = execution.channel.is_prompt() || execution.channel.is_trusted();
    for name in names_in(words.ok_or(BadArgument::Missing(UNLET.name))?) {
        if execution.session.environment.scope.remove(name) {
            execution.reply().confirm(Remark::Forgotten(name.into()));
        } else if is_typed {
            execution.reply().note(&Note::NotDefined(name.into()));
        }
    }
    Ok(())
}

fn reset(execution: &mut Execution<'_>) -> Done {
    let session = &mut *execution.session;
    session.environment = session.start.clone();
    session.runs = Runs::default();
    session.tutorial = None;
    session.files.forget();
    execution.reply().confirm(Remark::Reset);
    Ok(())
}
