//! The running graph: its nodes as words in one arena, and the operations that transitions are made of.
//!
//! | node              | words                                        |
//! | ----------------- | -------------------------------------------- |
//! | C-node            | header (its λ), output                       |
//! | chain of C-nodes  | header, output, how many, the λ of the first |
//! | box               | header (its λ), the link at each door        |
//! | deferred subgraph | header (its application), the same           |
//! | inert variable    | header (which)                               |
//! | inert application | header, function, argument                   |
//! | number            | header, low half, high half                  |
//! | inert operation   | header (its operator), its parts             |
//!
//! Only C-nodes ever change. So a copy of a box is a second link to it, and costs nothing until it is opened.

use super::blueprint::{Blueprint, BlueprintNode, ConstantId, NodeId, Port, Target};
use crate::print::AtomId;
use crate::syntax::{Computed, Datum, Operator};
use crate::term::{Annotation, Kind};

/// A link of the running graph, identified by the node that it leads up to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leads {
    Contraction = 0,
    Box = 1,
    /// An application node and the subgraph above it, which is built only when the token gets there.
    Application = 2,
    /// An inert node or a chain. Chains are as rare, and are taken apart before the token comes to them.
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

    /// Whether the link leads to a box or an inert node.
    #[inline(always)]
    pub fn is_to_a_value(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        (self.0 >> 2) as usize
    }
}

/// A variable that has no value: it is free, or the token has gone under its λ.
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
    /// C-nodes in a row, each with one input.
    Chain,
    Atom(Atom),
    InertApplication,
    /// A numeral that has no box yet, and answers the token as a box would.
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
            Self::Chain => 2 << 30 | 4,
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
            (_, 0) if payload == 0 => Self::InertApplication,
            (_, 0) => Self::Chain,
            (_, 1) => Self::Atom(Atom::Free(ConstantId(payload >> 2))),
            (_, 2) => Self::Atom(Atom::Entered(AtomId(payload >> 2))),
            _ => (payload >> 2)
                .checked_sub(1)
                .map_or(Self::Number, |code| Self::InertOperation(Operator::ALL[code as usize])),
        }
    }

    /// The address that the collector has moved the node with this header to, if it has moved it.
    #[inline(always)]
    pub(super) fn moved_to(word: u32) -> Option<usize> {
        word.checked_sub(Self::moved(0)).map(|address| address as usize)
    }

    /// The forwarding address that the collector leaves in place of a header.
    #[inline(always)]
    pub(super) fn moved(address: usize) -> u32 {
        3 << 30 | address as u32
    }

    #[inline(always)]
    pub(super) fn layout(word: u32, nodes: &[BlueprintNode]) -> NodeLayout {
        let links = match nodes.get(word as usize) {
            Some(subgraph) => subgraph.doors.count as usize,
            None => match Self::unpack(word) {
                Self::Contraction(_) => 1,
                // The body of a numeral has its `f` and its `x`.
                Self::Subgraph(_) | Self::InertApplication => 2,
                Self::Chain => return NodeLayout { words: 3, links: 1 },
                Self::InertOperation(operator) => operator.arity(),
                Self::Number => return NodeLayout { words: 2, links: 0 },
                Self::Atom(_) => 0,
            },
        };
        NodeLayout { words: links, links }
    }
}

/// The layout of the words that follow a header.
#[derive(Clone, Copy)]
pub struct NodeLayout {
    pub words: usize,
    /// How many of the words, from the first, are links.
    pub links: usize,
}

#[inline(always)]
fn number(words: &[u32], link: Link) -> Option<u64> {
    let node = &words[link.address()..];
    (node[0] == Header::Number.pack()).then(|| u64::from(node[1]) | u64::from(node[2]) << 32)
}

/// The fused loop reads and writes doors in groups of this size, even past the last door.
pub const DOOR_GROUP: usize = 4;

/// The arena: the nursery, where new nodes go; then the nodes that have outlived a collection; then spare words, at
/// least a [`DOOR_GROUP`].
#[derive(Clone)]
pub struct Graph {
    pub(super) words: Vec<u32>,
    pub(super) next: usize,
    pub(super) nursery_end: usize,
    /// The end of the old nodes.
    pub(super) end: usize,
    /// The words at the end of the nursery that are kept free for the transitions between two checks.
    pub(super) reserve: usize,
    /// The old C-nodes whose outputs have changed since the last collection.
    pub(super) remembered: Vec<Link>,
    /// The next collection is a major one once the old nodes reach this address. It is 0 before the first collection.
    pub(super) next_major: usize,
    /// How many words survived the last minor collection, and in `live` the last major one.
    pub(super) promoted: usize,
    pub(super) live: usize,
    /// The C-node of each variable of the subgraph that is being built.
    wiring: Vec<Link>,
}

impl Graph {
    pub fn new(blueprint: &Blueprint, nursery_words: usize) -> Self {
        let reserve = 8 * (blueprint.most_doors + DOOR_GROUP);
        let nursery_end = nursery_words + reserve;
        Self {
            words: vec![0; nursery_end + DOOR_GROUP],
            next: 0,
            nursery_end,
            end: nursery_end,
            reserve,
            remembered: Vec::new(),
            next_major: 0,
            promoted: 0,
            live: 0,
            wiring: vec![Link(0); blueprint.slot_count],
        }
    }

    pub fn bytes(&self) -> usize {
        self.end * size_of::<u32>()
    }

    pub fn is_full(&self) -> bool {
        self.next + self.reserve >= self.nursery_end
    }

    #[inline(always)]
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

    /// Every C-node ever made, oldest first. After a collection the order is lost, and the iterator is empty.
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

    #[inline(always)]
    pub fn edit<'a>(&'a mut self, blueprint: &'a Blueprint) -> Editor<'a> {
        Editor {
            words: &mut self.words,
            next: self.next,
            first_old: Link::new(Leads::Contraction, self.nursery_end),
            wiring: &mut self.wiring,
            blueprint,
            remembered: &mut self.remembered,
            saved_next: &mut self.next,
            full_at: self.nursery_end - self.reserve,
        }
    }
}

/// The graph, open for change. It holds plain slices, which the compiler can keep in registers.
pub struct Editor<'a> {
    pub(super) words: &'a mut [u32],
    pub(super) next: usize,
    first_old: Link,
    wiring: &'a mut [Link],
    blueprint: &'a Blueprint,
    remembered: &'a mut Vec<Link>,
    saved_next: &'a mut usize,
    full_at: usize,
}

/// Unwraps the result of a `get`. Unlike indexing, its panic needs no index, which frees the fused loop's registers.
#[inline(always)]
pub(super) fn in_bounds<T>(found: Option<T>) -> T {
    #[cold]
    #[inline(never)]
    fn out_of_bounds() -> ! {
        unreachable!("a link or a row is out of bounds")
    }
    found.unwrap_or_else(|| out_of_bounds())
}

#[cold]
#[inline(never)]
fn remember(remembered: &mut Vec<Link>, contraction: Link, output: Link, first_old: Link) {
    if output.0 < first_old.0 {
        remembered.push(contraction);
    }
}

impl Drop for Editor<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.saved_next = self.next;
    }
}

impl Editor<'_> {
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.next >= self.full_at
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> BlueprintNode {
        self.blueprint.node(id)
    }

    #[inline(always)]
    pub(super) fn allocate<const N: usize>(&mut self, leads: Leads, words: [u32; N]) -> Link {
        let address = self.next;
        in_bounds(self.words.get_mut(address..address + N)).copy_from_slice(&words);
        self.next += N;
        Link::new(leads, address)
    }

    /// Builds what `port` leads to, in the subgraph last opened.
    #[inline(always)]
    pub fn build(&mut self, port: Port) -> Link {
        match port.target() {
            Target::Variable(slot) => self.wiring[slot.0 as usize],
            Target::Abstraction(id) => self.close(Leads::Box, id),
            Target::Application(id) => self.close(Leads::Application, id),
            Target::Constant(id) => self.constant(id),
        }
    }

    #[inline(always)]
    pub fn constant(&mut self, id: ConstantId) -> Link {
        match self.blueprint.constants[id.0 as usize].kind() {
            Kind::Numeral(numeral) => self.number(numeral.value),
            _ => self.atom(Atom::Free(id)),
        }
    }

    /// Makes a box or a deferred subgraph, with its doors joined to the C-nodes in scope.
    #[inline(always)]
    pub fn close(&mut self, leads: Leads, id: NodeId) -> Link {
        let link = self.allocate(leads, [Header::Subgraph(id).pack()]);
        for slot in &self.blueprint.slots[self.node(id).doors.range()] {
            self.allocate(leads, [self.wiring[slot.0 as usize].0]);
        }
        link
    }

    /// Brings the C-nodes at the doors of a box or deferred subgraph into scope, and returns its top node.
    #[inline(always)]
    pub fn open(&mut self, link: Link) -> NodeId {
        let (id, doors) = (NodeId(self.words[link.address()]), &self.words[link.address() + 1..]);
        for (slot, door) in self.blueprint.slots[self.node(id).doors.range()].iter().zip(doors) {
            self.wiring[slot.0 as usize] = Link(*door);
        }
        id
    }

    /// Makes the C-node of a λ's variable, leading to `argument`, and returns the λ's body.
    #[inline(always)]
    pub fn bind(&mut self, lambda: NodeId, argument: Link) -> Port {
        let node = self.node(lambda);
        self.wiring[node.variable().0 as usize] = self.contraction(lambda, argument);
        node.body()
    }

    #[inline(always)]
    pub fn contraction(&mut self, lambda: NodeId, output: Link) -> Link {
        self.allocate(Leads::Contraction, [Header::Contraction(Some(lambda)).pack(), output.0])
    }

    #[inline(always)]
    pub fn output(&self, contraction: Link) -> Link {
        Link(*in_bounds(self.words.get(contraction.address() + 1)))
    }

    /// Clears a C-node's output while the token is above it, so that what the token has passed can be collected.
    #[inline(always)]
    pub fn detach(&mut self, contraction: Link) {
        *in_bounds(self.words.get_mut(contraction.address() + 1)) = contraction.0;
    }

    #[inline(always)]
    pub fn attach(&mut self, contraction: Link, output: Link) {
        *in_bounds(self.words.get_mut(contraction.address() + 1)) = output.0;
        if contraction.0 >= self.first_old.0 {
            remember(self.remembered, contraction, output, self.first_old);
        }
    }

    #[inline(always)]
    pub fn atom(&mut self, atom: Atom) -> Link {
        self.allocate(Leads::Inert, [Header::Atom(atom).pack()])
    }

    /// Makes an inert application. With `share`, an unevaluated argument gets a C-node, so it is evaluated only once.
    #[inline(always)]
    pub fn inert_application(&mut self, function: Link, argument: Link, share: bool) -> Link {
        let argument = self.shared_if(share, argument);
        self.allocate(Leads::Inert, [Header::InertApplication.pack(), function.0, argument.0])
    }

    #[inline(always)]
    fn shared_if(&mut self, share: bool, link: Link) -> Link {
        if share && link.leads() == Leads::Application {
            self.allocate(Leads::Contraction, [Header::Contraction(None).pack(), link.0])
        } else {
            link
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
    pub fn is_chain(&self, link: Link) -> bool {
        self.words.get(link.address()) == Some(&Header::Chain.pack())
    }

    /// The operator that an application node stands for, if it does.
    #[inline(always)]
    pub fn operator(&self, id: NodeId) -> Option<Operator> {
        self.blueprint.operator(id)
    }

    pub fn annotation(&self, id: NodeId) -> Option<Annotation> {
        self.blueprint.annotation(id)
    }

    /// Builds the deferred subgraph of `t where x = u`: the C-node of `x`, which leads to `u`, and then `t`.
    pub fn build_where(&mut self, link: Link) -> Link {
        let id = self.open(link);
        let node = self.node(id);
        let Target::Abstraction(lambda) = node.function().target() else { unreachable!("a `where` holds a λ") };
        let value = self.build(node.argument());
        let body = self.bind(lambda, value);
        self.build(body)
    }

    /// The number or boolean that a value is written as, if any.
    #[inline(always)]
    pub fn datum(&self, value: Link) -> Option<Datum> {
        let written = || self.blueprint.arithmetic.as_ref()?.data.get(&NodeId(self.words[value.address()])).copied();
        number(self.words, value).map(Datum::Number).or_else(written)
    }
}
