//! Finding what `:load` names, and keeping track of the files that are loaded.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::modules;
use crate::session::{Channel, Host, LoadError, StatementError};
use crate::syntax::{self, Source};
use crate::term::{Definition, Name, Origin, Scope};

pub enum Loadable {
    File(File),
    /// The definitions of a bundled module.
    Module(Vec<Rc<Definition>>),
}

pub struct File {
    pub path: Rc<Path>,
    /// The one path by which it is known, however it is reached.
    identity: PathBuf,
    pub source: Rc<Source>,
}

pub fn decode(bytes: &[u8], name: &str) -> Result<Rc<Source>, StatementError> {
    let text =
        syntax::decode(bytes).ok_or(StatementError::CannotLoad { name: name.into(), reason: LoadError::NotText })?;
    Ok(Source::new(name, &text))
}

/// The file at `path`, or the same with `.lam`, or else the module that `written` names.
pub fn find(path: &Path, written: &str, channel: &Channel, host: &mut dyn Host) -> Result<Loadable, StatementError> {
    let (mut path, mut read) = (path.to_owned(), host.read(path, channel));
    if let Err(LoadError::Missing | LoadError::Folder) = read {
        let mut with_ending = path.clone().into_os_string();
        with_ending.push(".lam");
        if let Ok(found) = host.read(with_ending.as_ref(), channel) {
            (path, read) = (with_ending.into(), Ok(found));
        } else if let Some(definitions) = modules::module(written) {
            return Ok(Loadable::Module(definitions));
        }
    }
    let name = path.to_string_lossy().into_owned();
    let (bytes, identity) = read.map_err(|reason| StatementError::CannotLoad { name: name.clone(), reason })?;
    Ok(Loadable::File(File { path: path.into(), identity, source: decode(&bytes, &name)? }))
}

#[derive(Default)]
pub struct LoadedFiles {
    /// Those that `:reload` loads, as they were named.
    loaded: Vec<Rc<Path>>,
    /// Those being loaded, outermost first.
    open: Vec<OpenFile>,
}

struct OpenFile {
    identity: PathBuf,
    /// The name that it was given.
    name: String,
    defined: FxHashSet<Name>,
}

impl LoadedFiles {
    pub fn loaded(&self) -> &[Rc<Path>] {
        &self.loaded
    }

    pub fn forget(&mut self) {
        self.loaded.clear();
    }

    /// Notes that `file` is being loaded, unless it is already.
    pub fn open(&mut self, file: &File) -> Result<(), StatementError> {
        let name = file.source.name().to_owned();
        if let Some(first) = self.open.iter().position(|open| open.identity == file.identity) {
            let chain = self.open[first..].iter().map(|open| &open.name).chain([&name]).cloned().collect();
            return Err(StatementError::CannotLoad { name, reason: LoadError::Cycle(chain) });
        }
        // Even a file with errors is remembered, so that mending it and `:reload` is all it takes.
        if self.open.is_empty() && !self.loaded.contains(&file.path) {
            self.loaded.push(Rc::clone(&file.path));
        }
        self.open.push(OpenFile { identity: file.identity.clone(), name, defined: FxHashSet::default() });
        Ok(())
    }

    pub fn note_defined(&mut self, name: &Name) {
        self.open.last_mut().map(|open| open.defined.insert(name.clone()));
    }

    /// Gives the names that the file has defined.
    pub fn close(&mut self) -> FxHashSet<Name> {
        self.open.pop().map(|open| open.defined).unwrap_or_default()
    }
}

/// `scope` without what files defined, and with the definitions of the `start` that those had covered.
pub fn unloaded(scope: &Scope, start: &Scope) -> Scope {
    let mut unloaded = scope.clone();
    for definition in scope.iter().filter(|definition| matches!(definition.origin, Origin::File(_))) {
        match start.get(&definition.name) {
            Some(covered) => unloaded.define(Rc::clone(covered)),
            None => drop(unloaded.remove(&definition.name)),
        }
    }
    unloaded
}

/// Lets what was typed after a file was loaded come after it again.
pub fn restore_typed(before: &Scope, scope: &mut Scope) {
    for definition in before.iter().filter(|definition| definition.origin == Origin::Typed) {
        scope.define(Rc::clone(definition));
    }
}
