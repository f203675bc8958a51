//! The garbage collector: it copies the nodes that the token can still reach.
//!
//! Most nodes die young, so a minor collection empties the nursery alone. A major one also compacts the old nodes,
//! whenever they have grown by some factor.
//!
//! A minor collection assumes that every old node is alive. One old cell of a lazy list then keeps all the cells after
//! it, so a major collection is also chosen whenever it looks cheaper.

use super::blueprint::{BlueprintNode, NodeId};
use super::chain::Chain;
use super::graph::{DOOR_GROUP, Graph, Header, Leads, Link};
use super::token::Token;
use crate::base::cancel;

/// The nursery's sizes, in words, and when a collection makes chains.
#[derive(Clone, Copy, Debug)]
pub struct Nursery {
    /// The size before the first collection: small, so that a short run is cheap to start and to copy.
    pub initial_size: usize,
    /// The size afterwards: large enough to make collections rare, and small enough to stay in the processor's cache.
    pub later: usize,
    /// Fewer C-nodes in a row than this are left as they are, with their own names. Must be at least 2.
    pub shortest_chain: u32,
}

impl Default for Nursery {
    fn default() -> Self {
        Self { initial_size: 16 << 10, later: 256 << 10, shortest_chain: 16 }
    }
}

/// A link has 30 bits for an address.
const MAX_WORDS: usize = 1 << 30;
/// The factor by which the old nodes may grow between two major collections.
const GROWTH: usize = 5;
/// Large enough that Ctrl-C cancels only a long collection. After a short one the run can still be stepped.
const WORDS_TO_A_CHECKPOINT: usize = 32;

impl Graph {
    /// Empties the nursery. Returns whether the live nodes leave enough space to go on within `room` bytes.
    pub fn collect(&mut self, token: &mut Token, nodes: &[BlueprintNode], nursery: Nursery, room: usize) -> bool {
        debug_assert!(self.next + DOOR_GROUP <= self.nursery_end, "the reserve was too small");
        // A major collection holds the graph twice.
        let most_words = (room / size_of::<u32>() / 2).min(MAX_WORDS - 4 * self.nursery_end);
        let is_minor = self.end < self.next_major.min(most_words) && self.promoted <= self.live + token.trail.len;
        if is_minor {
            self.minor(token, nodes, nursery.shortest_chain);
        } else {
            self.major(token, nodes, nursery);
        }
        self.next = 0;
        self.remembered.clear();
        // Any fuller, and the run would do little but collect.
        is_minor || self.end <= most_words / 4 * 3
    }

    fn minor(&mut self, token: &mut Token, nodes: &[BlueprintNode], shortest_chain: u32) {
        self.words.resize(self.words.len().max(self.end + self.next + 2 * DOOR_GROUP), 0);
        let (from, to) = self.words.split_at_mut(self.nursery_end);
        let (base, start) = (self.nursery_end, self.end - self.nursery_end);
        let mut copier = Copier { from, to, base, next: start, nodes, shortest_chain };
        copier.keep_token(token, false);
        for contraction in &self.remembered {
            copier.keep_at(contraction.address() + 1 - base);
        }
        self.end = copier.keep_reachable(start);
        self.promoted = self.end - base - start;
    }

    fn major(&mut self, token: &mut Token, nodes: &[BlueprintNode], nursery: Nursery) {
        let (base, shortest_chain) = (nursery.later + self.reserve, nursery.shortest_chain);
        let (old_end, most) = (self.end + DOOR_GROUP, self.end - self.nursery_end + self.next + DOOR_GROUP);
        let mut copy = |from: &mut [u32], to: &mut [u32]| {
            let mut copier = Copier { from, to, base, next: 0, nodes, shortest_chain };
            copier.keep_token(token, true);
            copier.keep_reachable(0) - base
        };
        // A small scratch area for the copies is worth keeping.
        if most < 2 * base {
            self.words.resize(self.words.len().max(old_end + most), 0);
        }
        // Moving the copies back is cheaper than touching new pages for all that is promoted next.
        if self.nursery_end == base && old_end + most <= self.words.len() {
            let (from, to) = self.words.split_at_mut(old_end);
            self.live = copy(from, to);
            self.words.copy_within(old_end..old_end + self.live, base);
        } else {
            // The system gives zeroed memory lazily, so only the part that is written to is paid for.
            let mut copies = vec![0; most];
            self.live = copy(&mut self.words, &mut copies);
            self.words.resize(self.words.len().max(base + self.live + DOOR_GROUP), 0);
            self.words[base..base + self.live].copy_from_slice(&copies[..self.live]);
        }
        (self.nursery_end, self.end, self.next_major) = (base, base + self.live, GROWTH * self.live + base + base / 2);
        // Decaying this estimate means that a minor collection is eventually tried again.
        self.promoted -= self.promoted.div_ceil(64);
        if self.words.len() > 2 * (self.next_major + base) {
            self.words.truncate(self.next_major + base);
            self.words.shrink_to_fit();
        }
    }
}

struct Copier<'a> {
    /// The nodes that are to be moved or dropped. They start at address 0.
    from: &'a mut [u32],
    to: &'a mut [u32],
    /// The address of `to`.
    base: usize,
    /// Where in `to` the next copy goes.
    next: usize,
    nodes: &'a [BlueprintNode],
    shortest_chain: u32,
}

impl Copier<'_> {
    fn keep_token(&mut self, token: &mut Token, all_rows: bool) {
        token.link = self.keep(token.link);
        token.trail.age(all_rows, |link| self.keep(link));
    }

    /// Copies the node that `link` leads to, if it has yet to be moved, and returns its new link.
    #[inline(always)]
    fn keep(&mut self, link: Link) -> Link {
        let address = link.address();
        let Some(&header) = self.from.get(address) else { return link };
        let moved_to = match Header::moved_to(header) {
            Some(moved_to) => moved_to,
            None => self.copy(address, 1 + Header::layout(header, self.nodes).words),
        };
        Link::new(link.leads(), moved_to)
    }

    #[inline(always)]
    fn copy(&mut self, address: usize, length: usize) -> usize {
        let moved_to = self.base + self.next;
        if moved_to % WORDS_TO_A_CHECKPOINT < length {
            cancel::checkpoint();
        }
        // Most nodes are short, and a copy of a fixed length needs no call.
        if length <= 1 + DOOR_GROUP
            && let Some(words) = self.from[address..].first_chunk::<{ 1 + DOOR_GROUP }>()
        {
            self.to[self.next..][..words.len()].copy_from_slice(words);
        } else {
            self.to[self.next..][..length].copy_from_slice(&self.from[address..][..length]);
        }
        self.from[address] = Header::moved(moved_to);
        self.next += length;
        moved_to
    }

    /// Like [`Self::keep`], for a C-node's output. If many linear C-nodes follow, they become one chain.
    #[inline(always)]
    fn keep_output(&mut self, output: Link) -> Link {
        let Some(chain) = self.chain_from(output).filter(|chain| chain.length >= self.shortest_chain) else {
            return self.keep(output);
        };
        let (words, link) = (chain.words(), Link::new(Leads::Inert, self.base + self.next));
        self.to[self.next..self.next + words.len()].copy_from_slice(&words);
        self.next += words.len();
        link
    }

    #[inline(always)]
    fn chain_from(&self, link: Link) -> Option<Chain> {
        let mut whole = self.piece_of_chain(link)?;
        while let Some(piece) = self.piece_of_chain(whole.output)
            && let Some(length) = whole.length.checked_add(piece.length)
        {
            whole = Chain { output: piece.output, length, ..whole };
        }
        Some(whole)
    }

    /// The chain or the linear C-node that a C-node's output leads to, unless it is old or has been moved.
    #[inline(always)]
    fn piece_of_chain(&self, link: Link) -> Option<Chain> {
        if link.leads() != Leads::Contraction {
            return Chain::read(self.from, Some(link).filter(|link| link.leads() == Leads::Inert)?);
        }
        let &[header, output] = self.from.get(link.address()..)?.first_chunk()?;
        // Any other header gives a number that no node has.
        let lambda = NodeId(header ^ Header::Contraction(Some(NodeId(0))).pack());
        self.nodes.get(lambda.0 as usize)?.is_linear().then_some(Chain { output: Link(output), length: 1, lambda })
    }

    #[inline(always)]
    fn keep_at(&mut self, index: usize) {
        self.to[index] = self.keep(Link(self.to[index])).0;
    }

    /// Cheney's scan, in which the copies are their own queue. Returns the address after the last copy.
    fn keep_reachable(mut self, mut index: usize) -> usize {
        while index < self.next {
            if let Header::Contraction(_) = Header::unpack(self.to[index]) {
                self.to[index + 1] = self.keep_output(Link(self.to[index + 1])).0;
                index += 2;
                continue;
            }
            let layout = Header::layout(self.to[index], self.nodes);
            (index + 1..index + 1 + layout.links).for_each(|field| self.keep_at(field));
            index += 1 + layout.words;
        }
        self.base + self.next
    }
}
