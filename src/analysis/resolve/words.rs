//! Where one word is several things: letters that run together, or a subtraction.

use super::precedence::OperatorChain;
use super::resolved::{Ambiguity, ResolveError};
use super::resolver::Resolver;
use crate::settings::Spelling;
use crate::syntax::{Operator, Span, is_number, is_word_start, letters};

/// Each is tried as the end of a name, so there has to be a limit.
const MOST_HYPHENS_IN_A_NAME: usize = 16;

impl Resolver<'_> {
    /// A word is a subtraction if it means nothing as a whole, and the part before a hyphen does.
    pub(super) fn hyphenated(&mut self, mut span: Span, chain: &mut OperatorChain) -> Result<(), ResolveError> {
        loop {
            let word = self.text(span);
            let is_known = |word: &str| self.is_known(word) || is_number(word);
            let mut hyphens =
                word.match_indices('-').map(|(at, _)| at).take(MOST_HYPHENS_IN_A_NAME).collect::<Vec<_>>();
            hyphens.retain(|&at| !is_known(word) && is_known(&word[..at]) && word[at + 1..].starts_with(is_word_start));
            let end = hyphens.last().map_or(span.end(), |at| span.start() + at);
            for variable in self.variables(Span::new(span.start()..end), false) {
                chain.operand(self.word(variable)?);
            }
            if hyphens.is_empty() {
                return Ok(());
            }
            self.split(span);
            chain.operator(Operator::Subtract);
            span = Span::new(end + 1..span.end());
        }
    }

    /// Notes a word that means what it does only because it has no definition.
    fn split(&mut self, word: Span) {
        if !self.outside.contains_key(self.text(word)) {
            self.outside.insert(self.text(word), None);
            self.ambiguities.insert((word, Ambiguity::Split));
        }
    }

    fn is_known(&self, word: &str) -> bool {
        self.is_local(word) || self.scope.lookup(word).is_some()
    }

    pub(super) fn ambiguity_of_free(&self, word: &str) -> Option<Ambiguity> {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        match letters(word).take(4).count() {
            1 => (self.spelling == Spelling::Letters && stem != word && self.scope.get(stem).is_some())
                .then_some(Ambiguity::DigitsAfterName),
            _ if letters(word).all(|letter| self.is_known(letter)) => Some(Ambiguity::RunTogether),
            // `xs` is what a list of `x` is usually called.
            2 | 3 if !word.ends_with('s') && letters(word).any(|letter| self.is_local(letter)) => {
                Some(Ambiguity::PartlyRunTogether)
            }
            _ => None,
        }
    }

    /// The variables that a word stands for: itself, or its letters.
    pub(super) fn variables(&mut self, span: Span, is_binder: bool) -> Vec<Span> {
        let word = self.text(span);
        if self.spelling == Spelling::Words || self.is_local(word) || letters(word).nth(1).is_none() {
            return vec![span];
        }
        if self.scope.lookup(word).is_some() {
            let could_be_letters = is_binder || letters(word).all(|letter| self.is_local(letter));
            if could_be_letters {
                self.ambiguities.insert((span, Ambiguity::NameOfLetters));
            }
            return vec![span];
        }
        self.split(span);
        let mut end = span.start();
        let spans = letters(word).map(|letter| {
            end += letter.len();
            Span::new(end - letter.len()..end)
        });
        spans.collect()
    }
}
