//! Chains: long rows of C-nodes, each with one input, held as one node with a count.
//!
//! Under call-by-need, an argument that is passed on unevaluated gains a C-node each time, and each will cost a σ. The
//! collector merges them into a chain. `run` passes a chain in one go, and `step` takes one C-node off at a time.

use super::Dgoim;
use super::blueprint::NodeId;
use super::graph::{Editor, Graph, Header, Leads, Link};
use super::token::{Row, Via};
use super::transition::Transition;

#[derive(Clone, Copy)]
pub struct Chain {
    pub output: Link,
    pub length: u32,
    /// Only the first C-node's λ is kept, to name them all.
    pub lambda: NodeId,
}

impl Chain {
    pub fn words(self) -> [u32; 4] {
        [Header::Chain.pack(), self.output.0, self.length, self.lambda.0]
    }

    /// The chain at `link`, if there is one.
    pub fn read(words: &[u32], link: Link) -> Option<Self> {
        let &[header, output, length, lambda] = words.get(link.address()..)?.first_chunk()?;
        (header == Header::Chain.pack()).then_some(Self { output: Link(output), length, lambda: NodeId(lambda) })
    }
}

impl Graph {
    pub fn chain(&self, link: Link) -> Option<Chain> {
        Chain::read(&self.words, link)
    }
}

impl Editor<'_> {
    /// Takes `taken` C-nodes off the `chain` at `link`, and returns whether any are left.
    fn shorten(&mut self, link: Link, chain: Chain, taken: u32) -> bool {
        let words = Chain { length: chain.length - taken, ..chain }.words();
        self.words[link.address()..][..words.len()].copy_from_slice(&words);
        taken < chain.length
    }
}

impl Dgoim {
    /// The chain that the token is about to go up.
    fn chain_ahead(&self) -> Option<Chain> {
        self.graph.chain(Some(self.token.link).filter(|link| link.leads() == Leads::Inert)?)
    }

    /// The chain that the token has gone up, if the token stands at the value that is to be copied down it.
    fn chain_behind(&self) -> Option<(Link, Chain)> {
        let row =
            self.token.trail.items().last().filter(|row| row.via == Via::Chain && self.token.link.is_to_a_value())?;
        Some((row.link, self.graph.chain(row.link)?))
    }

    /// Splits a plain C-node off a chain, if the next transition works on one. This is not a transition itself.
    pub(super) fn unchain(&mut self) {
        if let Some(chain) = self.chain_ahead() {
            let mut graph = self.graph.edit(&self.blueprint);
            let rest = if graph.shorten(self.token.link, chain, 1) { self.token.link } else { chain.output };
            self.token.link = graph.contraction(chain.lambda, rest);
        } else if let Some((link, chain)) = self.chain_behind() {
            let mut graph = self.graph.edit(&self.blueprint);
            if !graph.shorten(link, chain, 1) {
                self.token.trail.pop();
            }
            let contraction = graph.contraction(chain.lambda, link);
            graph.detach(contraction);
            self.token.trail.push(Row::contraction(contraction));
        }
    }

    /// Goes up or down as much of a chain as `allowance` permits, if a chain is next. Returns the transitions made.
    pub(super) fn pass_chain(&mut self, allowance: u64) -> u64 {
        let most = |chain: Chain, each: &[Transition]| (allowance / each.len() as u64).min(chain.length.into()) as u32;
        let (each, passed): (&[_], _) = if let Some(chain) = self.chain_ahead() {
            let (length, mut graph) = (most(chain, &[Transition::Con]), self.graph.edit(&self.blueprint));
            if !graph.shorten(self.token.link, chain, length) {
                self.token.link = chain.output;
            }
            let behind = graph.allocate(Leads::Inert, Chain { length, ..chain }.words());
            graph.detach(behind);
            self.token.trail.push(Row::chain(behind));
            (&[Transition::Con], length)
        } else if let Some((link, chain)) = self.chain_behind() {
            let each: &[_] = match self.token.link.leads() {
                Leads::Box => &[Transition::BoxEnter, Transition::Copy],
                _ => &[Transition::InertShare],
            };
            // Nothing else leads to these C-nodes, so there is no output to change.
            if !self.graph.edit(&self.blueprint).shorten(link, chain, most(chain, each)) {
                self.token.trail.pop();
            }
            (each, most(chain, each))
        } else {
            return 0;
        };
        each.iter().for_each(|transition| self.cost.count(transition.counter(), passed.into()));
        each.len() as u64 * u64::from(passed)
    }
}
