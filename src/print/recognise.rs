//! Recognising a term as a number, list or pair, or as a definition.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::display_term::DisplayTerm;
use super::parts::Parts;
use crate::base::stack_guard;
use crate::term::{Definition, Kind, Numeral, Postfix, PostfixWalk, Scope, Term, TermId};

/// How many definitions of one term are considered, oldest and newest. A generated file may have thousands.
const DEFINITIONS_CONSIDERED: usize = 8;

#[derive(Clone, Debug)]
pub enum Reading {
    Number(u64),
    List,
    Pair,
    Named(Rc<Definition>),
}

/// How likely it is that a reading was meant, likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// Data with the usual binders.
    Customary,
    /// One of the user's definitions: with the same binder names here, and with other names in `Own`.
    OwnWithSameBinders,
    Own,
    /// A definition with the same binders.
    SameBinders,
    Data,
    Definition,
    /// A reading that is worth a mention, though the plain term says more.
    Remote,
}

/// The names that a term may be given.
#[derive(Clone, Copy)]
pub struct Abbreviations<'a> {
    pub scope: &'a Scope,
    /// Whether the user's definitions come first, even where a bundled one has exactly the term's binder names.
    pub prefers_own: bool,
}

/// The names of the term's first few binders.
fn binders(term: &Term) -> Vec<&str> {
    let mut names = Vec::new();
    let mut term = term.bare();
    loop {
        match term.kind() {
            Kind::Numeral(numeral) => return names.into_iter().chain(numeral.binders.iter().map(|n| &**n)).collect(),
            Kind::Abstraction(binder, body) if names.len() < 4 => {
                names.push(&*binder.name);
                term = body.bare();
            }
            _ => return names,
        }
    }
}

fn ranked(term: &Term, names: Abbreviations<'_>) -> Vec<(Likelihood, Reading)> {
    let (term, Abbreviations { scope, prefers_own }) = (term.bare(), names);
    if !term.is_closed() || !matches!(term.kind(), Kind::Abstraction(..) | Kind::Numeral(_)) {
        return Vec::new();
    }
    let own = binders(term);
    let data = |customary: bool, empty: bool| match (customary, empty) {
        (true, _) => Likelihood::Customary,
        (false, false) => Likelihood::Data,
        (false, true) => Likelihood::Remote,
    };
    let mut found = Vec::new();
    let number = term.as_number();
    if let Some(value) = number {
        let customary = matches!(own[..], ["f" | "s", "x" | "z"]);
        let reading = match scope.get(&value.to_string()) {
            None => Some(Reading::Number(value)),
            Some(definition) => definition.is_its_own_numeral.then(|| Reading::Named(Rc::clone(definition))),
        };
        found.extend(reading.map(|reading| (data(customary, value == 0), reading)));
    }
    match Parts::of(&term.into()).filter(Parts::are_closed) {
        Some(Parts::List(elements)) => {
            found.push((data(own.starts_with(&["c", "n"]), elements.is_empty()), Reading::List))
        }
        Some(Parts::Pair(_)) => found.push((data(own[0] == "p", false), Reading::Pair)),
        None if number == Some(0) => found.push((Likelihood::Remote, Reading::List)),
        None => {}
    }
    // The user's latest name for a term comes before any bundled one.
    let is_own = |found: &Definition| !if prefers_own { found } else { found.original() }.is_bundled();
    let own_names = scope.equal_to(term).rev().take(DEFINITIONS_CONSIDERED).filter(|found| is_own(found));
    let bundled = scope.equal_to(term).take(DEFINITIONS_CONSIDERED).filter(|found| !is_own(found));
    for definition in own_names.chain(bundled) {
        let likelihood = match &*definition.name {
            // `λx. x` is as short as its name, and clearer.
            _ if term.size() <= 2 => Likelihood::Remote,
            _ if prefers_own && is_own(definition) => {
                if binders(&definition.term) == own {
                    Likelihood::OwnWithSameBinders
                } else {
                    Likelihood::Own
                }
            }
            _ if binders(&definition.term) == own => Likelihood::SameBinders,
            "true" | "false" => Likelihood::Data,
            _ => Likelihood::Definition,
        };
        found.push((likelihood, Reading::Named(Rc::clone(definition))));
    }
    found.sort_by_key(|(likelihood, _)| *likelihood);
    found
}

/// Every way to read `term`, likeliest first.
pub fn readings(term: &Term, names: Abbreviations<'_>) -> Vec<Reading> {
    ranked(term, names).into_iter().map(|(_, reading)| reading).collect()
}

/// The term with each subterm abbreviated by its likeliest reading.
pub fn abbreviate(term: impl Into<DisplayTerm>, names: Abbreviations<'_>) -> DisplayTerm {
    Abbreviator { names, done: FxHashMap::default() }.display_term(&term.into(), &mut FxHashMap::default())
}

/// As [`abbreviate`], but the term itself is not given a name.
pub fn abbreviate_inside(term: &Term, names: Abbreviations<'_>) -> Term {
    Abbreviator { names, done: FxHashMap::default() }.inside(term)
}

struct Abbreviator<'a> {
    names: Abbreviations<'a>,
    done: FxHashMap<TermId, Term>,
}

impl Abbreviator<'_> {
    fn display_term(&mut self, term: &DisplayTerm, done: &mut FxHashMap<TermId, DisplayTerm>) -> DisplayTerm {
        if let Some(plain) = term.as_term() {
            return self.whole(plain).into();
        }
        if let Some(done) = done.get(&term.id()) {
            return done.clone();
        }
        let abbreviated = term.map(|part| self.display_term(part, done));
        done.insert(term.id(), abbreviated.clone());
        abbreviated
    }

    fn whole(&mut self, term: &Term) -> Term {
        let revisited = matches!(term.kind(), Kind::Defined(_)) || (term.is_shared() && term.weight() > 1);
        if !revisited {
            return self.read(term);
        }
        if let Kind::Defined(definition) = term.kind()
            && self.names.scope.is_current(definition)
            && !(self.names.prefers_own
                && definition.is_bundled()
                && self.names.scope.equal_to(term).any(|other| !other.is_bundled()))
        {
            return term.clone();
        }
        let id = term.bare().id();
        if let Some(done) = self.done.get(&id) {
            return done.clone();
        }
        let done = self.read(term);
        self.done.insert(id, done.clone());
        done
    }

    fn read(&mut self, term: &Term) -> Term {
        let best = ranked(term, self.names).into_iter().find(|(likelihood, _)| *likelihood != Likelihood::Remote);
        match best.map(|(_, reading)| reading) {
            Some(Reading::Named(definition)) => Term::defined(&definition),
            Some(Reading::Number(value)) => match binders(term)[..] {
                [successor, zero] => {
                    Kind::Numeral(Numeral { value, binders: [successor.into(), zero.into()].into() }).into()
                }
                _ => Term::numeral(value),
            },
            Some(Reading::List | Reading::Pair) => Kind::Collection(self.inside(term)).into(),
            None => self.inside(term),
        }
    }

    fn inside(&mut self, term: &Term) -> Term {
        match term.bare().kind() {
            Kind::Numeral(numeral) if numeral.value == 0 => numeral.written_out(),
            Kind::Application(..) => stack_guard::guard(|| self.applications(term.bare())).annotated(term.annotation()),
            _ => term.bare().map(|child| self.whole(child)),
        }
    }

    fn applications(&mut self, term: &Term) -> Term {
        let (mut walk, mut parts) = (PostfixWalk::of(term), Vec::new());
        while let Some(next) = walk.next(|application| self.done.contains_key(&application.id())) {
            let done = match next {
                Postfix::Part(part) => self.whole(part),
                Postfix::Application(application) => {
                    let mut own = parts.drain(parts.len() - 2..);
                    let may_come_again = application.is_shared() && application.id() != term.id();
                    let done = application.map(|unchanged| own.next().unwrap_or_else(|| unchanged.clone()));
                    if may_come_again {
                        self.done.insert(application.id(), done.clone());
                    }
                    done
                }
            };
            parts.push(done);
        }
        parts.remove(0)
    }
}
