//! Terms to marked text that reads back as the same term.

use rustc_hash::FxHashMap;

use super::display_term::{AtomId, Form, Mark, Shown};
use super::naming::{BinderId, Draft, Item, Sign};
use super::parts::Parts;
use super::state::State;
use crate::base::text::{Charset, Emphasis, Role, Text};
use crate::settings::{Folding, Spelling};
use crate::syntax::{Operator, Precedence, is_number};
use crate::term::{Binder, Combinator, Index, Name, Numeral, Scope};

/// The most nodes that are ever written out. Sharing can hide far more than any disk would hold.
pub const MAX_PRINTED_NODES: usize = 25_000_000;

/// The most nodes that a plain term in JSON has.
pub const MAX_PLAIN_NODES: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// All the binders in a row behind one λ, and brackets round the focus.
    Compact,
    /// Binders as they were grouped, and the focus only emphasised, so that it reads back.
    AsWritten,
    /// One binder for each λ, and every bracket.
    Bracketed,
    /// Indices for bound variables. Numerals, lists and pairs are written out, since digits now mean something else.
    DeBruijn,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub scope: &'a Scope,
    pub spelling: Spelling,
    pub combinator: Combinator,
    pub folding: Folding,
    pub style: Style,
}

pub struct Printed {
    pub text: Text,
    /// Whether the text is the whole term.
    pub complete: bool,
}

impl Printer<'_> {
    /// Prints at most `budget` nodes, and `…` for the rest.
    pub fn print(&self, term: impl Into<Shown>, budget: usize) -> Printed {
        let (draft, binders, atoms) = Default::default();
        let tasks = vec![Task::Term(term.into(), Position::Last)];
        let mut walk = Walk { printer: self, tasks, draft, binders, atoms, budget, complete: true };
        while let Some(task) = walk.tasks.pop() {
            walk.carry_out(task);
        }
        drop(walk.tasks);
        Printed { complete: walk.complete, text: walk.draft.spell(self.spelling) }
    }

    /// `term` with no abbreviation, unless that has too many nodes.
    pub fn plain(&self, term: &Shown, charset: Charset) -> Option<String> {
        if term.has_elided() || term.size() > MAX_PLAIN_NODES {
            return None;
        }
        let printed = Self { folding: Folding::Plain, ..*self }.print(term, MAX_PLAIN_NODES as usize);
        printed.complete.then(|| printed.text.spelled(charset))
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

/// Where a subterm stands, which decides whether it needs brackets. A later one takes less without them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Last,
    /// It takes an operation of this precedence, or a tighter one.
    Operand(Precedence),
    Function,
    Argument,
}

/// What is left to print. Keeping it in a list lets a term be of any depth.
enum Task {
    Term(Shown, Position),
    /// With the space before it.
    Argument(Shown),
    /// Left out once the budget is spent.
    Sign(Sign),
    /// Printed even then.
    Item(Item),
    Name(Name),
    /// No binder may have its name.
    Keyword(&'static str),
    CloseBinder(BinderId),
    /// Goes back to so many binders.
    Unbind(usize),
}

struct Walk<'a> {
    printer: &'a Printer<'a>,
    /// The next is last.
    tasks: Vec<Task>,
    draft: Draft,
    /// The binders round the current subterm. A collection's are never printed.
    binders: Vec<Option<BinderId>>,
    atoms: FxHashMap<AtomId, BinderId>,
    budget: usize,
    complete: bool,
}

impl Walk<'_> {
    fn carry_out(&mut self, task: Task) {
        match task {
            Task::Term(term, position) => self.term(term, position),
            Task::Argument(term) if self.complete => {
                self.sign(Sign::Space);
                self.term(term, Position::Argument);
            }
            Task::Argument(_) => {}
            Task::Sign(sign) if self.complete => self.sign(sign),
            Task::Sign(_) => {}
            Task::Item(item) => self.draft.push(item),
            Task::Name(name) => self.draft.use_name(&name, Role::Free),
            Task::Keyword(word) if self.complete => self.draft.use_name(&word.into(), Role::Lambda),
            Task::Keyword(_) => {}
            Task::CloseBinder(binder) => self.draft.close_binder(binder),
            Task::Unbind(depth) => self.binders.truncate(depth),
        }
    }

    /// Puts `tasks` next, in the order given.
    fn then(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) {
        self.tasks.extend(tasks.into_iter().rev());
    }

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

    /// Puts brackets round what is printed next.
    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.sign(Sign::Open);
            self.tasks.push(Task::Sign(Sign::Close));
        }
    }

    /// The top node, without the wrappers that will not be shown.
    fn visible(&self, mut term: Shown) -> Form {
        let Printer { scope, folding, style, .. } = *self.printer;
        let (plain, has_indices) = (folding == Folding::Plain, style == Style::DeBruijn);
        loop {
            term = match term.form() {
                Form::Defined(definition)
                    if plain || !scope.is_current(&definition) || (has_indices && is_number(&definition.name)) =>
                {
                    Shown::from(&definition.term)
                }
                Form::Collection(inner) if plain || has_indices || Parts::of(&inner).is_none() => inner,
                Form::Marked(mark, inner) if mark != Mark::Focus => inner,
                form => return form,
            };
        }
    }

    fn term(&mut self, term: Shown, position: Position) {
        if !self.spend() {
            return;
        }
        match self.visible(term) {
            Form::Bound(Index(index)) if self.printer.style == Style::DeBruijn => {
                self.draft.use_name(&index.to_string().into(), Role::Bound);
            }
            Form::Bound(Index(index)) => match self.binders.iter().rev().nth(index as usize) {
                Some(&Some(binder)) => self.draft.use_binder(binder),
                _ => self.sign(Sign::Ellipsis),
            },
            Form::Atom(atom, name) => match self.atoms.get(&atom) {
                Some(&binder) => self.draft.use_binder(binder),
                None => self.draft.use_name(&name, Role::Bound),
            },
            Form::Free(name) => self.draft.use_name(&name, Role::Free),
            Form::Defined(definition) => self.draft.use_name(&definition.name, Role::Defined),
            Form::Abstraction(binder, body) => self.abstraction((None, binder, body), position),
            Form::Entered(atom, name, body) => self.abstraction((Some(atom), name.into(), body), position),
            Form::Application(function, argument) => self.application(function, argument, position),
            Form::Operation(operator, parts) => self.operation(operator, parts, position),
            Form::Numeral(numeral) => self.numeral(numeral, position),
            Form::Collection(inner) => Parts::of(&inner).into_iter().for_each(|parts| self.collection(parts)),
            Form::Fixpoint => self.fixpoint(position),
            Form::Substitution { body, name, value } => self.substitution(body, name, value),
            Form::Marked(_, inner) => self.focus(inner, position),
            Form::Elided => self.sign(Sign::Ellipsis),
        }
    }

    /// A function and all its arguments count as one node.
    fn application(&mut self, mut function: Shown, last: Shown, position: Position) {
        let is_bracketed = self.printer.style == Style::Bracketed;
        self.bracket_if(position == Position::Argument || is_bracketed);
        self.tasks.push(Task::Argument(last));
        while !is_bracketed && let Form::Application(inner, argument) = function.form() {
            self.tasks.push(Task::Argument(argument));
            function = inner;
        }
        self.tasks.push(Task::Term(function, Position::Function));
    }

    fn operation(&mut self, operator: Operator, parts: Vec<Shown>, position: Position) {
        use Position::{Function, Last, Operand};
        let precedence = operator.precedence();
        let loosest = if operator == Operator::If { Last } else { Operand(precedence) };
        self.bracket_if(position > loosest || self.printer.style == Style::Bracketed);
        let part = |index: usize, position| Task::Term(parts[index].clone(), position);
        let (left, right) = match precedence {
            Precedence::Conditional => {
                let words = ["if", "then", "else"].into_iter().enumerate();
                let tasks = words.flat_map(|(index, word)| {
                    // Only the last part may reach as far as it can.
                    let position = if index == 2 { Last } else { Operand(Precedence::Comparison) };
                    [Task::Sign(Sign::Space), Task::Keyword(word), Task::Sign(Sign::Space), part(index, position)]
                });
                return self.then(tasks.skip(1).collect::<Vec<_>>());
            }
            Precedence::Comparison => (Operand(Precedence::Sum), Operand(Precedence::Sum)),
            Precedence::Sum => (Operand(Precedence::Sum), Operand(Precedence::Product)),
            Precedence::Product => (Operand(Precedence::Product), Function),
        };
        let [before, sign, after] = [Sign::Space, Sign::Operator(operator), Sign::Space].map(Task::Sign);
        self.then([part(0, left), before, sign, after, part(1, right)]);
    }

    /// Prints a run of binders behind one λ.
    fn abstraction(&mut self, mut lambda: (Option<AtomId>, Binder, Shown), position: Position) {
        let style = self.printer.style;
        self.bracket_if(position != Position::Last || style == Style::Bracketed);
        self.tasks.push(Task::Unbind(self.binders.len()));
        self.sign(Sign::Lambda);
        loop {
            let (atom, Binder { name, joins_next }, body) = lambda;
            if style != Style::DeBruijn {
                let binder = self.draft.open_binder(&name);
                match atom {
                    Some(atom) => drop(self.atoms.insert(atom, binder)),
                    None => self.binders.push(Some(binder)),
                }
                self.tasks.push(Task::CloseBinder(binder));
            }
            let joins = style == Style::Compact || (style == Style::AsWritten && joins_next);
            lambda = match self.visible(body.clone()) {
                Form::Abstraction(binder, body) if joins => (None, binder, body),
                Form::Entered(atom, name, body) if joins => (Some(atom), name.into(), body),
                _ => return self.then([Task::Sign(Sign::Dot), Task::Term(body, Position::Last)]),
            };
            self.sign(Sign::Space);
            if !self.spend() {
                return;
            }
        }
    }

    fn numeral(&mut self, numeral: Numeral, position: Position) {
        let (digits, Printer { scope, folding, style, .. }) = (numeral.value.to_string(), *self.printer);
        if folding == Folding::Folded && style != Style::DeBruijn && scope.get(&digits).is_none() {
            return self.draft.use_name(&digits.into(), Role::Number);
        }
        // No more of it is written out than the budget can print.
        let value = numeral.value.min(self.budget as u64);
        self.budget += 1;
        self.tasks.push(Task::Term(Numeral { value, ..numeral }.written_out().into(), position));
    }

    fn collection(&mut self, parts: Parts) {
        let (binders, parts, open, close) = match parts {
            Parts::List(elements) => (2, elements, Sign::OpenList, Sign::CloseList),
            Parts::Pair(parts) => (1, parts.to_vec(), Sign::Open, Sign::Close),
        };
        let depth = self.binders.len();
        self.binders.resize(depth + binders, None);
        self.sign(open);
        self.then([Task::Sign(close), Task::Unbind(depth)]);
        for (number, part) in parts.into_iter().enumerate().rev() {
            self.tasks.push(Task::Term(part, Position::Last));
            self.tasks.extend((number > 0).then_some(Task::Sign(Sign::Comma)));
        }
    }

    fn fixpoint(&mut self, position: Position) {
        self.tasks.push(Task::Term(self.printer.combinator.named().into(), position));
    }

    fn substitution(&mut self, body: Shown, name: Name, value: Shown) {
        let sign = |sign| Task::Item(Item::Sign(sign));
        let is_gap = value.is_elided() && name.is_empty();
        self.then([Task::Term(value, Position::Last), sign(Sign::CloseSubstitution)]);
        if !is_gap {
            self.then([Task::Name(name), sign(Sign::Gets)]);
        }
        self.then([Task::Term(body, Position::Argument), sign(Sign::OpenSubstitution)]);
    }

    fn focus(&mut self, term: Shown, position: Position) {
        self.draft.push(Item::Emphasise(Emphasis::Focus));
        self.tasks.push(Task::Item(Item::EndEmphasis));
        if self.printer.style == Style::Compact {
            self.sign(Sign::OpenFocus);
            self.then([Task::Term(term, Position::Last), Task::Item(Item::Sign(Sign::CloseFocus))]);
        } else {
            self.tasks.push(Task::Term(term, position));
        }
    }
}
