//! The sheet's definitions, which shadow the prompt's and can be removed again.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::analysis::modules::{self, Prelude};
use crate::analysis::{Document, Environment};
use crate::editor::open_entry;
use crate::settings::Settings;
use crate::term::{Definition, Origin, Scope};

/// Each of the sheet's definitions, with the one that it shadows.
#[derive(Default)]
pub struct Overlay(Vec<(Rc<Definition>, Option<Rc<Definition>>)>);

fn statement(definition: &Definition) -> &str {
    definition.statement().unwrap_or_default()
}

impl Overlay {
    /// Adds `definitions` to `scope`.
    /// A statement that was overridden at the prompt (`set_aside`) is left out until it is edited.
    pub fn lay(definitions: &[Rc<Definition>], set_aside: &[String], scope: &mut Scope) -> Self {
        let set_aside: FxHashSet<_> = set_aside.iter().map(String::as_str).collect();
        let lay = |definition: &Rc<Definition>| {
            let shadowed = scope.get(&definition.name).cloned();
            if !set_aside.contains(statement(definition)) {
                scope.define(Rc::clone(definition));
            }
            (Rc::clone(definition), shadowed)
        };
        Self(definitions.iter().map(lay).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `scope` without the sheet, and the sheet's statements that have been overridden or forgotten.
    pub fn lift(&self, scope: &Scope) -> (Scope, Vec<String>) {
        let (mut own, mut set_aside) = (scope.clone(), Vec::new());
        for (definition, shadowed) in &self.0 {
            match shadowed {
                _ if !scope.get(&definition.name).is_some_and(|current| Rc::ptr_eq(current, definition)) => {
                    set_aside.push(statement(definition).to_owned());
                }
                Some(shadowed) => own.define(Rc::clone(shadowed)),
                None => drop(own.remove(&definition.name)),
            }
        }
        (own, set_aside)
    }
}

/// The definitions that `document` adds to the prelude's.
pub fn definitions_of(document: &Document) -> Vec<Rc<Definition>> {
    let prelude = modules::scope(Prelude::Loaded);
    let as_typed = |definition: &Rc<Definition>| {
        let mut typed = Definition::clone(definition);
        // `:reload` would forget a definition that came from a file.
        if let Origin::File(_) = typed.origin {
            typed.origin = Origin::Typed;
        }
        Rc::new(typed)
    };
    document.end.scope.iter().filter(|each| !prelude.is_current(each)).map(as_typed).collect()
}

/// The definitions that were saved as `text`, unless it has an error.
pub fn read_saved(text: &str) -> Option<Scope> {
    let document = open_entry(text, Environment::new(Settings::default(), Prelude::Loaded));
    // The text has copies of the prelude definitions that it uses, which must not count as the user's own.
    let mut scope = document.end.scope.clone();
    let originals = document.end.scope.iter().filter_map(|definition| definition.repeats.clone());
    originals.filter(|original| original.is_bundled()).for_each(|original| scope.define(original));
    (!document.has_errors()).then_some(scope)
}
