//! A run's state as a term with bindings, and marking places in it.

use super::display_term::{DisplayKind, DisplayTerm, Mark};
use crate::base::stack_guard;
use crate::term::{Annotation, Index, Name, PathStep, Term, Where};

/// `term where name = value; …`. A binding binds the free variable of its name, in the term and in earlier bindings.
#[derive(Clone, Debug)]
pub struct State {
    pub term: DisplayTerm,
    pub bindings: Vec<(Name, DisplayTerm)>,
    /// Whether there are more bindings, which have been left out.
    pub more_bindings: bool,
}

impl<T: Into<DisplayTerm>> From<T> for State {
    fn from(term: T) -> Self {
        Self { term: term.into(), bindings: Vec::new(), more_bindings: false }
    }
}

impl State {
    /// A tidy term, with the `where`s round it as the bindings.
    pub fn with_bindings_of(mut term: &Term) -> Self {
        let mut bindings: Vec<(Name, DisplayTerm)> = Vec::new();
        let named = |term: &Term, bindings: &[(Name, DisplayTerm)]| {
            term.instantiate(&mut |Index(index)| Term::free(bindings[bindings.len() - 1 - index as usize].0.clone()))
        };
        while let Some(Where { body, binder, value }) = term.as_where() {
            bindings.push((binder.name.clone(), named(value, &bindings).into()));
            term = body;
        }
        let term = named(term, &bindings).into();
        bindings.reverse();
        Self { term, bindings, more_bindings: false }
    }

    /// Whether nothing has been left out.
    pub fn is_complete(&self) -> bool {
        !self.more_bindings && !self.term.has_elided() && !self.bindings.iter().any(|(_, value)| value.has_elided())
    }

    /// Whether the two states are made of the very same nodes.
    pub fn is(&self, other: &Self) -> bool {
        let ids =
            |state: &Self| state.bindings.iter().map(|(name, value)| (name.clone(), value.id())).collect::<Vec<_>>();
        self.term.is(&other.term) && ids(self) == ids(other)
    }

    /// The number of nodes in the term and its bindings, plus one for each binding.
    pub fn weight(&self) -> u32 {
        let bindings = self.bindings.iter().map(|(_, value)| value.weight().saturating_add(1));
        bindings.fold(self.term.weight(), u32::saturating_add)
    }

    /// The same state in the paper's notation, `term[name←value]…`.
    pub fn nested(&self) -> DisplayTerm {
        let wrap =
            |body, (name, value): &(Name, DisplayTerm)| DisplayTerm::substitution(body, name.clone(), value.clone());
        self.bindings.iter().fold(self.term.clone(), wrap)
    }

    /// Puts the focus on the redex at the end of `path`, or on the abbreviation that hides it.
    pub fn mark_redex(&mut self, path: &[PathStep]) {
        self.term = self.marked_along(&self.term.clone(), path);
    }

    fn marked_along(&mut self, term: &DisplayTerm, path: &[PathStep]) -> DisplayTerm {
        stack_guard::guard(|| match (term.form(), path) {
            (DisplayKind::Marked(..), _)
                if !path.is_empty() || matches!(term.unmarked().form(), DisplayKind::Free(_)) =>
            {
                term.map(|inner| self.marked_along(inner, path))
            }
            (DisplayKind::Marked(..), []) => term.map(|inner| inner.clone().marked(Mark::Focus)),
            (DisplayKind::Free(name), _) => {
                if let Some(binding) = self.bindings.iter().position(|(bound, _)| *bound == name) {
                    self.bindings[binding].1 = self.marked_along(&self.bindings[binding].1.clone(), path);
                }
                term.clone()
            }
            (DisplayKind::Application(function, argument), [PathStep::Function, rest @ ..]) => {
                DisplayTerm::application(self.marked_along(&function, rest), argument)
            }
            (DisplayKind::Application(function, argument), [PathStep::Argument, rest @ ..]) => {
                DisplayTerm::application(function, self.marked_along(&argument, rest))
            }
            (DisplayKind::Abstraction(..) | DisplayKind::Entered(..), [PathStep::Body, rest @ ..]) => {
                term.map(|body| self.marked_along(body, rest))
            }
            (DisplayKind::Operation(operator, mut parts), [PathStep::Part(index), rest @ ..]) => {
                let part = &mut parts[usize::from(*index)];
                *part = self.marked_along(part, rest);
                DisplayKind::Operation(operator, parts).into()
            }
            (DisplayKind::Collection(inner), [_, ..]) => self.marked_along(&inner, path),
            (DisplayKind::Annotated(Annotation::ByValue, _), [_, ..]) => {
                term.map(|inner| self.marked_along(inner, path))
            }
            _ => term.clone().marked(Mark::Focus),
        })
    }
}
