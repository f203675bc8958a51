//! The running graph: its nodes as words in one arena, and the operations that transitions are made of.
//!
//! | node                | words                                     |
//! | ------------------- | ----------------------------------------- |
//! | C-node              | header (its λ), output                    |
//! | box                 | header (its λ), the link at each door     |
//! | deferred subgraph   | header (its application), the same        |
//! | inert variable      | header (which)                            |
//! | inert application   | header, function, argument                |
//!
//! Only a C-node ever changes. So a copy of a box is a second link to it, and costs nothing until it is opened.

use super::blueprint::{Blueprint, FreeId, Node, NodeId, Port, Slot, Target};
use crate::term::AtomId;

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
        match self.0 & 3 {
            0 => Leads::Contraction,
            1 => Leads::Box,
            2 => Leads::Application,
            _ => Leads::Inert,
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
    Free(FreeId),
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
    /// The collector has moved the node to this address.
    Moved(usize),
}

impl Header {
    const PAYLOAD: u32 = (1 << 30) - 1;

    #[inline(always)]
    pub(super) fn pack(self) -> u32 {
        match self {
            Self::Subgraph(NodeId(node)) => node,
            Self::Contraction(binder) => 1 << 30 | binder.map_or(Self::PAYLOAD, |NodeId(node)| node),
            Self::InertApplication => 2 << 30,
            Self::Atom(Atom::Free(FreeId(free))) => 2 << 30 | free << 2 | 1,
            Self::Atom(Atom::Entered(AtomId(atom))) => 2 << 30 | atom << 2 | 2,
            Self::Moved(address) => 3 << 30 | address as u32,
        }
    }

    #[inline(always)]
    pub(super) fn unpack(word: u32) -> Self {
        let payload = word & Self::PAYLOAD;
        match (word >> 30, payload & 3) {
            (0, _) => Self::Subgraph(NodeId(payload)),
            (1, _) => Self::Contraction((payload != Self::PAYLOAD).then_some(NodeId(payload))),
            (2, 0) => Self::InertApplication,
            (2, 1) => Self::Atom(Atom::Free(FreeId(payload >> 2))),
            (2, _) => Self::Atom(Atom::Entered(AtomId(payload >> 2))),
            _ => Self::Moved(payload as usize),
        }
    }

    /// How many links follow it.
    #[inline(always)]
    pub(super) fn links(self, nodes: &[Node]) -> usize {
        match self {
            Self::Subgraph(node) => nodes[node.0 as usize].doors.count as usize,
            Self::Contraction(_) => 1,
            Self::InertApplication => 2,
            Self::Atom(_) | Self::Moved(_) => 0,
        }
    }
}

/// The arena. New nodes go in the nursery at its start; those that outlive a collection move behind that.
#[derive(Clone)]
pub struct Graph {
    pub(super) words: Vec<u32>,
    pub(super) next: usize,
    pub(super) nursery_end: usize,
    /// The end of the nursery that is kept free for the transitions between two checks.
    pub(super) reserve: usize,
    /// The old C-nodes whose outputs have changed since the last collection.
    pub(super) remembered: Vec<Link>,
    /// The size at which old nodes are next collected too. Before the first collection it is 0.
    pub(super) next_major: usize,
    /// The C-node of each variable of the subgraph that is being built.
    wiring: Vec<Link>,
}

impl Graph {
    pub fn new(blueprint: &Blueprint, nursery_words: usize) -> Self {
        let reserve = 4 * (blueprint.most_doors + 8);
        let nursery_end = nursery_words + reserve;
        let wiring = vec![Link(0); blueprint.slot_count];
        Self {
            words: vec![0; nursery_end],
            next: 0,
            nursery_end,
            reserve,
            remembered: Vec::new(),
            next_major: 0,
            wiring,
        }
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

    /// Every C-node ever made, oldest first. After a collection that is no longer known, and it gives none.
    pub fn contractions<'a>(&'a self, blueprint: &'a Blueprint) -> impl Iterator<Item = (Link, NodeId)> + 'a {
        let header = |address: usize| Header::unpack(self.words[address]);
        let end = if self.next_major == 0 { self.next } else { 0 };
        std::iter::successors(Some(0), move |&address| Some(address + 1 + header(address).links(&blueprint.nodes)))
            .take_while(move |&address| address < end)
            .filter_map(move |address| match header(address) {
                Header::Contraction(binder) => Some((Link::new(Leads::Contraction, address), binder?)),
                _ => None,
            })
    }

    #[inline(always)]
    pub fn edit<'a>(&'a mut self, blueprint: &'a Blueprint) -> Editor<'a> {
        Editor {
            words: &mut self.words,
            next: self.next,
            full_at: self.nursery_end - self.reserve,
            nursery_end: self.nursery_end,
            wiring: &mut self.wiring,
            nodes: &blueprint.nodes,
            slots: &blueprint.slots,
            remembered: &mut self.remembered,
            saved_next: &mut self.next,
        }
    }
}

/// The graph, open for change. It holds plain slices, which the compiler can keep in registers.
pub struct Editor<'a> {
    words: &'a mut [u32],
    next: usize,
    full_at: usize,
    nursery_end: usize,
    wiring: &'a mut [Link],
    nodes: &'a [Node],
    slots: &'a [Slot],
    remembered: &'a mut Vec<Link>,
    saved_next: &'a mut usize,
}

impl Drop for Editor<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.saved_next = self.next;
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
        let address = self.next;
        self.words[address..address + N].copy_from_slice(&words);
        self.next += N;
        Link::new(leads, address)
    }

    /// Builds what `port` leads to, in the subgraph last opened.
    #[inline(always)]
    pub fn build(&mut self, port: Port) -> Link {
        match port.target() {
            Target::Variable(slot) => self.variable(slot),
            Target::Abstraction(id) => self.close(Leads::Box, id),
            Target::Application(id) => self.close(Leads::Application, id),
            Target::Free(free) => self.atom(Atom::Free(free)),
        }
    }

    #[inline(always)]
    pub fn variable(&self, slot: Slot) -> Link {
        self.wiring[slot.0 as usize]
    }

    /// Makes a box or a deferred subgraph, with its doors joined to the C-nodes in scope.
    #[inline(always)]
    pub fn close(&mut self, leads: Leads, id: NodeId) -> Link {
        let slots = &self.slots[self.node(id).doors.range()];
        let address = self.next;
        self.next += 1 + slots.len();
        let words = &mut self.words[address..self.next];
        words[0] = Header::Subgraph(id).pack();
        for (word, slot) in words[1..].iter_mut().zip(slots) {
            *word = self.wiring[slot.0 as usize].0;
        }
        Link::new(leads, address)
    }

    /// Brings the C-nodes at the doors of a box or deferred subgraph into scope, and gives its top node.
    #[inline(always)]
    pub fn open(&mut self, link: Link) -> NodeId {
        let id = NodeId(self.words[link.address()]);
        let slots = &self.slots[self.node(id).doors.range()];
        let words = &self.words[link.address() + 1..][..slots.len()];
        for (word, slot) in words.iter().zip(slots) {
            self.wiring[slot.0 as usize] = Link(*word);
        }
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
        if contraction.address() >= self.nursery_end && output.address() < self.nursery_end {
            self.remembered.push(contraction);
        }
    }

    #[inline(always)]
    pub fn atom(&mut self, atom: Atom) -> Link {
        self.allocate(Leads::Inert, [Header::Atom(atom).pack()])
    }

    /// With `share`, an argument that has work left in it gets a C-node, so that the work is done only once.
    #[inline(always)]
    pub fn inert_application(&mut self, function: Link, mut argument: Link, share: bool) -> Link {
        if share && argument.leads() == Leads::Application {
            argument = self.allocate(Leads::Contraction, [Header::Contraction(None).pack(), argument.0]);
        }
        self.allocate(Leads::Inert, [Header::InertApplication.pack(), function.0, argument.0])
    }
}
