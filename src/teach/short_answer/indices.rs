//! An answer with de Bruijn indices.
//!
//! ```text
//! term = ("λ" "."? term | "(" term ")" | INDEX | NAME)+
//! ```

use super::response::{Response, ShortMistake};
use crate::base::stack_guard;
use crate::syntax::lexeme::{Lexeme, LexemeKind};
use crate::syntax::{Place, is_number, lexemes_at};
use crate::term::Term;

pub fn mark_indices(question: &Term, answer: &Place) -> Response<ShortMistake> {
    let lexemes = lexemes_at(answer);
    let mut reader = IndexReader { question, answer, ahead: &lexemes, has_loose_index: false };
    match reader.term(0) {
        Some(_) if reader.has_loose_index => Response::Wrong(ShortMistake::LooseIndex),
        Some(term) if reader.accept(LexemeKind::End) => {
            Response::of(term.is_alpha_equivalent(question), || ShortMistake::OtherTerm)
        }
        _ => Response::NoAnswer(None),
    }
}

struct IndexReader<'a> {
    question: &'a Term,
    answer: &'a Place,
    ahead: &'a [Lexeme],
    has_loose_index: bool,
}

impl IndexReader<'_> {
    fn accept(&mut self, kind: LexemeKind) -> bool {
        self.take(kind).is_some()
    }

    fn take(&mut self, kind: LexemeKind) -> Option<Lexeme> {
        let (next, rest) = self.ahead.split_first().filter(|(next, _)| next.kind == kind)?;
        self.ahead = rest;
        Some(*next)
    }

    /// The term that comes next, under `depth` λs.
    fn term(&mut self, depth: u32) -> Option<Term> {
        let mut term = None;
        loop {
            let operand = if self.accept(LexemeKind::Lambda) {
                self.accept(LexemeKind::Dot);
                Term::abstraction("x".into(), stack_guard::guard(|| self.term(depth + 1))?)
            } else if self.accept(LexemeKind::Open) {
                stack_guard::guard(|| self.term(depth)).filter(|_| self.accept(LexemeKind::Close))?
            } else if let Some(word) = self.take(LexemeKind::Word) {
                self.word(self.answer.source.slice(word.span), depth)
            } else {
                return term;
            };
            term = Some(match term {
                Some(function) => Term::application(function, operand),
                None => operand,
            });
        }
    }

    /// A name has a definition only if the question uses it, so that `I` is no answer for `λx. x`.
    fn word(&mut self, word: &str, depth: u32) -> Term {
        if !is_number(word) {
            let named = self.question.definitions_named().into_iter().find(|definition| *definition.name == *word);
            return named.map_or_else(|| Term::free(word.into()), Term::defined);
        }
        let index = word.parse().ok().filter(|&index| index < depth);
        self.has_loose_index |= index.is_none();
        Term::bound(index.unwrap_or(0))
    }
}
