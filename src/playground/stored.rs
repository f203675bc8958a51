//! The prompt's definitions as the page stores them, which is as `:save` writes them.

use std::rc::Rc;

use crate::analysis::Environment;
use crate::analysis::modules::{self, Prelude};
use crate::editor::open_entry;
use crate::session::StatementError;
use crate::session::commands::saved;
use crate::settings::Settings;
use crate::term::Scope;

pub fn write(scope: &Scope) -> Result<String, StatementError> {
    let text = saved(scope, &modules::scope(Prelude::Loaded))?;
    // If reading the definitions back overflows the stack, that has to happen now, and not at the next visit.
    read(&text);
    Ok(text)
}

/// The definitions that were stored as `text`, unless it has an error.
pub fn read(text: &str) -> Option<Scope> {
    let document = open_entry(text, Environment::new(Settings::default(), Prelude::Loaded));
    // The text has copies of the prelude definitions that it uses, which must not count as the user's own.
    let mut scope = document.end.scope.clone();
    let originals = document.end.scope.iter().filter_map(|definition| definition.repeats.clone());
    originals.filter(|original| original.is_bundled()).for_each(|original| scope.define(original));
    (!document.has_errors()).then_some(scope)
}

/// The `stored` definitions, with the changes that one tab has made from `before` to `after`.
pub fn merge(before: &str, after: &str, stored: &str) -> Option<String> {
    // Definitions are written in the order in which they were read, so the tab's own come last.
    let mut merged = read(stored)?;
    let (before, after) = (read(before)?, read(after)?);
    for definition in after.iter() {
        if before.get(&definition.name).is_none_or(|old| !old.term.is_alpha_equivalent(&definition.term)) {
            merged.define(Rc::clone(definition));
        }
    }
    for name in before.names().filter(|name| after.get(name).is_none()) {
        merged.remove(name);
    }
    write(&merged).ok()
}
