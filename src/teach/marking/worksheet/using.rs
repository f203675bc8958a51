//! Holding an answer to the names and operators that `using` lists.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::syntax::lexeme::LexemeKind;
use crate::syntax::{Operator, Place, lexemes_at};
use crate::teach::marking::error::AnswerError;
use crate::term::{Annotation, Definition, Kind, Name, Scope};

pub struct Restriction<'a> {
    /// The words after `using`.
    pub listed: Vec<Place>,
    /// What each listed name means at the question.
    pub scope: &'a Scope,
    /// The definitions that the class was given. They and the bundled ones are the outside.
    pub given: &'a Scope,
    /// The answers to earlier questions that are not right. Such an answer is a helper even if it is listed.
    pub unproven: &'a [Name],
}

impl Restriction<'_> {
    /// The first thing that `answers`, or the helpers that they build on, may not use.
    pub fn violation<'a>(&self, answers: impl Iterator<Item = &'a Rc<Definition>>) -> Option<AnswerError> {
        let mut pending: Vec<_> = answers.collect();
        let mut seen = FxHashSet::default();
        while let Some(definition) = pending.pop() {
            let Some(place) = definition.place.as_ref().filter(|_| seen.insert(definition.serial)) else { continue };
            if let Some(error) = self.forbidden_notation(definition, place) {
                return Some(error);
            }
            for used in definition.uses.iter().filter(|used| !self.allows(used)) {
                if self.is_outside(used) {
                    return Some(AnswerError::Forbidden(word_in(place, &used.name), used.name.clone()));
                }
                pending.push(used);
            }
        }
        None
    }

    fn lists(&self, word: &str) -> bool {
        self.listed.iter().any(|listed| listed.text() == word)
    }

    /// An operator may be listed by any of its spellings.
    fn lists_operator(&self, operator: Operator) -> bool {
        let is_it = |listed: &Place| lexemes_at(listed)[0].kind == LexemeKind::Operator(operator);
        self.lists(operator.symbol()) || self.listed.iter().any(is_it)
    }

    /// A name is allowed only with the meaning that it has at the question.
    fn allows(&self, used: &Definition) -> bool {
        self.lists(&used.name)
            && !self.unproven.contains(&used.name)
            && self.scope.get(&used.name).is_some_and(|meant| meant.term.is_alpha_equivalent(&used.term))
    }

    fn is_outside(&self, used: &Rc<Definition>) -> bool {
        used.is_bundled() || self.given.get(&used.name).is_some_and(|given| Rc::ptr_eq(given, used))
    }

    fn forbidden_notation(&self, definition: &Definition, place: &Place) -> Option<AnswerError> {
        let forbidden = |symbol: &str| Some(AnswerError::Forbidden(word_in(place, symbol), symbol.into()));
        let mut seen = FxHashSet::default();
        let mut pending = vec![&definition.term];
        while let Some(term) = pending.pop() {
            match term.kind() {
                Kind::Fixpoint if !self.lists("Y") => return Some(AnswerError::ForbiddenRecursion(place.clone())),
                Kind::Operation(operator, _) if !self.lists_operator(*operator) => return forbidden(operator.symbol()),
                Kind::Annotated(Annotation::ByValue, _) if !self.lists("$!") => return forbidden("$!"),
                _ => pending.extend(term.children().filter(|child| seen.insert(child.id()))),
            }
        }
        None
    }
}

/// The last place where `word` stands in `statement`, or else the whole statement.
fn word_in(statement: &Place, word: &str) -> Place {
    let found = lexemes_at(statement).into_iter().rfind(|lexeme| statement.source.slice(lexeme.span) == word);
    statement.source.place(found.map_or(statement.span, |lexeme| lexeme.span))
}
