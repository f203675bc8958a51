//! How the graph is read back as a term, and how much of it.

use crate::base::stack_guard;

/// How C-nodes are read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Substitutions {
    /// Each C-node is a binding, and the path to the token is marked.
    Explicit,
    /// Only the C-nodes that share something are bindings.
    Shared,
    /// Each C-node is replaced by what it leads to.
    Unfolded,
}

/// How much of the graph is read back. The rest is elided.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub(super) nodes: u32,
    pub(super) depth: u32,
    pub(super) bindings: usize,
}

impl Budget {
    /// A budget for more than one line can show.
    pub const GLANCE: Self = Self { nodes: 4_000, depth: 60, bindings: 250 };

    pub const fn nodes(nodes: u32) -> Self {
        Self { nodes, depth: stack_guard::SAFE_DEPTH, bindings: usize::MAX }
    }
}
