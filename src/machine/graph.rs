//! The running graph: its nodes as words in one arena, and the operations that transitions are made of.
//!
//! | node                | words                                     |
//! | ------------------- | ----------------------------------------- |
//! | C-node              | header (its λ), output                    |
//! | box                 | header (its λ), the link at each door     |
//! | deferred subgraph   | header (its application), the same        |
//! | inert variable      | header (which)                            |
//! | inert application   | header, function, argument                |
//! | number              | header, low half, high half               |
//! | inert operation     | header (its operator), its parts          |
//!
//! Only a C-node ever changes. So a copy of a box is a second link to it, and costs nothing until it is opened.

use std::hint::cold_path;

use super::blueprint::{
    Blueprint, Constant, ConstantId, DOOR_GROUP, NEAR_DOORS, NEAR_SLOTS, Node, NodeId, Port, Slot, Target,
};
use super::room::Stack;
use crate::operator::{Computed, Datum, Operator};
use crate::print::AtomId;

/// A link of the running graph, known by the node that it leads up to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leads {
    Contraction = 0,
    Box = 1,
    /// An application node, and all above it, which is built when the token gets there.
    Application = 2,
    Inert = 3,
}

impl Link {
    #[inline(always)]
    pub(super) fn new(leads: Leads, address: usize) -> Self {
        Self((address as u32) << 2 | leads as u32)
    }

    #[inline(always)]
    pub fn leads(self) -> Leads {
        match (self.0 & 2 == 0, self.0 & 1 == 0) {
            (true, true) => Leads::Contraction,
            (true, false) => Leads::Box,
            (false, true) => Leads::Application,
            (false, false) => Leads::Inert,
        }
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        (self.0 >> 2) as usize
    }
}

/// A variable that stands for nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    Free(ConstantId),
    Entered(AtomId),
}

/// The first word of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    /// A box or a deferred subgraph.
    Subgraph(NodeId),
    /// The C-node of this λ's variable, or one that shares an inert node's argument.
    Contraction(Option<NodeId>),
    Atom(Atom),
    InertApplication,
    /// A numeral that has no box yet, and answers the token as one would.
    Number,
    InertOperation(Operator),
}

impl Header {
    const PAYLOAD: u32 = (1 << 30) - 1;

    #[inline(always)]
    pub(super) fn pack(self) -> u32 {
        match self {
            Self::Subgraph(NodeId(node)) => node,
            Self::Contraction(binder) => 1 << 30 | binder.map_or(Self::PAYLOAD, |NodeId(node)| node),
            Self::InertApplication => 2 << 30,
            Self::Number => 2 << 30 | 3,
            Self::InertOperation(operator) => 2 << 30 | (1 + operator as u32) << 2 | 3,
            Self::Atom(Atom::Free(ConstantId(free))) => 2 << 30 | free << 2 | 1,
            Self::Atom(Atom::Entered(AtomId(atom))) => 2 << 30 | atom << 2 | 2,
        }
    }

    #[inline(always)]
    pub(super) fn unpack(word: u32) -> Self {
        let payload = word & Self::PAYLOAD;
        match (word >> 30, payload & 3) {
            (0, _) => Self::Subgraph(NodeId(payload)),
            (1, _) => Self::Contraction((payload != Self::PAYLOAD).then_some(NodeId(payload))),
            (_, 0) => Self::InertApplication,
            (_, 1) => Self::Atom(Atom::Free(ConstantId(payload >> 2))),
            (_, 2) => Self::Atom(Atom::Entered(AtomId(payload >> 2))),
            _ => (payload >> 2)
                .checked_sub(1)
                .map_or(Self::Number, |code| Self::InertOperation(Operator::ALL[code as usize])),
        }
    }

    /// Where the node with this header has been moved to, if it has.
    #[inline(always)]
    pub(super) fn moved_to(word: u32) -> Option<usize> {
        word.checked_sub(Self::moved(0)).map(|address| address as usize)
    }

    /// What the collector leaves in place of a header.
    #[inline(always)]
    pub(super) fn moved(address: usize) -> u32 {
        3 << 30 | address as u32
    }

    #[inline(always)]
    pub(super) fn layout(word: u32, nodes: &[Node]) -> Layout {
        let links = match nodes.get(word as usize) {
            Some(subgraph) => subgraph.doors.count as usize,
            None if word < Self::InertApplication.pack() => 1,
            None => match Self::unpack(word) {
                Self::InertApplication => 2,
                Self::InertOperation(operator) => operator.arity(),
                Self::Number => return Layout { words: 2, links: 0 },
                _ => 0,
            },
        };
        Layout { words: links, links }
    }
}

/// What follows a header.
#[derive(Clone, Copy)]
pub struct Layout {
    pub words: usize,
    /// How many of them, from the first, are links.
    pub links: usize,
}

#[inline(always)]
fn number(words: &[u32], link: Link) -> Option<u64> {
    let node = &words[link.address()..];
    (node[0] == Header::Number.pack()).then(|| u64::from(node[1]) | u64::from(node[2]) << 32)
}

/// The arena: the nursery, where new nodes go; then the nodes that have outlived a collection; then spare words, at
/// least [`NEAR_DOORS`] of them, since doors are read in groups.
#[derive(Clone)]
pub struct Graph {
    pub(super) words: Vec<u32>,
    pub(super) next: usize,
    pub(super) nursery_end: usize,
    /// The end of the old nodes.
    pub(super) end: usize,
    /// The end of the nursery that is kept free for the transitions between two checks.
    pub(super) reserve: usize,
    /// The old C-nodes whose outputs have changed since the last collection.
    pub(super) remembered: Stack<Link>,
    /// Where the old nodes must reach for the next collection to be a major one. Before the first it is 0.
    pub(super) next_major: usize,
    /// The C-node of each variable of the subgraph that is being built.
    wiring: Vec<Link>,
}

impl Graph {
    pub fn new(blueprint: &Blueprint, nursery_words: usize) -> Self {
        let reserve = 4 * (blueprint.most_doors + NEAR_DOORS);
        let nursery_end = nursery_words + reserve;
        Self {
            words: vec![0; nursery_end + NEAR_DOORS],
            next: 0,
            nursery_end,
            end: nursery_end,
            reserve,
            remembered: Stack::new(Link(0)),
            next_major: 0,
            wiring: vec![Link(0); blueprint.slot_count.max(NEAR_SLOTS)],
        }
    }

    pub fn bytes(&self) -> usize {
        self.end * size_of::<u32>()
    }

    pub fn is_full(&self) -> bool {
        self.next + self.reserve >= self.nursery_end
    }

    pub fn header(&self, link: Link) -> Header {
        Header::unpack(self.words[link.address()])
    }

    /// A node's `index`th link.
    pub fn link(&self, from: Link, index: usize) -> Link {
        Link(self.words[from.address() + 1 + index])
    }

    pub fn number(&self, link: Link) -> Option<u64> {
        number(&self.words, link)
    }

    /// Every C-node ever made, oldest first. After a collection that is no longer known, and it gives none.
    pub fn contractions<'a>(&'a self, blueprint: &'a Blueprint) -> impl Iterator<Item = (Link, NodeId)> + 'a {
        let header = |address: usize| Header::unpack(self.words[address]);
        let end = if self.next_major > 0 { 0 } else { self.next };
        let made = move |address| (address < end).then_some(address);
        std::iter::successors(made(0), move |&address| {
            made(address + 1 + Header::layout(self.words[address], &blueprint.nodes).words)
        })
        .filter_map(move |address| match header(address) {
            Header::Contraction(binder) => Some((Link::new(Leads::Contraction, address), binder?)),
            _ => None,
        })
    }

    /// Opens the graph for at most so many transitions.
    #[inline(always)]
    pub fn edit<'a>(&'a mut self, blueprint: &'a Blueprint, transitions: u32) -> Editor<'a> {
        self.remembered.make_room(transitions as usize);
        // Said here once, this spares a check at each use of a near slot.
        assert!(self.wiring.len() >= NEAR_SLOTS);
        Editor {
            words: &mut self.words,
            next: self.next as u32,
            nursery_end: self.nursery_end,
            wiring: &mut self.wiring,
            nodes: &blueprint.nodes,
            slots: &blueprint.slots,
            blueprint,
            remembered: &mut self.remembered,
            saved_next: &mut self.next,
            full_at: (self.nursery_end - self.reserve) as u32,
        }
    }
}

/// The graph, open for change. It holds plain slices, which the compiler can keep in registers.
pub struct Editor<'a> {
    words: &'a mut [u32],
    next: u32,
    nursery_end: usize,
    wiring: &'a mut [Link],
    nodes: &'a [Node],
    slots: &'a [Slot],
    blueprint: &'a Blueprint,
    remembered: &'a mut Stack<Link>,
    saved_next: &'a mut usize,
    full_at: u32,
}

impl Drop for Editor<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.saved_next = self.next as usize;
    }
}

impl<'a> Editor<'a> {
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.next >= self.full_at
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> &'a Node {
        &self.nodes[id.0 as usize]
    }

    #[inline(always)]
    fn allocate<const N: usize>(&mut self, leads: Leads, words: [u32; N]) -> Link {
        let address = self.next as usize;
        self.words[address..address + N].copy_from_slice(&words);
        self.next += N as u32;
        Link::new(leads, address)
    }

    /// Builds what `port` leads to, in the subgraph last opened.
    #[inline(always)]
    pub fn build(&mut self, port: Port) -> Link {
        match port.target() {
            Target::Variable(slot) => self.variable(slot),
            Target::Abstraction(id) => self.close(Leads::Box, id),
            Target::Application(id) => self.close(Leads::Application, id),
            Target::Constant(free) => {
                cold_path();
                match self.blueprint.constants[free.0 as usize] {
                    Constant::Free(_) => self.atom(Atom::Free(free)),
                    Constant::Number(value) => self.number(value),
                }
            }
        }
    }

    #[inline(always)]
    pub fn variable(&self, slot: Slot) -> Link {
        self.wiring[slot.0 as usize]
    }

    /// Makes a box or a deferred subgraph, with its doors joined to the C-nodes in scope.
    #[inline(always)]
    pub fn close(&mut self, leads: Leads, id: NodeId) -> Link {
        let (node, address) = (self.node(id), self.next as usize);
        let words = &mut self.words[address..address + 1 + NEAR_DOORS];
        words[0] = Header::Subgraph(id).pack();
        self.next += 1 + node.doors.count;
        // What a group writes beyond the last door is written over by the next node.
        for (group, (slots, words)) in node.near.iter().zip(words[1..].as_chunks_mut().0).enumerate() {
            *words = slots.map(|slot| self.wiring[usize::from(slot)].0);
            if node.near_count as usize <= (group + 1) * DOOR_GROUP {
                return Link::new(leads, address);
            }
        }
        cold_path();
        for (word, slot) in self.words[address + 1..].iter_mut().zip(&self.slots[node.doors.range()]) {
            *word = self.wiring[slot.0 as usize].0;
        }
        Link::new(leads, address)
    }

    /// Brings the C-nodes at the doors of a box or deferred subgraph into scope, and gives its top node.
    #[inline(always)]
    pub fn open(&mut self, link: Link) -> NodeId {
        let words = &self.words[link.address()..link.address() + 1 + NEAR_DOORS];
        let id = NodeId(words[0]);
        let node = self.node(id);
        // Last door first, so that what the padding writes to slot 0 is written over if that slot is in use.
        let mut wire = |group: usize| {
            for door in (0..DOOR_GROUP).rev() {
                self.wiring[usize::from(node.near[group][door])] = Link(words[1 + group * DOOR_GROUP + door]);
            }
        };
        if node.near_count as usize > DOOR_GROUP {
            if node.near_count as usize > 2 * DOOR_GROUP {
                if node.near_count as usize > NEAR_DOORS {
                    cold_path();
                    for (word, slot) in self.words[link.address() + 1..].iter().zip(&self.slots[node.doors.range()]) {
                        self.wiring[slot.0 as usize] = Link(*word);
                    }
                    return id;
                }
                wire(2);
            }
            wire(1);
        }
        wire(0);
        id
    }

    /// Makes the C-node of a λ's variable, leading to `argument`, and gives the λ's body.
    #[inline(always)]
    pub fn bind(&mut self, lambda: NodeId, argument: Link) -> Port {
        let node = self.node(lambda);
        let contraction = self.allocate(Leads::Contraction, [Header::Contraction(Some(lambda)).pack(), argument.0]);
        self.wiring[node.variable().0 as usize] = contraction;
        node.body()
    }

    #[inline(always)]
    pub fn output(&self, contraction: Link) -> Link {
        Link(self.words[contraction.address() + 1])
    }

    /// Lets go of a C-node's output while the token is above it, so that what the token has passed can be collected.
    #[inline(always)]
    pub fn detach(&mut self, contraction: Link) {
        self.words[contraction.address() + 1] = contraction.0;
    }

    #[inline(always)]
    pub fn attach(&mut self, contraction: Link, output: Link) {
        self.words[contraction.address() + 1] = output.0;
        if contraction.address() >= self.nursery_end {
            self.remembered.room[self.remembered.len] = contraction;
            self.remembered.len += usize::from(output.address() < self.nursery_end);
        }
    }

    #[inline(always)]
    pub fn atom(&mut self, atom: Atom) -> Link {
        self.allocate(Leads::Inert, [Header::Atom(atom).pack()])
    }

    /// With `share`, an argument that has work left in it gets a C-node, so that the work is done only once.
    #[inline(always)]
    pub fn inert_application(&mut self, function: Link, argument: Link, share: bool) -> Link {
        let argument = self.shared_if(share, argument);
        self.allocate(Leads::Inert, [Header::InertApplication.pack(), function.0, argument.0])
    }

    #[inline(always)]
    fn shared_if(&mut self, share: bool, link: Link) -> Link {
        match share && link.leads() == Leads::Application {
            true => self.allocate(Leads::Contraction, [Header::Contraction(None).pack(), link.0]),
            false => link,
        }
    }

    pub fn inert_operation(&mut self, operator: Operator, [left, right]: [Link; 2]) -> Link {
        self.allocate(Leads::Inert, [Header::InertOperation(operator).pack(), left.0, right.0])
    }

    pub fn inert_conditional(&mut self, test: Link, branches: [Link; 2], share: bool) -> Link {
        let [then, otherwise] = branches.map(|branch| self.shared_if(share, branch));
        self.allocate(Leads::Inert, [Header::InertOperation(Operator::If).pack(), test.0, then.0, otherwise.0])
    }

    #[inline(always)]
    pub fn number(&mut self, value: u64) -> Link {
        self.allocate(Leads::Box, [Header::Number.pack(), value as u32, (value >> 32) as u32])
    }

    pub fn computed(&mut self, result: Computed) -> Link {
        match result {
            Computed::Boolean(value) => self.close(Leads::Box, self.blueprint.booleans[usize::from(value)]),
            Computed::Number(value) => self.number(value),
        }
    }

    #[inline(always)]
    pub fn is_number(&self, link: Link) -> bool {
        number(self.words, link).is_some()
    }

    /// The operator that an application node stands for, if it does.
    #[inline(always)]
    pub fn operator(&self, id: NodeId) -> Option<Operator> {
        self.blueprint.arithmetic.as_ref()?.operators.get(&id).copied()
    }

    /// What a value is written as.
    #[inline(always)]
    pub fn datum(&self, value: Link) -> Option<Datum> {
        let written = || self.blueprint.arithmetic.as_ref()?.data.get(&NodeId(self.words[value.address()])).copied();
        number(self.words, value).map(Datum::Number).or_else(written)
    }
}
