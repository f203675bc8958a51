//! The pass over a program's statements that runs none of them.
//!
//! It follows the definitions and settings from each statement to the next. The check before a script runs, the
//! bundled modules, marking and the editors are all visitors of it. Only the session's walk runs statements.

use std::rc::Rc;

use super::context::{Channel, Environment};
use super::error::SourceError;
use super::load::{File, Files, Loadable, LoadedFiles, ModuleLookup, find, locate};
use super::program::Program;
use super::reader::Detail;
use super::statement::{Meaning, ResolvedStatement};
use crate::base::stack_guard;
use crate::settings::Change;
use crate::syntax::{CommandLookup, Effect, names_in};
use crate::term::{Definition, Name};

/// What the pass is to do with a statement that has been visited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    /// Let the statement take effect on those below it.
    Apply,
    Skip,
    Stop,
}

/// A callback that gets each statement, and the environment that it was resolved in.
pub type Visitor<'a> = dyn FnMut(ResolvedStatement, &mut Environment) -> Next + 'a;

/// What a statement does to the environment.
enum Action {
    Define(Vec<Rc<Definition>>),
    Forget(Vec<Name>),
    Load(File),
    Change(Change),
    Reset,
    Quit,
    None,
}

pub struct Pass<'a> {
    files: &'a mut dyn Files,
    /// Finds the bundled modules, which are themselves read by a pass.
    modules: ModuleLookup,
    detail: Detail,
    loading: LoadedFiles,
    /// What `:reset` goes back to.
    start: Environment,
    environment: Environment,
}

impl<'a> Pass<'a> {
    pub fn new(start: Environment, files: &'a mut dyn Files, modules: ModuleLookup, detail: Detail) -> Self {
        Self { files, modules, detail, loading: LoadedFiles::default(), environment: start.clone(), start }
    }

    /// The definitions and settings after the statements so far.
    pub fn into_environment(self) -> Environment {
        self.environment
    }

    /// Visits each statement of `program`, and of the files that it loads. Returns whether none had an error.
    pub fn visit(&mut self, program: &Program, channel: &Channel, visitor: &mut Visitor<'_>) -> bool {
        if !program.is_elsas() {
            return self.statements(program, channel, visitor);
        }
        let isolated = self.environment.for_elsa();
        let mut outer = std::mem::replace(&mut self.environment, isolated);
        let is_sound = self.statements(program, channel, visitor);
        outer.define_all(self.environment.scope.iter());
        self.environment = outer;
        is_sound
    }

    fn statements(&mut self, program: &Program, channel: &Channel, visitor: &mut Visitor<'_>) -> bool {
        let mut reader = program.reader(self.detail);
        let mut is_sound = true;
        for statement in &program.statements {
            let mut resolved = reader.read(statement, self.environment.context(channel));
            let action = self.action(&resolved.meaning, channel).unwrap_or_else(|error| {
                resolved.errors.push(error);
                Action::None
            });
            is_sound &= resolved.errors.is_empty();
            match (visitor(resolved, &mut self.environment), action) {
                (Next::Stop, _) | (Next::Apply, Action::Quit) => break,
                (Next::Skip, _) | (_, Action::None) => {}
                (_, Action::Define(definitions)) => self.environment.define_all(&definitions),
                (_, Action::Forget(names)) => {
                    for name in &names {
                        self.environment.scope.remove(name);
                    }
                }
                (_, Action::Change(change)) => self.environment.settings.apply(change),
                (_, Action::Reset) => self.environment = self.start.clone(),
                (_, Action::Load(file)) => {
                    is_sound &= stack_guard::guard(|| self.load(&file, program.commands, visitor))
                }
            }
        }
        is_sound
    }

    fn action(&mut self, meaning: &Meaning, channel: &Channel) -> Result<Action, SourceError> {
        let words = match meaning {
            Meaning::Definition { definition, .. } => return Ok(Action::Define(vec![Rc::clone(definition)])),
            Meaning::Free(name) => return Ok(Action::Forget(vec![name.clone()])),
            Meaning::Command(_, arguments) => arguments.words().unwrap_or_default(),
            Meaning::Term(_) | Meaning::Derivation(_) | Meaning::Nothing => return Ok(Action::None),
        };
        Ok(match meaning.effect() {
            Effect::Load => {
                match find(&locate(words, channel, self.files), words, channel, self.files, self.modules)? {
                    Loadable::Module(definitions) => Action::Define(definitions),
                    Loadable::File(file) => self.loading.check_for_cycle(&file).map(|()| Action::Load(file))?,
                }
            }
            Effect::Unlet => Action::Forget(names_in(words).map(Name::from).collect()),
            Effect::Set(_) => meaning.change().ok().flatten().map_or(Action::None, Action::Change),
            Effect::Reset => Action::Reset,
            Effect::Quit => Action::Quit,
            // No file changes during a pass, and only marking knows what a hand-in defines.
            Effect::Reload | Effect::Require | Effect::None => Action::None,
        })
    }

    /// Visits a loaded file. As in a run, an error undoes the load, and `:set letters` ends with the file.
    fn load(&mut self, file: &File, commands: CommandLookup, visitor: &mut Visitor<'_>) -> bool {
        let before = self.environment.clone();
        let program = Program::parse(&file.source, before.scope.dialect(commands));
        self.loading.open(file);
        let is_sound = self.visit(&program, &Channel::File(Rc::clone(&file.path)), visitor);
        self.loading.close();
        self.environment.settings.spelling = before.settings.spelling;
        if !is_sound {
            self.environment = before;
        }
        is_sound
    }
}
