//! A term as it is displayed. It may have marks, gaps and explicit substitutions, and so it cannot be run.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::{cancel, stack_guard};
use crate::syntax::Operator;
use crate::term::{Annotation, Binder, Definition, Has, Index, Kind, Name, Numeral, Term, TermId};

/// The most nodes that are made of a numeral that is sure to be cut. It is more than any line shows.
pub const CUT_NUMERAL: u32 = 10_000;

/// A variable whose λ the token has gone under.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AtomId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The token's place, the sub-machine's window, or the next redex.
    Focus,
    /// What the last redex became. A binding that holds it is worth showing.
    Contractum,
    /// A variable whose binding the token has gone to.
    Waiting,
    /// A function whose box has been opened and whose D-node is gone.
    Opened,
    /// An application with a variable at its head, which is a finished result.
    Inert,
}

/// A term to display. Each part that could run is held as a plain [`Term`], so displaying a term copies nothing.
#[derive(Clone, Debug)]
pub struct DisplayTerm(Representation);

#[derive(Clone, Debug)]
enum Representation {
    Term(Term),
    Node(Rc<DisplayNode>),
}

#[derive(Debug)]
struct DisplayNode {
    form: DisplayKind,
    facts: DisplayFacts,
}

/// The top node of a [`DisplayTerm`].
#[derive(Clone, Debug)]
pub enum DisplayKind {
    Bound(Index),
    Free(Name),
    Abstraction(Binder, DisplayTerm),
    Application(DisplayTerm, DisplayTerm),
    Operation(Operator, Vec<DisplayTerm>),
    Annotated(Annotation, DisplayTerm),
    Defined(Rc<Definition>),
    Numeral(Numeral),
    Collection(DisplayTerm),
    Fixpoint,

    // Kinds that only a display term can have.
    Atom(AtomId, Name),
    /// An abstraction that the token has gone under. It binds atoms, not indices.
    Entered(AtomId, Name, DisplayTerm),
    /// The paper's `body[name ← value]`. It binds the free variable of that name.
    Substitution {
        body: DisplayTerm,
        name: Name,
        value: DisplayTerm,
    },
    Marked(Mark, DisplayTerm),
    Elided,
}

/// What is known of a node without walking it.
#[derive(Clone, Copy, Debug, Default)]
struct DisplayFacts {
    size: u64,
    weight: u32,
    loose: u32,
    has_free: bool,
    has_focus: bool,
    has_waiting: bool,
    has_elided: bool,
    has_substitution: bool,
}

impl DisplayFacts {
    fn of(form: &DisplayKind) -> Self {
        let is_node =
            !matches!(form, DisplayKind::Marked(..) | DisplayKind::Collection(_) | DisplayKind::Annotated(..));
        let own = Self {
            size: is_node.into(),
            weight: is_node.into(),
            has_focus: matches!(form, DisplayKind::Marked(Mark::Focus, _)),
            has_waiting: matches!(form, DisplayKind::Marked(Mark::Waiting, _)),
            has_elided: matches!(form, DisplayKind::Elided),
            has_substitution: matches!(form, DisplayKind::Substitution { .. }),
            ..Self::default()
        };
        let binders = u32::from(matches!(form, DisplayKind::Abstraction(..)));
        form.parts().map(DisplayTerm::facts).fold(own, |all, part| Self {
            size: all.size.saturating_add(part.size),
            weight: all.weight.saturating_add(part.weight),
            loose: all.loose.max(part.loose.saturating_sub(binders)),
            has_free: all.has_free || part.has_free,
            has_focus: all.has_focus || part.has_focus,
            has_waiting: all.has_waiting || part.has_waiting,
            has_elided: all.has_elided || part.has_elided,
            has_substitution: all.has_substitution || part.has_substitution,
        })
    }
}

impl Drop for DisplayNode {
    fn drop(&mut self) {
        stack_guard::drop_guarded(std::mem::replace(&mut self.form, DisplayKind::Elided));
    }
}

impl DisplayKind {
    fn parts(&self) -> impl DoubleEndedIterator<Item = &DisplayTerm> {
        let parts = match self {
            Self::Application(first, second) | Self::Substitution { body: first, value: second, .. } => {
                [Some(first), Some(second)]
            }
            Self::Abstraction(_, only)
            | Self::Entered(_, _, only)
            | Self::Collection(only)
            | Self::Annotated(_, only)
            | Self::Marked(_, only) => [Some(only), None],
            _ => [None, None],
        };
        let operands = if let Self::Operation(_, parts) = self { &parts[..] } else { &[] };
        parts.into_iter().flatten().chain(operands)
    }

    /// The node as a [`Kind`], if it and all its parts could run.
    fn runnable(&self) -> Option<Kind> {
        let term = |part: &DisplayTerm| part.as_term().cloned();
        Some(match self {
            Self::Bound(index) => Kind::Bound(*index),
            Self::Free(name) => Kind::Free(name.clone()),
            Self::Abstraction(binder, body) => Kind::Abstraction(binder.clone(), term(body)?),
            Self::Application(function, argument) => Kind::Application(term(function)?, term(argument)?),
            Self::Operation(operator, parts) => {
                Kind::Operation(*operator, parts.iter().map(term).collect::<Option<_>>()?)
            }
            Self::Defined(definition) => Kind::Defined(Rc::clone(definition)),
            Self::Numeral(numeral) => Kind::Numeral(numeral.clone()),
            Self::Collection(inner) => Kind::Collection(term(inner)?),
            Self::Annotated(annotation, inner) => Kind::Annotated(*annotation, term(inner)?),
            Self::Fixpoint => Kind::Fixpoint,
            Self::Atom(..) | Self::Entered(..) | Self::Substitution { .. } | Self::Marked(..) | Self::Elided => {
                return None;
            }
        })
    }
}

impl From<DisplayKind> for DisplayTerm {
    fn from(form: DisplayKind) -> Self {
        match form.runnable() {
            Some(kind) => Term::from(kind).into(),
            None => Self(Representation::Node(Rc::new(DisplayNode { facts: DisplayFacts::of(&form), form }))),
        }
    }
}

impl From<Term> for DisplayTerm {
    fn from(term: Term) -> Self {
        Self(Representation::Term(term))
    }
}

impl From<&Term> for DisplayTerm {
    fn from(term: &Term) -> Self {
        term.clone().into()
    }
}

impl From<&DisplayTerm> for DisplayTerm {
    fn from(term: &Self) -> Self {
        term.clone()
    }
}

impl DisplayTerm {
    pub fn free(name: Name) -> Self {
        DisplayKind::Free(name).into()
    }

    pub fn application(function: Self, argument: Self) -> Self {
        DisplayKind::Application(function, argument).into()
    }

    /// `function $! argument`
    pub fn by_value(function: Self, argument: Self) -> Self {
        DisplayKind::Annotated(Annotation::ByValue, Self::application(function, argument)).into()
    }

    pub fn substitution(body: Self, name: Name, value: Self) -> Self {
        DisplayKind::Substitution { body, name, value }.into()
    }

    pub fn elided() -> Self {
        DisplayKind::Elided.into()
    }

    /// `f (f (… x))`, under a numeral's two binders. With more than `most` applications, only the start is built.
    pub fn numeral_body(applications: u64, most: u32) -> Self {
        if applications <= most.into() {
            return Numeral::body(applications).into();
        }
        let successor = Self::from(Term::bound(1));
        (0..most.min(CUT_NUMERAL)).fold(Self::elided(), |rest, _| Self::application(successor.clone(), rest))
    }

    pub fn marked(self, mark: Mark) -> Self {
        DisplayKind::Marked(mark, self).into()
    }

    /// The plain term, if this has no display-only node.
    pub fn as_term(&self) -> Option<&Term> {
        match &self.0 {
            Representation::Term(term) => Some(term),
            Representation::Node(_) => None,
        }
    }

    pub fn form(&self) -> DisplayKind {
        cancel::checkpoint();
        match &self.0 {
            Representation::Node(node) => node.form.clone(),
            Representation::Term(term) => match term.kind() {
                Kind::Bound(index) => DisplayKind::Bound(*index),
                Kind::Free(name) => DisplayKind::Free(name.clone()),
                Kind::Abstraction(binder, body) => DisplayKind::Abstraction(binder.clone(), body.into()),
                Kind::Application(function, argument) => DisplayKind::Application(function.into(), argument.into()),
                Kind::Operation(operator, parts) => {
                    DisplayKind::Operation(*operator, parts.iter().map(Self::from).collect())
                }
                Kind::Defined(definition) => DisplayKind::Defined(Rc::clone(definition)),
                Kind::Numeral(numeral) => DisplayKind::Numeral(numeral.clone()),
                Kind::Collection(inner) => DisplayKind::Collection(inner.into()),
                Kind::Annotated(annotation, inner) => DisplayKind::Annotated(*annotation, inner.into()),
                Kind::Fixpoint => DisplayKind::Fixpoint,
            },
        }
    }

    fn facts(&self) -> DisplayFacts {
        match &self.0 {
            Representation::Node(node) => node.facts,
            Representation::Term(term) => DisplayFacts {
                size: term.size(),
                weight: term.weight(),
                loose: term.loose(),
                has_free: term.has(Has::FREE),
                ..DisplayFacts::default()
            },
        }
    }

    /// Whether the two terms are the very same node.
    pub fn is(&self, other: &Self) -> bool {
        self.id() == other.id()
    }

    pub fn id(&self) -> TermId {
        match &self.0 {
            Representation::Term(term) => term.id(),
            Representation::Node(node) => TermId::of(node),
        }
    }

    pub fn size(&self) -> u64 {
        self.facts().size
    }

    pub fn weight(&self) -> u32 {
        self.facts().weight
    }

    pub fn is_closed(&self) -> bool {
        self.facts().loose == 0
    }

    pub fn has_free(&self) -> bool {
        self.facts().has_free
    }

    pub fn has_focus(&self) -> bool {
        self.facts().has_focus
    }

    pub fn has_waiting(&self) -> bool {
        self.facts().has_waiting
    }

    pub fn has_elided(&self) -> bool {
        self.facts().has_elided
    }

    pub fn has_substitution(&self) -> bool {
        self.facts().has_substitution
    }

    pub fn is_elided(&self) -> bool {
        matches!(self.form(), DisplayKind::Elided)
    }

    /// The term without the marks round it.
    pub fn unmarked(&self) -> Self {
        let mut term = self.clone();
        while let DisplayKind::Marked(_, inner) = term.form() {
            term = inner;
        }
        term
    }

    /// The term without the names, brackets and marks round it.
    pub fn bare(&self) -> Self {
        match (self.as_term(), self.form()) {
            (Some(term), _) => term.bare().into(),
            (
                None,
                DisplayKind::Collection(inner) | DisplayKind::Annotated(_, inner) | DisplayKind::Marked(_, inner),
            ) => inner.bare(),
            (None, _) => self.clone(),
        }
    }

    /// The direct subterms. A definition's term does not count as one.
    pub fn children(&self) -> Vec<Self> {
        self.form().parts().cloned().collect()
    }

    pub fn find_child(&self, is_wanted: impl Fn(&Self) -> bool) -> Option<Self> {
        self.form().parts().find(|part| is_wanted(part)).cloned()
    }

    /// Maps the direct subterms from left to right. If none changes, the result is the very same node.
    pub fn map(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        let mut has_changed = false;
        let mut part = |old: Self| {
            let new = change(&old);
            has_changed |= !new.is(&old);
            new
        };
        let form = stack_guard::guard(|| match self.form() {
            DisplayKind::Abstraction(binder, body) => DisplayKind::Abstraction(binder, part(body)),
            DisplayKind::Application(function, argument) => DisplayKind::Application(part(function), part(argument)),
            DisplayKind::Operation(operator, parts) => {
                DisplayKind::Operation(operator, parts.into_iter().map(part).collect())
            }
            DisplayKind::Collection(inner) => DisplayKind::Collection(part(inner)),
            DisplayKind::Annotated(annotation, inner) => DisplayKind::Annotated(annotation, part(inner)),
            DisplayKind::Entered(atom, binder, body) => DisplayKind::Entered(atom, binder, part(body)),
            DisplayKind::Substitution { body, name, value } => {
                DisplayKind::Substitution { body: part(body), name, value: part(value) }
            }
            DisplayKind::Marked(mark, inner) => DisplayKind::Marked(mark, part(inner)),
            leaf => leaf,
        });
        if has_changed { form.into() } else { self.clone() }
    }

    /// Converts to a plain term, unless there is a gap or a substitution. Each entered λ becomes an abstraction again.
    pub fn to_term(&self) -> Option<Term> {
        if self.has_elided() || self.has_substitution() {
            return None;
        }
        self.close(0, &mut FxHashMap::default()).as_term().cloned()
    }

    /// Drops marks and turns atoms into indices. `levels` has the number of binders outside each atom's binder.
    fn close(&self, depth: u32, levels: &mut FxHashMap<AtomId, u32>) -> Self {
        match (self.as_term(), self.form()) {
            (Some(_), _) => self.clone(),
            (_, DisplayKind::Marked(_, inner)) => inner.close(depth, levels),
            (_, DisplayKind::Atom(atom, name)) => match levels.get(&atom) {
                Some(level) => Term::bound(depth - 1 - level).into(),
                None => Self::free(name),
            },
            (_, DisplayKind::Entered(atom, name, body)) => {
                levels.insert(atom, depth);
                DisplayKind::Abstraction(name.into(), stack_guard::guard(|| body.close(depth + 1, levels))).into()
            }
            (_, DisplayKind::Abstraction(..)) => self.map(|body| body.close(depth + 1, levels)),
            _ => self.map(|child| child.close(depth, levels)),
        }
    }

    /// Substitutes the closed term `value(index)` for each loose index.
    pub fn instantiate(&self, value: &mut impl FnMut(Index) -> Self) -> Self {
        self.instantiate_under(0, value)
    }

    fn instantiate_under(&self, depth: u32, value: &mut impl FnMut(Index) -> Self) -> Self {
        if self.facts().loose <= depth {
            return self.clone();
        }
        match self.form() {
            DisplayKind::Bound(Index(index)) => value(Index(index - depth)),
            DisplayKind::Abstraction(..) => self.map(|body| body.instantiate_under(depth + 1, value)),
            _ => self.map(|child| child.instantiate_under(depth, value)),
        }
    }
}
