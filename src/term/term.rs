//! The term: an immutable tree with de Bruijn indices, whose subterms may be shared.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use thin_vec::ThinVec;

use super::definition::{Definition, Recursion};
use super::facts::{Facts, Has, ShapeHash};
use super::name::Name;
use crate::base::{cancel, stack_guard};
use crate::syntax::Operator;

/// A de Bruijn index: how many binders lie between a variable and its own binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index(pub u32);

/// The identity of a shared subterm, valid for as long as the subterm lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(usize);

impl TermId {
    pub fn of<T>(node: &impl Deref<Target = T>) -> Self {
        Self(std::ptr::from_ref(&**node).addr())
    }
}

/// A reference-counted term. `rclite` keeps no weak count, which makes a node a fifth smaller.
#[derive(Clone, Debug)]
pub struct Term(rclite::Rc<Node>);

#[derive(Debug)]
struct Node {
    kind: Kind,
    facts: Facts,
}

/// The top node of a term. Lists are kept behind thin pointers, so that every node stays small.
#[derive(Debug)]
pub enum Kind {
    Bound(Index),
    Free(Name),
    Abstraction(Binder, Term),
    Application(Term, Term),
    Operation(Operator, ThinVec<Term>),
    /// An application that is evaluated in a way of its own.
    Annotated(Annotation, Term),

    // Abbreviations: each stands for a term made of the kinds above.
    Defined(Rc<Definition>),
    Numeral(Numeral),
    /// A Church list or pair that is written with brackets.
    Collection(Term),
    /// The fixed-point combinator that suits the current strategy.
    Fixpoint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Annotation {
    /// `t where x = u`, the paper's `t[x←u]`. It is held as `(λx. t) u`, and the β-step counts as made.
    Where,
    /// `f $! a`, the paper's left-to-right application by value.
    ByValue,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    /// Whether the next binder is written behind the same λ, as in `λx y. t`.
    pub joins_next: bool,
}

impl<T: Into<Name>> From<T> for Binder {
    fn from(name: T) -> Self {
        Self { name: name.into(), joins_next: true }
    }
}

#[derive(Clone, Debug)]
pub struct Numeral {
    pub value: u64,
    pub binders: Rc<[Name; 2]>,
}

impl Numeral {
    pub fn usual(value: u64) -> Self {
        Self { value, binders: Rc::new(["f".into(), "x".into()]) }
    }

    pub fn written_out(&self) -> Term {
        Term::abstractions(self.binders.iter().cloned(), Self::body(self.value))
    }

    /// `f (f (… x))`, under the two binders.
    pub fn body(applications: u64) -> Term {
        let successor = Term::bound(1);
        (0..applications).fold(Term::bound(0), |body, _| Term::application(successor.clone(), body))
    }
}

impl Kind {
    fn facts(&self) -> Facts {
        match self {
            Self::Bound(Index(index)) => Facts::bound(*index),
            Self::Free(name) => Facts::free(name),
            Self::Abstraction(_, body) => {
                let is_eta_shape = matches!(body.kind(), Self::Application(_, argument) if argument.is_bound(0));
                body.0.facts.abstraction().with(if is_eta_shape { Has::ETA_SHAPE } else { Has::empty() })
            }
            Self::Application(function, argument) => function.0.facts.applied_to(argument.0.facts),
            Self::Annotated(annotation, application) => application.0.facts.annotated(*annotation == Annotation::Where),
            Self::Defined(definition) => match (definition.recursion, definition.recursive_body()) {
                (Recursion::ByName, Some(body)) => definition.term.0.facts.recursive_name(body.is_abstraction()),
                (Recursion::None, _) => definition.term.0.facts.abbreviated(),
                _ => definition.term.0.facts.abbreviated().with(Has::RECURSION),
            },
            Self::Numeral(numeral) => Facts::numeral(numeral.value),
            Self::Operation(operator, parts) => {
                let facts = Facts::operation(*operator, parts.iter().map(|part| part.0.facts));
                facts.with(if is_ready(*operator, parts) { Has::REDEX | Has::WEAK_REDEX } else { Has::empty() })
            }
            Self::Collection(term) => term.0.facts.with(Has::ABBREVIATION),
            Self::Fixpoint => Facts::fixpoint(),
        }
    }
}

const _: () = assert!(Term::NODE_BYTES <= 64);

/// After Ctrl-C, at most this many nodes of a term are dropped at once. The rest are dropped later.
const DROPPED_AT_ONCE: usize = 10_000;

impl Drop for Node {
    /// Takes the tree apart in a loop, since it may be millions deep.
    fn drop(&mut self) {
        let (mut next, mut later) = (Some(std::mem::replace(&mut self.kind, Kind::Fixpoint)), Vec::new());
        let mut dropped = 0;
        while let Some(kind) = next.take().or_else(|| later.pop()) {
            dropped += 1;
            if dropped > DROPPED_AT_ONCE && cancel::is_interrupted() {
                return cancel::drop_later((kind, later));
            }
            let children = match kind {
                Kind::Application(first, second) => [Some(first), Some(second)],
                Kind::Operation(_, parts) => {
                    later.extend(parts.into_iter().filter_map(Term::into_orphan));
                    continue;
                }
                Kind::Abstraction(_, only) | Kind::Collection(only) | Kind::Annotated(_, only) => [Some(only), None],
                Kind::Defined(definition) => {
                    stack_guard::drop_guarded(definition);
                    continue;
                }
                _ => continue,
            };
            for orphan in children.into_iter().flatten().filter_map(Term::into_orphan) {
                later.extend(next.replace(orphan));
            }
        }
    }
}

impl From<Kind> for Term {
    fn from(kind: Kind) -> Self {
        cancel::checkpoint();
        Self(rclite::Rc::new(Node { facts: kind.facts(), kind }))
    }
}

impl Term {
    /// The bytes that one node takes, with its reference count and the allocator's own word.
    pub const NODE_BYTES: usize = size_of::<Node>() + 2 * size_of::<usize>();

    /// The weight of the largest term that fits in `memory` bytes. Half a term's nodes are variables, which are shared.
    pub fn nodes_in(memory: usize) -> u32 {
        u32::try_from(memory / Self::NODE_BYTES * 2).unwrap_or(u32::MAX)
    }

    /// The term's top node, if this is the only reference to it.
    fn into_orphan(self) -> Option<Kind> {
        rclite::Rc::into_inner(self.0).map(|mut node| std::mem::replace(&mut node.kind, Kind::Fixpoint))
    }

    pub fn bound(index: u32) -> Self {
        Kind::Bound(Index(index)).into()
    }

    pub fn free(name: Name) -> Self {
        Kind::Free(name).into()
    }

    pub fn abstraction(binder: Binder, body: Self) -> Self {
        Kind::Abstraction(binder, body).into()
    }

    /// `λbinders. body`, outermost binder first.
    pub fn abstractions(binders: impl IntoIterator<Item = Name, IntoIter: DoubleEndedIterator>, body: Self) -> Self {
        binders.into_iter().rfold(body, |body, binder| Self::abstraction(binder.into(), body))
    }

    pub fn application(function: Self, argument: Self) -> Self {
        Kind::Application(function, argument).into()
    }

    pub fn defined(definition: &Rc<Definition>) -> Self {
        Kind::Defined(Rc::clone(definition)).into()
    }

    pub fn numeral(value: u64) -> Self {
        Kind::Numeral(Numeral::usual(value)).into()
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn id(&self) -> TermId {
        TermId::of(&self.0)
    }

    /// Whether the term has several references, so that a walk could reach it twice.
    pub fn is_shared(&self) -> bool {
        self.0.strong_count() > 1
    }

    /// The number of nodes with every abbreviation written out, and `Y` as the fixed-point combinator. It saturates.
    pub fn size(&self) -> u64 {
        self.0.facts.size
    }

    /// The number of nodes with every name and numeral counted as one. It saturates.
    pub fn weight(&self) -> u32 {
        self.0.facts.weight
    }

    pub fn shape_hash(&self) -> ShapeHash {
        self.0.facts.hash
    }

    pub fn loose(&self) -> u32 {
        self.0.facts.loose
    }

    /// Whether every index in the term has its binder inside the term. Named free variables are allowed.
    pub fn is_closed(&self) -> bool {
        self.loose() == 0
    }

    pub fn has(&self, what: Has) -> bool {
        self.0.facts.has.intersects(what)
    }

    /// Whether the term is an abstraction, or abbreviates one.
    pub fn is_abstraction(&self) -> bool {
        self.0.facts.is_abstraction
    }

    /// The direct subterms. A definition's term does not count as one.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Self> {
        cancel::checkpoint();
        let children = match self.kind() {
            Kind::Application(function, argument) => [Some(function), Some(argument)],
            Kind::Abstraction(_, only) | Kind::Collection(only) | Kind::Annotated(_, only) => [Some(only), None],
            _ => [None, None],
        };
        let operands = if let Kind::Operation(_, parts) = self.kind() { &parts[..] } else { &[] };
        children.into_iter().flatten().chain(operands)
    }

    /// The definitions that the term names directly, and not through other definitions.
    pub fn definitions_named(&self) -> Vec<&Rc<Definition>> {
        let (mut pending, mut seen, mut named) = (vec![self], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            pending.extend(term.children().filter(|child| child.has(Has::ABBREVIATION) && seen.insert(child.id())));
            if let Kind::Defined(definition) = term.kind() {
                named.push(definition);
            }
        }
        named
    }

    /// The definitions that the term builds on: those that it names, those that their statements name, and so on.
    pub fn definitions_used(&self) -> Vec<&Rc<Definition>> {
        let (mut pending, mut seen, mut used) = (self.definitions_named(), FxHashSet::default(), Vec::new());
        while let Some(definition) = pending.pop() {
            if seen.insert(definition.serial) {
                pending.extend(&definition.uses);
                used.push(definition);
            }
        }
        used
    }

    /// The term's free variables, including those inside definitions.
    pub fn free_variables(&self) -> BTreeSet<Name> {
        let (mut pending, mut seen, mut free) = (vec![self], FxHashSet::default(), BTreeSet::new());
        while let Some(term) = pending.pop() {
            match term.kind() {
                Kind::Free(name) => drop(free.insert(name.clone())),
                Kind::Defined(definition) => {
                    if seen.insert(definition.term.id()) {
                        pending.push(&definition.term);
                    }
                }
                _ => pending.extend(term.children().filter(|child| !child.is_shared() || seen.insert(child.id()))),
            }
        }
        free
    }

    /// The term without the names, brackets and annotations round it. A name that unfolds to itself is left.
    pub fn bare(&self) -> &Self {
        let mut term = self;
        loop {
            term = match term.kind() {
                Kind::Defined(definition) if definition.recursion != Recursion::ByName => &definition.term,
                Kind::Collection(inner) | Kind::Annotated(_, inner) => inner,
                _ => return term,
            };
        }
    }

    /// The same term with every defined name written out, and with no annotation.
    pub fn without_names(&self) -> Self {
        fn expand(term: &Term, done: &mut FxHashMap<TermId, Term>) -> Term {
            let term = term.bare();
            if !term.has(Has::ABBREVIATION | Has::ANNOTATION) {
                return term.clone();
            }
            done.get(&term.id()).cloned().unwrap_or_else(|| {
                let expanded = term.map(|child| expand(child, done));
                done.insert(term.id(), expanded.clone());
                expanded
            })
        }
        expand(self, &mut FxHashMap::default())
    }

    /// Maps the direct subterms from left to right. If none changes, the result is the very same node.
    pub fn try_map<E>(&self, mut change: impl FnMut(&Self) -> Result<Self, E>) -> Result<Self, E> {
        let mut has_changed = false;
        let mut part =
            |old: &Self| stack_guard::guard(|| change(old)).inspect(|new| has_changed |= new.id() != old.id());
        let kind = match self.kind() {
            Kind::Abstraction(binder, body) => Kind::Abstraction(binder.clone(), part(body)?),
            Kind::Application(function, argument) => Kind::Application(part(function)?, part(argument)?),
            Kind::Operation(operator, parts) => {
                Kind::Operation(*operator, parts.iter().map(part).collect::<Result<_, E>>()?)
            }
            Kind::Collection(inner) => Kind::Collection(part(inner)?),
            Kind::Annotated(annotation, inner) => {
                let inner = part(inner)?;
                return Ok(if has_changed { inner.annotated(Some(*annotation)) } else { self.clone() });
            }
            Kind::Bound(_) | Kind::Free(_) | Kind::Defined(_) | Kind::Numeral(_) | Kind::Fixpoint => {
                return Ok(self.clone());
            }
        };
        Ok(if has_changed { kind.into() } else { self.clone() })
    }

    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        let Ok(mapped) = self.try_map(|part| Ok::<_, std::convert::Infallible>(change(part)));
        mapped
    }

    /// How many binders the top node puts round its subterms.
    pub fn binders(&self) -> u32 {
        matches!(self.kind(), Kind::Abstraction(..)).into()
    }

    /// Substitutes the closed term `value(index)` for each loose index.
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

/// Whether the operation has a result, or is sure never to have one.
pub fn is_ready(operator: Operator, parts: &[Term]) -> bool {
    let operands = &parts[..operator.operands()];
    operands.iter().all(Term::is_settled) || operands.iter().any(|operand| operand.is_wrong_operand_for(operator))
}
