//! The token-guided graph-rewriting machine.
//!
//! `step` holds the transition table, and `fast` makes the same transitions faster. Both work on the same `graph` and
//! `token`, so either can go on wherever the other stops.

mod application;
mod blueprint;
mod chain;
mod collect;
mod fast;
mod graph;
mod normal_form;
mod numerals;
mod operate;
mod output;
mod reader;
mod reserved_stack;
mod settle;
mod snapshot;
mod step;
mod submachine;
mod token;
mod transition;
mod translate;

use std::rc::Rc;

pub use application::Application;
pub use output::NormalFormNode;
pub use reader::Substitutions;
pub use snapshot::{Snapshot, StackTop, TokenState};
pub use submachine::{NoRule, Rule, SubMachine};
pub use token::{Ahead, Boxes, Computation, Direction, Flag};
pub use transition::Transition;

use self::blueprint::Blueprint;
use self::collect::Nursery;
use self::fast::sequence::Sequences;
use self::fast::{fused, tally};
use self::graph::{Graph, Header, Leads};
use self::output::Output;
use self::token::{Row, Token, Via};
use crate::base::cost::{Cost, Stop};
use crate::base::limits::MAX_NORMAL_FORM;
use crate::term::{Annotation, ArithmeticError, Term};

/// The most transitions in one call of the fused loop.
const FUSED_ALLOWANCE: u64 = tally::Tally::MOST as u64;

#[derive(Clone)]
pub struct Dgoim {
    application: Application,
    blueprint: Rc<Blueprint>,
    sequences: Sequences,
    graph: Graph,
    token: Token,
    cost: Cost,
    /// The normal form so far, once the run has gone on from its value.
    output: Option<Output>,
    /// The normal form so far of each operand that is being normalised, outermost first.
    operands: Vec<Output>,
    /// Why the run has stopped, if arithmetic is the reason.
    error: Option<ArithmeticError>,
    /// The memory limit, in bytes.
    memory: usize,
    nursery: Nursery,
}

impl Dgoim {
    /// A run of `term` that may take `memory` bytes.
    pub fn new(term: &Term, application: Application, memory: usize) -> Result<Self, Stop> {
        Self::with_nursery(term, application, memory, Nursery::default())
    }

    fn with_nursery(term: &Term, application: Application, memory: usize, nursery: Nursery) -> Result<Self, Stop> {
        let blueprint = Rc::new(translate::translate(term, application.combinator(), memory)?);
        let mut graph = Graph::new(&blueprint, nursery.initial_size);
        let token = Token::at_root(graph.edit(&blueprint).build(blueprint.root));
        Ok(Self {
            application,
            blueprint,
            sequences: Sequences::default(),
            graph,
            token,
            cost: Cost::default(),
            output: None,
            operands: Vec::new(),
            error: None,
            memory,
            nursery,
        })
    }

    pub fn application(&self) -> Application {
        self.application
    }

    /// The kind of the application node that the token has last gone up from.
    pub fn nearest_application(&self) -> Application {
        let is_strict = self
            .token
            .trail
            .items()
            .last()
            .is_some_and(|row| matches!(row.via, Via::StrictFunction | Via::StrictArgument));
        if is_strict && self.application != Application::Name { Application::LeftToRight } else { self.application }
    }

    /// The paper's |t|, the size of the term.
    pub fn size(&self) -> u64 {
        self.blueprint.size
    }

    /// The number of nodes in the initial graph, which holds a shared closed subterm only once.
    pub fn nodes_built(&self) -> u64 {
        self.blueprint.nodes.len() as u64
    }

    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// Whether the next transition is a β or a δ.
    pub fn is_at_redex(&self) -> bool {
        matches!(self.token.flag, Flag::Lambda | Flag::Delta)
    }

    pub fn error(&self) -> Option<&ArithmeticError> {
        self.error.as_ref()
    }

    fn outputs(&self) -> impl DoubleEndedIterator<Item = &Output> {
        self.output.iter().chain(&self.operands)
    }

    pub fn set_memory(&mut self, bytes: usize) {
        self.memory = bytes;
    }

    /// The memory that the run holds, apart from its initial graph.
    pub fn bytes(&self) -> usize {
        self.graph.bytes() + self.token.trail.bytes() + self.outputs().map(Output::bytes).sum::<usize>()
    }

    /// Whether the token has reached the value or, after [`Self::go_on`], the normal form.
    pub fn is_finished(&self) -> bool {
        self.operands.is_empty() && if self.has_gone_on() { self.is_at_normal_form() } else { self.token.is_final() }
    }

    /// Lets a run that has reached its value go on to the normal form.
    pub fn go_on(&mut self) {
        self.output
            .get_or_insert_with(|| Output::within(None, MAX_NORMAL_FORM + 2 * self.blueprint.nodes.len() as u64));
    }

    pub fn has_gone_on(&self) -> bool {
        self.output.is_some()
    }

    /// Makes one transition of a run that is not finished.
    pub fn step(&mut self) -> Result<Transition, Stop> {
        self.make_room()?;
        self.unchain();
        while self.is_at_where() {
            self.token.link = self.graph.edit(&self.blueprint).build_where(self.token.link);
            self.make_room()?;
            self.unchain();
        }
        if self.blueprint.arithmetic.is_some() {
            self.prepare()?;
        }
        if self.token.is_final() {
            return Ok(self.restart(1)?.0);
        }
        let made = step::transition(&mut self.token, &mut self.graph.edit(&self.blueprint), self.application);
        let transition = made.map_err(|error| self.fail(error))?;
        self.cost.count(transition.counter(), 1);
        Ok(transition)
    }

    /// Whether the token faces a `where` that is not built yet. Building it is no transition.
    fn is_at_where(&self) -> bool {
        self.token.link.leads() == Leads::Application
            && matches!(self.graph.header(self.token.link), Header::Subgraph(id) if self.blueprint.annotation(id) == Some(Annotation::Where))
    }

    /// Makes exactly `transitions` transitions, unless the run finishes first.
    pub fn run(&mut self, transitions: u64) -> Result<(), Stop> {
        let (mut left, application) = (transitions, self.application);
        // The trail is given room for a whole allowance, so a short run asks for little.
        let (mut allowance, longest) = (self.cost.total().clamp(256, FUSED_ALLOWANCE), fused::LONGEST_SEQUENCE);
        // By value, the fused loop takes it that each C-node leads to a value, which is not so after a `where`.
        let may_fuse =
            !application.is_by_value() || !self.blueprint.annotations.values().any(|each| *each == Annotation::Where);
        while left > 0 && !self.is_finished() {
            self.make_room()?;
            if self.token.is_final() {
                left -= self.restart(left)?.1;
                continue;
            }
            if may_fuse && self.token.is_between_sequences(application) && left > longest.into() {
                let asked = allowance.min(left) as u32 - longest;
                let made = self.run_fused(asked);
                (left, allowance) = (left - made, FUSED_ALLOWANCE.min(allowance + made));
                if left > 0 && self.is_inert_at_root() {
                    // A large normal form comes here for each of its nodes, so the bounce skips what `step` checks.
                    self.cost.count(step::bounce_on_b(&mut self.token, Transition::InertBounce).counter(), 1);
                    left -= 1;
                    continue;
                }
                if left > 0 && !self.graph.is_full() {
                    left -= self.pass_chain(left);
                }
            }
            if left > 0 {
                self.step()?;
                left -= 1;
            }
        }
        Ok(())
    }

    fn is_inert_at_root(&self) -> bool {
        self.token.link.leads() == Leads::Inert
            && matches!(self.token.trail.items(), [.., Row { via: Via::Root, .. }])
            && self.graph.header(self.token.link) == Header::InertApplication
    }

    #[inline]
    fn make_room(&mut self) -> Result<(), Stop> {
        if self.graph.is_full() { self.collect() } else { Ok(()) }
    }

    fn collect(&mut self) -> Result<(), Stop> {
        let beside_graph = self.blueprint.bytes() + self.bytes() - self.graph.bytes();
        let room = self.memory.saturating_sub(beside_graph);
        // Under call-by-name, a subgraph may run many times, and each run adds an input to a linear variable's C-node.
        let shortest_chain = if self.application == Application::Need { self.nursery.shortest_chain } else { u32::MAX };
        if self.graph.collect(&mut self.token, &self.blueprint.nodes, Nursery { shortest_chain, ..self.nursery }, room)
        {
            Ok(())
        } else {
            Err(Stop::Memory)
        }
    }
}

#[cfg(test)]
mod tests;
