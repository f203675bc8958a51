//! The boxes of numerals. Their bodies `f (… (f x))` are one chain, which they all share.

use super::blueprint::{Blueprint, Doors, Node, NodeId, Port, Provenance, Slot, Target};
use crate::cost::Stop;
use crate::syntax::MAX_NUMERAL;
use crate::term::{Kind, Numeral};

/// A blueprint's slots start with these: a numeral's `f` and `x`.
pub const FIRST_SLOTS: [Slot; 2] = [Slot(0), Slot(1)];

impl Blueprint {
    /// Adds the box of a numeral that is no larger than [`MAX_NUMERAL`].
    pub fn add_numeral(&mut self, numeral: &Numeral, memory: usize) -> Result<NodeId, Stop> {
        let value = numeral.value.min(MAX_NUMERAL.into()) as u32;
        let made = self.numeral_runs.last().map_or(0, |(counts, _)| counts.end - 1);
        if value > made {
            if (value - made) as usize * size_of::<Node>() > memory {
                return Err(Stop::Memory);
            }
            let successor = Port::to(Target::Variable(Slot(0)));
            let node = Node::application(successor, self.numeral_body(made), Doors { start: 0, count: 2 }, &self.slots);
            let first = self.add(node, Provenance::NumeralBodies(made + 1), memory)?;
            let on_top_of = |below| node.with_argument(Port::to(Target::Application(NodeId(below))));
            self.nodes.extend((first.0..first.0 + (value - made - 1)).map(on_top_of));
            self.numeral_runs.push((made + 1..value + 1, first));
        }
        let doors = Doors { start: 0, count: (value > 0).into() };
        let inside = Node::abstraction(Slot(1), self.numeral_body(value), doors, &self.slots);
        let inside = self.add(inside, Provenance::NumeralInside(numeral.clone()), memory)?;
        let whole = Node::abstraction(Slot(0), Port::to(Target::Abstraction(inside)), Doors::default(), &self.slots);
        self.add(whole, Provenance::Subterm { term: Kind::Numeral(numeral.clone()).into(), depth: 0 }, memory)
    }

    fn numeral_body(&self, applications: u32) -> Port {
        if applications == 0 {
            return Port::to(Target::Variable(Slot(1)));
        }
        let (counts, first) =
            &self.numeral_runs[self.numeral_runs.partition_point(|(counts, _)| counts.end <= applications)];
        Port::to(Target::Application(NodeId(first.0 + (applications - counts.start))))
    }
}
