//! What `:ask` and `:assert` say. `T` is a term, before or after it is resolved.

use super::source::Span;
use crate::base::points::Points;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `==`: they reduce to a common term.
    Convertible,
    /// `===`: they are the same up to renaming.
    Identical,
}

#[derive(Debug)]
pub enum Assertion<T> {
    Equation(Relation, [T; 2]),
    /// The term has a value under the strategy.
    Ends(T),
    Diverges(T),
}

/// `:ask [POINTS] KIND …`
#[derive(Debug)]
pub struct Ask<T> {
    pub points: Points,
    /// The text from the kind on.
    pub wording: Span,
    pub exercise: Exercise<T>,
}

/// The kinds of question, by the form of their answers.
#[derive(Debug)]
pub enum Exercise<T> {
    Define(DefinitionQuestion),
    Derive(DerivationQuestion<T>),
    Short(ShortQuestion<T>),
}

#[derive(Clone, Debug)]
pub struct DefinitionQuestion {
    pub names: Vec<String>,
    /// The only names and operators that the answer may take from outside, if the question restricts them.
    pub using: Option<Vec<Span>>,
}

#[derive(Debug)]
pub enum DerivationQuestion<T> {
    /// The first term, and the term to stop at if that is not the strategy's last.
    Reduce(T, Option<T>),
    Loop(T),
    Equal([T; 2]),
}

/// A question that one line answers: an `:answer` in a worksheet, or an entry in a quiz.
#[derive(Debug)]
pub enum ShortQuestion<T> {
    Free(T),
    Brackets(T),
    Indices(T),
    Alpha([T; 2]),
    /// Resolving the term carries out its substitution, so a resolved term is the answer.
    Substitution(T),
    Normal(T),
    Count(T),
}

impl<T> Assertion<T> {
    pub fn terms(&self) -> &[T] {
        match self {
            Self::Equation(_, sides) => sides,
            Self::Ends(term) | Self::Diverges(term) => std::slice::from_ref(term),
        }
    }

    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> Assertion<U> {
        match self {
            Self::Equation(relation, sides) => Assertion::Equation(*relation, sides.each_ref().map(change)),
            Self::Ends(term) => Assertion::Ends(change(term)),
            Self::Diverges(term) => Assertion::Diverges(change(term)),
        }
    }
}

impl<T> Exercise<T> {
    pub fn terms(&self) -> Vec<&T> {
        match self {
            Self::Define(_) => Vec::new(),
            Self::Derive(DerivationQuestion::Reduce(start, end)) => [start].into_iter().chain(end).collect(),
            Self::Derive(DerivationQuestion::Equal(sides)) | Self::Short(ShortQuestion::Alpha(sides)) => {
                sides.iter().collect()
            }
            Self::Derive(DerivationQuestion::Loop(term))
            | Self::Short(
                ShortQuestion::Free(term)
                | ShortQuestion::Brackets(term)
                | ShortQuestion::Indices(term)
                | ShortQuestion::Substitution(term)
                | ShortQuestion::Normal(term)
                | ShortQuestion::Count(term),
            ) => vec![term],
        }
    }

    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Exercise<U> {
        match self {
            Self::Define(question) => Exercise::Define(question.clone()),
            Self::Derive(question) => Exercise::Derive(question.map(change)),
            Self::Short(question) => Exercise::Short(question.map(change)),
        }
    }
}

impl<T> DerivationQuestion<T> {
    /// The terms that an answer may start at.
    pub fn starts(&self) -> &[T] {
        match self {
            Self::Reduce(start, _) | Self::Loop(start) => std::slice::from_ref(start),
            Self::Equal(sides) => sides,
        }
    }

    fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> DerivationQuestion<U> {
        match self {
            Self::Reduce(start, end) => DerivationQuestion::Reduce(change(start), end.as_ref().map(change)),
            Self::Loop(start) => DerivationQuestion::Loop(change(start)),
            Self::Equal(sides) => DerivationQuestion::Equal(sides.each_ref().map(change)),
        }
    }
}

impl<T> ShortQuestion<T> {
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> ShortQuestion<U> {
        match self {
            Self::Free(term) => ShortQuestion::Free(change(term)),
            Self::Brackets(term) => ShortQuestion::Brackets(change(term)),
            Self::Indices(term) => ShortQuestion::Indices(change(term)),
            Self::Alpha(sides) => ShortQuestion::Alpha(sides.each_ref().map(change)),
            Self::Substitution(term) => ShortQuestion::Substitution(change(term)),
            Self::Normal(term) => ShortQuestion::Normal(change(term)),
            Self::Count(term) => ShortQuestion::Count(change(term)),
        }
    }
}
