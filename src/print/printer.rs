//! Terms to marked text that reads back as the same term.

use rustc_hash::FxHashMap;

use super::State;
use super::naming::{BinderId, Draft, Item, Sign};
use super::recognise::Parts;
use crate::stack;
use crate::term::{AtomId, Combinator, Index, Kind, Mark, Name, Numeral, Scope, Spelling, Term};
use crate::text::{Emphasis, Role, Text};

/// The most nodes that are ever written out. Sharing can hide far more than any disk would hold.
pub const MAX_PRINTED_NODES: usize = 25_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Only variables, λ and application: no name, number, bracket or mark.
    Plain,
    /// Abbreviations stay, wherever they would read back.
    Folded,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub scope: &'a Scope,
    pub spelling: Spelling,
    pub combinator: Combinator,
    pub folding: Folding,
}

pub struct Printed {
    pub text: Text,
    /// Whether the text is the whole term.
    pub complete: bool,
}

impl Printer<'_> {
    /// Prints at most `budget` nodes, and `…` for the rest.
    pub fn print(&self, term: &Term, budget: usize) -> Printed {
        let draft = Draft::default();
        let mut walk =
            Walk { printer: self, draft, binders: Vec::new(), atoms: FxHashMap::default(), budget, complete: true };
        walk.term(term, Position::Last);
        Printed { complete: walk.complete, text: walk.draft.spell(self.spelling) }
    }

    /// Prints a term and its bindings on one line.
    pub fn print_state(&self, state: &State, budget: usize) -> Printed {
        let mut whole = self.print(&state.term, budget);
        for (number, (name, value)) in state.bindings.iter().enumerate() {
            let value = self.print(value, budget);
            let lead = whole.text.and(Role::Quiet, if number == 0 { " where " } else { "; " });
            whole.text = lead.and(Role::Free, &**name).and(Role::Quiet, " = ").then(value.text);
            whole.complete &= value.complete;
        }
        if state.more_bindings {
            whole.text = whole.text.and(Role::Quiet, if state.bindings.is_empty() { " where …" } else { "; …" });
        }
        whole
    }
}

/// Where a subterm stands, which decides whether it needs brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Last,
    Function,
    Argument,
}

struct Walk<'a> {
    printer: &'a Printer<'a>,
    draft: Draft,
    /// The binders round the current subterm. A collection's are never printed.
    binders: Vec<Option<BinderId>>,
    atoms: FxHashMap<AtomId, BinderId>,
    budget: usize,
    complete: bool,
}

impl Walk<'_> {
    fn sign(&mut self, sign: Sign) {
        self.draft.push(Item::Sign(sign));
    }

    /// Takes one node from the budget. The first that does not fit becomes `…`.
    fn spend(&mut self) -> bool {
        if self.budget == 0 {
            if std::mem::take(&mut self.complete) {
                self.sign(Sign::Ellipsis);
            }
            return false;
        }
        self.budget -= 1;
        true
    }

    fn bracketed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        if needed {
            self.sign(Sign::Open);
        }
        inside(self);
        if needed && self.complete {
            self.sign(Sign::Close);
        }
    }

    /// The term without the wrappers that will not be shown.
    fn shown<'t>(&self, mut term: &'t Term) -> &'t Term {
        let plain = self.printer.folding == Folding::Plain;
        loop {
            term = match term.kind() {
                Kind::Defined(definition) if plain || !self.printer.scope.is_current(definition) => &definition.term,
                Kind::Collection(inner) if plain || Parts::of(inner).is_none() => inner,
                Kind::Marked(mark, inner) if plain || !matches!(mark, Mark::Focus | Mark::Contractum) => inner,
                _ => return term,
            };
        }
    }

    fn term(&mut self, term: &Term, position: Position) {
        if !self.spend() {
            return;
        }
        let term = self.shown(term);
        stack::guard(|| match term.kind() {
            Kind::Bound(Index(index)) => match self.binders.iter().rev().nth(*index as usize) {
                Some(&Some(binder)) => self.draft.use_binder(binder),
                _ => self.sign(Sign::Ellipsis),
            },
            Kind::Atom(atom, name) => match self.atoms.get(atom) {
                Some(&binder) => self.draft.use_binder(binder),
                None => self.draft.use_name(name, Role::Bound),
            },
            Kind::Free(name) => self.draft.use_name(name, Role::Free),
            Kind::Defined(definition) => self.draft.use_name(&definition.name, Role::Defined),
            Kind::Abstraction(..) | Kind::Entered(..) => {
                self.bracketed(position != Position::Last, |walk| walk.abstraction(term));
            }
            Kind::Application(..) => self.bracketed(position == Position::Argument, |walk| walk.spine(term)),
            Kind::Numeral(numeral) => self.numeral(numeral, position),
            Kind::Collection(inner) => self.collection(inner),
            Kind::Fixpoint => self.fixpoint(position),
            Kind::Substitution { body, name, value } => self.substitution(body, name, value),
            Kind::Marked(mark, inner) => self.marked(*mark, inner),
            Kind::Elided => self.sign(Sign::Ellipsis),
        });
    }

    fn spine(&mut self, term: &Term) {
        let (head, applications) = term.spine();
        self.term(head, Position::Function);
        for (_, argument) in applications {
            if !self.complete {
                break;
            }
            self.sign(Sign::Space);
            self.term(argument, Position::Argument);
        }
    }

    /// Prints a run of binders behind one λ.
    fn abstraction(&mut self, mut term: &Term) {
        let (depth, mut opened) = (self.binders.len(), Vec::new());
        self.sign(Sign::Lambda);
        while let Kind::Abstraction(name, body) | Kind::Entered(_, name, body) = term.kind() {
            if !opened.is_empty() {
                self.sign(Sign::Space);
                if !self.spend() {
                    break;
                }
            }
            let binder = self.draft.open_binder(name);
            match term.kind() {
                Kind::Entered(atom, ..) => drop(self.atoms.insert(*atom, binder)),
                _ => self.binders.push(Some(binder)),
            }
            opened.push(binder);
            term = self.shown(body);
        }
        if self.complete {
            self.sign(Sign::Dot);
            self.term(term, Position::Last);
        }
        opened.into_iter().for_each(|binder| self.draft.close_binder(binder));
        self.binders.truncate(depth);
    }

    fn numeral(&mut self, numeral: &Numeral, position: Position) {
        let digits = numeral.value.to_string();
        if self.printer.folding == Folding::Folded && self.printer.scope.get(&digits).is_none() {
            return self.draft.use_name(&digits.into(), Role::Number);
        }
        // No more of it is written out than the budget can print.
        let value = numeral.value.min(u32::try_from(self.budget).unwrap_or(u32::MAX));
        self.budget += 1;
        self.term(&Numeral { value, ..numeral.clone() }.written_out(), position);
    }

    fn collection(&mut self, term: &Term) {
        let (binders, parts, open, close) = match Parts::of(term) {
            Some(Parts::List(elements)) => (2, elements, Sign::OpenList, Sign::CloseList),
            Some(Parts::Pair(parts)) => (1, parts.to_vec(), Sign::Open, Sign::Close),
            None => unreachable!("`shown` unwraps a collection that has lost its shape"),
        };
        let depth = self.binders.len();
        self.binders.resize(depth + binders, None);
        self.sign(open);
        for (number, part) in parts.into_iter().enumerate() {
            if number > 0 && self.complete {
                self.sign(Sign::Comma);
            }
            self.term(part, Position::Last);
        }
        if self.complete {
            self.sign(close);
        }
        self.binders.truncate(depth);
    }

    fn fixpoint(&mut self, position: Position) {
        let Printer { combinator, scope, .. } = self.printer;
        let term = combinator.term();
        let named = scope.get(combinator.name()).filter(|definition| definition.term.is_alpha_equivalent(&term));
        self.term(&named.map_or(term, Term::defined), position);
    }

    fn substitution(&mut self, body: &Term, name: &Name, value: &Term) {
        self.term(body, Position::Argument);
        self.sign(Sign::OpenSubstitution);
        if !matches!(value.kind(), Kind::Elided) || !name.is_empty() {
            self.draft.use_name(name, Role::Free);
            self.sign(Sign::Gets);
        }
        self.term(value, Position::Last);
        self.sign(Sign::CloseSubstitution);
    }

    fn marked(&mut self, mark: Mark, term: &Term) {
        let (emphasis, open, close) = match mark {
            Mark::Focus => (Emphasis::Focus, Sign::OpenFocus, Sign::CloseFocus),
            _ => (Emphasis::Result, Sign::OpenResult, Sign::CloseResult),
        };
        self.draft.push(Item::Emphasise(emphasis));
        self.sign(open);
        self.term(term, Position::Last);
        self.sign(close);
        self.draft.push(Item::EndEmphasis);
    }
}
