//! Substitution. With de Bruijn indices nothing can be captured, so it needs no renaming.

use rustc_hash::FxHashMap;

use super::facts::Has;
use super::name::Name;
use super::term::{Index, Kind, Term};
use crate::base::cost::Stop;
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::base::stack_guard;

/// A budget of nodes that some work may still visit. A step can be of any size, so counting steps would bound nothing.
#[derive(Clone, Copy, Debug)]
pub struct Effort(u64);

impl Effort {
    pub const fn of(nodes: u64) -> Self {
        Self(nodes)
    }

    pub fn spend(&mut self, nodes: u64) -> Result<(), Stop> {
        let left = self.0.checked_sub(nodes);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Stop::Limit)
    }
}

impl Term {
    /// `self[0 := argument]`, where `self` is the body of the λ that is being eliminated.
    pub fn substitute(&self, argument: &Self, effort: &mut Effort) -> Result<Self, Stop> {
        // The argument shifted under n more binders, for each n. All its uses at one depth share a copy.
        let mut copies: FxHashMap<u32, Self> = FxHashMap::default();
        let mut copied = 0;
        let result = self.map_loose(0, effort, &mut |index, depth, effort| {
            if index > depth {
                return Ok(Self::bound(index - 1));
            }
            if depth == 0 || argument.is_closed() {
                return Ok(argument.clone());
            }
            if let Some(copy) = copies.get(&depth) {
                return Ok(copy.clone());
            }
            copied += u64::from(argument.weight());
            if copied > MAX_SUBSTITUTED_NODES.into() {
                return Err(Stop::Size);
            }
            Ok(copies.entry(depth).insert_entry(argument.shifted(depth, effort)?).get().clone())
        })?;
        let has_grown = result.weight() > self.weight().saturating_add(argument.weight());
        if has_grown && result.weight() > MAX_SUBSTITUTED_NODES { Err(Stop::Size) } else { Ok(result) }
    }

    /// The term with its loose indices shifted, to stand under `binders` more binders.
    pub fn shifted(&self, binders: u32, effort: &mut Effort) -> Result<Self, Stop> {
        self.map_loose(0, effort, &mut |index, _, _| Ok(Self::bound(index + binders)))
    }

    /// Whether the variable with this index occurs in the term.
    pub fn uses(&self, index: u32) -> bool {
        match self.kind() {
            _ if self.loose() <= index => false,
            _ if self.loose() == index + 1 => true,
            _ => stack_guard::guard(|| self.children().any(|child| child.uses(index + self.binders()))),
        }
    }

    /// Replaces each index that reaches out beyond `depth` binders. `change` gets the index and its binder depth.
    fn map_loose(
        &self,
        depth: u32,
        effort: &mut Effort,
        change: &mut impl FnMut(u32, u32, &mut Effort) -> Result<Self, Stop>,
    ) -> Result<Self, Stop> {
        if self.loose() <= depth {
            return Ok(self.clone());
        }
        effort.spend(1)?;
        match self.kind() {
            Kind::Bound(Index(index)) => change(*index, depth, effort),
            _ => self.try_map(|child| child.map_loose(depth + self.binders(), effort, change)),
        }
    }

    /// Replaces the free variable `name` by the index `depth`, unfolding the definitions in which it is free.
    pub fn bind_free(&self, name: &Name, depth: u32, effort: &mut Effort) -> Result<Self, Stop> {
        if !self.has(Has::OPEN) {
            return Ok(self.clone());
        }
        effort.spend(1)?;
        match self.kind() {
            Kind::Free(own) if own == name => Ok(Self::bound(depth)),
            Kind::Defined(definition) => {
                let bound = stack_guard::guard(|| definition.term.bind_free(name, depth, effort))?;
                Ok(if bound.id() == definition.term.id() { self.clone() } else { bound })
            }
            _ => self.try_map(|child| child.bind_free(name, depth + self.binders(), effort)),
        }
    }
}
