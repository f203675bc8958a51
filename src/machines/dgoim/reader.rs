//! Reading the graph back as a term, from the token outwards.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Dgoim;
use super::application::Application;
use super::graph::{Atom, Header, Link};
use super::output::OpenNode;
use super::token::{Ahead, Row, Via};
use crate::base::stack_guard;
use crate::machines::budget::Budget;
use crate::print::{DisplayKind, DisplayTerm, Mark, State};
use crate::syntax::Operator;
use crate::term::{FreshNames, Name, Term};

/// How C-nodes are read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Substitutions {
    /// Each C-node is a binding, and the path to the token is marked.
    Explicit,
    /// Only the C-nodes that share something are bindings.
    Shared,
    /// Each C-node is replaced by what it leads to.
    Unfolded,
}

/// A C-node, which may be one of a chain.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Contraction {
    pub link: Link,
    /// How many C-nodes of the chain come after this one.
    pub later: u32,
}

pub struct GraphReader<'a> {
    machine: &'a Dgoim,
    substitutions: Substitutions,
    budget: Budget,
    fuel: u32,
    unfolded: FxHashMap<Link, DisplayTerm>,
    names: FreshNames,
    atoms: Vec<Name>,
    serials: Vec<(Link, usize)>,
    pub variables: FxHashMap<Contraction, Name>,
    /// The C-nodes that have a name and no binding yet, nearest to the token first.
    unread: VecDeque<Contraction>,
    bindings: FxHashMap<Name, DisplayTerm>,
}

/// For each C-node, how many with the same name were made before it, so that a variable keeps its name between steps.
fn serials(Dgoim { graph, blueprint, .. }: &Dgoim) -> Vec<(Link, usize)> {
    let (mut series_of, mut made) = (FxHashMap::default(), IndexMap::<Name, usize>::new());
    let numbered = graph.contractions(blueprint).map(|(contraction, lambda)| {
        let series = *series_of.entry(lambda).or_insert_with(|| {
            let entry = made.entry(blueprint.binder(lambda));
            let series = entry.index();
            entry.or_default();
            series
        });
        made[series] += 1;
        (contraction, made[series] - 1)
    });
    numbered.collect()
}

impl<'a> GraphReader<'a> {
    pub fn new(machine: &'a Dgoim, substitutions: Substitutions, budget: Budget) -> Self {
        let mut reader = Self {
            machine,
            substitutions,
            budget,
            fuel: budget.nodes,
            unfolded: FxHashMap::default(),
            names: FreshNames::default(),
            atoms: Vec::new(),
            serials: Vec::new(),
            variables: FxHashMap::default(),
            unread: VecDeque::new(),
            bindings: FxHashMap::default(),
        };
        let binders = machine.outputs().flat_map(|output| output.binders()).take(budget.nodes as usize);
        reader.atoms = binders.map(|node| machine.blueprint.binder(node)).collect();
        if substitutions != Substitutions::Unfolded {
            reader.names = machine.fresh_names();
            reader.atoms = reader.atoms.iter().map(|name| reader.names.next(name)).collect();
            reader.serials = serials(machine);
        }
        reader
    }

    fn spend(&mut self, nodes: u32) -> bool {
        let had_fuel = self.fuel > 0;
        self.fuel = self.fuel.saturating_sub(nodes);
        had_fuel
    }

    fn may_go_outwards(&mut self) -> bool {
        self.spend(1) && self.bindings.len() < self.budget.bindings
    }

    /// Adds a mark that only a picture of the graph needs.
    fn detail(&self, term: DisplayTerm, mark: Mark) -> DisplayTerm {
        if self.substitutions == Substitutions::Explicit { term.marked(mark) } else { term }
    }

    /// Reads from the token outwards.
    pub fn state(&mut self, mark: Option<Mark>) -> State {
        let token = &self.machine.token;
        let mut term = self.link(token.link, 0);
        if token.ahead == Ahead::Opened {
            term = self.detail(term, Mark::Opened);
        }
        if let Some(mark) = mark {
            term = term.marked(mark);
        }
        self.fuel = self.budget.nodes;

        self.unfolded.reserve(token.trail.items().len().min(self.budget.nodes as usize));
        let (mut rows, mut level) = (token.trail.items().iter().rev(), self.machine.operands.len());
        while let Some(row) = rows.next() {
            let frames = if row.via == Via::Root { self.frames(level) } else { Some(Vec::new()) };
            let is_outermost = row.via == Via::Root && level == 0 && self.machine.output.is_none();
            let Some(frames) = frames.filter(|_| is_outermost || self.may_go_outwards()) else {
                term = DisplayTerm::application(DisplayTerm::elided(), term);
                break;
            };
            term = match (row.via, row.operator()) {
                (_, Some(operator)) => self.operation(operator, row, term),
                (Via::Function, _) => DisplayTerm::application(term, self.link(row.link, 0)),
                (Via::Argument, _) => {
                    let function = self.link(row.link, 0);
                    let opened = self.machine.application == Application::LeftToRight;
                    DisplayTerm::application(if opened { self.detail(function, Mark::Opened) } else { function }, term)
                }
                (Via::StrictFunction, _) => DisplayTerm::by_value(term, self.link(row.link, 0)),
                (Via::StrictArgument, _) => {
                    let function = self.link(row.link, 0);
                    DisplayTerm::by_value(self.detail(function, Mark::Opened), term)
                }
                (Via::Contraction, _) => self.waiting_variable(Contraction { link: row.link, later: 0 }, term),
                (Via::Chain, _) if self.substitutions == Substitutions::Unfolded => term,
                (Via::Chain, _) => self.waiting_chain(row, term),
                (Via::Settling, _) => {
                    level -= 1;
                    term
                }
                _ => frames
                    .into_iter()
                    .rfold(term, |term, frame| self.fill(frame, term, rows.by_ref().map(|row| row.link))),
            };
        }
        self.with_bindings(term)
    }

    fn operation(&mut self, operator: Operator, row: &Row, operand: DisplayTerm) -> DisplayTerm {
        let other = self.link(row.link, 0);
        let parts = match (operator, other.form()) {
            (Operator::If, DisplayKind::Application(then, otherwise)) => vec![operand, then, otherwise],
            (Operator::If, _) => vec![operand, DisplayTerm::elided(), DisplayTerm::elided()],
            _ if self.machine.part_left_by(row) == 0 => vec![operand, other],
            _ => vec![other, operand],
        };
        DisplayKind::Operation(operator, parts).into()
    }

    /// The open nodes of the normal form so far: of the whole term at level 0, or of the operand nested `level` deep.
    pub fn frames(&self, level: usize) -> Option<Vec<OpenNode>> {
        let output =
            level.checked_sub(1).map_or(self.machine.output.as_ref(), |level| self.machine.operands.get(level));
        match output {
            Some(output) if output.size() > self.budget.nodes.into() || output.atoms() > self.atoms.len() => None,
            Some(output) => Some(output.frames(&self.machine.blueprint, &self.atoms)),
            None => Some(Vec::new()),
        }
    }

    /// Completes a frame with `term`, and then with the parts that are waiting to be normalised.
    fn fill(&mut self, frame: OpenNode, term: DisplayTerm, waiting: impl Iterator<Item = Link>) -> DisplayTerm {
        match frame {
            OpenNode::Lambda(atom, name) => DisplayKind::Entered(atom, name, term).into(),
            OpenNode::Spine { so_far, missing } => {
                let later: Vec<_> = waiting.take(missing as usize - 1).map(|link| self.link(link, 0)).collect();
                let apply = |function, argument| self.detail(DisplayTerm::application(function, argument), Mark::Inert);
                so_far.into_iter().chain([term]).chain(later).reduce(apply).unwrap_or_else(DisplayTerm::elided)
            }
            OpenNode::Operation(operator, mut parts) => {
                parts.push(term);
                let missing = operator.arity() - parts.len();
                parts.extend(waiting.take(missing).map(|link| self.link(link, 0)));
                DisplayKind::Operation(operator, parts).into()
            }
        }
    }

    fn with_bindings(&mut self, term: DisplayTerm) -> State {
        self.fuel = self.budget.nodes;
        let most = self.budget.bindings.saturating_add(self.bindings.len());
        while self.fuel > 0
            && self.bindings.len() < most
            && let Some(contraction) = self.unread.pop_front()
        {
            let name = self.variables[&contraction].clone();
            if !self.bindings.contains_key(&name) {
                let next = contraction.later.checked_sub(1).map(|later| Contraction { later, ..contraction });
                let value = match next.and_then(|next| self.variable(next)) {
                    Some(next) => {
                        self.spend(1);
                        DisplayTerm::free(next)
                    }
                    None => self.link(self.machine.graph.link(contraction.link, 0), 0),
                };
                self.bindings.insert(name, value);
            }
        }
        let more_bindings = self.bindings.len() < self.variables.len();
        let mut state = State { term, bindings: self.bindings.drain().collect(), more_bindings };
        if !state.bindings.is_empty() {
            state.sort_bindings();
        }
        state
    }

    /// The variable whose C-node the token has passed, and above which stands `value`.
    fn waiting_variable(&mut self, contraction: Contraction, value: DisplayTerm) -> DisplayTerm {
        let is_alias = self.substitutions == Substitutions::Shared
            && matches!(value.form(), DisplayKind::Free(_))
            && !self.variables.contains_key(&contraction);
        let name = if is_alias { None } else { self.variable(contraction) };
        let Some(name) = name else {
            self.unfolded.insert(contraction.link, value.clone());
            return value;
        };
        self.bindings.insert(name.clone(), value);
        self.detail(DisplayTerm::free(name), Mark::Waiting)
    }

    /// Like [`Self::waiting_variable`], for each C-node of a chain, as far as the budget goes.
    fn waiting_chain(&mut self, row: &Row, mut value: DisplayTerm) -> DisplayTerm {
        for contraction in self.machine.passed(row) {
            // The budget has already been charged for the row itself.
            if contraction.later > 0 && !self.may_go_outwards() {
                break;
            }
            value = self.waiting_variable(contraction, value);
        }
        value
    }

    /// The name of a C-node that is shown as a binding.
    fn variable(&mut self, contraction: Contraction) -> Option<Name> {
        let (graph, link) = (&self.machine.graph, contraction.link);
        let lambda = match graph.header(link) {
            _ if self.substitutions == Substitutions::Unfolded => return None,
            Header::Contraction(lambda) => lambda?,
            _ => graph.chain(link)?.lambda,
        };
        let name = self.variables.entry(contraction).or_insert_with(|| {
            self.unread.push_back(contraction);
            let place = self.serials.binary_search_by_key(&link.address(), |(each, _)| each.address());
            self.names.nth(&self.machine.blueprint.binder(lambda), place.map_or(0, |place| self.serials[place].1))
        });
        Some(name.clone())
    }

    fn link(&mut self, mut link: Link, depth: u32) -> DisplayTerm {
        let graph = &self.machine.graph;
        // A row of C-nodes can be millions long, and reads as the node that it ends in.
        let (mut passed, mut is_alias) = (Vec::new(), false);
        let term = loop {
            if let Some(known) = self.unfolded.get(&link) {
                break known.clone();
            }
            // A C-node that only leads to another C-node shares nothing of its own.
            if self.substitutions == Substitutions::Shared
                && let Some(next) = self.alias_of(link)
            {
                passed.push(link);
                (link, is_alias) = (next, true);
                continue;
            }
            let later = graph.chain(link).map_or(0, |chain| chain.length - 1);
            if let Some(name) = self.variable(Contraction { link, later }) {
                self.spend(1);
                break DisplayTerm::free(name);
            }
            passed.push(link);
            match graph.header(link) {
                // The token is above this C-node, at a place that the budget did not reach.
                Header::Contraction(_) if graph.link(link, 0) == link => break DisplayTerm::elided(),
                Header::Contraction(_) | Header::Chain => link = graph.link(link, 0),
                header => break stack_guard::guard(|| self.node(link, header, depth)),
            }
        };
        if (is_alias || self.substitutions == Substitutions::Unfolded) && !term.is_elided() {
            self.unfolded.extend(passed.into_iter().map(|link| (link, term.clone())));
        }
        term
    }

    /// The named C-node or the chain that a C-node leads straight to, unless the token has passed between them.
    fn alias_of(&self, link: Link) -> Option<Link> {
        let graph = &self.machine.graph;
        let is_named = |link| matches!(graph.header(link), Header::Contraction(Some(_)) | Header::Chain);
        is_named(link).then(|| graph.link(link, 0)).filter(|&next| next != link && is_named(next))
    }

    fn node(&mut self, link: Link, header: Header, depth: u32) -> DisplayTerm {
        let Dgoim { graph, blueprint, .. } = self.machine;
        if depth > self.budget.depth || !self.spend(1) {
            return DisplayTerm::elided();
        }
        match header {
            Header::Subgraph(id) => {
                let (term, binders) = blueprint.subterm(id, self.budget.nodes);
                let read = term.instantiate(&mut |index| {
                    self.link(graph.link(link, blueprint.door(id, binders, index)), depth + 1)
                });
                // A closed subterm is shared with the initial graph, and costs nothing.
                self.spend(if term.is_closed() { 0 } else { term.weight() - 1 });
                read
            }
            Header::Atom(Atom::Free(free)) => blueprint.constant(free).into(),
            Header::Number => graph.number(link).map_or_else(DisplayTerm::elided, |value| Term::numeral(value).into()),
            Header::InertOperation(operator) => {
                let parts = (0..operator.arity()).map(|part| self.link(graph.link(link, part), depth + 1));
                DisplayKind::Operation(operator, parts.collect()).into()
            }
            Header::Atom(Atom::Entered(atom)) => match self.atoms.get(atom.0 as usize) {
                Some(name) => DisplayKind::Atom(atom, name.clone()).into(),
                None => DisplayTerm::elided(),
            },
            _ => self.inert_spine(link, depth),
        }
    }

    /// Reads an inert node's arguments in a loop, since it may have millions.
    fn inert_spine(&mut self, link: Link, depth: u32) -> DisplayTerm {
        let graph = &self.machine.graph;
        let (mut applications, mut head) = (vec![link], graph.link(link, 0));
        while graph.header(head) == Header::InertApplication && !self.unfolded.contains_key(&head) && self.spend(1) {
            applications.push(head);
            head = graph.link(head, 0);
        }
        let head = self.link(head, depth + 1);
        applications.into_iter().rfold(head, |function, application| {
            let argument = self.link(graph.link(application, 1), depth + 1);
            self.detail(DisplayTerm::application(function, argument), Mark::Inert)
        })
    }
}
