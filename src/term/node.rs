//! The term: an immutable tree with de Bruijn indices, whose subterms may be shared.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Combinator, Definition, Name};
use crate::stack;

/// How many binders lie between a variable and its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index(pub u32);

/// The identity of a shared subterm, good for as long as it lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(usize);

impl TermId {
    pub fn of<T>(node: &Rc<T>) -> Self {
        Self(Rc::as_ptr(node).addr())
    }
}

#[derive(Clone, Debug)]
pub struct Term(Rc<Node>);

#[derive(Debug)]
struct Node {
    kind: Kind,
    facts: Facts,
}

#[derive(Debug)]
pub enum Kind {
    Bound(Index),
    Free(Name),
    Abstraction(Name, Term),
    Application(Term, Term),

    // Abbreviations: each stands for a term made of the four above.
    Defined(Rc<Definition>),
    Numeral(Numeral),
    /// A Church list or pair that is written with brackets.
    Collection(Term),
    /// The fixed-point combinator that suits the strategy in force.
    Fixpoint,
}

#[derive(Clone, Debug)]
pub struct Numeral {
    pub value: u32,
    pub binders: [Name; 2],
}

impl Numeral {
    pub fn written_out(&self) -> Term {
        Term::abstractions(self.binders.clone(), Self::body(self.value))
    }

    /// `f (f (… x))`, under the two binders.
    pub fn body(applications: u32) -> Term {
        let successor = Term::bound(1);
        (0..applications).fold(Term::bound(0), |body, _| Term::application(successor.clone(), body))
    }
}

/// What is known of a term without walking it.
#[derive(Clone, Copy, Debug)]
struct Facts {
    size: u64,
    hash: u64,
    /// The size with each abbreviation counted as one node.
    weight: u32,
    /// How many binders round it the term reaches out to.
    loose: u32,
    has_free: bool,
    has_fixpoint: bool,
}

impl Facts {
    fn leaf(hash: u64) -> Self {
        Self { size: 1, hash: mix(hash), weight: 1, loose: 0, has_free: false, has_fixpoint: false }
    }

    fn bound(index: u32) -> Self {
        Self { loose: index + 1, ..Self::leaf(index.into()) }
    }

    fn abstraction(self) -> Self {
        let (size, weight) = (self.size.saturating_add(1), self.weight.saturating_add(1));
        Self { size, weight, hash: mix(!self.hash), loose: self.loose.saturating_sub(1), ..self }
    }

    /// The hash is a sum in the argument, so that a numeral's can be had without writing it out.
    fn applied_to(self, argument: Self) -> Self {
        Self {
            size: self.size.saturating_add(argument.size).saturating_add(1),
            hash: mix(self.hash).wrapping_add(argument.hash),
            weight: self.weight.saturating_add(argument.weight).saturating_add(1),
            loose: self.loose.max(argument.loose),
            has_free: self.has_free || argument.has_free,
            has_fixpoint: self.has_fixpoint || argument.has_fixpoint,
        }
    }

    fn numeral(value: u64) -> Self {
        let hash = mix(Self::bound(1).hash).wrapping_mul(value).wrapping_add(Self::bound(0).hash);
        Self { size: 2 * value + 1, hash, ..Self::leaf(0) }.abstraction().abstraction()
    }

    fn of(kind: &Kind) -> Self {
        use std::hash::BuildHasher;
        match kind {
            Kind::Bound(Index(index)) => Self::bound(*index),
            Kind::Free(name) => Self { has_free: true, ..Self::leaf(rustc_hash::FxBuildHasher.hash_one(name)) },
            Kind::Abstraction(_, body) => body.0.facts.abstraction(),
            Kind::Application(function, argument) => function.0.facts.applied_to(argument.0.facts),
            Kind::Defined(definition) => Self { weight: 1, has_free: false, ..definition.term.0.facts },
            Kind::Numeral(numeral) => Self { weight: 1, ..Self::numeral(numeral.value.into()) },
            Kind::Collection(term) => term.0.facts,
            Kind::Fixpoint => Self { size: Combinator::Y.term().size(), has_fixpoint: true, ..Self::leaf(u64::MAX) },
        }
    }
}

fn mix(word: u64) -> u64 {
    let product = (word ^ 0x5bd1_e995).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

impl Drop for Node {
    /// Takes the tree apart in a loop, since it may be millions deep.
    fn drop(&mut self) {
        let (mut next, mut later) = (Some(std::mem::replace(&mut self.kind, Kind::Fixpoint)), Vec::new());
        while let Some(kind) = next.take().or_else(|| later.pop()) {
            let children = match kind {
                Kind::Application(first, second) => [Some(first), Some(second)],
                Kind::Abstraction(_, only) | Kind::Collection(only) => [Some(only), None],
                Kind::Defined(definition) => {
                    stack::guard(|| drop(definition));
                    continue;
                }
                _ => continue,
            };
            for mut orphan in children.into_iter().flatten().filter_map(|child| Rc::into_inner(child.0)) {
                later.extend(next.replace(std::mem::replace(&mut orphan.kind, Kind::Fixpoint)));
            }
        }
    }
}

impl From<Kind> for Term {
    fn from(kind: Kind) -> Self {
        Self(Rc::new(Node { facts: Facts::of(&kind), kind }))
    }
}

impl Term {
    pub fn bound(index: u32) -> Self {
        Kind::Bound(Index(index)).into()
    }

    pub fn free(name: Name) -> Self {
        Kind::Free(name).into()
    }

    pub fn abstraction(binder: Name, body: Self) -> Self {
        Kind::Abstraction(binder, body).into()
    }

    /// `λbinders. body`, outermost binder first.
    pub fn abstractions(binders: impl IntoIterator<Item = Name, IntoIter: DoubleEndedIterator>, body: Self) -> Self {
        binders.into_iter().rfold(body, |body, binder| Self::abstraction(binder, body))
    }

    pub fn application(function: Self, argument: Self) -> Self {
        Kind::Application(function, argument).into()
    }

    pub fn defined(definition: &Rc<Definition>) -> Self {
        Kind::Defined(Rc::clone(definition)).into()
    }

    pub fn numeral(value: u32) -> Self {
        Kind::Numeral(Numeral { value, binders: ["f".into(), "x".into()] }).into()
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn id(&self) -> TermId {
        TermId::of(&self.0)
    }

    /// Whether a walk could reach it twice.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// The number of nodes with every abbreviation written out, and `Y` as the fixed-point combinator. It saturates.
    pub fn size(&self) -> u64 {
        self.0.facts.size
    }

    /// The number of nodes with every name and numeral counted as one. It saturates.
    pub fn weight(&self) -> u32 {
        self.0.facts.weight
    }

    /// A hash that α-equivalent terms share.
    pub fn shape_hash(&self) -> u64 {
        self.0.facts.hash
    }

    pub fn loose(&self) -> u32 {
        self.0.facts.loose
    }

    /// Whether every index in it has its binder in it.
    pub fn is_closed(&self) -> bool {
        self.loose() == 0
    }

    /// Whether it has a free variable, other than inside a definition.
    pub fn has_free(&self) -> bool {
        self.0.facts.has_free
    }

    /// Whether it is recursive, or names something that is.
    pub fn has_fixpoint(&self) -> bool {
        self.0.facts.has_fixpoint
    }

    /// Its direct subterms. A definition's term is not one.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Self> {
        let children = match self.kind() {
            Kind::Application(function, argument) => [Some(function), Some(argument)],
            Kind::Abstraction(_, only) | Kind::Collection(only) => [Some(only), None],
            _ => [None, None],
        };
        children.into_iter().flatten()
    }

    /// Its free variables, those inside definitions too.
    pub fn free_variables(&self) -> BTreeSet<Name> {
        let (mut pending, mut seen, mut free) = (vec![self], FxHashSet::default(), BTreeSet::new());
        while let Some(term) = pending.pop() {
            match term.kind() {
                Kind::Free(name) => drop(free.insert(name.clone())),
                Kind::Defined(definition) => {
                    pending.extend(Some(&definition.term).filter(|term| seen.insert(term.id())))
                }
                _ => pending.extend(term.children().filter(|child| !child.is_shared() || seen.insert(child.id()))),
            }
        }
        free
    }

    /// The term without the names and brackets round it.
    pub fn bare(&self) -> &Self {
        let mut term = self;
        loop {
            term = match term.kind() {
                Kind::Defined(definition) => &definition.term,
                Kind::Collection(inner) => inner,
                _ => return term,
            };
        }
    }

    /// Splits `f a b` into `f` and the applications `f a`, `f a b`, each with its argument, so that a walk can take a long
    /// one in a loop. A shared function is not split, since the walk may have met it before.
    pub fn spine(&self) -> (&Self, Vec<(&Self, &Self)>) {
        let (mut head, mut applications) = (self, Vec::new());
        while let Kind::Application(function, argument) = head.kind()
            && (applications.is_empty() || !head.is_shared())
        {
            applications.push((head, argument));
            head = function;
        }
        applications.reverse();
        (head, applications)
    }

    /// The same node round changed subterms, taken from left to right. If none changes, it is the very same term.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        let mut has_changed = false;
        let mut part = |old: &Self| {
            let new = change(old);
            has_changed |= new.id() != old.id();
            new
        };
        let kind = stack::guard(|| match self.kind() {
            Kind::Abstraction(binder, body) => Some(Kind::Abstraction(binder.clone(), part(body))),
            Kind::Application(function, argument) => Some(Kind::Application(part(function), part(argument))),
            Kind::Collection(inner) => Some(Kind::Collection(part(inner))),
            Kind::Bound(_) | Kind::Free(_) | Kind::Defined(_) | Kind::Numeral(_) | Kind::Fixpoint => None,
        });
        kind.filter(|_| has_changed).map_or_else(|| self.clone(), Self::from)
    }

    /// Puts the closed term `value(index)` for each index that reaches out of this term.
    pub fn instantiate(&self, value: &mut impl FnMut(Index) -> Self) -> Self {
        self.instantiate_under(0, value)
    }

    fn instantiate_under(&self, depth: u32, value: &mut impl FnMut(Index) -> Self) -> Self {
        match self.kind() {
            _ if self.loose() <= depth => self.clone(),
            Kind::Bound(Index(index)) => value(Index(index - depth)),
            Kind::Abstraction(..) => self.map(|body| body.instantiate_under(depth + 1, value)),
            _ => self.map(|child| child.instantiate_under(depth, value)),
        }
    }
}
