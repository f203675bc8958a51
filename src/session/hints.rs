//! Notes on free variables that look like mistakes.

use rustc_hash::FxHashSet;

use super::Channel;
use super::session::Execution;
use crate::suggest::nearest;
use crate::syntax::lexer::letters;
use crate::syntax::{Diagnostic, Span, command};
use crate::term::{Resolved, Spelling};
use crate::text::quoted;

/// Each free variable is held against every definition, so only so many of one source are.
const NAMES_EXAMINED: usize = 200;
const HINTS_FOR_ONE_SOURCE: usize = 10;

/// What has been said of one source.
#[derive(Default)]
pub struct Hints {
    examined: FxHashSet<String>,
    given: usize,
}

impl Execution<'_> {
    /// Says whether there was anything to hint at.
    pub(super) fn hint<T>(&mut self, resolved: &Resolved<T>) -> bool {
        let before = self.hints.given;
        let mut binders_named = FxHashSet::default();
        for &free in &resolved.free {
            let hints = &mut self.hints;
            if hints.given == HINTS_FOR_ONE_SOURCE || hints.examined.len() == NAMES_EXAMINED {
                break;
            }
            let hint = match self.binder_of_letters(free, resolved) {
                Some(binder) => binders_named.insert(binder).then(|| self.split_binder(binder)),
                None if resolved.run_together.contains(&free) => Some(self.split_word(free)),
                None => self
                    .hints
                    .examined
                    .insert(self.source.slice(free).to_owned())
                    .then(|| self.near_miss(free))
                    .flatten(),
            };
            if let Some(hint) = hint {
                self.hints.given += 1;
                self.diagnose(&hint);
            }
        }
        if let Some(&local) = resolved.recursive.first() {
            self.confirm(&format!(
                "The local {} mentions itself, so it is recursive.",
                quoted(self.source.slice(local))
            ));
        }
        self.hints.given > before
    }

    /// The unused binder, such as `xy`, that `free` is spelled from.
    fn binder_of_letters<T>(&self, free: Span, resolved: &Resolved<T>) -> Option<Span> {
        let word = self.source.slice(free);
        resolved.unused.iter().take(NAMES_EXAMINED).copied().find(|&binder| {
            let own: Vec<_> = letters(self.source.slice(binder)).take(9).collect();
            (2..9).contains(&own.len())
                && binder.start() < free.start()
                && letters(word).all(|letter| own.contains(&letter))
        })
    }

    fn letters_help(&self) -> Option<String> {
        let switch = if self.channel.is_chatty() { ":set letters on" } else { "--letters" };
        (self.session.settings.spelling == Spelling::Words).then(|| format!("`{switch}` makes each letter a variable"))
    }

    fn spaced(&self, word: Span) -> String {
        letters(self.source.slice(word)).collect::<Vec<_>>().join(" ")
    }

    fn split_binder(&self, binder: Span) -> Diagnostic {
        let (word, spaced) = (self.source.slice(binder), self.spaced(binder));
        let message = format!("`λ{word}.` binds one variable, named `{word}`; did you mean `λ{spaced}.`?");
        Diagnostic::note(message).at(self.source.place(binder)).maybe_help(self.letters_help())
    }

    fn split_word(&self, free: Span) -> Diagnostic {
        let message = format!(
            "{} is one free variable; did you mean {}?",
            quoted(self.source.slice(free)),
            quoted(&self.spaced(free))
        );
        Diagnostic::note(message).at(self.source.place(free)).maybe_help(self.letters_help())
    }

    fn near_miss(&self, free: Span) -> Option<Diagnostic> {
        let word = self.source.slice(free);
        let starts_line = free.start() == self.statement.start() && self.channel == Channel::Prompt;
        let command = command::lookup(word).ok().filter(|entry| starts_line && (entry.name == word || word == "exit"));
        let meant = match command {
            Some(entry) => format!(":{}", entry.name),
            // Single letters are what free variables are usually called.
            None if letters(word).count() == 1 => return None,
            None => nearest(word, self.session.scope.names())?.to_owned(),
        };
        let message =
            format!("{} is not defined, so it is a free variable; did you mean {}?", quoted(word), quoted(&meant));
        Some(Diagnostic::note(message).at(self.source.place(free)))
    }
}
