//! Quiz questions as a worksheet asks them.

use super::question::{Question, QuestionGenerator, reduction};
use crate::print::Printer;
use crate::settings::Strategy;
use crate::term::Term;

pub enum WorksheetForm {
    Free(Term),
    Brackets(Term),
    Indices(Term),
    Alpha([Term; 2]),
    /// A redex that stands for the substitution, and the result.
    Substitution(Term, Term),
    /// A term, and its normal form.
    Normal(Term, Term),
    /// Each term of the strategy's reduction.
    Count(Strategy, Vec<Term>),
    Reduce(Strategy, Vec<Term>),
}

impl WorksheetForm {
    /// A question about one step becomes the whole reduction, if that is short. No `:ask` is about the token.
    fn of(question: Question) -> Option<Self> {
        Some(match question {
            Question::Free(term) => Self::Free(term),
            Question::Brackets(term) => Self::Brackets(term),
            Question::Indices(term) => Self::Indices(term),
            Question::Alpha(sides, _) => Self::Alpha(sides),
            Question::Substitution { redex, result } => Self::Substitution(redex, result),
            Question::Normal(terms) => Self::Normal(terms.first()?.clone(), terms.last()?.clone()),
            Question::Redex { term, strategy, .. } | Question::Step { term, strategy, .. } => {
                Self::Reduce(strategy, reduction(&term, strategy)?)
            }
            Question::Work([by_name, by_value]) if by_name.len() > by_value.len() => {
                Self::Count(Strategy::Name, by_name)
            }
            Question::Work([_, by_value]) => Self::Count(Strategy::LeftToRight, by_value),
            Question::Sharing([by_need, _]) => Self::Count(Strategy::Need, by_need),
            Question::Count(strategy, terms) => Self::Count(strategy, terms),
            Question::Token { .. } => return None,
        })
    }

    /// The next `count` questions of `generator` that a worksheet can ask. Its topic must not be the token.
    pub fn generate(generator: &mut QuestionGenerator, count: u32, printer: &Printer<'_>) -> Vec<Self> {
        std::iter::repeat_with(|| generator.question(printer)).filter_map(Self::of).take(count as usize).collect()
    }
}
