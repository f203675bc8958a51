//! The kinds of application node.

use crate::strategy::Strategy;

/// Which one a graph is made of is all that tells the strategies apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Application {
    Need,
    LeftToRight,
    RightToLeft,
    Name,
}

impl Application {
    pub fn of(strategy: Strategy) -> Self {
        match strategy {
            Strategy::Need => Self::Need,
            Strategy::LeftToRight => Self::LeftToRight,
            Strategy::RightToLeft => Self::RightToLeft,
            Strategy::Name | Strategy::Normal => Self::Name,
        }
    }

    pub fn is_by_value(self) -> bool {
        matches!(self, Self::LeftToRight | Self::RightToLeft)
    }
}
