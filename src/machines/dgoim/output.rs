//! The part of a normal form that has been found, in reading order.

use std::collections::VecDeque;

use super::blueprint::{Blueprint, NodeId};
use super::graph::Atom;
use crate::base::cost::Stop;
use crate::base::limits::MAX_NUMERAL;
use crate::print::{AtomId, DisplayKind, DisplayTerm, Mark};
use crate::syntax::Operator;
use crate::term::{Kind, Name, Numeral, PathStep, Term};

/// A header has 28 bits for an atom's number.
const MAX_ATOMS: u32 = (1 << 28) - 1;

#[derive(Clone, Copy, Debug)]
enum OutputPiece {
    /// The next atom's binder, made from this λ-node.
    Lambda(NodeId),
    /// A variable with `arity` arguments. With `times` over one, the piece stands for `f (f (… `.
    Spine {
        head: Atom,
        arity: u32,
        times: u32,
    },
    /// An inert operator. Its parts come next, and then `arity` arguments.
    Operation {
        operator: Operator,
        arity: u32,
    },
    Number(u64),
}

trait Pieces<'a>: Iterator<Item = &'a OutputPiece> + Clone {}

impl<'a, I: Iterator<Item = &'a OutputPiece> + Clone> Pieces<'a> for I {}

/// What a normal form can end with.
#[derive(Clone, Copy)]
pub enum Leaf {
    Atom(Atom),
    Number(u64),
}

#[derive(Clone)]
pub struct Output {
    pieces: Vec<OutputPiece>,
    /// Atoms are numbered on from the atoms of the enclosing normal form.
    first_atom: u32,
    atoms: u32,
    /// The number of nodes so far. A numeral is kept as a number, so its applications are not counted.
    nodes: u64,
    most_nodes: u64,
}

/// A node of a normal form. Two normal forms are α-equivalent if they have the same nodes in reading order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NormalFormNode {
    Lambda,
    /// The variable of the nth λ, and the number of its arguments.
    Bound(AtomId, u32),
    Free(Name, u32),
    Operation(Operator, u32),
    Number(u64),
}

impl Output {
    pub fn within(outer: Option<&Self>, most_nodes: u64) -> Self {
        let first_atom = outer.map_or(0, |outer| outer.atoms);
        Self { pieces: Vec::new(), first_atom, atoms: first_atom, nodes: 0, most_nodes }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.pieces[..])
    }

    /// Whether the output would fit in `memory` bytes as a term.
    pub fn fits(&self, memory: usize) -> bool {
        self.nodes <= Term::nodes_in(memory).into()
    }

    pub fn check_size(&self) -> Result<(), Stop> {
        if self.nodes > self.most_nodes || self.atoms >= MAX_ATOMS || self.numeral_so_far() > MAX_NUMERAL {
            Err(Stop::Size)
        } else {
            Ok(())
        }
    }

    /// The number of nodes so far, including those of an unfinished numeral.
    pub fn size(&self) -> u64 {
        self.nodes + 2 * u64::from(self.numeral_so_far())
    }

    /// How many applications the output ends with, if they may yet turn out to be the body of a numeral.
    fn numeral_so_far(&self) -> u32 {
        match self.pieces[..] {
            [.., OutputPiece::Lambda(_), OutputPiece::Lambda(_), OutputPiece::Spine { head, arity: 1, times }]
                if head == self.atom_from_last(1) =>
            {
                times
            }
            _ => 0,
        }
    }

    fn atom_from_last(&self, back: u32) -> Atom {
        Atom::Entered(AtomId(self.atoms.wrapping_sub(1 + back)))
    }

    pub fn lambda(&mut self, node: NodeId) -> Atom {
        self.nodes = self.size() + 1;
        self.pieces.push(OutputPiece::Lambda(node));
        self.atoms += 1;
        self.atom_from_last(0)
    }

    pub fn spine(&mut self, head: Atom, arity: u32) {
        let ends_numeral = arity == 0 && head == self.atom_from_last(0);
        match self.pieces.last_mut() {
            Some(OutputPiece::Spine { head: last, arity: 1, times }) if (*last, 1) == (head, arity) => *times += 1,
            _ => {
                self.nodes = if ends_numeral { self.nodes } else { self.size() };
                self.pieces.push(OutputPiece::Spine { head, arity, times: 1 });
            }
        }
        if self.numeral_so_far() == 0 {
            self.nodes += 1 + u64::from(arity);
        }
    }

    pub fn leaf(&mut self, leaf: Leaf) {
        match leaf {
            Leaf::Atom(atom) => self.spine(atom, 0),
            Leaf::Number(value) => self.add(OutputPiece::Number(value), 1),
        }
    }

    pub fn operation(&mut self, operator: Operator, arity: u32) {
        self.add(OutputPiece::Operation { operator, arity }, 1 + arity);
    }

    fn add(&mut self, piece: OutputPiece, nodes: u32) {
        self.nodes = self.size() + u64::from(nodes);
        self.pieces.push(piece);
    }

    /// Moves the nodes found so far to `into`, each with how many times it comes in a row.
    pub fn drain(&mut self, blueprint: &Blueprint, into: &mut VecDeque<(NormalFormNode, u32)>) {
        self.nodes = 0;
        into.extend(self.pieces.drain(..).map(|piece| match piece {
            OutputPiece::Lambda(_) => (NormalFormNode::Lambda, 1),
            OutputPiece::Spine { head: Atom::Entered(atom), arity, times } => {
                (NormalFormNode::Bound(atom, arity), times)
            }
            OutputPiece::Spine { head: Atom::Free(free), arity, times } => match blueprint.constant(free).kind() {
                Kind::Free(name) => (NormalFormNode::Free(name.clone(), arity), times),
                _ => unreachable!("a number has a node of its own, and is no atom"),
            },
            OutputPiece::Operation { operator, arity } => (NormalFormNode::Operation(operator, arity), 1),
            OutputPiece::Number(value) => (NormalFormNode::Number(value), 1),
        }));
    }

    /// The whole normal form, given the leaf that it ends with.
    pub fn finish(&self, last: Leaf, blueprint: &Blueprint, most_nodes: u64) -> Result<DisplayTerm, Stop> {
        // The last leaf may end a numeral, whose pieces are the three before it.
        let (earlier, later) = self.pieces.split_at(self.pieces.len().saturating_sub(3));
        let mut end = Self { pieces: later.into(), ..*self };
        end.leaf(last);
        end.check_size()?;
        if end.nodes > most_nodes {
            return Ok(DisplayTerm::elided());
        }
        let (_, term) = self.assemble(earlier.iter().chain(&end.pieces), blueprint, None);
        Ok(term.expect("the last variable leaves nothing missing"))
    }

    /// The nodes round the part that is being normalised, outermost first. Their variables are the `atoms` given.
    pub fn frames(&self, blueprint: &Blueprint, atoms: &[Name]) -> Vec<OpenNode> {
        self.assemble(self.pieces.iter(), blueprint, Some(atoms)).0
    }

    /// The number of atoms, including those of the enclosing normal forms.
    pub fn atoms(&self) -> usize {
        self.atoms as usize
    }

    /// The λ-node of each atom.
    pub fn binders(&self) -> impl Iterator<Item = NodeId> {
        self.pieces.iter().filter_map(|piece| if let OutputPiece::Lambda(node) = piece { Some(*node) } else { None })
    }

    fn assemble<'a>(
        &self,
        mut pieces: impl Pieces<'a>,
        blueprint: &Blueprint,
        atoms: Option<&[Name]>,
    ) -> (Vec<OpenNode>, Option<DisplayTerm>) {
        let mut assembler = Assembler {
            blueprint,
            atoms,
            first_atom: self.first_atom,
            frames: Vec::new(),
            levels: Vec::new(),
            depth: 0,
            indices: Vec::new(),
        };
        let mut whole = None;
        while pieces.clone().next().is_some() {
            whole = assembler.take(&mut pieces).and_then(|leaf| assembler.complete(leaf));
        }
        (assembler.frames, whole)
    }
}

/// A node that still lacks a part.
pub enum OpenNode {
    Lambda(AtomId, Name),
    /// An application that lacks `missing` arguments. `so_far` is `None` while its head, an operation, is unfinished.
    Spine {
        so_far: Option<DisplayTerm>,
        missing: u32,
    },
    Operation(Operator, Vec<DisplayTerm>),
}

/// Builds each subterm as its last piece comes.
struct Assembler<'a> {
    blueprint: &'a Blueprint,
    /// The names of the atoms, if variables are to stay atoms for the picture of a run. Otherwise they become indices.
    atoms: Option<&'a [Name]>,
    first_atom: u32,
    frames: Vec<OpenNode>,
    /// How many binders lie outside each atom's binder.
    levels: Vec<u32>,
    depth: u32,
    /// One term for each index, which all its uses share.
    indices: Vec<DisplayTerm>,
}

impl Assembler<'_> {
    /// Takes the next piece, or a whole numeral. Returns it as a term if it lacks no part.
    fn take<'a>(&mut self, pieces: &mut impl Pieces<'a>) -> Option<DisplayTerm> {
        let atom = AtomId(self.first_atom + self.levels.len() as u32);
        if let Some((numeral, rest)) = numeral(pieces.clone(), atom.0, self.blueprint).filter(|_| self.atoms.is_none())
        {
            self.levels.extend([self.depth; 2]);
            *pieces = rest;
            return Some(numeral);
        }
        match *pieces.next()? {
            OutputPiece::Lambda(node) => {
                let name =
                    self.atoms.map_or_else(|| self.blueprint.binder(node), |names| names[atom.0 as usize].clone());
                self.frames.push(OpenNode::Lambda(atom, name));
                self.levels.push(self.depth);
                self.depth += 1;
            }
            OutputPiece::Number(value) => return Some(Term::numeral(value).into()),
            OutputPiece::Operation { operator, arity } => {
                if arity > 0 {
                    self.frames.push(OpenNode::Spine { so_far: None, missing: arity + 1 });
                }
                self.frames.push(OpenNode::Operation(operator, Vec::new()));
            }
            OutputPiece::Spine { head, arity: 0, .. } => return Some(self.variable(head)),
            OutputPiece::Spine { head, arity, times } => {
                let head = self.variable(head);
                self.frames.extend((0..times).map(|_| OpenNode::Spine { so_far: Some(head.clone()), missing: arity }));
            }
        }
        None
    }

    fn variable(&mut self, atom: Atom) -> DisplayTerm {
        match (atom, self.atoms) {
            (Atom::Free(free), _) => self.blueprint.constant(free).into(),
            (Atom::Entered(atom), Some(names)) => DisplayKind::Atom(atom, names[atom.0 as usize].clone()).into(),
            (Atom::Entered(atom), None) if atom.0 < self.first_atom => DisplayTerm::elided(),
            (Atom::Entered(atom), None) => {
                let index = self.depth - 1 - self.levels[(atom.0 - self.first_atom) as usize];
                self.indices.extend((self.indices.len() as u32..=index).map(|index| Term::bound(index).into()));
                self.indices[index as usize].clone()
            }
        }
    }

    /// Hands a finished subterm to the frames that wait for it. Returns the whole term, if that is now complete.
    fn complete(&mut self, mut term: DisplayTerm) -> Option<DisplayTerm> {
        let is_picture = self.atoms.is_some();
        while let Some(frame) = self.frames.pop() {
            match frame {
                OpenNode::Lambda(atom, name) => {
                    self.depth -= 1;
                    term = if is_picture {
                        DisplayKind::Entered(atom, name, term).into()
                    } else {
                        DisplayKind::Abstraction(name.into(), term).into()
                    };
                }
                OpenNode::Operation(operator, mut parts) => {
                    parts.push(term);
                    if parts.len() < operator.arity() {
                        self.frames.push(OpenNode::Operation(operator, parts));
                        return None;
                    }
                    term = DisplayKind::Operation(operator, parts).into();
                }
                OpenNode::Spine { so_far, missing } => {
                    if let Some(so_far) = so_far {
                        term = DisplayTerm::application(so_far, term);
                        term = if is_picture { term.marked(Mark::Inert) } else { term };
                    }
                    if missing > 1 {
                        self.frames.push(OpenNode::Spine { so_far: Some(term), missing: missing - 1 });
                        return None;
                    }
                }
            }
        }
        Some(term)
    }
}

/// The numeral that `pieces` start with, if its first binder is this atom, and the pieces after it.
fn numeral<'a, P: Pieces<'a>>(mut rest: P, atom: u32, blueprint: &Blueprint) -> Option<(DisplayTerm, P)> {
    use OutputPiece::{Lambda, Spine};
    let [Lambda(first), Lambda(second), Spine { head: successor, arity: 1, times }, Spine { head: zero, arity: 0, .. }] =
        [rest.next()?, rest.next()?, rest.next()?, rest.next()?]
    else {
        return None;
    };
    ([*successor, *zero] == [atom, atom + 1].map(|id| Atom::Entered(AtomId(id)))).then(|| {
        (
            DisplayKind::Numeral(Numeral {
                value: (*times).into(),
                binders: [*first, *second].map(|node| blueprint.binder(node)).into(),
            })
            .into(),
            rest,
        )
    })
}

impl OpenNode {
    /// The path from this node down to its first missing part.
    pub fn path(&self) -> impl Iterator<Item = PathStep> {
        let (later, last) = match self {
            Self::Lambda(..) => (0, Some(PathStep::Body)),
            Self::Spine { so_far, missing } => (*missing as usize - 1, so_far.as_ref().map(|_| PathStep::Argument)),
            Self::Operation(_, parts) => (0, Some(PathStep::Part(parts.len() as u8))),
        };
        std::iter::repeat_n(PathStep::Function, later).chain(last)
    }
}
