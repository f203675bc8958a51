//! Closures and environments.

use std::iter::successors;
use std::rc::Rc;

use super::code::Code;
use crate::base::stack_guard;
use crate::print::DisplayTerm;
use crate::term::{Index, Name};

#[derive(Clone)]
pub struct Closure {
    pub code: Code,
    pub env: Env,
}

/// An environment is its newest entry, which leads to the older ones.
#[derive(Clone, Default)]
pub struct Env(pub Option<Rc<EnvEntry>>);

/// A variable, bound to a cell of the heap.
pub struct EnvEntry {
    /// Entries are numbered from 1 as they are made. The number names both the environment and the cell.
    pub number: u64,
    pub outer: Env,
    pub(super) cell: CellId,
    /// The abstraction whose variable this is.
    pub(super) binder: Code,
}

/// The place of a cell in the heap. It is used again once the cell is garbage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CellId(pub u32);

impl EnvEntry {
    pub fn variable(&self) -> Name {
        self.binder.binder()
    }
}

impl Drop for EnvEntry {
    fn drop(&mut self) {
        if let Some(outer) = self.outer.0.take().and_then(Rc::into_inner) {
            stack_guard::drop_guarded(outer);
        }
    }
}

impl Env {
    /// The entries, newest first.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = &Rc<EnvEntry>> {
        successors(self.0.as_ref(), |entry| entry.outer.0.as_ref())
    }

    #[inline]
    pub fn entry(&self, Index(index): Index) -> &Rc<EnvEntry> {
        self.entries().nth(index as usize).expect("an environment has each variable of its code")
    }
}

impl Closure {
    #[inline]
    pub fn new(code: Code, env: &Env) -> Self {
        Self { env: if code.stands_alone() { Env::default() } else { env.clone() }, code }
    }

    pub fn closed(code: Code) -> Self {
        Self { code, env: Env::default() }
    }

    /// The entries of the variables that the code mentions.
    #[inline]
    pub fn mentioned(&self) -> impl Iterator<Item = &Rc<EnvEntry>> {
        let (mut entries, mut passed) = (self.env.entries(), 0);
        self.code.loose().iter().filter_map(move |&index| {
            let skipped = index - std::mem::replace(&mut passed, index + 1);
            entries.nth(skipped as usize)
        })
    }

    /// The code, with the names of its variables.
    pub fn term(&self) -> DisplayTerm {
        self.code.glance().instantiate(&mut |index| DisplayTerm::free(self.env.entry(index).variable()))
    }
}
