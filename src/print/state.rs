//! A run's state as a term with bindings, and marking places in it.

use crate::stack;
use crate::term::{Kind, Mark, Name, Term};

/// `term where name = value; …`. A binding binds the free variable of its name, in the term and in earlier bindings.
#[derive(Clone, Debug)]
pub struct State {
    pub term: Term,
    pub bindings: Vec<(Name, Term)>,
    /// Whether there are more bindings, which have been left out.
    pub more_bindings: bool,
}

/// One step down from a term to a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Function,
    Argument,
    Body,
}

impl From<Term> for State {
    fn from(term: Term) -> Self {
        Self { term, bindings: Vec::new(), more_bindings: false }
    }
}

impl State {
    /// Whether nothing has been left out.
    pub fn is_complete(&self) -> bool {
        !self.more_bindings && !self.term.has_elided() && !self.bindings.iter().any(|(_, value)| value.has_elided())
    }

    /// The same state in the paper's notation, `term[name←value]…`.
    pub fn nested(&self) -> Term {
        let wrap = |body, (name, value): &(Name, Term)| Term::substitution(body, name.clone(), value.clone());
        self.bindings.iter().fold(self.term.clone(), wrap)
    }

    /// Puts the focus on the redex at the end of `path`, or on the abbreviation that hides it.
    pub fn mark_redex(&mut self, path: &[Turn]) {
        self.term = self.marked_along(&self.term.clone(), path);
    }

    fn marked_along(&mut self, term: &Term, path: &[Turn]) -> Term {
        stack::guard(|| match (term.kind(), path) {
            (Kind::Marked(..), _) if !path.is_empty() || matches!(term.unmarked().kind(), Kind::Free(_)) => {
                term.map(|inner| self.marked_along(inner, path))
            }
            (Kind::Marked(..), []) => term.map(|inner| inner.clone().marked(Mark::Focus)),
            (Kind::Free(name), _) => {
                if let Some(binding) = self.bindings.iter().position(|(bound, _)| bound == name) {
                    self.bindings[binding].1 = self.marked_along(&self.bindings[binding].1.clone(), path);
                }
                term.clone()
            }
            (Kind::Application(function, argument), [Turn::Function, rest @ ..]) => {
                Term::application(self.marked_along(function, rest), argument.clone())
            }
            (Kind::Application(function, argument), [Turn::Argument, rest @ ..]) => {
                Term::application(function.clone(), self.marked_along(argument, rest))
            }
            (Kind::Abstraction(..) | Kind::Entered(..), [Turn::Body, rest @ ..]) => {
                term.map(|body| self.marked_along(body, rest))
            }
            (Kind::Collection(inner), [_, ..]) => self.marked_along(inner, path),
            _ => term.clone().marked(Mark::Focus),
        })
    }
}
