//! A term to its first graph.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::blueprint::{Blueprint, Doors, FreeId, Node, NodeId, Port, Provenance, Slot, Target};
use crate::cost::Stop;
use crate::stack;
use crate::term::{Combinator, Index, Kind, Name, Numeral, Term, TermId};

/// The graph of `term`, unless it takes more than `memory` bytes.
pub fn translate(term: &Term, combinator: Combinator, memory: usize) -> Result<Blueprint, Stop> {
    let blueprint = Blueprint {
        nodes: Vec::new(),
        slots: Vec::new(),
        root: variable(0),
        provenance: Vec::new(),
        free_variables: Vec::new(),
        names: Vec::new(),
        combinator,
        size: 0,
        slot_count: 2,
        most_doors: 0,
    };
    let (closed, free_names, single_doors, numeral_runs) = Default::default();
    let mut translator =
        Translator { blueprint, memory, closed, free_names, single_doors, numeral_runs, fixpoint: None };
    let Subgraph { port: root, size, .. } = translator.term(term, 0)?;
    translator.blueprint.names.extend(translator.free_names.iter().cloned());
    let free_variables = translator.free_names.into_iter().collect();
    Ok(Blueprint { root, size, free_variables, ..translator.blueprint })
}

fn variable(slot: u32) -> Port {
    Port::to(Target::Variable(Slot(slot)))
}

#[derive(Clone, Copy)]
struct Subgraph {
    port: Port,
    doors: Doors,
    size: u64,
}

struct Translator {
    blueprint: Blueprint,
    memory: usize,
    /// A closed subterm is translated once, however often it is used. That is why no name is ever written out.
    closed: FxHashMap<TermId, Subgraph>,
    free_names: IndexSet<Name, FxBuildHasher>,
    single_doors: FxHashMap<u32, Doors>,
    /// The numeral bodies made so far: the application counts of each run, and its first node.
    numeral_runs: Vec<(Range<u32>, NodeId)>,
    fixpoint: Option<Term>,
}

impl Translator {
    fn term(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        match term.is_closed() {
            true if term.is_shared() => self.closed(term),
            true => self.fresh(term, 0),
            false => self.fresh(term, depth),
        }
    }

    fn closed(&mut self, term: &Term) -> Result<Subgraph, Stop> {
        if let Some(&known) = self.closed.get(&term.id()) {
            return Ok(known);
        }
        let subgraph = self.fresh(term, 0)?;
        self.closed.insert(term.id(), subgraph);
        Ok(subgraph)
    }

    fn fresh(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        // Taken only when the node is made: a clone held any earlier would make the subterms look shared.
        let provenance = || Provenance::Subterm { term: term.clone(), depth };
        stack::guard(|| match term.kind() {
            Kind::Bound(Index(index)) => Ok(self.variable(depth - 1 - index)),
            Kind::Free(name) => {
                let id = FreeId(self.free_names.insert_full(name.clone()).0 as u32);
                Ok(Subgraph { port: Port::to(Target::Free(id)), doors: Doors::default(), size: 1 })
            }
            Kind::Abstraction(_, body) => {
                let body = self.term(body, depth + 1)?;
                self.abstraction(Slot(depth), body, provenance())
            }
            Kind::Application(..) => self.spine(term, depth),
            Kind::Defined(definition) => {
                self.blueprint.names.push(definition.name.clone());
                let meaning = self.closed(&definition.term)?;
                self.labelled(meaning, provenance())
            }
            Kind::Collection(inner) => {
                let meaning = self.term(inner, depth)?;
                self.labelled(meaning, provenance())
            }
            Kind::Fixpoint => {
                let combinator = self.fixpoint.get_or_insert_with(|| self.blueprint.combinator.term()).clone();
                let meaning = self.closed(&combinator)?;
                self.labelled(meaning, provenance())
            }
            Kind::Numeral(numeral) => self.numeral(numeral, provenance()),
        })
    }

    fn spine(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        let (head, applications) = term.spine();
        let mut function = self.term(head, depth)?;
        for (application, argument) in applications {
            let argument = self.term(argument, depth)?;
            let doors = self.union(function.doors, argument.doors);
            let node = Node::application(function.port, argument.port, doors, &self.blueprint.slots);
            let node = self.add(node, Provenance::Subterm { term: application.clone(), depth })?;
            let size = function.size.saturating_add(argument.size).saturating_add(1);
            function = Subgraph { port: Port::to(Target::Application(node)), doors, size };
        }
        Ok(function)
    }

    fn add(&mut self, node: Node, provenance: Provenance) -> Result<NodeId, Stop> {
        let blueprint = &mut self.blueprint;
        let id = NodeId(blueprint.nodes.len() as u32);
        blueprint.nodes.push(node);
        blueprint.provenance.push((id, provenance));
        blueprint.most_doors = blueprint.most_doors.max(node.doors.count as usize);
        if blueprint.bytes() > self.memory.min(u32::MAX as usize) { Err(Stop::Memory) } else { Ok(id) }
    }

    fn variable(&mut self, slot: u32) -> Subgraph {
        let slots = &mut self.blueprint.slots;
        let doors = *self.single_doors.entry(slot).or_insert_with(|| {
            slots.push(Slot(slot));
            Doors { start: slots.len() as u32 - 1, count: 1 }
        });
        Subgraph { port: variable(slot), doors, size: 1 }
    }

    fn abstraction(&mut self, slot: Slot, body: Subgraph, provenance: Provenance) -> Result<Subgraph, Stop> {
        self.blueprint.slot_count = self.blueprint.slot_count.max(slot.0 as usize + 1);
        let is_used = self.blueprint.slots[body.doors.range()].last() == Some(&slot);
        let doors = Doors { count: body.doors.count - u32::from(is_used), ..body.doors };
        let node = self.add(Node::abstraction(slot, body.port, doors, &self.blueprint.slots), provenance)?;
        Ok(Subgraph { port: Port::to(Target::Abstraction(node)), doors, size: body.size.saturating_add(1) })
    }

    /// A second top node for `subgraph`, by which an abbreviation stays folded until the token enters it.
    fn labelled(&mut self, subgraph: Subgraph, provenance: Provenance) -> Result<Subgraph, Stop> {
        let target = match subgraph.port.target() {
            Target::Abstraction(node) => Target::Abstraction(self.add(*self.blueprint.node(node), provenance)?),
            Target::Application(node) => Target::Application(self.add(*self.blueprint.node(node), provenance)?),
            leaf => leaf,
        };
        Ok(Subgraph { port: Port::to(target), ..subgraph })
    }

    fn numeral(&mut self, numeral: &Numeral, provenance: Provenance) -> Result<Subgraph, Stop> {
        let (successor, zero) = (self.variable(0), self.variable(1));
        let doors = if numeral.value == 0 { zero.doors } else { self.union(successor.doors, zero.doors) };
        let made = self.numeral_runs.last().map_or(0, |(counts, _)| counts.end - 1);
        if numeral.value > made {
            if (numeral.value - made) as usize * size_of::<Node>() > self.memory {
                return Err(Stop::Memory);
            }
            let node = Node::application(successor.port, self.numeral_body(made), doors, &self.blueprint.slots);
            let first = self.add(node, Provenance::NumeralBodies(made + 1))?;
            let on_top_of = |below| node.with_argument(Port::to(Target::Application(NodeId(below))));
            self.blueprint.nodes.extend((first.0..first.0 + (numeral.value - made - 1)).map(on_top_of));
            self.numeral_runs.push((made + 1..numeral.value + 1, first));
        }
        let body = Subgraph { port: self.numeral_body(numeral.value), doors, size: 2 * u64::from(numeral.value) + 1 };
        let inside = self.abstraction(Slot(1), body, Provenance::NumeralInside(numeral.clone()))?;
        self.abstraction(Slot(0), inside, provenance)
    }

    fn numeral_body(&self, applications: u32) -> Port {
        if applications == 0 {
            return variable(1);
        }
        let (counts, first) =
            &self.numeral_runs[self.numeral_runs.partition_point(|(counts, _)| counts.end <= applications)];
        Port::to(Target::Application(NodeId(first.0 + (applications - counts.start))))
    }

    /// Lists of doors overlap where they can, so that a λ of n binders takes room for n and not n².
    fn union(&mut self, first: Doors, second: Doors) -> Doors {
        let slots = &mut self.blueprint.slots;
        let (wide, narrow) = if first.count >= second.count { (first, second) } else { (second, first) };
        let (known, offered) = (&slots[wide.range()], &slots[narrow.range()]);
        if wide.start == narrow.start {
            return wide;
        }
        let missing: Vec<_> = offered.iter().copied().filter(|slot| known.binary_search(slot).is_err()).collect();
        let count = wide.count + missing.len() as u32;
        let in_order = missing.first().is_none_or(|first| known.last() < Some(first));
        if in_order && wide.range().end == slots.len() {
            slots.extend(&missing);
        }
        if in_order && slots[wide.range().end..].starts_with(&missing) {
            return Doors { count, ..wide };
        }
        let start = slots.len();
        slots.extend_from_within(wide.range());
        slots.extend(missing);
        slots[start..].sort();
        Doors { start: start as u32, count }
    }
}
