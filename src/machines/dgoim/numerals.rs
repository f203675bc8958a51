//! The boxes of numerals. All numerals share their bodies `f (… (f x))`, whose nodes are computed from their ids and
//! not stored. So a numeral takes two nodes of the blueprint, however large it is.

use super::blueprint::{Blueprint, BlueprintNode, Doors, NodeId, Port, Slot, Target};
use crate::base::cost::Stop;
use crate::base::limits::MAX_NUMERAL;
use crate::term::{Kind, Numeral, Term};

/// A blueprint's slots start with these: a numeral's `f` and `x`.
pub const FIRST_SLOTS: [Slot; 2] = [Slot(0), Slot(1)];

/// The bodies are numbered from here, which no blueprint is large enough to reach.
const BODIES: u32 = 1 << 29;

impl NodeId {
    /// How many applications the node has, if it is the body of a numeral.
    #[inline(always)]
    pub fn applications(self) -> Option<u32> {
        self.0.checked_sub(BODIES)
    }

    /// The node's argument, if both the node and its argument are applications in the body of a numeral.
    #[inline(always)]
    pub fn shorter_body(self) -> Option<Self> {
        self.applications().filter(|&applications| applications > 1).map(|_| Self(self.0 - 1))
    }
}

fn body(applications: u32) -> Port {
    Port::to(if applications == 0 {
        Target::Variable(Slot(1))
    } else {
        Target::Application(NodeId(BODIES + applications))
    })
}

impl BlueprintNode {
    pub fn numeral_body(applications: u32) -> Self {
        Self::application(Port::to(Target::Variable(Slot(0))), body(applications - 1), Doors { start: 0, count: 2 })
    }
}

impl Blueprint {
    /// Adds the box of a numeral that is no larger than [`MAX_NUMERAL`].
    pub fn add_numeral(&mut self, numeral: &Numeral, memory: usize) -> Result<NodeId, Stop> {
        let (value, term) = (numeral.value.min(MAX_NUMERAL.into()) as u32, Term::from(Kind::Numeral(numeral.clone())));
        let inside =
            BlueprintNode::abstraction(Slot(1), body(value), Doors { start: 0, count: (value > 0).into() }, true);
        let inside = self.add(inside, term.clone(), memory)?;
        let whole = BlueprintNode::abstraction(Slot(0), Port::to(Target::Abstraction(inside)), Doors::default(), false);
        self.add(whole, term, memory)
    }
}
