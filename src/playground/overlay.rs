//! The sheet's definitions, laid over the prompt's in such a way that they can be lifted again.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::term::{Definition, Scope};

/// Each of the sheet's definitions, with the one that it covers.
#[derive(Default)]
pub struct Overlay(Vec<(Rc<Definition>, Option<Rc<Definition>>)>);

fn statement(definition: &Definition) -> &str {
    definition.statement().unwrap_or_default()
}

impl Overlay {
    /// A statement that has been set aside at the prompt stays so until it is changed.
    pub fn lay(definitions: &[Rc<Definition>], set_aside: &[String], scope: &mut Scope) -> Self {
        let set_aside: FxHashSet<_> = set_aside.iter().map(String::as_str).collect();
        let lay = |definition: &Rc<Definition>| {
            let covered = scope.get(&definition.name).cloned();
            if !set_aside.contains(statement(definition)) {
                scope.define(Rc::clone(definition));
            }
            (Rc::clone(definition), covered)
        };
        Self(definitions.iter().map(lay).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `scope` without the sheet, and the sheet's statements that have been typed over or forgotten.
    pub fn lift(&self, scope: &Scope) -> (Scope, Vec<String>) {
        let (mut own, mut set_aside) = (scope.clone(), Vec::new());
        for (definition, covered) in &self.0 {
            match covered {
                _ if !scope.get(&definition.name).is_some_and(|current| Rc::ptr_eq(current, definition)) => {
                    set_aside.push(statement(definition).to_owned());
                }
                Some(covered) => own.define(Rc::clone(covered)),
                None => drop(own.remove(&definition.name)),
            }
        }
        (own, set_aside)
    }
}
