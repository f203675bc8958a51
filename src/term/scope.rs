//! The definitions in scope.

use std::hash::BuildHasher;
use std::rc::Rc;

use rpds::{RedBlackTreeMap, RedBlackTreeSet};
use rustc_hash::FxBuildHasher;

use super::definition::{Definition, Origin, Serial};
use super::facts::ShapeHash;
use super::name::Name;
use super::term::Term;
use crate::syntax::{CommandLookup, Dialect};

/// The name of the last result.
const IT: &str = "it";

/// A persistent map of definitions. A clone shares its parts with the original, so a load can be undone at no cost.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// Each definition, with its key in `in_order`.
    by_name: RedBlackTreeMap<Name, (Serial, Rc<Definition>)>,
    /// The definitions, in the order in which their names were first defined.
    in_order: RedBlackTreeMap<Serial, Rc<Definition>>,
    /// The definitions by the hashes of their terms, so that recognising a term takes no search.
    by_shape: RedBlackTreeMap<(ShapeHash, Serial), Rc<Definition>>,
    /// Hashes of the statements of the definitions that have been replaced or forgotten.
    discarded: RedBlackTreeSet<u64>,
    last_result: Option<Rc<Definition>>,
}

fn shape(definition: &Definition) -> (ShapeHash, Serial) {
    (definition.term.shape_hash(), definition.original().serial)
}

impl Scope {
    /// What `name` means in a term.
    pub fn lookup(&self, name: &str) -> Option<&Rc<Definition>> {
        self.get(name).or(self.last_result.as_ref().filter(|_| name == IT))
    }

    /// The definition of `name`. Unlike `lookup`, this ignores the last result, since `it` will soon name another.
    pub fn get(&self, name: &str) -> Option<&Rc<Definition>> {
        self.by_name.get(name).map(|(_, definition)| definition)
    }

    /// The dialect for a source that is read with these definitions in scope.
    pub fn dialect(&self, commands: CommandLookup) -> Dialect {
        Dialect { commands, then_is_a_name: self.defines_then_or_else(), is_elsas: false }
    }

    pub fn defines_then_or_else(&self) -> bool {
        self.get("then").or(self.get("else")).is_some()
    }

    /// Whether the name of `definition` still refers to it.
    pub fn is_current(&self, definition: &Definition) -> bool {
        self.get(&definition.name).is_some_and(|current| match definition.origin {
            Origin::BuiltIn => current.term.is_alpha_equivalent(&definition.term),
            _ => current.original().serial == definition.original().serial,
        })
    }

    /// Whether `statement`, which defines `name`, is current, or was replaced or forgotten on purpose.
    pub fn accounts_for(&self, name: &str, statement: &str) -> bool {
        self.get(name).is_some_and(|current| current.statement() == Some(statement))
            || self.discarded.contains(&FxBuildHasher.hash_one(statement))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Definition>> {
        self.in_order.values()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|definition| &*definition.name)
    }

    pub fn define(&mut self, definition: Rc<Definition>) {
        let place = self.by_name.get(&definition.name).map_or_else(Serial::next, |(place, _)| *place);
        self.remove(&definition.name);
        self.in_order.insert_mut(place, Rc::clone(&definition));
        self.by_shape.insert_mut(shape(&definition), Rc::clone(&definition));
        self.by_name.insert_mut(definition.name.clone(), (place, definition));
    }

    /// Says whether `name` was defined.
    pub fn remove(&mut self, name: &str) -> bool {
        let Some((place, old)) = self.by_name.get(name).cloned() else { return false };
        self.in_order.remove_mut(&place);
        self.by_shape.remove_mut(&shape(&old));
        self.discarded.insert_mut(FxBuildHasher.hash_one(old.statement().unwrap_or_default()));
        self.by_name.remove_mut(name)
    }

    /// The definitions that are α-equivalent to `term`, oldest first.
    pub fn equal_to<'a>(&'a self, term: &'a Term) -> impl DoubleEndedIterator<Item = &'a Rc<Definition>> {
        let alike = self.by_shape.range((term.shape_hash(), Serial::FIRST)..=(term.shape_hash(), Serial::LAST));
        alike.map(|(_, definition)| definition).filter(|definition| definition.term.is_alpha_equivalent(term))
    }

    pub fn set_last_result(&mut self, term: Term) {
        self.last_result = Some(Rc::new(Definition::unwritten(IT, term, Origin::Typed)));
    }
}
