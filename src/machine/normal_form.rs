//! Going on from the value to the normal form: under each λ, and into the arguments of inert nodes.

use std::collections::VecDeque;

use super::blueprint::Target;
use super::graph::{Header, Leads};
use super::output::Found;
use super::token::{Ahead, Row};
use super::{Machine, Transition};
use crate::cost::Stop;
use crate::print::Shown;

impl Machine {
    /// Whether the token is back at the root with nothing left to normalise.
    pub(super) fn is_at_normal_form(&self) -> bool {
        self.token.is_final()
            && self.token.trail.items().len() == 1
            && matches!(self.graph.header(self.token.link), Header::Atom(_))
    }

    /// The normal form of a finished run, which is elided if it has more than so many nodes.
    pub fn normal_form(&self, most_nodes: u64) -> Result<Shown, Stop> {
        let (Some(output), Header::Atom(last)) = (&self.output, self.graph.header(self.token.link)) else {
            unreachable!("a run to the normal form ends at a variable")
        };
        output.finish(last, &self.blueprint, most_nodes)
    }

    /// Hands over the nodes of the normal form that are new since the last call, and keeps none of them.
    pub fn drain_normal_form(&mut self, into: &mut VecDeque<(Found, u32)>) {
        let last = self.is_at_normal_form().then(|| self.graph.header(self.token.link));
        if let Some(output) = &mut self.output {
            if let Some(Header::Atom(last)) = last {
                output.spine(last, 0);
            }
            output.drain(&self.blueprint, into);
        }
    }

    /// Sends a final token off again, for at most `allowance` transitions. Gives the last, and how many they were.
    pub(super) fn restart(&mut self, allowance: u64) -> Result<(Transition, u64), Stop> {
        let output = self.output.as_mut().expect("only a run to the normal form goes on from the root");
        output.check_size()?;
        self.token.trail.pop();
        let (link, transition, made) = if self.token.link.leads() == Leads::Box {
            let mut graph = self.graph.edit(&self.blueprint, 1);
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
            let atom = loop {
                if let Header::Atom(atom) = self.graph.header(head) {
                    break atom;
                }
                self.token.trail.push(Row::waiting(self.graph.link(head, 1)));
                (head, arity) = (self.graph.link(head, 0), arity + 1);
            };
            output.spine(atom, arity);
            (self.token.trail.pop().link, Transition::NextArg, 1)
        };
        self.token.trail.push(Row::ROOT);
        self.token.go_up(link, Ahead::Node);
        self.cost.count(transition.counter(), 1);
        Ok((transition, made))
    }
}
