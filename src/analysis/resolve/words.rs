//! Where one word is several things: letters that run together, or a subtraction.

use super::precedence::OperatorChain;
use super::resolved::{Ambiguity, ResolveError};
use super::resolver::Resolver;
use crate::settings::Spelling;
use crate::syntax::{Operator, Span, is_number, is_word_start, letters};

/// Each hyphen is tried as the end of a name, so there has to be a limit.
const MOST_HYPHENS_IN_A_NAME: usize = 16;

/// What can be told of a word beside a hyphen.
enum WordKind {
    Number,
    /// A bound variable or a definition that may be a number.
    Variable,
    /// A definition that is no number.
    Function,
    Unknown,
}

impl Resolver<'_> {
    /// A word that means nothing as a whole may be a subtraction.
    pub(super) fn hyphenated(&mut self, mut span: Span, chain: &mut OperatorChain) -> Result<(), ResolveError> {
        loop {
            let word = self.text(span);
            let mut hyphens: Vec<_> = word.match_indices('-').map(|(at, _)| at).take(MOST_HYPHENS_IN_A_NAME).collect();
            hyphens.retain(|&at| {
                !self.is_known(word) && self.subtracts(&word[..at], &word[at + 1..], chain.is_at_operand())
            });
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

    /// Whether `left-right` could be meant as a subtraction, as `n-1` is and `true-branch` is not.
    ///
    /// A word that `starts_operand` is no argument, so its `left` would be the whole of the left operand.
    fn subtracts(&self, left: &str, right: &str, starts_operand: bool) -> bool {
        use WordKind::{Function, Number, Unknown, Variable};
        let next = if self.is_known(right) { right } else { right.split('-').next().unwrap_or(right) };
        let is_bundled = |word| !self.is_local(word) && self.scope.get(word).is_some_and(|each| each.is_bundled());
        right.starts_with(is_word_start)
            && match (self.kind_of(left), self.kind_of(next)) {
                (Unknown, _) => false,
                (Number, _) => true,
                (Variable, Unknown) => letters(next).count() == 1 && !is_bundled(left),
                (Function, Unknown) => false,
                (_, Function) if is_bundled(left) && is_bundled(next) => false,
                (Function, _) => !starts_operand,
                (Variable, _) => true,
            }
    }

    fn kind_of(&self, word: &str) -> WordKind {
        match self.scope.lookup(word) {
            _ if self.is_local(word) => WordKind::Variable,
            Some(definition)
                if definition.term.as_number().is_none()
                    && (definition.is_bundled() || definition.term.is_settled()) =>
            {
                WordKind::Function
            }
            Some(_) => WordKind::Variable,
            None if is_number(word) => WordKind::Number,
            None => WordKind::Unknown,
        }
    }

    /// Notes a word that means what it does only because it has no definition.
    fn split(&mut self, word: Span) {
        if !self.outside.contains_key(self.text(word)) {
            self.outside.insert(self.text(word), None);
            self.ambiguities.insert((word, Ambiguity::Split));
        }
    }

    pub(super) fn is_known(&self, word: &str) -> bool {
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
