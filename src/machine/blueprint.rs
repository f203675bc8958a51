//! The first graph of a run, stored once.
//!
//! Every box in a run is a box of the first graph (the paper's sub-graph lemma). So the running graph holds a box as a
//! reference into the blueprint, plus the links at its doors.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::cost::Stop;
use crate::operator::{Datum, Operator};
use crate::print::{Form, Shown};
use crate::term::{Combinator, Index, Kind, Name, Numeral, Term};

/// A λ-node with its box, or an application node with its D-node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32);

/// A bound variable, by the number of binders outside its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstantId(pub(super) u32);

/// A link of the blueprint: a [`Target`], packed into a word.
#[derive(Clone, Copy, Debug)]
pub struct Port(u32);

#[derive(Clone, Copy)]
pub enum Target {
    Variable(Slot),
    Abstraction(NodeId),
    Application(NodeId),
    Constant(ConstantId),
}

impl Port {
    #[inline(always)]
    pub fn to(target: Target) -> Self {
        Self(match target {
            Target::Variable(Slot(slot)) => slot << 2,
            Target::Abstraction(NodeId(node)) => node << 2 | 1,
            Target::Application(NodeId(node)) => node << 2 | 2,
            Target::Constant(ConstantId(free)) => free << 2 | 3,
        })
    }

    #[inline(always)]
    pub fn target(self) -> Target {
        match (self.0 & 2 == 0, self.0 & 1 == 0) {
            (true, true) => Target::Variable(Slot(self.0 >> 2)),
            (true, false) => Target::Abstraction(NodeId(self.0 >> 2)),
            (false, true) => Target::Application(NodeId(self.0 >> 2)),
            (false, false) => Target::Constant(ConstantId(self.0 >> 2)),
        }
    }
}

/// The variables that a subgraph takes from outside: a sorted run of [`Blueprint::slots`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Doors {
    pub start: u32,
    pub count: u32,
}

impl Doors {
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.count as usize
    }
}

/// Doors are wired so many at a time, with no loop.
pub const DOOR_GROUP: usize = 4;
const NEAR_GROUPS: usize = 3;
pub const NEAR_DOORS: usize = DOOR_GROUP * NEAR_GROUPS;
pub const NEAR_SLOTS: usize = 1 << u8::BITS;

/// The port that leads to a node says which kind it is.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    ports: [Port; 2],
    pub doors: Doors,
    /// The slots of its doors again, padded with zeros, if they are few and small. Nearly all are.
    pub near: [[u8; DOOR_GROUP]; NEAR_GROUPS],
    /// How many of `near` count, or `u32::MAX` if they do not fit.
    pub near_count: u32,
}

impl Node {
    fn new(ports: [Port; 2], doors: Doors, slots: &[Slot]) -> Self {
        let (mut near, slots) = ([[0; DOOR_GROUP]; NEAR_GROUPS], &slots[doors.range()]);
        let fit = slots.len() <= NEAR_DOORS && slots.iter().all(|slot| slot.0 <= u8::MAX.into());
        near.as_flattened_mut().iter_mut().zip(slots).for_each(|(near, slot)| *near = slot.0 as u8);
        Self { ports, doors, near, near_count: if fit { doors.count } else { u32::MAX } }
    }

    pub fn abstraction(variable: Slot, body: Port, doors: Doors, slots: &[Slot]) -> Self {
        Self::new([body, Port(variable.0)], doors, slots)
    }

    pub fn application(function: Port, argument: Port, doors: Doors, slots: &[Slot]) -> Self {
        Self::new([function, argument], doors, slots)
    }

    /// The same application with another argument, which has the same doors.
    pub fn with_argument(self, argument: Port) -> Self {
        Self { ports: [self.function(), argument], ..self }
    }

    #[inline(always)]
    pub fn body(&self) -> Port {
        self.ports[0]
    }

    #[inline(always)]
    pub fn variable(&self) -> Slot {
        Slot(self.ports[1].0)
    }

    #[inline(always)]
    pub fn function(&self) -> Port {
        self.ports[0]
    }

    #[inline(always)]
    pub fn argument(&self) -> Port {
        self.ports[1]
    }
}

/// The term that a node was made from.
#[derive(Clone, Debug)]
pub enum Provenance {
    /// A subterm under this many binders.
    Subterm { term: Term, depth: u32 },
    /// A numeral without its first binder.
    NumeralInside(Numeral),
    /// A run of nodes `f (… (f x))`, which all numerals share. The first has this many applications.
    NumeralBodies(u32),
}

/// What has no node of its own in the blueprint.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Free(Name),
    /// A numeral whose box is built only if it is applied.
    Number(u64),
}

/// What the blueprint of a term with arithmetic knows besides.
#[derive(Clone, Debug, Default)]
pub struct Arithmetic {
    /// The application nodes that stand for operators. The argument of an `if` is a node that holds its branches.
    pub operators: FxHashMap<NodeId, Operator>,
    /// The boxes that are written as numerals or booleans.
    pub data: FxHashMap<NodeId, Datum>,
    /// The boxes of the numbers that have been applied.
    pub applied: FxHashMap<u64, NodeId>,
}

#[derive(Clone, Debug)]
pub struct Blueprint {
    pub nodes: Vec<Node>,
    pub slots: Vec<Slot>,
    pub root: Port,
    /// Each entry covers the nodes from its own up to the next entry's.
    pub provenance: Vec<(NodeId, Provenance)>,
    pub constants: Vec<Constant>,
    pub arithmetic: Option<Arithmetic>,
    /// With arithmetic, the boxes of `false` and `true`.
    pub booleans: Vec<NodeId>,
    /// The numeral bodies made so far: the application counts of each run, and its first node.
    pub numeral_runs: Vec<(Range<u32>, NodeId)>,
    /// The names of its free variables, and of the definitions that it was made from.
    pub names: Vec<Name>,
    pub combinator: Combinator,
    /// The paper's |t|. It saturates.
    pub size: u64,
    pub slot_count: usize,
    pub most_doors: usize,
}

impl Blueprint {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn constant(&self, id: ConstantId) -> Term {
        match &self.constants[id.0 as usize] {
            Constant::Free(name) => Term::free(name.clone()),
            Constant::Number(value) => Term::numeral(*value),
        }
    }

    pub fn add(&mut self, node: Node, provenance: Provenance, memory: usize) -> Result<NodeId, Stop> {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(node);
        self.provenance.push((id, provenance));
        self.most_doors = self.most_doors.max(node.doors.count as usize);
        if self.bytes() > memory.min(u32::MAX as usize) { Err(Stop::Memory) } else { Ok(id) }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.slots[..]) + size_of_val(&self.provenance[..])
    }

    fn provenance_of(&self, id: NodeId) -> &(NodeId, Provenance) {
        &self.provenance[self.provenance.partition_point(|(first, _)| *first <= id) - 1]
    }

    /// The subterm that a node stands for, and the number of binders round it. Of a numeral's insides, no more than
    /// `most` applications are written out.
    pub fn subterm(&self, id: NodeId, most: u32) -> (Shown, u32) {
        let body = |count: u32| match count <= most {
            true => Numeral::body(count.into()).into(),
            false => (0..most).fold(Shown::elided(), |rest, _| Shown::application(Term::bound(1).into(), rest)),
        };
        match self.provenance_of(id) {
            (_, Provenance::Subterm { term, depth }) => (term.into(), *depth),
            (_, Provenance::NumeralInside(numeral)) => {
                (Form::Abstraction(numeral.binders[1].clone().into(), body(numeral.value as u32)).into(), 1)
            }
            (first, Provenance::NumeralBodies(count)) => (body(count + (id.0 - first.0)), 2),
        }
    }

    /// Which of a node's doors an index of its subterm leaves through.
    pub fn door(&self, id: NodeId, depth: u32, index: Index) -> usize {
        self.slots[self.node(id).doors.range()].partition_point(|slot| slot.0 < depth - 1 - index.0)
    }

    /// The name of a λ-node's variable.
    pub fn binder(&self, id: NodeId) -> Name {
        match &self.provenance_of(id).1 {
            Provenance::Subterm { term, .. } => match term.bare().kind() {
                Kind::Abstraction(binder, _) => binder.name.clone(),
                Kind::Numeral(numeral) => numeral.binders[0].clone(),
                _ => "f".into(),
            },
            Provenance::NumeralInside(numeral) => numeral.binders[1].clone(),
            Provenance::NumeralBodies(_) => unreachable!("these are application nodes"),
        }
    }
}
