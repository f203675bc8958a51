//! `:load` and `:reload`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::session::{Done, Execution, Failure};
use super::{Channel, FileError, Host, MODULES, Outcome, Session, library};
use crate::suggest::nearest;
use crate::syntax::{self, Source};
use crate::term::Origin;
use crate::text::{counted, quoted};

impl Session {
    /// Runs a file that the command line names, or a bundled module.
    pub fn load(&mut self, path: &Path, host: &mut dyn Host) -> Outcome {
        let mut execution = Execution::new(self, host, &Source::new("", ""), Channel::Argument);
        let done = execution.load_path(path, &path.to_string_lossy());
        execution.conclude(done)
    }

    /// Runs what was read from standard input.
    pub fn run_input(&mut self, bytes: &[u8], host: &mut dyn Host) -> Outcome {
        let mut execution = Execution::new(self, host, &Source::new("", ""), Channel::Argument);
        let done =
            execution.decode(bytes, "<stdin>").and_then(|source| execution.run_file(&source, Channel::StandardInput));
        execution.conclude(done)
    }
}

impl Execution<'_> {
    pub(super) fn load(&mut self, written: &str) -> Done {
        let within = if let Channel::File(path) = &self.channel { Some(&**path) } else { None };
        let path = self.host.locate(written, within);
        self.load_path(&path, written)
    }

    fn load_path(&mut self, path: &Path, written: &str) -> Done {
        let mut with_ending = path.as_os_str().to_owned();
        with_ending.push(".lam");
        let mut path = path.to_owned();
        let mut read = self.host.read(&path);
        if let Err(FileError::Missing | FileError::Folder) = read {
            if let Ok(found) = self.host.read(with_ending.as_ref()) {
                (path, read) = (with_ending.into(), Ok(found));
            } else if let Some(count) = library::load(written, &mut self.session.scope) {
                self.confirm(&format!(
                    "Loaded `{written}`: {}. `:defs` lists them.",
                    counted(count as u64, "definition")
                ));
                return Ok(());
            }
        }
        match read {
            Ok((bytes, identity)) => self.load_file(path, &bytes, identity.into()),
            Err(error) => {
                let module = nearest(written, MODULES.iter().map(|module| module.name));
                let reason = match (error, module) {
                    (FileError::Missing, Some(module)) => {
                        format!("there is no such file; did you mean the module `{module}`?")
                    }
                    (FileError::Missing, None) => "there is no such file".to_owned(),
                    (FileError::Folder, _) => "it is a folder".to_owned(),
                    (FileError::Other(reason), _) => reason,
                };
                Err(self.unreadable(&path.to_string_lossy(), &reason))
            }
        }
    }

    fn unreadable(&mut self, name: &str, reason: &str) -> Failure {
        let place = if self.channel.is_trusted() { String::new() } else { format!("{}: ", self.place()) };
        self.diagnose(&syntax::Diagnostic::error(format!("{place}cannot load `{name}`: {reason}")));
        Failure::Reported(Outcome::Unreadable)
    }

    fn decode(&mut self, bytes: &[u8], name: &str) -> Result<Rc<Source>, Failure> {
        let text = syntax::decode(bytes)
            .ok_or_else(|| self.unreadable(name, "it is a binary file, not text in UTF-8 or UTF-16"))?;
        Ok(Source::new(name, &text))
    }

    fn load_file(&mut self, path: PathBuf, bytes: &[u8], identity: Rc<Path>) -> Done {
        let name = path.to_string_lossy().into_owned();
        if let Some(first) = self.session.loading.iter().position(|(open, _)| *open == identity) {
            let chain: Vec<_> = self.session.loading[first..].iter().map(|(_, name)| &**name).chain([&*name]).collect();
            return Err(self.unreadable(&name, &format!("the loads form a cycle, {}", chain.join(" → "))));
        }
        let source = self.decode(bytes, &name)?;
        let path: Rc<Path> = path.into();
        // Even a file with errors is remembered, so that mending it and `:reload` is all it takes.
        if self.session.loading.is_empty() && !self.session.loaded.contains(&path) {
            self.session.loaded.push(Rc::clone(&path));
        }
        self.session.loading.push((identity, name));
        let done = self.run_file(&source, Channel::File(path));
        self.session.loading.pop();
        if let Ok(()) | Err(Failure::Reported(Outcome::Failed)) = done {
            let is_its_own = |place: &syntax::Place| Rc::ptr_eq(&place.source, &source);
            let count = || {
                self.session.scope.iter().filter(|definition| definition.place.as_ref().is_some_and(is_its_own)).count()
            };
            if self.channel.is_chatty() {
                let failures = if done.is_ok() { "" } else { ", but not every statement succeeded" };
                self.confirm(&format!(
                    "Loaded {}: {}{failures}.",
                    quoted(source.name()),
                    counted(count() as u64, "new definition")
                ));
            }
        }
        done
    }

    /// Runs `source`, and undoes it all if it turns out not to be loadable.
    fn run_file(&mut self, source: &Rc<Source>, channel: Channel) -> Done {
        let before = (self.session.scope.clone(), self.session.settings.clone());
        let outcome = self.session.run(source, channel, self.host);
        // How a file is spelled is its own affair, and so is where it ends.
        self.session.settings.spelling = before.1.spelling;
        self.session.stay();
        if outcome >= Outcome::Unreadable {
            (self.session.scope, self.session.settings) = before;
        }
        outcome.done()
    }

    pub(super) fn reload(&mut self) -> Done {
        if self.session.loaded.is_empty() {
            return Err(self.error("no file has been loaded yet").help("`:load FILE` loads one").into());
        }
        let before = (self.session.scope.clone(), self.session.settings.clone());
        let Session { scope, initial: (initial, _), .. } = &mut *self.session;
        scope.retain(|definition| !matches!(definition.origin, Origin::File(_)));
        for uncovered in initial.iter().filter(|definition| before.0.get(&definition.name).is_some()) {
            if scope.get(&uncovered.name).is_none() {
                scope.define(Rc::clone(uncovered));
            }
        }
        let mut worst = Outcome::Succeeded;
        for path in self.session.loaded.clone() {
            let done = self.load_path(&path, &path.to_string_lossy());
            worst = worst.max(self.conclude(done));
            if worst >= Outcome::Unreadable {
                (self.session.scope, self.session.settings) = before;
                break;
            }
        }
        worst.done()
    }
}
