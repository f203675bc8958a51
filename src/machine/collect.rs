//! The collector: it keeps what the token can still reach, by copying.
//!
//! Most nodes die young, so a minor collection empties the nursery alone. A major one also compacts the old nodes,
//! whenever they have grown by some factor.

use super::blueprint::{NEAR_DOORS, Node};
use super::graph::{Graph, Header, Leads, Link};
use super::token::Token;

/// How the nursery is sized, in words.
#[derive(Clone, Copy, Debug)]
pub struct Nursery {
    /// Small, so that a short run is cheap to start and to copy.
    pub at_first: usize,
    /// Large enough to make collections rare, and small enough to stay in the processor's cache.
    pub later: usize,
}

impl Default for Nursery {
    fn default() -> Self {
        Self { at_first: 16 << 10, later: 256 << 10 }
    }
}

/// A link has 30 bits for an address.
const MAX_WORDS: usize = 1 << 30;
/// How much the old nodes may grow between two major collections.
const GROWTH: usize = 5;

impl Graph {
    /// Empties the nursery. Returns whether what lives leaves room to go on within `room` bytes.
    pub fn collect(&mut self, token: &mut Token, nodes: &[Node], nursery: Nursery, room: usize) -> bool {
        debug_assert!(self.next + NEAR_DOORS <= self.nursery_end, "the reserve was too small");
        // A major collection holds the graph twice.
        let most_words = (room / size_of::<u32>() / 2).min(MAX_WORDS - 4 * self.nursery_end);
        let is_minor = self.end < self.next_major.min(most_words);
        if is_minor {
            self.minor(token, nodes);
        } else {
            self.major(token, nodes, nursery.later + self.reserve);
        }
        (self.next, self.remembered.len) = (0, 0);
        // Any fuller, and the run would do little but collect.
        is_minor || self.end <= most_words / 4 * 3
    }

    fn minor(&mut self, token: &mut Token, nodes: &[Node]) {
        self.words.resize(self.words.len().max(self.end + self.next + NEAR_DOORS), 0);
        let (from, to) = self.words.split_at_mut(self.nursery_end);
        let (base, start) = (self.nursery_end, self.end - self.nursery_end);
        let mut copier = Copier { from, to, base, next: start, nodes };
        copier.keep_token(token, false);
        for contraction in self.remembered.items() {
            copier.keep_at(contraction.address() + 1 - base);
        }
        self.end = copier.keep_reachable(start);
    }

    fn major(&mut self, token: &mut Token, nodes: &[Node], nursery_end: usize) {
        // The system gives zeroed memory lazily, so only the part that is written to is paid for.
        let mut copies = vec![0; self.end - self.nursery_end + self.next];
        let mut copier = Copier { from: &mut self.words, to: &mut copies, base: nursery_end, next: 0, nodes };
        copier.keep_token(token, true);
        (self.end, self.nursery_end) = (copier.keep_reachable(0), nursery_end);
        let live = &copies[..self.end - nursery_end];
        self.next_major = GROWTH * live.len() + nursery_end + nursery_end / 2;
        // Moving them back is cheaper than touching new pages for all that is promoted next.
        self.words.resize(self.words.len().clamp(self.end + NEAR_DOORS, self.next_major + 2 * nursery_end), 0);
        self.words.shrink_to_fit();
        self.words[nursery_end..self.end].copy_from_slice(live);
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
    nodes: &'a [Node],
}

impl Copier<'_> {
    fn keep_token(&mut self, token: &mut Token, all_rows: bool) {
        token.link = self.keep(token.link);
        token.trail.age(all_rows, |link| self.keep(link));
    }

    /// Where the node that `link` leads to will be.
    #[inline(always)]
    fn keep(&mut self, link: Link) -> Link {
        let address = link.address();
        let Some(&header) = self.from.get(address) else { return link };
        let moved_to = match Header::moved_to(header) {
            Some(moved_to) => moved_to,
            None if link.leads() == Leads::Contraction => self.copy_chain(address),
            None => self.copy(address, 1 + Header::layout(header, self.nodes).words),
        };
        Link::new(link.leads(), moved_to)
    }

    #[inline(always)]
    fn copy(&mut self, address: usize, length: usize) -> usize {
        let moved_to = self.base + self.next;
        self.to[self.next..self.next + length].copy_from_slice(&self.from[address..address + length]);
        self.from[address] = Header::moved(moved_to);
        self.next += length;
        moved_to
    }

    /// Copies a C-node and those that it leads straight on to, so that the token will find a chain side by side.
    #[inline(always)]
    fn copy_chain(&mut self, mut address: usize) -> usize {
        let first = self.base + self.next;
        loop {
            let output = Link(self.from[address + 1]);
            self.copy(address, 2);
            address = output.address();
            let is_unmoved = |&header: &u32| Header::moved_to(header).is_none();
            if output.leads() != Leads::Contraction || !self.from.get(address).is_some_and(is_unmoved) {
                return first;
            }
        }
    }

    #[inline(always)]
    fn keep_at(&mut self, index: usize) {
        self.to[index] = self.keep(Link(self.to[index])).0;
    }

    /// Cheney's scan, in which the copies are their own queue. Gives the address after the last.
    fn keep_reachable(mut self, mut index: usize) -> usize {
        while index < self.next {
            let layout = Header::layout(self.to[index], self.nodes);
            (index + 1..index + 1 + layout.links).for_each(|field| self.keep_at(field));
            index += 1 + layout.words;
        }
        self.base + self.next
    }
}
