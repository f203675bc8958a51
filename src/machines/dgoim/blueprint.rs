//! The blueprint: the initial graph of a run, stored once.
//!
//! Every box in a run is a box of the initial graph (the paper's sub-graph lemma). So the running graph holds a box as
//! a reference into the blueprint, plus the links at its doors.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::base::cost::Stop;
use crate::print::{DisplayKind, DisplayTerm};
use crate::syntax::{Datum, Operator};
use crate::term::{Annotation, Combinator, Index, Kind, Name, Numeral, Term};

/// A λ-node with its box, or an application node with its D-node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32);

/// A bound variable, as a de Bruijn level: the number of binders outside its own binder.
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

/// A λ-node or an application node. The port that leads to it says which.
#[derive(Clone, Copy, Debug)]
pub struct BlueprintNode {
    ports: [Port; 2],
    pub doors: Doors,
}

impl BlueprintNode {
    /// The bit beside a λ's variable that says whether it is linear.
    const LINEAR: u32 = 1 << 31;

    pub fn abstraction(variable: Slot, body: Port, doors: Doors, is_linear: bool) -> Self {
        Self { ports: [body, Port(variable.0 | if is_linear { Self::LINEAR } else { 0 })], doors }
    }

    pub fn application(function: Port, argument: Port, doors: Doors) -> Self {
        Self { ports: [function, argument], doors }
    }

    #[inline(always)]
    pub fn body(&self) -> Port {
        self.ports[0]
    }

    #[inline(always)]
    pub fn variable(&self) -> Slot {
        Slot(self.ports[1].0 & !Self::LINEAR)
    }

    /// Whether a λ's variable occurs once, and under no further λ. Its C-nodes then have one input.
    #[inline(always)]
    pub fn is_linear(&self) -> bool {
        self.ports[1].0 & Self::LINEAR != 0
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

/// The extra tables in the blueprint of a term with arithmetic.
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
    pub nodes: Vec<BlueprintNode>,
    pub slots: Vec<Slot>,
    pub root: Port,
    /// The term that each node was made from. A numeral stands for both of its λs.
    pub terms: Vec<Term>,
    /// The terms with no node of their own: free variables, and numerals whose box is built only if they are applied.
    pub constants: Vec<Term>,
    pub arithmetic: Option<Arithmetic>,
    /// The application nodes that stand for a `where` or a `$!`.
    pub annotations: FxHashMap<NodeId, Annotation>,
    /// With arithmetic, the boxes of `false` and `true`.
    pub booleans: Vec<NodeId>,
    /// The names of the term's free variables, and of the definitions that it was made from.
    pub names: Vec<Name>,
    pub combinator: Combinator,
    /// The paper's |t|, the size of the term. It saturates.
    pub size: u64,
    pub slot_count: usize,
    pub most_doors: usize,
}

impl Blueprint {
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> BlueprintNode {
        id.applications().map_or_else(|| self.nodes[id.0 as usize], BlueprintNode::numeral_body)
    }

    /// The operator that an application node stands for, if it does.
    pub fn operator(&self, id: NodeId) -> Option<Operator> {
        self.arithmetic.as_ref()?.operators.get(&id).copied()
    }

    pub fn annotation(&self, id: NodeId) -> Option<Annotation> {
        self.annotations.get(&id).copied()
    }

    pub fn constant(&self, id: ConstantId) -> Term {
        self.constants[id.0 as usize].clone()
    }

    pub fn add(&mut self, node: BlueprintNode, term: Term, memory: usize) -> Result<NodeId, Stop> {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(node);
        self.terms.push(term);
        self.most_doors = self.most_doors.max(node.doors.count as usize);
        if self.bytes() > memory.min(u32::MAX as usize) { Err(Stop::Memory) } else { Ok(id) }
    }

    /// The memory that the blueprint takes, including the term that it was made from.
    pub fn bytes(&self) -> usize {
        let each_node = size_of::<BlueprintNode>() + size_of::<Term>() + Term::NODE_BYTES;
        self.nodes.len() * each_node + size_of_val(&self.slots[..])
    }

    /// The subterm that a node stands for, and the number of binders round it. Inside a numeral, at most `most`
    /// applications are written out.
    pub fn subterm(&self, id: NodeId, most: u32) -> (DisplayTerm, u32) {
        let body = |count: u32| DisplayTerm::numeral_body(count.into(), most);
        if let Some(applications) = id.applications() {
            return (body(applications), 2);
        }
        let (term, node) = (&self.terms[id.0 as usize], self.node(id));
        match term.kind() {
            Kind::Numeral(Numeral { value, binders }) if node.variable() == Slot(1) => {
                (DisplayKind::Abstraction(binders[1].clone().into(), body(*value as u32)).into(), 1)
            }
            // The node's first door is for its outermost variable.
            _ => (term.into(), self.slots[node.doors.range()].first().map_or(0, |slot| slot.0 + term.loose())),
        }
    }

    /// Which of a node's doors an index of its subterm leaves through.
    pub fn door(&self, id: NodeId, depth: u32, index: Index) -> usize {
        self.slots[self.node(id).doors.range()].partition_point(|slot| slot.0 < depth - 1 - index.0)
    }

    /// The name of a λ-node's variable.
    pub fn binder(&self, id: NodeId) -> Name {
        match self.terms[id.0 as usize].bare().kind() {
            Kind::Abstraction(binder, _) => binder.name.clone(),
            Kind::Numeral(numeral) => numeral.binders[self.node(id).variable().0 as usize].clone(),
            _ => "f".into(),
        }
    }
}
