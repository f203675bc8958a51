//! How much of a machine's state is read back as a term.

use crate::base::stack_guard;

/// What is beyond the budget is elided.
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
