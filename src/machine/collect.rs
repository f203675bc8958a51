//! The collector: it keeps what the token can still reach, by copying.
//!
//! Most nodes die young, so a minor collection empties the nursery alone. A major one also compacts the old nodes,
//! whenever they have doubled.

use super::blueprint::Node;
use super::graph::{Graph, Header, Link};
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
        Self { at_first: 16 << 10, later: 128 << 10 }
    }
}

/// A link has 30 bits for an address.
const MAX_WORDS: usize = 1 << 30;

impl Graph {
    /// Empties the nursery. Returns whether what lives leaves room to go on within `room` bytes.
    pub fn collect(&mut self, token: &mut Token, nodes: &[Node], nursery: Nursery, room: usize) -> bool {
        // A major collection holds the graph twice.
        let most_words = (room / size_of::<u32>() / 2).min(MAX_WORDS - 2 * self.nursery_end);
        let major = self.words.len() >= self.next_major.min(most_words);
        if major {
            self.nursery_end = nursery.later + self.reserve;
            self.words.resize(self.words.len().max(self.nursery_end), 0);
        }
        let (nursery_end, copies) = (self.nursery_end, self.words.len());
        let (condemned, shift) = if major { (copies, copies - nursery_end) } else { (nursery_end, 0) };
        let mut copier = Copier { words: &mut self.words, nodes, condemned, shift };

        token.link = copier.keep(token.link);
        token.trail.age(major, |link| copier.keep(link));
        for contraction in self.remembered.drain(..).filter(|_| !major) {
            copier.keep_at(contraction.address() + 1);
        }
        copier.keep_reachable(copies);

        self.next = 0;
        if !major {
            return true;
        }
        self.words.drain(nursery_end..copies);
        self.next_major = 2 * self.words.len() + nursery_end;
        self.words.shrink_to(2 * self.next_major);
        // Any fuller, and the run would do little but collect.
        self.words.len() <= most_words / 4 * 3
    }
}

struct Copier<'a> {
    words: &'a mut Vec<u32>,
    nodes: &'a [Node],
    /// Nodes below this address are copied to the arena's end.
    condemned: usize,
    /// How far down the copies will then be moved.
    shift: usize,
}

impl Copier<'_> {
    /// Where the node that `link` leads to will be.
    #[inline(always)]
    fn keep(&mut self, link: Link) -> Link {
        let from = link.address();
        if from >= self.condemned {
            return link;
        }
        let to = match Header::unpack(self.words[from]) {
            Header::Moved(to) => to,
            header => {
                let to = self.words.len() - self.shift;
                for address in from..=from + header.links(self.nodes) {
                    self.words.push(self.words[address]);
                }
                self.words[from] = Header::Moved(to).pack();
                to
            }
        };
        Link::new(link.leads(), to)
    }

    #[inline(always)]
    fn keep_at(&mut self, address: usize) {
        self.words[address] = self.keep(Link(self.words[address])).0;
    }

    /// Cheney's scan: the copies are their own queue.
    fn keep_reachable(&mut self, mut address: usize) {
        while address < self.words.len() {
            let next = address + 1 + Header::unpack(self.words[address]).links(self.nodes);
            (address + 1..next).for_each(|field| self.keep_at(field));
            address = next;
        }
    }
}
