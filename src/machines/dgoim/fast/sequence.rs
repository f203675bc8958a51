//! A subgraph as straight-line code for the fused loop: its λs, then its arguments from the right, then its head.
//!
//! A sequence is only the blueprint, read ahead. It is made when the token first comes to the subgraph, and may be
//! evicted from the cache.

use crate::machines::dgoim::application::Application;
use crate::machines::dgoim::blueprint::{Blueprint, ConstantId, NodeId, Port, Slot, Target};
use crate::machines::dgoim::graph::{Atom, DOOR_GROUP, Header, Leads};
use crate::machines::dgoim::operate;
use crate::machines::dgoim::token::Row;

/// The most λs in one sequence, and the most arguments. The rest of a longer subgraph is the sequence's head.
pub const WIDTH: usize = 4;
/// The most C-nodes that a sequence has in scope: first its λs' C-nodes, and then those at its doors.
const SCOPE: usize = 32;
/// The initial and the largest number of cached sequences. Both are powers of two.
const KEPT: [usize; 2] = [32, 16 << 10];

/// An index into a sequence's scope.
pub type ScopeIndex = u8;

/// What a port leads to: a C-node in scope, given by the part's only door, or else a node that is to be built.
#[derive(Clone, Copy)]
pub struct Part {
    pub leads: Leads,
    pub header: u32,
    pub door_count: u8,
    pub doors: [[ScopeIndex; DOOR_GROUP]; SCOPE / DOOR_GROUP],
    pub constant: Option<ConstantId>,
}

impl Part {
    const VARIABLE: Self =
        Self { leads: Leads::Contraction, header: 0, door_count: 0, doors: [[0; DOOR_GROUP]; _], constant: None };
}

/// Where a sequence's head is in its scope: the variable of one of its λs, or one of its first doors.
#[derive(Clone, Copy)]
pub enum HeadPlace {
    Lambda0,
    Lambda1,
    Lambda2,
    Lambda3,
    Door0,
    Door1,
    Door2,
    Door3,
    /// The head is at a later door, or is no variable.
    Elsewhere,
}

impl HeadPlace {
    fn of(head: &Part) -> Self {
        use HeadPlace::*;
        let places = [Lambda0, Lambda1, Lambda2, Lambda3, Door0, Door1, Door2, Door3];
        let place = places.get(usize::from(head.doors[0][0])).filter(|_| head.leads == Leads::Contraction);
        place.copied().unwrap_or(Elsewhere)
    }
}

/// One subgraph's code. The struct's size is a power of two, so that indexing takes a shift and not a multiplication.
#[derive(Clone, Copy)]
#[repr(align(512))]
pub struct Sequence {
    pub node: NodeId,
    pub door_count: u8,
    /// The λs after the first, if the subgraph is a box. Each is built only if there is no argument for it.
    pub lambdas: [Option<Part>; WIDTH - 1],
    /// The arguments. Under right-to-left call-by-value, they are all values.
    pub arguments: [Option<Part>; WIDTH],
    /// What waits while the token goes to the head, if the head is an operand or an argument. The row lacks its link.
    pub waiting: Option<(Row, Part)>,
    pub head: Part,
    pub head_place: HeadPlace,
}

impl Sequence {
    /// An empty cache entry, which matches no node.
    const NONE: Self = Self {
        node: NodeId(u32::MAX),
        door_count: 0,
        lambdas: [None; WIDTH - 1],
        arguments: [None; WIDTH],
        waiting: None,
        head: Part::VARIABLE,
        head_place: HeadPlace::Elsewhere,
    };

    /// The sequence of a subgraph. `None` if the subgraph is annotated or has too many doors, and is left to `step`.
    fn of(leads: Leads, id: NodeId, blueprint: &Blueprint, application: Application) -> Option<Self> {
        let doors = &blueprint.slots[blueprint.node(id).doors.range()];
        if doors.len() > SCOPE - WIDTH || blueprint.annotation(id).is_some() {
            return None;
        }
        let mut scope = SequenceScope { blueprint, doors, variables: [None; WIDTH] };
        let mut sequence = Self { node: id, door_count: doors.len() as u8, ..Self::NONE };
        let mut port = Port::to(if leads == Leads::Box { Target::Abstraction(id) } else { Target::Application(id) });
        for place in 0..WIDTH {
            let Target::Abstraction(lambda) = port.target() else { break };
            if place > 0 {
                sequence.lambdas[place - 1] = Some(scope.part(port));
            }
            (scope.variables[place], port) = (Some(blueprint.node(lambda).variable()), blueprint.node(lambda).body());
        }
        for place in 0..WIDTH {
            let Target::Application(id) = port.target() else { break };
            if blueprint.annotation(id).is_some() {
                break;
            }
            let (node, operator) = (blueprint.node(id), blueprint.operator(id));
            let is_value = matches!(node.argument().target(), Target::Variable(_) | Target::Abstraction(_));
            let (row, other, first) = match operator {
                Some(operator) => operate::op(node, operator, application),
                None if application == Application::RightToLeft && !is_value => {
                    (Row::argument(Row::ROOT.link), node.function(), node.argument())
                }
                None => {
                    (sequence.arguments[place], port) = (Some(scope.part(node.argument())), node.function());
                    continue;
                }
            };
            (sequence.waiting, port) = (Some((row, scope.part(other))), first);
            break;
        }
        let head = scope.part(port);
        Some(Self { head, head_place: HeadPlace::of(&head), ..sequence })
    }
}

struct SequenceScope<'a> {
    blueprint: &'a Blueprint,
    doors: &'a [Slot],
    variables: [Option<Slot>; WIDTH],
}

impl SequenceScope<'_> {
    fn place(&self, slot: Slot) -> ScopeIndex {
        let variable = self.variables.iter().rposition(|&variable| variable == Some(slot));
        variable.unwrap_or_else(|| WIDTH + self.doors.partition_point(|&door| door < slot)) as ScopeIndex
    }

    fn part(&self, port: Port) -> Part {
        let subgraph =
            |leads, id| (leads, Header::Subgraph(id), &self.blueprint.slots[self.blueprint.node(id).doors.range()]);
        let (mut part, variable) = (Part::VARIABLE, port.target());
        let (leads, header, slots) = match variable {
            Target::Variable(ref slot) => (Leads::Contraction, Header::Contraction(None), std::slice::from_ref(slot)),
            Target::Abstraction(id) => subgraph(Leads::Box, id),
            Target::Application(id) => subgraph(Leads::Application, id),
            Target::Constant(id) => {
                part.constant = Some(id);
                (Leads::Inert, Header::Atom(Atom::Free(id)), &[][..])
            }
        };
        part.doors.as_flattened_mut().iter_mut().zip(slots).for_each(|(door, &slot)| *door = self.place(slot));
        Part { leads, header: header.pack(), door_count: slots.len() as u8, ..part }
    }
}

/// A direct-mapped cache of sequences, indexed by node number modulo its size. It takes little memory for any term.
#[derive(Default)]
pub struct Sequences {
    kept: Vec<Sequence>,
    /// How many sequences have been made since `kept` last grew.
    made: usize,
}

/// A copy of a run starts with an empty cache, and refills it as needed.
impl Clone for Sequences {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Sequences {
    pub fn kept(&mut self) -> &[Sequence] {
        self.kept.resize(self.kept.len().max(KEPT[0]), Sequence::NONE);
        &self.kept
    }

    /// Makes and caches the sequence of a subgraph, unless it is cached or can have none. Returns whether it made one.
    pub fn make(&mut self, leads: Leads, id: NodeId, blueprint: &Blueprint, application: Application) -> bool {
        if self.kept[id.0 as usize % self.kept.len()].node == id {
            return false;
        }
        let Some(sequence) = Sequence::of(leads, id, blueprint, application) else { return false };
        self.made += 1;
        if self.made > self.kept.len() && self.kept.len() < KEPT[1].min(2 * blueprint.nodes.len()) {
            *self = Self { kept: vec![Sequence::NONE; 2 * self.kept.len()], made: 0 };
        }
        let count = self.kept.len();
        self.kept[id.0 as usize % count] = sequence;
        true
    }
}
