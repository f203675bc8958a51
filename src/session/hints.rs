//! Notes on free variables that look like mistakes.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::host::Context;
use super::message::Note;
use crate::suggest::nearest;
use crate::syntax::lexer::letters;
use crate::syntax::{Place, Source, Span, command};
use crate::term::Resolved;

/// Each free variable is held against every definition, so only so many of one source are.
const NAMES_EXAMINED: usize = 200;
const HINTS_FOR_ONE_SOURCE: usize = 10;

/// What has been said of one source.
#[derive(Default)]
pub struct Hints {
    examined: FxHashSet<String>,
    given: usize,
}

impl Hints {
    /// The notes on a term of `source`.
    pub fn on<T>(&mut self, resolved: &Resolved<T>, source: &Rc<Source>, context: Context<'_>) -> Vec<Note> {
        let (mut notes, mut binders_named) = (Vec::new(), FxHashSet::default());
        for &free in &resolved.free {
            if self.given + notes.len() == HINTS_FOR_ONE_SOURCE || self.examined.len() == NAMES_EXAMINED {
                break;
            }
            let word = source.place(free);
            notes.extend(match binder_of_letters(&word, &resolved.unused) {
                Some(binder) => binders_named.insert(binder).then(|| Note::BinderRunTogether(source.place(binder))),
                None if resolved.run_together.contains(&free) => Some(Note::WordRunTogether(word)),
                None if self.examined.insert(word.text().to_owned()) => near_miss(word, context),
                None => None,
            });
        }
        self.given += notes.len();
        notes
    }
}

/// The unused binder, such as `xy`, that the free `word` is spelled from.
fn binder_of_letters(word: &Place, unused: &[Span]) -> Option<Span> {
    unused.iter().take(NAMES_EXAMINED).copied().find(|&binder| {
        let own: Vec<_> = letters(word.source.slice(binder)).take(9).collect();
        (2..9).contains(&own.len())
            && binder.start() < word.span.start()
            && letters(word.text()).all(|letter| own.contains(&letter))
    })
}

fn near_miss(word: Place, context: Context<'_>) -> Option<Note> {
    let text = word.text();
    let starts_entry = context.channel.is_prompt() && word.source.text()[..word.span.start()].trim().is_empty();
    let meant = match command::lookup(text).filter(|entry| starts_entry && (entry.name == text || text == "exit")) {
        Some(entry) => format!(":{}", entry.name),
        // Single letters are what free variables are usually called.
        None if letters(text).count() == 1 => return None,
        None => nearest(text, context.scope.names())?.to_owned(),
    };
    Some(Note::NearMiss { word, meant })
}
