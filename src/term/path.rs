//! Paths from a term to its subterms.

use super::fixpoint::Combinator;
use super::term::{Kind, Term};
use crate::base::cancel;

/// One step down from a term to a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PathStep {
    Function,
    Argument,
    Body,
    /// To the nth part of an operation, counting from 0.
    Part(u8),
}

impl Term {
    /// The term with its outer names and brackets unfolded, and a numeral written out.
    pub fn unfolded(&self) -> Self {
        match self.bare().kind() {
            Kind::Numeral(numeral) => {
                cancel::claim(usize::try_from(numeral.value).unwrap_or(usize::MAX).saturating_mul(Self::NODE_BYTES));
                numeral.written_out()
            }
            Kind::Fixpoint => Combinator::Y.term(),
            _ => self.bare().clone(),
        }
    }

    /// Whether the term is a name that unfolds to itself. Such a name has no branches, or a search would never end.
    pub fn is_recursive_name(&self) -> bool {
        matches!(self.bare().kind(), Kind::Defined(_))
    }

    /// The body of a name that unfolds to itself, or else the term as it is.
    pub fn unrolled(&self) -> Self {
        let name = self.bare();
        match name.kind() {
            Kind::Defined(definition) if let Some(body) = definition.recursive_body() => {
                body.instantiate(&mut |_| name.clone())
            }
            _ => self.clone(),
        }
    }

    /// The direct subterms, each with the path step that leads to it, seen through abbreviations.
    pub fn branches(&self) -> Vec<(PathStep, Self)> {
        match self.unfolded().kind() {
            Kind::Abstraction(_, body) => vec![(PathStep::Body, body.clone())],
            Kind::Application(function, argument) => {
                vec![(PathStep::Function, function.clone()), (PathStep::Argument, argument.clone())]
            }
            Kind::Operation(_, parts) => (0..).map(PathStep::Part).zip(parts.iter().cloned()).collect(),
            _ => Vec::new(),
        }
    }

    pub fn branch(&self, step: PathStep) -> Option<Self> {
        match (self.bare().kind(), step) {
            (Kind::Abstraction(_, branch), PathStep::Body)
            | (Kind::Application(branch, _), PathStep::Function)
            | (Kind::Application(_, branch), PathStep::Argument) => Some(branch.clone()),
            (Kind::Operation(_, parts), PathStep::Part(index)) => parts.get(usize::from(index)).cloned(),
            (Kind::Numeral(_) | Kind::Fixpoint, PathStep::Body) => self.unfolded().branch(step),
            _ => None,
        }
    }

    /// The subterms from this one down to the end of `path`.
    pub fn along(&self, path: &[PathStep]) -> Vec<Self> {
        let mut steps = path.iter();
        std::iter::successors(Some(self.clone()), |term| term.branch(*steps.next()?)).collect()
    }

    /// The subterm at the end of `path`, in which the variables of the enclosing binders become free.
    pub fn subterm(&self, path: &[PathStep]) -> Self {
        let mut above = self.along(path);
        let found = above.pop().unwrap_or_else(|| self.clone());
        let binders: Vec<_> = above.iter().rev().filter_map(|term| term.unfolded().binder_name().cloned()).collect();
        found.instantiate(&mut |index| Self::free(binders[index.0 as usize].clone()))
    }

    /// Changes the subterm at the end of `path`. The names that hide it are unfolded, and a list stays a list.
    pub fn change_at<E>(&self, path: &[PathStep], change: impl FnOnce(&Self) -> Result<Self, E>) -> Result<Self, E> {
        let mut above = self.along(path);
        let changed = change(&above.pop().unwrap_or_else(|| self.clone()))?;
        Ok(above.iter().zip(path).rfold(changed, |branch, (parent, &step)| parent.with_branch(step, branch)))
    }

    fn with_branch(&self, step: PathStep, branch: Self) -> Self {
        let rebuilt = match (self.unfolded().kind(), step) {
            (Kind::Abstraction(binder, _), _) => Self::abstraction(binder.clone(), branch),
            (Kind::Application(_, argument), PathStep::Function) => Self::application(branch, argument.clone()),
            (Kind::Application(function, _), _) => Self::application(function.clone(), branch),
            (Kind::Operation(operator, parts), PathStep::Part(index)) => {
                let mut parts = parts.clone();
                parts[usize::from(index)] = branch;
                Self::operation(*operator, parts)
            }
            _ => branch,
        };
        if matches!(self.kind(), Kind::Collection(_)) {
            Kind::Collection(rebuilt).into()
        } else {
            rebuilt.annotated(self.annotation())
        }
    }
}
