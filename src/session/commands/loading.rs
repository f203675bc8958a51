//! The commands that begin and end files: `:load`, `:reload` and `:quit`.

use std::path::Path;
use std::rc::Rc;

use super::command::{Command, Handler};
use crate::analysis::modules::{self, MODULES};
use crate::analysis::{Channel, Loadable, find, locate};
use crate::session::error::{Done, Outcome, StatementError};
use crate::session::execution::Execution;
use crate::session::remark::Remark;
use crate::syntax::ast::FileName;
use crate::syntax::{Effect, Source};
use crate::term::{Origin, Scope};

pub const LOAD: Command = Command {
    name: "load",
    arguments: "FILE",
    summary: "run a file, or a module such as scott",
    details: "The bundled modules are `scott`, `binary`, `streams` and `prelude`. In a file, the path is relative \
              to that file. A file that fails to load changes nothing.",
    example: ":load scott",
    handler: Handler::Path(load),
    effect: Effect::Load,
    choices: Some(|| MODULES.iter().filter(|module| !module.by_default).map(|module| module.name).collect()),
};

pub const RELOAD: Command = Command {
    name: "reload",
    arguments: "",
    summary: "load the same files again",
    details: "What a file no longer defines is forgotten. Definitions made at the prompt stay.",
    example: ":reload",
    handler: Handler::Nothing(reload),
    effect: Effect::Reload,
    ..Command::USUAL
};

pub const QUIT: Command = Command {
    name: "quit",
    arguments: "",
    summary: "leave (or Ctrl-D)",
    details: "In a file, it ends that file.",
    example: ":quit",
    handler: Handler::Nothing(quit),
    effect: Effect::Quit,
    ..Command::USUAL
};

fn load(FileName(written): &FileName, execution: &mut Execution<'_>) -> Done {
    load_path(&locate(written, &execution.channel, execution.host), written, execution)
}

/// Loads the file at `path`, or else the module that `written` names.
pub fn load_path(path: &Path, written: &str, execution: &mut Execution<'_>) -> Done {
    let file = match find(path, written, &execution.channel, execution.host, modules::module)? {
        Loadable::File(file) => file,
        Loadable::Module(definitions) => {
            execution.session.environment.define_all(&definitions);
            execution.reply().confirm(Remark::LoadedModule { name: written.into(), definitions: definitions.len() });
            return Ok(());
        }
    };
    execution.session.files.check_for_cycle(&file)?;
    execution.session.files.open(&file);
    let outcome = run_file(&file.source, Channel::File(Rc::clone(&file.path)), execution);
    let defined = execution.session.files.close();
    if outcome <= Outcome::Failed {
        let in_scope = defined.iter().filter_map(|name| execution.session.environment.scope.get(name));
        let definitions = in_scope.filter(|each| each.is_from(&file.source)).count();
        let (name, succeeded) = (file.source.name().into(), outcome == Outcome::Succeeded);
        execution.reply().confirm(Remark::LoadedFile { name, definitions, succeeded });
    }
    outcome.done()
}

/// Runs `source`, and undoes it all if it turns out not to be loadable.
pub fn run_file(source: &Rc<Source>, channel: Channel, execution: &mut Execution<'_>) -> Outcome {
    let session = &mut *execution.session;
    let before = session.environment.clone();
    let outcome = Execution::new(session, channel, execution.host).source(source);
    // `:set letters` and `:quit` reach only to the end of their file.
    session.environment.settings.spelling = before.settings.spelling;
    session.stay();
    if outcome >= Outcome::Unreadable {
        session.environment = before;
    }
    outcome
}

fn reload(execution: &mut Execution<'_>) -> Done {
    let paths = execution.session.files.loaded().to_vec();
    if paths.is_empty() {
        return Err(StatementError::NothingLoaded.into());
    }
    let before = execution.session.environment.clone();
    execution.session.environment.scope = unloaded(&before.scope, &execution.session.start.scope);
    let mut worst = Outcome::Succeeded;
    for path in paths {
        worst = worst.max(execution.attempt(|execution| load_path(&path, &path.to_string_lossy(), execution)));
        if worst >= Outcome::Unreadable {
            execution.session.environment = before;
            return worst.done();
        }
    }
    // Definitions typed at the prompt still override those of the files.
    execution
        .session
        .environment
        .define_all(before.scope.iter().filter(|definition| definition.origin == Origin::Typed));
    worst.done()
}

/// `scope` without what files defined, and with the definitions of the `start` that the files had shadowed.
fn unloaded(scope: &Scope, start: &Scope) -> Scope {
    let mut unloaded = scope.clone();
    for definition in scope.iter().filter(|definition| matches!(definition.origin, Origin::File(_))) {
        match start.get(&definition.name) {
            Some(shadowed) => unloaded.define(Rc::clone(shadowed)),
            None => drop(unloaded.remove(&definition.name)),
        }
    }
    unloaded
}

fn quit(execution: &mut Execution<'_>) -> Done {
    execution.session.has_quit = true;
    Ok(())
}
