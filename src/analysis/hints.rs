//! Notes on words that may not mean what their author thinks.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::context::Context;
use super::note::SourceNote;
use super::order::FirstDefinitions;
use super::resolve::{Ambiguity, Resolved};
use crate::base::suggest::nearest;
use crate::syntax::ast::{Binding, Expr, ExprKind};
use crate::syntax::{CommandLookup, Operator, Place, Source, Span, is_number, letters, may_declare};
use crate::term::Scope;

/// Each free variable is compared with every definition, so only this many in one source are examined.
const NAMES_EXAMINED: usize = 200;
const HINTS_FOR_ONE_SOURCE: usize = 10;

/// The notes that have been given on one source, so that none comes twice.
pub struct Hints {
    commands: CommandLookup,
    examined: FxHashSet<String>,
    noted: FxHashSet<String>,
    given: usize,
}

impl Hints {
    pub fn new(commands: CommandLookup) -> Self {
        Self { commands, examined: FxHashSet::default(), noted: FxHashSet::default(), given: 0 }
    }

    /// The notes on a term of `source`.
    pub fn on<T>(
        &mut self,
        resolved: &Resolved<T>,
        source: &Rc<Source>,
        later: &FirstDefinitions,
        context: Context<'_>,
    ) -> Vec<SourceNote> {
        let mut notes = Vec::new();
        let mut binders_named = FxHashSet::default();
        for &free in &resolved.free {
            if self.given + notes.len() >= HINTS_FOR_ONE_SOURCE || self.examined.len() >= NAMES_EXAMINED {
                break;
            }
            let word = source.place(free);
            notes.extend(match binder_of_letters(&word, &resolved.unused) {
                Some(binder) => {
                    binders_named.insert(binder).then(|| SourceNote::BinderRunTogether(source.place(binder)))
                }
                None if resolved.ambiguities.contains(&(free, Ambiguity::RunTogether)) => {
                    Some(SourceNote::WordRunTogether(word))
                }
                None if !self.examined.insert(word.text().to_owned()) => None,
                None if resolved.ambiguities.contains(&(free, Ambiguity::PartlyRunTogether)) => {
                    self.near_miss(word.clone(), context).or(Some(SourceNote::WordRunTogether(word)))
                }
                None => self.near_miss(word, context),
            });
        }
        let has_placeholder = resolved.free.iter().any(|&free| is_capital_letter(source.slice(free)));
        for &(span, ambiguity) in &resolved.ambiguities {
            let (word, defined) = (source.place(span), later.after(span, source).map(|defined| source.place(defined)));
            let note = match (ambiguity, defined) {
                (Ambiguity::Bundled, Some(defined)) => SourceNote::BundledNameUsed { used: word, defined },
                (Ambiguity::Split, Some(defined)) => SourceNote::SplitBeforeDefined { used: word, defined },
                (Ambiguity::Bundled, None) if has_placeholder && is_capital_letter(word.text()) => {
                    SourceNote::PlaceholderDefined(word)
                }
                (Ambiguity::DigitsAfterName, _) => SourceNote::DigitsAfterName(word),
                (Ambiguity::NameOfLetters, _) => SourceNote::NameOfLetters(word),
                (Ambiguity::QuotientInBrackets, _) => SourceNote::QuotientInBrackets(word),
                (Ambiguity::SubstitutionApart { body, whole }, _) => {
                    SourceNote::SubstitutionApart { substitution: word, body, whole }
                }
                (Ambiguity::Equation, _) => SourceNote::MayBeEquation(word),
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

    fn near_miss(&self, word: Place, context: Context<'_>) -> Option<SourceNote> {
        let (text, before) = (word.text(), &word.source.text()[..word.span.start()]);
        if matches!(text, "define" | "defun") && before.ends_with('(') {
            return Some(SourceNote::Scheme(word));
        }
        let starts_entry = context.channel.is_prompt() && before.trim().is_empty();
        let meant = match (self.commands)(text) {
            Some(command) if starts_entry && (command.name == text || text == "exit") => format!(":{}", command.name),
            // Single letters are what free variables are usually called.
            _ if letters(text).count() == 1 => return None,
            _ => nearest(text, context.scope.names())?.to_owned(),
        };
        Some(SourceNote::NearMiss { word, meant })
    }

    /// Whether the term is plainly written with a letter for each variable, and means nothing otherwise.
    pub fn is_plainly_in_letters<T>(&self, resolved: &Resolved<T>, source: &Rc<Source>, context: Context<'_>) -> bool {
        let is_mistake = |&free: &Span| {
            let word = source.place(free);
            binder_of_letters(&word, &resolved.unused).is_some()
                || resolved.ambiguities.contains(&(free, Ambiguity::RunTogether))
                || (resolved.ambiguities.contains(&(free, Ambiguity::PartlyRunTogether))
                    && self.near_miss(word, context).is_none())
        };
        let is_letter = |&free: &Span| letters(source.slice(free)).nth(1).is_none();
        resolved.free.len() < NAMES_EXAMINED
            && !resolved.has_long_variable
            && resolved.free.iter().any(is_mistake)
            && resolved.free.iter().all(|free| is_letter(free) || is_mistake(free))
    }
}

fn is_capital_letter(word: &str) -> bool {
    word.len() == 1 && word.starts_with(|c: char| c.is_ascii_uppercase())
}

/// The unused binder, such as `xy`, that the free `word` is spelled from.
fn binder_of_letters(word: &Place, unused: &[Span]) -> Option<Span> {
    unused.iter().take(NAMES_EXAMINED).copied().find(|&binder| {
        let own: Vec<_> = letters(word.source.slice(binder)).take(9).collect();
        let is_own = |letter| own.contains(&letter);
        // `xs` and `ys` are usual names for lists.
        let is_short = |text: &str| letters(text).nth(3).is_none() && !text.ends_with('s');
        let overlaps = is_short(word.source.slice(binder)) && is_short(word.text()) && letters(word.text()).any(is_own);
        (2..9).contains(&own.len())
            && binder.start() < word.span.start()
            && (overlaps || letters(word.text()).all(is_own))
    })
}

/// The note on a term that is a whole statement, if it looks like a comment or a definition in another language.
pub fn term_note(expr: &Expr, source: &Rc<Source>, scope: &Scope) -> Option<SourceNote> {
    let place = source.place(expr.span);
    let is_prose = |word: &Expr| {
        let text = source.slice(word.span);
        matches!(word.kind, ExprKind::Word) && !is_number(text) && scope.lookup(text).is_none()
    };
    match &expr.kind {
        ExprKind::Application(words) if follows_semicolon(&place) && is_prose(&words[0]) => {
            let long_words = words.iter().filter(|word| word.span.range().len() > 2 && is_prose(word)).count();
            (long_words >= 2).then_some(SourceNote::SemicolonIsNoComment(place))
        }
        ExprKind::Operators(name, later) if is_prose(name) && later[0].0 == Operator::Unequal => {
            Some(SourceNote::UnequalIsNoDefinition(place))
        }
        _ => None,
    }
}

/// The same for the definition at `place`.
pub fn definition_note(binding: &Binding, place: &Place) -> Option<SourceNote> {
    let name = place.source.place(binding.name);
    if name.text() == "where" && name.span.start() == place.span.start() && !binding.parameters.is_empty() {
        return Some(SourceNote::WhereDefined(name));
    }
    if may_declare(name.text()) && name.text() != "const" && !binding.parameters.is_empty() {
        return Some(SourceNote::KeywordDefined(name));
    }
    let is_commented_out =
        follows_semicolon(place) && place.source.text()[place.line_range()].trim_start().starts_with(';');
    is_commented_out.then(|| SourceNote::SemicolonIsNoComment(place.clone()))
}

fn follows_semicolon(place: &Place) -> bool {
    place.source.text()[..place.span.start()].trim_end_matches([' ', '\t']).ends_with(';')
}
