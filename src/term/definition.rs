//! Named definitions, and where each came from.

use std::path::Path;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::name::Name;
use super::term::{Kind, Term};
use crate::base::stack_guard;
use crate::settings::Spelling;
use crate::syntax::{Place, Source, Span};

/// A name for a closed term. Terms hold it by reference, so a later definition of the name changes none of them.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub term: Term,
    pub serial: Serial,
    pub origin: Origin,
    /// Where the defining statement is. The definition of the last result has no statement.
    pub place: Option<Place>,
    /// Where its statement has its name.
    pub name_span: Option<Span>,
    pub spelling: Spelling,
    pub recursion: Recursion,
    /// Whether the name is a number whose numeral is the term's normal form, as in `3 = succ 2`.
    pub is_its_own_numeral: bool,
    /// The definitions that the statement refers to.
    pub uses: Vec<Rc<Definition>>,
    /// The words of the statement whose meaning depends on their having had no definition.
    pub undefined: Vec<Name>,
    /// The earlier definition that this one merely repeats. Terms that hold the earlier one are still printed by name.
    pub repeats: Option<Rc<Definition>>,
}

/// How a definition reaches itself. The term of a recursive one is a combinator applied to `λname. body`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    None,
    /// As on the machine: the name stands for its term.
    ByCombinator,
    /// As on paper: the name unfolds to the body, in which it stands again.
    ByName,
}

/// Orders definitions by when they were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serial(u64);

impl Serial {
    pub const FIRST: Self = Self(0);
    pub const LAST: Self = Self(u64::MAX);

    pub fn next() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

impl Drop for Definition {
    fn drop(&mut self) {
        stack_guard::drop_guarded(std::mem::take(&mut self.uses));
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Bundled(&'static str),
    File(Rc<Path>),
    /// The prompt, `-e` or standard input.
    Typed,
    Lesson,
    /// A term that dgoi makes itself. Its name is printed only if the user's scope gives it the same meaning.
    BuiltIn,
}

impl Definition {
    /// A definition that has no source statement.
    pub fn unwritten(name: &str, term: Term, origin: Origin) -> Self {
        Self {
            name: name.into(),
            term,
            serial: Serial::next(),
            origin,
            place: None,
            name_span: None,
            spelling: Spelling::Words,
            recursion: Recursion::None,
            is_its_own_numeral: false,
            uses: Vec::new(),
            undefined: Vec::new(),
            repeats: None,
        }
    }

    /// The earlier definition that this one repeats, or else this one.
    pub fn original(&self) -> &Self {
        self.repeats.as_deref().unwrap_or(self)
    }

    pub fn is_recursive(&self) -> bool {
        self.recursion != Recursion::None
    }

    /// The body of a recursive definition, whose loose index is the definition itself.
    pub fn recursive_body(&self) -> Option<&Term> {
        match self.term.kind() {
            Kind::Application(_, function) if self.is_recursive() => function.body(),
            _ => None,
        }
    }

    pub fn statement(&self) -> Option<&str> {
        self.place.as_ref().map(Place::text)
    }

    /// Whether this definition repeats `earlier` exactly: the same text, referring to the same definitions.
    pub fn says_the_same_as(&self, earlier: &Self) -> bool {
        let uses = |definition: &Self| definition.uses.iter().map(|used| used.original().serial).collect::<Vec<_>>();
        (self.statement(), self.spelling, uses(self)) == (earlier.statement(), earlier.spelling, uses(earlier))
    }

    pub fn is_bundled(&self) -> bool {
        matches!(self.origin, Origin::Bundled(_) | Origin::Lesson)
    }

    pub fn is_from(&self, source: &Rc<Source>) -> bool {
        self.place.as_ref().is_some_and(|place| Rc::ptr_eq(&place.source, source))
    }
}
