//! Finding what `:load` names, and keeping track of the files that are loaded.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::context::Channel;
use super::error::{LoadError, SourceError};
use crate::syntax::ast::FileName;
use crate::syntax::{self, Source};
use crate::term::{Definition, Name};

/// The files that `:load` can read.
pub trait Files {
    /// The path that `written` means in the file `within`, or else in the working directory.
    fn locate(&self, written: &FileName, _within: Option<&Path>) -> PathBuf {
        written.0.clone().into()
    }

    /// A file's bytes and its canonical path.
    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError>;
}

/// No file system: `:load` finds only the bundled modules.
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&mut self, _: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        Err(LoadError::Missing)
    }
}

/// Finds the definitions of the bundled module of this name.
pub type ModuleLookup = fn(&str) -> Option<Vec<Rc<Definition>>>;

/// The path that `written` means in a statement from `channel`.
pub fn locate(written: &str, channel: &Channel, files: &dyn Files) -> PathBuf {
    let within = if let Channel::File(path) = channel { Some(&**path) } else { None };
    files.locate(&FileName(written.into()), within)
}

pub enum Loadable {
    File(File),
    /// The definitions of a bundled module.
    Module(Vec<Rc<Definition>>),
}

pub struct File {
    pub path: Rc<Path>,
    /// The canonical path.
    identity: PathBuf,
    pub source: Rc<Source>,
}

pub fn decode_source(bytes: &[u8], name: &str) -> Result<Rc<Source>, SourceError> {
    let text =
        syntax::decode(bytes).ok_or(SourceError::CannotLoad { name: name.into(), reason: LoadError::NotText })?;
    Ok(Source::new(name, &text))
}

/// The file at `path`, or at `path` with `.lam` added, or else the module that `written` names.
pub fn find(
    path: &Path,
    written: &str,
    channel: &Channel,
    files: &mut dyn Files,
    modules: ModuleLookup,
) -> Result<Loadable, SourceError> {
    let (mut path, mut read) = (path.to_owned(), files.read(path, channel));
    if let Err(LoadError::Missing | LoadError::Folder) = read {
        let mut with_extension = path.clone().into_os_string();
        with_extension.push(".lam");
        if let Ok(found) = files.read(with_extension.as_ref(), channel) {
            (path, read) = (with_extension.into(), Ok(found));
        } else if let Some(definitions) = modules(written) {
            return Ok(Loadable::Module(definitions));
        }
    }
    let name = path.to_string_lossy().into_owned();
    let (bytes, identity) = read.map_err(|reason| SourceError::CannotLoad { name: name.clone(), reason })?;
    Ok(Loadable::File(File { path: path.into(), identity, source: decode_source(&bytes, &name)? }))
}

#[derive(Default)]
pub struct LoadedFiles {
    /// The files that `:reload` loads, as they were named.
    loaded: Vec<Rc<Path>>,
    /// The files that are being loaded, outermost first.
    open: Vec<OpenFile>,
}

struct OpenFile {
    identity: PathBuf,
    /// The file's name, as it was given.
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

    /// Fails if `file` is being loaded already.
    pub fn check_for_cycle(&self, file: &File) -> Result<(), SourceError> {
        let name = file.source.name().to_owned();
        if let Some(first) = self.open.iter().position(|open| open.identity == file.identity) {
            let chain = self.open[first..].iter().map(|open| &open.name).chain([&name]).cloned().collect();
            return Err(SourceError::CannotLoad { name, reason: LoadError::Cycle(chain) });
        }
        Ok(())
    }

    /// Notes that `file` is being loaded.
    pub fn open(&mut self, file: &File) {
        let name = file.source.name().to_owned();
        // Even a file with errors is remembered, so that the user can fix it and `:reload`.
        if self.open.is_empty() && !self.loaded.contains(&file.path) {
            self.loaded.push(Rc::clone(&file.path));
        }
        self.open.push(OpenFile { identity: file.identity.clone(), name, defined: FxHashSet::default() });
    }

    pub fn note_defined(&mut self, name: &Name) {
        if let Some(open) = self.open.last_mut() {
            open.defined.insert(name.clone());
        }
    }

    /// Ends the innermost load, and returns the names that its file defined.
    pub fn close(&mut self) -> FxHashSet<Name> {
        self.open.pop().map(|open| open.defined).unwrap_or_default()
    }
}
