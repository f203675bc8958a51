//! The sheet's definitions, which shadow the prompt's and can be removed again.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::analysis::Document;
use crate::analysis::modules::{self, Prelude};
use crate::term::{Definition, Origin, Scope};

/// Each of the sheet's definitions, with the one that it shadows.
#[derive(Default)]
pub struct Overlay(Vec<(Rc<Definition>, Option<Rc<Definition>>)>);

fn statement(definition: &Definition) -> &str {
    definition.statement().unwrap_or_default()
}

fn is_in(scope: &Scope, definition: &Rc<Definition>) -> bool {
    scope.get(&definition.name).is_some_and(|current| Rc::ptr_eq(current, definition))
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

    /// The names that have the sheet's definitions in `scope`.
    pub fn in_force(&self, scope: &Scope) -> FxHashSet<&str> {
        self.0.iter().filter(|(definition, _)| is_in(scope, definition)).map(|(each, _)| &*each.name).collect()
    }

    /// `scope` without the sheet, and the sheet's statements that have been overridden or forgotten.
    pub fn lift(&self, scope: &Scope) -> (Scope, Vec<String>) {
        let (mut own, mut set_aside) = (scope.clone(), Vec::new());
        for (definition, shadowed) in &self.0 {
            match shadowed {
                _ if !is_in(scope, definition) => {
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
