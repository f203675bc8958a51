//! What each word of a statement means, for an editor.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::syntax::Span;
use crate::term::{Definition, Kind, Term};

/// What a word stands for.
#[derive(Clone, Debug)]
pub enum Referent {
    /// The variable that a λ, a `let` or a parameter binds at this span.
    Binder(Span),
    Definition(Rc<Definition>),
    Numeral(u64),
    Free,
}

impl Referent {
    /// The referent of a word that was resolved to `term`, and has no binder.
    pub(super) fn of(term: &Term) -> Self {
        match term.kind() {
            Kind::Defined(definition) => Self::Definition(Rc::clone(definition)),
            Kind::Numeral(numeral) => Self::Numeral(numeral.value),
            _ => Self::Free,
        }
    }
}

/// The words of one statement, by offset. A recursive binding is resolved twice, and the second result wins.
#[derive(Default)]
pub struct References {
    words: BTreeMap<usize, (Span, Referent)>,
    /// Each binder, with the text in its scope.
    binders: BTreeMap<usize, (Span, Span)>,
}

impl References {
    pub(super) fn add(&mut self, word: Span, referent: Referent) {
        self.words.insert(word.start(), (word, referent));
    }

    pub(super) fn add_binder(&mut self, binder: Span, scope: Span) {
        self.add(binder, Referent::Binder(binder));
        self.binders.insert(binder.start(), (binder, scope));
    }

    /// Makes the word at `name`, and each recursive use of it, refer to `definition`.
    pub(super) fn add_definition(&mut self, name: Span, definition: &Rc<Definition>) {
        for (_, referent) in self.words.values_mut() {
            if matches!(referent, Referent::Binder(binder) if *binder == name) {
                *referent = Referent::Definition(Rc::clone(definition));
            }
        }
    }

    /// Keeps only the defined names, so that neither colours nor hovers say which variables are free.
    pub(super) fn forget_variables(&mut self) {
        self.words.retain(|_, (_, referent)| matches!(referent, Referent::Definition(_) | Referent::Numeral(_)));
        self.binders.clear();
    }

    pub fn words(&self) -> impl Iterator<Item = &(Span, Referent)> {
        self.words.values()
    }

    /// The word that a cursor at `offset` is in or just after.
    pub fn word_at(&self, offset: usize) -> Option<&(Span, Referent)> {
        self.words.range(..=offset).next_back().map(|(_, word)| word).filter(|(span, _)| span.touches(offset))
    }

    /// The binders whose scopes a cursor at `offset` is in.
    pub fn binders_at(&self, offset: usize) -> impl Iterator<Item = Span> {
        self.binders.values().filter(move |(_, scope)| scope.touches(offset)).map(|(binder, _)| *binder)
    }
}
