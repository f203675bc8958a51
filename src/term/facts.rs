//! What is known of a term without walking it.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::base::limits::MAX_NUMERAL;
use crate::syntax::Operator;

/// A hash that is equal for α-equivalent terms. Other terms may collide.
pub type ShapeHash = u32;

/// Facts cached in each node. Unless a field says otherwise, they describe the term with every abbreviation expanded.
#[derive(Clone, Copy, Debug, Default)]
pub struct Facts {
    /// The number of nodes, with `Y` as the fixed-point combinator. It saturates.
    pub size: u64,
    pub hash: ShapeHash,
    /// The size with each name and numeral counted as one node. It saturates.
    pub weight: u32,
    /// How many enclosing binders the term's loose indices reach out to.
    pub loose: u32,
    pub is_abstraction: bool,
    pub has: Has,
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Has: u16 {
        /// A free variable, other than inside a definition.
        const FREE = 1;
        /// A name, number, list or pair.
        const ABBREVIATION = 1 << 1;
        const FIXPOINT = 1 << 2;
        const REDEX = 1 << 3;
        /// A redex outside every λ.
        const WEAK_REDEX = 1 << 4;
        /// `λx. t x`, which is an η-redex unless `t` uses `x`.
        const ETA_SHAPE = 1 << 5;
        /// A free variable anywhere.
        const OPEN = 1 << 6;
        const OPERATOR = 1 << 7;
        /// A numeral that is too large to be written out.
        const HUGE_NUMERAL = 1 << 8;
        /// A `where` or a `$!`.
        const ANNOTATION = 1 << 9;
        /// A `where`, other than inside a name that unfolds to itself.
        const WHERE = 1 << 10;
        /// A name with a recursive definition.
        const RECURSION = 1 << 11;
    }
}

impl Facts {
    fn leaf(hash: u32) -> Self {
        Self { size: 1, hash: mix(hash), weight: 1, ..Self::default() }
    }

    pub fn with(self, more: Has) -> Self {
        Self { has: self.has | more, ..self }
    }

    pub fn bound(index: u32) -> Self {
        Self { loose: index + 1, ..Self::leaf(index) }
    }

    pub fn free(name: &str) -> Self {
        Self::leaf(FxBuildHasher.hash_one(name) as u32).with(Has::FREE | Has::OPEN)
    }

    pub fn fixpoint() -> Self {
        const SIZE_OF_Y: u64 = 14;
        Self { size: SIZE_OF_Y, is_abstraction: true, ..Self::leaf(u32::MAX) }.with(Has::FIXPOINT | Has::REDEX)
    }

    pub fn abstraction(self) -> Self {
        Self {
            size: self.size.saturating_add(1),
            hash: mix(!self.hash),
            weight: self.weight.saturating_add(1),
            loose: self.loose.saturating_sub(1),
            is_abstraction: true,
            has: self.has - Has::WEAK_REDEX,
        }
    }

    /// The hash is additive in the argument, so that a numeral's hash can be computed without writing the numeral out.
    pub fn applied_to(self, argument: Self) -> Self {
        Self {
            size: self.size.saturating_add(argument.size).saturating_add(1),
            hash: mix(self.hash).wrapping_add(argument.hash),
            weight: self.weight.saturating_add(argument.weight).saturating_add(1),
            loose: self.loose.max(argument.loose),
            is_abstraction: false,
            has: self.has
                | argument.has
                | if self.is_abstraction { Has::REDEX | Has::WEAK_REDEX } else { Has::empty() },
        }
    }

    pub fn numeral(value: u64) -> Self {
        let hash = mix(Self::bound(1).hash).wrapping_mul(value as u32).wrapping_add(Self::bound(0).hash);
        let body = Self { size: value.saturating_mul(2).saturating_add(1), hash, ..Self::leaf(0) };
        let mut facts = body.abstraction().abstraction().abbreviated();
        facts.has.set(Has::ETA_SHAPE, value == 1);
        facts.has.set(Has::HUGE_NUMERAL, value > MAX_NUMERAL.into());
        facts
    }

    /// An operand is normalised even under λ, and a branch of an `if` is not evaluated.
    pub fn operation(operator: Operator, parts: impl Iterator<Item = Self>) -> Self {
        let own = Self::leaf(u32::MAX - 1 - operator as u32).with(Has::OPERATOR);
        parts.enumerate().fold(own, |whole, (index, mut part)| {
            let is_due = part.has.contains(if part.is_abstraction { Has::REDEX } else { Has::WEAK_REDEX });
            part.has.set(Has::WEAK_REDEX, is_due && index < operator.operands());
            let (size, weight) = (whole.size.saturating_add(part.size), whole.weight.saturating_add(part.weight));
            Self { size, weight, ..whole.applied_to(part) }
        })
    }

    /// The facts of this application as a `where`, or else as a `$!`.
    pub fn annotated(self, is_where: bool) -> Self {
        let has = if is_where { Has::ANNOTATION | Has::WHERE } else { Has::ANNOTATION };
        Self { hash: mix(self.hash ^ u32::from(has.bits())), ..self.with(has) }
    }

    /// The facts of a name that unfolds to itself. Unfolding it counts as a redex, but a function is a value as it is.
    pub fn recursive_name(self, is_function: bool) -> Self {
        let inside = self.has & (Has::OPEN | Has::OPERATOR | Has::HUGE_NUMERAL | Has::ANNOTATION);
        let mut has = inside | Has::ABBREVIATION | Has::RECURSION | Has::REDEX;
        has.set(Has::WEAK_REDEX, !is_function);
        Self { hash: mix(self.hash), weight: 1, is_abstraction: is_function, has, ..self }
    }

    /// The facts of a name that stands for this term.
    pub fn abbreviated(self) -> Self {
        Self { weight: 1, has: (self.has | Has::ABBREVIATION) - Has::FREE, ..self }
    }
}

fn mix(word: u32) -> u32 {
    let product = u64::from(word ^ 0x5bd1_e995).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ (product >> 32)) as u32
}
