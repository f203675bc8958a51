//! Notes on words that may not mean what their author thinks.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::order::FirstDefinitions;
use super::resolve::{Ambiguity, Resolved};
use crate::base::suggest::nearest;
use crate::session::{Context, Note};
use crate::syntax::{Place, Source, Span, command, letters};

/// Each free variable is held against every definition, so only so many of one source are.
const NAMES_EXAMINED: usize = 200;
const HINTS_FOR_ONE_SOURCE: usize = 10;

/// What has been said of one source.
#[derive(Default)]
pub struct Hints {
    examined: FxHashSet<String>,
    noted: FxHashSet<String>,
    given: usize,
}

impl Hints {
    /// With no more to give.
    pub fn spent() -> Self {
        Self { given: HINTS_FOR_ONE_SOURCE, ..Self::default() }
    }

    /// The notes on a term of `source`.
    pub fn on<T>(
        &mut self,
        resolved: &Resolved<T>,
        source: &Rc<Source>,
        later: &FirstDefinitions,
        context: Context<'_>,
    ) -> Vec<Note> {
        let mut notes = Vec::new();
        let mut binders_named = FxHashSet::default();
        for &free in &resolved.free {
            if self.given + notes.len() >= HINTS_FOR_ONE_SOURCE || self.examined.len() >= NAMES_EXAMINED {
                break;
            }
            let word = source.place(free);
            notes.extend(match binder_of_letters(&word, &resolved.unused) {
                Some(binder) => binders_named.insert(binder).then(|| Note::BinderRunTogether(source.place(binder))),
                None if resolved.ambiguities.contains(&(free, Ambiguity::RunTogether)) => {
                    Some(Note::WordRunTogether(word))
                }
                None if !self.examined.insert(word.text().to_owned()) => None,
                None if resolved.ambiguities.contains(&(free, Ambiguity::PartlyRunTogether)) => {
                    near_miss(word.clone(), context).or(Some(Note::WordRunTogether(word)))
                }
                None => near_miss(word, context),
            });
        }
        let has_placeholder = resolved.free.iter().any(|&free| is_capital_letter(source.slice(free)));
        for &(span, ambiguity) in &resolved.ambiguities {
            let (word, defined) = (source.place(span), later.after(span, source).map(|defined| source.place(defined)));
            let note = match (ambiguity, defined) {
                (Ambiguity::Bundled, Some(defined)) => Note::BundledNameUsed { used: word, defined },
                (Ambiguity::Split, Some(defined)) => Note::SplitBeforeDefined { used: word, defined },
                (Ambiguity::Bundled, None) if has_placeholder && is_capital_letter(word.text()) => {
                    Note::PlaceholderDefined(word)
                }
                (Ambiguity::DigitsAfterName, _) => Note::DigitsAfterName(word),
                (Ambiguity::NameOfLetters, _) => Note::NameOfLetters(word),
                (Ambiguity::QuotientInBrackets, _) => Note::QuotientInBrackets(word),
                (Ambiguity::Equation, _) => Note::MayBeEquation(word),
                _ => continue,
            };
            // Once for each word is enough.
            if self.given + notes.len() < HINTS_FOR_ONE_SOURCE && self.noted.insert(source.slice(span).to_owned()) {
                notes.push(note);
            }
        }
        self.given += notes.len();
        notes
    }
}

fn is_capital_letter(word: &str) -> bool {
    word.len() == 1 && word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Whether the term is plainly written with a letter for each variable, and means nothing otherwise.
pub fn is_plainly_in_letters<T>(resolved: &Resolved<T>, source: &Rc<Source>, context: Context<'_>) -> bool {
    let is_mistake = |&free: &Span| {
        let word = source.place(free);
        binder_of_letters(&word, &resolved.unused).is_some()
            || resolved.ambiguities.contains(&(free, Ambiguity::RunTogether))
            || (resolved.ambiguities.contains(&(free, Ambiguity::PartlyRunTogether))
                && near_miss(word, context).is_none())
    };
    let is_letter = |&free: &Span| letters(source.slice(free)).nth(1).is_none();
    resolved.free.len() < NAMES_EXAMINED
        && !resolved.has_long_variable
        && resolved.free.iter().any(is_mistake)
        && resolved.free.iter().all(|free| is_letter(free) || is_mistake(free))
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
    if matches!(text, "define" | "defun") && word.source.text()[..word.span.start()].ends_with('(') {
        return Some(Note::Scheme(word));
    }
    let starts_entry = context.channel.is_prompt() && word.source.text()[..word.span.start()].trim().is_empty();
    let meant = match command::lookup(text).filter(|entry| starts_entry && (entry.name == text || text == "exit")) {
        Some(entry) => format!(":{}", entry.name),
        // Single letters are what free variables are usually called.
        None if letters(text).count() == 1 => return None,
        None => nearest(text, context.scope.names())?.to_owned(),
    };
    Some(Note::NearMiss { word, meant })
}
