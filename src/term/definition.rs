//! Definitions, and the scope that holds them.

use std::path::Path;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Name, Term};
use crate::settings::Spelling;
use crate::syntax::{Place, Source};

/// The name of the last result.
const IT: &str = "it";

/// A name for a closed term. Terms hold it by reference, so a later definition of the name changes none of them.
#[derive(Debug)]
pub struct Definition {
    pub name: Name,
    pub term: Term,
    pub serial: Serial,
    pub origin: Origin,
    /// Its statement. The last result has none.
    pub place: Option<Place>,
    pub spelling: Spelling,
    pub recursive: bool,
    /// The definitions that its statement names.
    pub uses: Vec<Rc<Definition>>,
    /// The words of its statement that mean what they do only because they had no definition.
    pub undefined: Vec<Name>,
}

/// Orders definitions by when they were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serial(u64);

impl Serial {
    pub fn next() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

impl Drop for Definition {
    fn drop(&mut self) {
        let uses = std::mem::take(&mut self.uses);
        crate::stack::guard(|| drop(uses));
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Bundled(&'static str),
    File(Rc<Path>),
    /// The prompt, `-e` or standard input.
    Typed,
}

impl Definition {
    pub fn is_bundled(&self) -> bool {
        matches!(self.origin, Origin::Bundled(_))
    }

    pub fn is_from(&self, source: &Rc<Source>) -> bool {
        self.place.as_ref().is_some_and(|place| Rc::ptr_eq(&place.source, source))
    }
}

/// The definitions in force, in the order in which their names were first defined.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    by_name: IndexMap<Name, Rc<Definition>, FxBuildHasher>,
    /// The names of the definitions of each shape, so that recognising a term takes no search.
    by_shape: FxHashMap<u64, Vec<Name>>,
    last_result: Option<Rc<Definition>>,
}

impl Scope {
    /// What `name` means in a term.
    pub fn lookup(&self, name: &str) -> Option<&Rc<Definition>> {
        self.get(name).or(self.last_result.as_ref().filter(|_| name == IT))
    }

    /// The definition of `name`. The last result is none, as its name will not last.
    pub fn get(&self, name: &str) -> Option<&Rc<Definition>> {
        self.by_name.get(name)
    }

    /// Whether its name still means this definition.
    pub fn is_current(&self, definition: &Rc<Definition>) -> bool {
        self.get(&definition.name).is_some_and(|current| Rc::ptr_eq(current, definition))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Definition>> {
        self.by_name.values()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(|name| &**name)
    }

    /// Returns the definition that this one replaces.
    pub fn define(&mut self, definition: Rc<Definition>) -> Option<Rc<Definition>> {
        let (name, shape) = (definition.name.clone(), definition.term.shape_hash());
        let replaced = self.by_name.insert(name.clone(), definition).inspect(|old| self.forget_shape(old));
        self.by_shape.entry(shape).or_default().push(name);
        replaced
    }

    pub fn remove(&mut self, name: &str) -> Option<Rc<Definition>> {
        self.by_name.shift_remove(name).inspect(|old| self.forget_shape(old))
    }

    fn forget_shape(&mut self, old: &Definition) {
        if let Some(names) = self.by_shape.get_mut(&old.term.shape_hash()) {
            names.retain(|name| *name != old.name);
        }
    }

    /// The definitions that are α-equivalent to `term`, oldest first.
    pub fn equal_to<'a>(&'a self, term: &'a Term) -> impl DoubleEndedIterator<Item = &'a Rc<Definition>> {
        let names = self.by_shape.get(&term.shape_hash()).into_iter().flatten();
        names.filter_map(|name| self.get(name)).filter(|definition| definition.term.is_alpha_equivalent(term))
    }

    pub fn set_last_result(&mut self, term: Term) {
        self.last_result = Some(Rc::new(Definition {
            name: IT.into(),
            term,
            serial: Serial::next(),
            origin: Origin::Typed,
            place: None,
            spelling: Spelling::Words,
            recursive: false,
            uses: Vec::new(),
            undefined: Vec::new(),
        }));
    }
}
