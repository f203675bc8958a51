//! Printing terms as marked text that parses back as the same term.

use rustc_hash::FxHashMap;

use super::display_term::{AtomId, CUT_NUMERAL, DisplayKind, DisplayTerm, Mark};
use super::naming::{BinderId, Draft, Item, Punctuation};
use super::parts::Parts;
use super::state::State;
use crate::base::limits::MAX_PLAIN_NODES;
use crate::base::text::{Charset, Emphasis, Role, Text};
use crate::settings::{Folding, Spelling};
use crate::syntax::{Operator, Precedence, is_number};
use crate::term::{Annotation, Binder, Combinator, Index, Name, Numeral, Scope};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Consecutive binders share one λ, and the focus is bracketed.
    Compact,
    /// Binders keep their written grouping, and the focus is only emphasised, so that the text parses back.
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
    pub fn print(&self, term: impl Into<DisplayTerm>, budget: usize) -> Printed {
        self.print_at(term.into(), Placement::Whole, budget)
    }

    fn print_at(&self, term: DisplayTerm, position: Placement, budget: usize) -> Printed {
        let tasks = vec![Task::Term(term, position)];
        let mut walk = Walk {
            printer: self,
            tasks,
            draft: Draft::default(),
            binders: Vec::new(),
            atoms: FxHashMap::default(),
            budget,
            complete: true,
        };
        while let Some(task) = walk.tasks.pop() {
            walk.carry_out(task);
        }
        drop(walk.tasks);
        Printed { complete: walk.complete, text: walk.draft.spell(self.spelling) }
    }

    /// Prints `term` with no abbreviation, unless it would have too many nodes.
    pub fn plain(&self, term: &DisplayTerm, charset: Charset) -> Option<String> {
        if term.has_elided() || term.size() > MAX_PLAIN_NODES {
            return None;
        }
        let printed = Self { folding: Folding::Plain, ..*self }.print(term, MAX_PLAIN_NODES as usize);
        printed.complete.then(|| printed.text.spelled(charset))
    }

    /// Prints a term and its bindings on one line.
    pub fn print_state(&self, state: &State, budget: usize) -> Printed {
        // A λ gets brackets, to show that the bindings are not under it.
        let has_brackets =
            !state.bindings.is_empty() && matches!(state.term.unmarked().form(), DisplayKind::Abstraction(..));
        let mut whole = self.print_at(
            state.term.clone(),
            if has_brackets { Placement::Function } else { Placement::Whole },
            budget,
        );
        for (number, (name, value)) in state.bindings.iter().enumerate() {
            let value = self.print_at(value.clone(), Placement::Last, budget);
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

/// Where a subterm stands, which decides whether it needs brackets. Later variants allow fewer terms without them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Placement {
    Whole,
    Last,
    /// An operand, where an operation of this precedence or a tighter one needs no brackets.
    Operand(Precedence),
    Function,
    Argument,
}

/// What is left to print. Keeping it in a list lets a term be of any depth.
enum Task {
    Term(DisplayTerm, Placement),
    /// An argument, with the space before it.
    Argument(DisplayTerm),
    /// Punctuation that is left out once the budget is spent.
    Punctuation(Punctuation),
    /// An item that is printed even when the budget is spent.
    Item(Item),
    Name(Name),
    /// A keyword. No binder may take its name.
    Keyword(&'static str),
    /// The variable in a binding of a `where`.
    Variable(BinderId),
    CloseBinder(BinderId),
    /// Truncates the enclosing binders to this number.
    Unbind(usize),
}

struct Walk<'a> {
    printer: &'a Printer<'a>,
    /// A stack: the next task is last.
    tasks: Vec<Task>,
    draft: Draft,
    /// The binders round the current subterm. A collection's binders are `None`, since they are never printed.
    binders: Vec<Option<BinderId>>,
    atoms: FxHashMap<AtomId, BinderId>,
    budget: usize,
    complete: bool,
}

/// The binder, the body and the value of the application that a `where` is held as.
fn binding_of(application: &DisplayTerm) -> Option<(Binder, DisplayTerm, DisplayTerm)> {
    let DisplayKind::Application(function, value) = application.form() else { return None };
    let DisplayKind::Abstraction(binder, body) = function.form() else { return None };
    Some((binder, body, value))
}

impl Walk<'_> {
    fn carry_out(&mut self, task: Task) {
        match task {
            Task::Term(term, position) => self.term(term, position),
            Task::Argument(term) if self.complete => {
                self.sign(Punctuation::Space);
                self.term(term, Placement::Argument);
            }
            Task::Argument(_) => {}
            Task::Punctuation(sign) if self.complete => self.sign(sign),
            Task::Punctuation(_) => {}
            Task::Item(item) => self.draft.push(item),
            Task::Name(name) => self.draft.use_name(&name, Role::Free),
            Task::Keyword(word) if self.complete => self.draft.use_name(&word.into(), Role::Lambda),
            Task::Keyword(_) => {}
            Task::Variable(binder) if self.complete => self.draft.use_binder(binder),
            Task::Variable(_) => {}
            Task::CloseBinder(binder) => self.draft.close_binder(binder),
            Task::Unbind(depth) => self.binders.truncate(depth),
        }
    }

    /// Schedules `tasks` to run next, in the order given.
    fn then(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn sign(&mut self, sign: Punctuation) {
        self.draft.push(Item::Punctuation(sign));
    }

    /// Takes one node from the budget. The first node that does not fit is printed as `…`.
    fn spend(&mut self) -> bool {
        if self.budget == 0 {
            if std::mem::take(&mut self.complete) {
                self.sign(Punctuation::Ellipsis);
            }
            return false;
        }
        self.budget -= 1;
        true
    }

    /// Puts brackets round what is printed next.
    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.sign(Punctuation::Open);
            self.tasks.push(Task::Punctuation(Punctuation::Close));
        }
    }

    /// The top node, without the wrappers that will not be shown.
    fn visible(&self, mut term: DisplayTerm) -> DisplayKind {
        let Printer { scope, folding, style, .. } = *self.printer;
        let (plain, has_indices) = (folding == Folding::Plain, style == Style::DeBruijn);
        loop {
            term = match term.form() {
                DisplayKind::Defined(definition)
                    if plain || !scope.is_current(&definition) || (has_indices && is_number(&definition.name)) =>
                {
                    DisplayTerm::from(&definition.term)
                }
                DisplayKind::Collection(inner) if plain || has_indices || Parts::of(&inner).is_none() => inner,
                DisplayKind::Marked(mark, inner) if mark != Mark::Focus => inner,
                DisplayKind::Annotated(Annotation::Where, inner) if has_indices => inner,
                form => return form,
            };
        }
    }

    fn term(&mut self, term: DisplayTerm, position: Placement) {
        if !self.spend() {
            return;
        }
        match self.visible(term) {
            DisplayKind::Bound(Index(index)) if self.printer.style == Style::DeBruijn => {
                self.draft.use_name(&index.to_string().into(), Role::Bound);
            }
            DisplayKind::Bound(Index(index)) => match self.binders.iter().rev().nth(index as usize) {
                Some(&Some(binder)) => self.draft.use_binder(binder),
                _ => self.sign(Punctuation::Ellipsis),
            },
            DisplayKind::Atom(atom, name) => match self.atoms.get(&atom) {
                Some(&binder) => self.draft.use_binder(binder),
                None => self.draft.use_name(&name, Role::Bound),
            },
            DisplayKind::Free(name) => self.draft.use_name(&name, Role::Free),
            DisplayKind::Defined(definition) => self.draft.use_name(&definition.name, Role::Defined),
            DisplayKind::Abstraction(binder, body) => self.abstraction((None, binder, body), position),
            DisplayKind::Entered(atom, name, body) => self.abstraction((Some(atom), name.into(), body), position),
            DisplayKind::Application(function, argument) => self.application(function, argument, position),
            DisplayKind::Operation(operator, parts) => self.operation(operator, parts, position),
            DisplayKind::Annotated(annotation, inner) => self.annotated(annotation, inner, position),
            DisplayKind::Numeral(numeral) => self.numeral(numeral, position),
            DisplayKind::Collection(inner) => {
                if let Some(parts) = Parts::of(&inner) {
                    self.collection(parts);
                }
            }
            DisplayKind::Fixpoint => self.fixpoint(position),
            DisplayKind::Substitution { body, name, value } => self.substitution(body, name, value),
            DisplayKind::Marked(_, inner) => self.focus(inner, position),
            DisplayKind::Elided => self.sign(Punctuation::Ellipsis),
        }
    }

    /// A function and all its arguments count as one node.
    fn application(&mut self, mut function: DisplayTerm, last: DisplayTerm, position: Placement) {
        let is_bracketed = self.printer.style == Style::Bracketed;
        self.bracket_if(position == Placement::Argument || is_bracketed);
        self.tasks.push(Task::Argument(last));
        while !is_bracketed && let DisplayKind::Application(inner, argument) = function.form() {
            self.tasks.push(Task::Argument(argument));
            function = inner;
        }
        self.tasks.push(Task::Term(function, Placement::Function));
    }

    fn annotated(&mut self, annotation: Annotation, application: DisplayTerm, position: Placement) {
        match (annotation, application.form()) {
            (Annotation::ByValue, DisplayKind::Application(function, argument)) => {
                self.bracket_if(position > Placement::Last || self.printer.style == Style::Bracketed);
                let function = Task::Term(function, Placement::Operand(Precedence::Comparison));
                self.then([function, Task::Punctuation(Punctuation::ByValue), Task::Term(argument, Placement::Last)]);
            }
            _ if binding_of(&application).is_some() => self.bindings(application, position),
            // Part of it has been left out.
            _ => self.tasks.push(Task::Term(application, position)),
        }
    }

    /// Prints a run of `where`s as one, innermost binding first.
    fn bindings(&mut self, application: DisplayTerm, position: Placement) {
        self.bracket_if(position > Placement::Whole);
        let (mut body, mut next, mut bindings) = (application.clone(), binding_of(&application), Vec::new());
        while let Some((binder, inner, value)) = next {
            let binder = self.draft.open_later_binder(&binder.name);
            // Each binder's scope takes in all the bindings, as it does when they are read back.
            self.tasks.push(Task::CloseBinder(binder));
            bindings.push((binder, self.binders.len(), value));
            self.binders.push(Some(binder));
            next = match inner.form() {
                DisplayKind::Annotated(Annotation::Where, application) => binding_of(&application),
                _ => None,
            };
            body = inner;
        }
        let innermost = bindings.len() - 1;
        for (number, (binder, depth, value)) in bindings.into_iter().enumerate() {
            let lead = Task::Punctuation(if number == innermost { Punctuation::Where } else { Punctuation::Semicolon });
            let equals = Task::Punctuation(Punctuation::Equals);
            self.then([lead, Task::Variable(binder), equals, Task::Unbind(depth), Task::Term(value, Placement::Last)]);
        }
        let is_lambda = matches!(self.visible(body.clone()), DisplayKind::Abstraction(..));
        self.tasks.push(Task::Term(body, if is_lambda { Placement::Function } else { Placement::Last }));
    }

    fn operation(&mut self, operator: Operator, parts: Vec<DisplayTerm>, position: Placement) {
        use Placement::{Function, Last, Operand};
        let precedence = operator.precedence();
        let loosest = if operator == Operator::If { Last } else { Operand(precedence) };
        self.bracket_if(position > loosest || self.printer.style == Style::Bracketed);
        let part = |index: usize, position| Task::Term(parts[index].clone(), position);
        let (left, right) = match precedence {
            Precedence::Conditional => {
                let words = ["if", "then", "else"].into_iter().enumerate();
                let tasks = words.flat_map(|(index, word)| {
                    // Only the last part may extend as far right as possible.
                    let position = if index == 2 { Last } else { Operand(Precedence::Comparison) };
                    [
                        Task::Punctuation(Punctuation::Space),
                        Task::Keyword(word),
                        Task::Punctuation(Punctuation::Space),
                        part(index, position),
                    ]
                });
                return self.then(tasks.skip(1).collect::<Vec<_>>());
            }
            Precedence::Comparison => (Operand(Precedence::Sum), Operand(Precedence::Sum)),
            Precedence::Sum => (Operand(Precedence::Sum), Operand(Precedence::Product)),
            Precedence::Product => (Operand(Precedence::Product), Function),
        };
        let [before, sign, after] =
            [Punctuation::Space, Punctuation::Operator(operator), Punctuation::Space].map(Task::Punctuation);
        self.then([part(0, left), before, sign, after, part(1, right)]);
    }

    /// Prints a run of binders behind one λ.
    fn abstraction(&mut self, mut lambda: (Option<AtomId>, Binder, DisplayTerm), position: Placement) {
        let style = self.printer.style;
        self.bracket_if(position > Placement::Last || style == Style::Bracketed);
        self.tasks.push(Task::Unbind(self.binders.len()));
        self.sign(Punctuation::Lambda);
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
                DisplayKind::Abstraction(binder, body) if joins => (None, binder, body),
                DisplayKind::Entered(atom, name, body) if joins => (Some(atom), name.into(), body),
                _ => return self.then([Task::Punctuation(Punctuation::Dot), Task::Term(body, Placement::Last)]),
            };
            self.sign(Punctuation::Space);
            if !self.spend() {
                return;
            }
        }
    }

    fn numeral(&mut self, numeral: Numeral, position: Placement) {
        let (digits, Printer { scope, folding, style, .. }) = (numeral.value.to_string(), *self.printer);
        if folding == Folding::Folded && style != Style::DeBruijn && scope.get(&digits).is_none() {
            return self.draft.use_name(&digits.into(), Role::Number);
        }
        // No more of the numeral is written out than the budget can print, at two nodes for each application.
        if numeral.value > self.budget as u64 / 2 {
            self.budget = self.budget.min(CUT_NUMERAL as usize);
        }
        let value = numeral.value.min(self.budget as u64);
        self.budget += 1;
        self.tasks.push(Task::Term(Numeral { value, ..numeral }.written_out().into(), position));
    }

    fn collection(&mut self, parts: Parts) {
        let (binders, parts, open, close) = match parts {
            Parts::List(elements) => (2, elements, Punctuation::OpenList, Punctuation::CloseList),
            Parts::Pair(parts) => (1, parts.to_vec(), Punctuation::Open, Punctuation::Close),
        };
        let depth = self.binders.len();
        self.binders.resize(depth + binders, None);
        self.sign(open);
        self.then([Task::Punctuation(close), Task::Unbind(depth)]);
        for (number, part) in parts.into_iter().enumerate().rev() {
            self.tasks.push(Task::Term(part, Placement::Last));
            if number > 0 {
                self.tasks.push(Task::Punctuation(Punctuation::Comma));
            }
        }
    }

    fn fixpoint(&mut self, position: Placement) {
        self.tasks.push(Task::Term(self.printer.combinator.named().into(), position));
    }

    fn substitution(&mut self, body: DisplayTerm, name: Name, value: DisplayTerm) {
        let sign = |sign| Task::Item(Item::Punctuation(sign));
        let is_gap = value.is_elided() && name.is_empty();
        self.then([Task::Term(value, Placement::Last), sign(Punctuation::CloseSubstitution)]);
        if !is_gap {
            self.then([Task::Name(name), sign(Punctuation::Gets)]);
        }
        self.then([Task::Term(body, Placement::Argument), sign(Punctuation::OpenSubstitution)]);
    }

    fn focus(&mut self, term: DisplayTerm, position: Placement) {
        self.draft.push(Item::Emphasise(Emphasis::Focus));
        self.tasks.push(Task::Item(Item::EndEmphasis));
        if self.printer.style == Style::Compact {
            self.sign(Punctuation::OpenFocus);
            self.then([Task::Term(term, Placement::Last), Task::Item(Item::Punctuation(Punctuation::CloseFocus))]);
        } else {
            self.tasks.push(Task::Term(term, position));
        }
    }
}
