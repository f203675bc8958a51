//! Going on from the value to the normal form: under each λ, and into the arguments of inert nodes.

use std::collections::VecDeque;

use super::Dgoim;
use super::blueprint::Target;
use super::graph::{Header, Leads};
use super::output::{Leaf, NormalFormNode};
use super::token::{Ahead, Row, Via};
use super::transition::Transition;
use crate::base::cost::Stop;
use crate::print::DisplayTerm;

impl Dgoim {
    /// The leaf of a normal form, if the token stands at one.
    #[inline(always)]
    fn leaf(&self) -> Option<Leaf> {
        match self.graph.header(self.token.link) {
            Header::Atom(atom) => Some(Leaf::Atom(atom)),
            _ => self.graph.number(self.token.link).map(Leaf::Number),
        }
    }

    /// Whether the token is back with nothing left to normalise, in the whole term or in the current operand.
    #[inline(always)]
    pub(super) fn is_at_normal_form(&self) -> bool {
        let has_waiting = matches!(self.token.trail.items(), [.., Row { via: Via::Waiting, .. }, _]);
        self.token.is_final() && !has_waiting && self.leaf().is_some()
    }

    /// The normal form of a finished run, which is elided if it has more than `most_nodes` nodes.
    pub fn normal_form(&self, most_nodes: u64) -> Result<DisplayTerm, Stop> {
        let (Some(output), Some(last)) = (self.outputs().next_back(), self.leaf()) else {
            unreachable!("a run to the normal form ends at a variable")
        };
        output.finish(last, &self.blueprint, most_nodes)
    }

    /// Hands over the nodes of the normal form that are new since the last call, and keeps none of them.
    pub fn drain_normal_form(&mut self, into: &mut VecDeque<(NormalFormNode, u32)>) {
        let last = self.leaf().filter(|_| self.is_finished());
        if let Some(output) = &mut self.output {
            if let Some(last) = last {
                output.leaf(last);
            }
            output.drain(&self.blueprint, into);
        }
    }

    /// Restarts a final token, for at most `allowance` transitions. Returns the last transition and their number.
    pub(super) fn restart(&mut self, allowance: u64) -> Result<(Transition, u64), Stop> {
        if self.is_at_normal_form() {
            return Ok((self.settle()?, 1));
        }
        let number = self.graph.number(self.token.link);
        let output = self
            .operands
            .last_mut()
            .or(self.output.as_mut())
            .expect("only a run to the normal form goes on from the root");
        output.check_size()?;
        if !output.fits(self.memory) {
            return Err(Stop::Memory);
        }
        self.token.trail.pop();
        let (link, transition, made) = if let Some(value) = number {
            output.leaf(Leaf::Number(value));
            (self.token.trail.pop().link, Transition::NextArg, 1)
        } else if self.token.link.leads() == Leads::Box {
            let mut graph = self.graph.edit(&self.blueprint);
            let (mut lambda, mut made) = (graph.open(self.token.link), 1);
            loop {
                let atom = graph.atom(output.lambda(lambda));
                let body = graph.bind(lambda, atom);
                match body.target() {
                    // Going straight on spares building a box for each of a long run of binders.
                    Target::Abstraction(next)
                        if made + 2 <= allowance && !graph.is_full() && output.check_size().is_ok() =>
                    {
                        self.cost.count(Transition::Under.counter(), 1);
                        self.cost.count(Transition::BoxBounce.counter(), 1);
                        (lambda, made) = (next, made + 2);
                    }
                    _ => break (graph.build(body), Transition::Under, made),
                }
            }
        } else {
            let (mut head, mut arity) = (self.token.link, 0);
            loop {
                match self.graph.header(head) {
                    Header::Atom(atom) => break output.spine(atom, arity),
                    Header::InertOperation(operator) => {
                        (0..operator.arity())
                            .rev()
                            .for_each(|part| self.token.trail.push(Row::waiting(self.graph.link(head, part))));
                        break output.operation(operator, arity);
                    }
                    _ => self.token.trail.push(Row::waiting(self.graph.link(head, 1))),
                }
                (head, arity) = (self.graph.link(head, 0), arity + 1);
            }
            (self.token.trail.pop().link, Transition::NextArg, 1)
        };
        self.token.trail.push(Row::ROOT);
        self.token.go_up(link, Ahead::Node);
        self.cost.count(transition.counter(), 1);
        Ok((transition, made))
    }
}
