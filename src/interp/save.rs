//! `:save`: a file that loads back to the same definitions.
//!
//! The definitions in force, and all that they use, are written as they were typed and in the order in which they
//! were made. So each statement finds its names meaning what they meant then.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::session::{Done, Execution};
use super::{Export, MODULES, Prelude, library};
use crate::machine::Strategy;
use crate::stack;
use crate::term::{Definition, Folding, MAX_PRINTED_NODES, Name, Origin, Printer, Scope, Spelling};
use crate::text::{Role, counted, quoted};

/// Stands near the top of the files that dgoi writes, which it may then write again without asking.
pub const SIGNATURE: &str = "Written by dgoi";

impl Execution<'_> {
    pub(super) fn save(&mut self, path: &str) -> Done {
        let scope = &self.session.scope;
        let text = file(scope, &self.session.initial.0, self.session.settings.strategy)
            .map_err(|reason| self.error(reason))?;
        let count = scope.iter().filter(|definition| !is_in_prelude(definition)).count();
        self.export(Export::Definitions(&text), Some(path))?;
        self.confirm(&format!("Saved {}.", counted(count as u64, "definition")));
        Ok(())
    }
}

fn is_in_prelude(definition: &Definition) -> bool {
    MODULES.iter().any(|module| module.by_default && definition.origin == Origin::Bundled(module.name))
}

fn file(scope: &Scope, initial: &Scope, strategy: Strategy) -> Result<String, String> {
    let mut pending: Vec<_> = scope.iter().filter(|definition| !is_in_prelude(definition)).collect();
    let (mut history, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(definition) = pending.pop() {
        if seen.insert(definition.serial) {
            history.push(definition);
            pending.extend(&definition.uses);
        }
    }
    history.sort_by_key(|definition| definition.serial);

    let prelude = library::scope(Prelude::Loaded);
    let risky = prelude.iter().chain(history.iter().copied()).map(|definition| definition.name.clone()).collect();
    let text = format!("-- {SIGNATURE}.\n");
    let mut writer = Writer { text, strategy, risky, meanings: IndexMap::default(), spelling: None };
    history.into_iter().try_for_each(|definition| writer.define(definition))?;

    // Names that were needed only on the way go back to what they mean now.
    let names: Vec<_> =
        writer.meanings.keys().chain(initial.iter().map(|definition| &definition.name)).cloned().collect();
    for name in &names {
        match scope.get(name) {
            None => writer.forget(name),
            Some(definition) if writer.meanings.contains_key(name) => writer.define(definition)?,
            Some(_) => {}
        }
    }
    Ok(writer.text)
}

struct Writer {
    text: String,
    strategy: Strategy,
    /// The names that may have a definition when the file is loaded, or get one from it.
    risky: FxHashSet<Name>,
    /// What the file has made of each name so far.
    meanings: IndexMap<Name, Option<Rc<Definition>>, FxBuildHasher>,
    spelling: Option<Spelling>,
}

impl Writer {
    fn forget(&mut self, name: &Name) {
        if self.risky.contains(name) && !matches!(self.meanings.insert(name.clone(), None), Some(None)) {
            self.text += &format!(":unlet {name}\n");
        }
    }

    fn define(&mut self, definition: &Rc<Definition>) -> Result<(), String> {
        if matches!(self.meanings.get(&definition.name), Some(Some(current)) if Rc::ptr_eq(current, definition)) {
            return Ok(());
        }
        // Only a bundled module uses definitions whose names may have meant something else when it was loaded.
        definition.uses.iter().try_for_each(|used| stack::guard(|| self.define(used)))?;
        let statement = match &definition.place {
            Some(place) => {
                definition.undefined.iter().for_each(|name| self.forget(name));
                let comment = place.comment_above().into_iter().filter(|line| !line.starts_with(SIGNATURE));
                comment.map(|line| format!("-- {line}\n")).collect::<String>() + place.text()
            }
            None => format!("{} = {}", definition.name, self.printed(definition)?),
        };
        if self.spelling.replace(definition.spelling) != Some(definition.spelling) {
            self.text +=
                if definition.spelling == Spelling::Letters { ":set letters on\n" } else { ":set letters off\n" };
        }
        self.text += &format!("\n{statement}\n");
        self.meanings.insert(definition.name.clone(), Some(Rc::clone(definition)));
        Ok(())
    }

    fn printed(&mut self, definition: &Definition) -> Result<String, String> {
        let (scope, combinator) = (&Scope::default(), self.strategy.combinator());
        let printer = Printer { scope, spelling: Spelling::Words, combinator, folding: Folding::Folded };
        let printed = printer.print(&definition.term, MAX_PRINTED_NODES);
        if !printed.complete {
            return Err(format!(
                "cannot save: a definition uses a value of {} that is too large to write",
                quoted(&definition.name)
            ));
        }
        let outside = printed.text.pieces().filter(|piece| matches!(piece.role, Role::Free | Role::Number));
        outside.for_each(|piece| self.forget(&piece.text.into()));
        Ok(printed.text.to_string())
    }
}
