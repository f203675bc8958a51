//! `:load` and `:reload`.

use std::path::Path;
use std::rc::Rc;

use crate::analysis::load::{self, Loadable};
use crate::session::error::{Done, Outcome, Remark, StatementError};
use crate::session::execution::Execution;
use crate::session::host::Channel;
use crate::syntax::Source;

impl Execution<'_> {
    pub fn load(&mut self, path: &Path, written: &str) -> Done {
        let file = match load::find(path, written, &self.channel, self.host)? {
            Loadable::File(file) => file,
            Loadable::Module(definitions) => {
                let remark = Remark::LoadedModule { name: written.into(), definitions: definitions.len() };
                definitions.into_iter().for_each(|definition| self.session.scope.define(definition));
                self.reply().confirm(remark);
                return Ok(());
            }
        };
        self.session.files.open(&file)?;
        let outcome = self.file(&file.source, Channel::File(Rc::clone(&file.path)));
        let defined = self.session.files.close();
        if outcome <= Outcome::Failed && self.channel.is_interactive() {
            let in_force = defined.iter().filter_map(|name| self.session.scope.get(name));
            let definitions = in_force.filter(|each| each.is_from(&file.source)).count();
            let (name, succeeded) = (file.source.name().into(), outcome == Outcome::Succeeded);
            self.reply().remark(Remark::LoadedFile { name, definitions, succeeded });
        }
        outcome.done()
    }

    /// Runs `source`, and undoes it all if it turns out not to be loadable.
    pub fn file(&mut self, source: &Rc<Source>, channel: Channel) -> Outcome {
        let before = (self.session.scope.clone(), self.session.settings.clone());
        let outcome = self.session.run(source, channel, self.host);
        // How a file is spelled is its own affair, and so is where it ends.
        self.session.settings.spelling = before.1.spelling;
        self.session.stay();
        if outcome >= Outcome::Unreadable {
            (self.session.scope, self.session.settings) = before;
        }
        outcome
    }

    pub fn reload(&mut self) -> Done {
        let paths = self.session.files.loaded().to_vec();
        if paths.is_empty() {
            return Err(StatementError::NothingLoaded.into());
        }
        let before = (self.session.scope.clone(), self.session.settings.clone());
        self.session.scope = load::unloaded(&before.0, &self.session.start.0);
        let mut worst = Outcome::Succeeded;
        for path in paths {
            worst = worst.max(self.attempt(|execution| execution.load(&path, &path.to_string_lossy())));
            if worst >= Outcome::Unreadable {
                (self.session.scope, self.session.settings) = before;
                return worst.done();
            }
        }
        load::restore_typed(&before.0, &mut self.session.scope);
        worst.done()
    }
}
