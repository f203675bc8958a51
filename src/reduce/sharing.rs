//! The `where`s of a term: substituting them all, or keeping just those that share work.
//!
//! A term is *tidy* if these rules, none of which changes what is shared, have been applied wherever they can be:
//!
//! 1. A binding that nothing mentions is dropped.
//! 2. A binding that is a λ, a number, a variable, or a free variable applied to such things, is written in place.
//! 3. A binding that is mentioned once, and not under a λ, is written in place.
//!
//! The other bindings move out to the nearest λ, and stand in the order in which they are first mentioned. So two terms
//! that share alike are α-equivalent once they are tidy.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::cost::Stop;
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::base::stack_guard;
use crate::term::{Binder, Effort, Has, Index, Kind, Name, Term, TermId, Where};

/// `term` with each `where` substituted. If that would be too large, the term is left as it is.
pub fn without_sharing(term: &Term) -> Term {
    Tidier::new(false).scope(term).unwrap_or_else(|_| term.clone())
}

/// The tidy form of a term that may yet be given arguments, as a definition may.
pub fn tidy_part(term: &Term) -> Result<Term, Stop> {
    Tidier::new(true).scope(term)
}

/// The tidy form of a whole line. If no work is left in the line, that has no `where` at all.
pub fn tidy(term: &Term) -> Result<Term, Stop> {
    let tidy = tidy_part(term)?;
    let plain = without_sharing(&tidy);
    Ok(if plain.has(Has::REDEX) { tidy } else { plain })
}

/// What a binder of the old term has become. Each holds the number of λs outside it in the new term.
enum NewMeaning {
    Lambda(u32),
    Value(Term, u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mentions {
    None,
    Once,
    /// Several times, or under a λ.
    Shared,
}

struct Thunk {
    name: Name,
    value: Term,
    mentions: Mentions,
}

struct Tidier {
    keeps_work: bool,
    binders: Vec<NewMeaning>,
    lambdas: u32,
    /// The bindings that hold work, oldest first. Until its scope ends, each is mentioned through a [`placeholder`].
    thunks: Vec<Thunk>,
    closed_functions: FxHashMap<TermId, Term>,
    effort: Effort,
}

/// A free variable that nobody can type, which stands for the thunk with this number.
fn placeholder(number: usize) -> Term {
    Term::free(format!("%{number}").into())
}

fn thunk_number(term: &Term) -> Option<usize> {
    let Kind::Free(name) = term.kind() else { return None };
    name.strip_prefix('%')?.parse().ok()
}

fn has_free_head(mut term: &Term) -> bool {
    while let (Kind::Application(function, _), None) = (term.bare().kind(), term.annotation()) {
        term = function;
    }
    matches!(term.bare().kind(), Kind::Free(_)) && thunk_number(term).is_none()
}

impl Tidier {
    fn new(keeps_work: bool) -> Self {
        let effort = Effort::of(4 * u64::from(MAX_SUBSTITUTED_NODES));
        Self {
            keeps_work,
            binders: Vec::new(),
            lambdas: 0,
            thunks: Vec::new(),
            closed_functions: FxHashMap::default(),
            effort,
        }
    }

    /// Tidies the whole term or a λ's body, and puts round it the bindings that came out of it.
    fn scope(&mut self, term: &Term) -> Result<Term, Stop> {
        let first = self.thunks.len();
        let body = self.lift_bindings(term)?;
        if self.thunks.len() == first {
            return Ok(body);
        }
        let mut taken: FxHashSet<_> =
            term.definitions_named().iter().map(|definition| definition.name.clone()).collect();
        self.count_mentions(&body, first, false, &mut taken)?;
        for number in (first..self.thunks.len()).rev() {
            if self.thunks[number].mentions != Mentions::None {
                self.count_mentions(&self.thunks[number].value.clone(), first, false, &mut taken)?;
            }
        }
        // The older of two bindings with one name keeps it, so that a name means the same from line to line.
        for thunk in self.thunks[first..].iter_mut().filter(|thunk| thunk.mentions == Mentions::Shared) {
            let stem = thunk.name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
            let mut numbered = (1..).map(|number| Name::from(format!("{stem}{number}")));
            while !taken.insert(thunk.name.clone()) {
                thunk.name = numbered.next().expect("the numbers never run out");
            }
        }
        let mut kept = Vec::new();
        let body = self.inline_unshared(&body, first, &mut kept)?;
        let mut whole = self.bind(&body, &kept, 0)?;
        while let Some(number) = kept.pop() {
            let Thunk { name, value, .. } = &self.thunks[number];
            let (binder, value) = (Binder::from(name.clone()), value.clone());
            whole = Term::with_binding(whole, binder, self.bind(&value, &kept, 0)?);
        }
        self.thunks.truncate(first);
        Ok(whole)
    }

    /// `term` without its `where`s. Each becomes a thunk, or is written in place.
    fn lift_bindings(&mut self, term: &Term) -> Result<Term, Stop> {
        let is_named_function = matches!(term.kind(), Kind::Defined(_)) && term.is_abstraction();
        if term.is_closed() && (!term.has(Has::WHERE) || (is_named_function && self.keeps_work)) {
            return Ok(term.clone());
        }
        if let Some(done) = self.closed_functions.get(&term.id()) {
            return Ok(done.clone());
        }
        self.effort.spend(1)?;
        stack_guard::guard(|| match term.kind() {
            _ if let Some(Where { body, binder, value }) = term.as_where() => {
                let value = self.lift_bindings(value)?;
                let value = if self.keeps_work { self.share(&binder.name, &value)? } else { value };
                self.binders.push(NewMeaning::Value(value, self.lambdas));
                let body = self.lift_bindings(body);
                self.binders.pop();
                body
            }
            Kind::Bound(Index(index)) => match self.binders.iter().nth_back(*index as usize) {
                Some(NewMeaning::Lambda(outside)) => Ok(Term::bound(self.lambdas - 1 - outside)),
                Some(NewMeaning::Value(value, outside)) if *outside == self.lambdas => Ok(value.clone()),
                Some(NewMeaning::Value(value, outside)) => value.shifted(self.lambdas - outside, &mut self.effort),
                None => Ok(Term::bound(index - self.binders.len() as u32 + self.lambdas)),
            },
            Kind::Abstraction(..) => {
                self.binders.push(NewMeaning::Lambda(self.lambdas));
                self.lambdas += 1;
                let function = term.try_map(|body| self.scope(body))?;
                self.lambdas -= 1;
                self.binders.pop();
                if term.is_closed() {
                    self.closed_functions.insert(term.id(), function.clone());
                }
                Ok(function)
            }
            Kind::Defined(definition) => self.lift_bindings(&definition.term),
            _ => term.try_map(|child| self.lift_bindings(child)),
        })
    }

    /// What to write for each mention of a binding: its value, with a placeholder for any work in it.
    fn share(&mut self, name: &Name, value: &Term) -> Result<Term, Stop> {
        self.effort.spend(1)?;
        if value.is_abstraction() || matches!(value.bare().kind(), Kind::Bound(_) | Kind::Free(_)) {
            return Ok(value.clone());
        }
        if has_free_head(value) {
            let shared = value.bare().try_map(|part| self.share(name, part))?;
            return Ok(if shared.id() == value.bare().id() { value.clone() } else { shared });
        }
        self.thunks.push(Thunk { name: name.clone(), value: value.clone(), mentions: Mentions::None });
        Ok(placeholder(self.thunks.len() - 1))
    }

    /// Counts the mentions of the thunks from number `first` on, and collects the free variables.
    fn count_mentions(
        &mut self,
        term: &Term,
        first: usize,
        is_under_lambda: bool,
        free: &mut FxHashSet<Name>,
    ) -> Result<(), Stop> {
        self.effort.spend(1)?;
        if let Some(number) = thunk_number(term).filter(|number| *number >= first) {
            let mentions = &mut self.thunks[number].mentions;
            *mentions = if *mentions == Mentions::None && !is_under_lambda { Mentions::Once } else { Mentions::Shared };
        } else if let Kind::Free(name) = term.kind() {
            free.insert(name.clone());
        }
        for child in term.children().filter(|child| child.has(Has::FREE)) {
            stack_guard::guard(|| self.count_mentions(child, first, is_under_lambda || term.binders() > 0, free))?;
        }
        Ok(())
    }

    /// Writes in place each thunk that is mentioned once. The others are added to `kept`, each after those it mentions.
    fn inline_unshared(&mut self, term: &Term, first: usize, kept: &mut Vec<usize>) -> Result<Term, Stop> {
        match thunk_number(term) {
            Some(number) if number >= first && !kept.contains(&number) => {
                let value = self.thunks[number].value.clone();
                let value = stack_guard::guard(|| self.inline_unshared(&value, first, kept))?;
                if self.thunks[number].mentions == Mentions::Once {
                    return Ok(value);
                }
                self.thunks[number].value = value;
                kept.push(number);
                Ok(term.clone())
            }
            _ if !term.has(Has::FREE) => Ok(term.clone()),
            _ => term.try_map(|child| self.inline_unshared(child, first, kept)),
        }
    }

    /// `term` as it stands under the binders of the `kept` thunks, and then under `depth` binders of its own.
    fn bind(&mut self, term: &Term, kept: &[usize], depth: u32) -> Result<Term, Stop> {
        self.effort.spend(1)?;
        let place = thunk_number(term).and_then(|number| kept.iter().rev().position(|each| *each == number));
        match (term.kind(), place) {
            (_, Some(place)) => Ok(Term::bound(depth + place as u32)),
            _ if !term.has(Has::FREE) && term.loose() <= depth => Ok(term.clone()),
            (Kind::Bound(Index(index)), _) => Ok(Term::bound(index + kept.len() as u32)),
            _ => term.try_map(|child| self.bind(child, kept, depth + term.binders())),
        }
    }
}
