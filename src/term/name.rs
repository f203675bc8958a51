//! Names of variables and definitions.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

/// A name, cheap to copy. It is a thin pointer, which keeps a term's nodes small.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Rc<String>);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        name.to_owned().into()
    }
}

impl From<String> for Name {
    fn from(name: String) -> Self {
        Self(Rc::new(name))
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

/// Tells apart the variables that a run makes from one binder: `x`, `x1`, `x2`.
#[derive(Clone, Debug, Default)]
pub struct FreshNames {
    taken: FxHashSet<Name>,
    next_serial: FxHashMap<Name, usize>,
}

impl FreshNames {
    pub fn avoiding(names: impl IntoIterator<Item = Name>) -> Self {
        Self { taken: names.into_iter().collect(), next_serial: FxHashMap::default() }
    }

    /// The next unused name in `base`'s series.
    pub fn next(&mut self, base: &Name) -> Name {
        loop {
            let serial = self.next_serial.entry(base.clone()).or_default();
            let name = numbered(base, *serial);
            *serial += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// The name numbered `serial` in `base`'s series, or the next unused name if that one is taken.
    pub fn nth(&mut self, base: &Name, serial: usize) -> Name {
        let name = numbered(base, serial);
        if self.taken.insert(name.clone()) { name } else { self.next(base) }
    }
}

fn numbered(base: &Name, serial: usize) -> Name {
    match serial {
        0 => base.clone(),
        _ if base.ends_with(char::is_numeric) => format!("{base}_{serial}").into(),
        _ => format!("{base}{serial}").into(),
    }
}
