//! The kinds of application node.

use crate::settings::Strategy;
use crate::term::Combinator;

/// The kind of application node in a graph, which is the only difference between the strategies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Application {
    Need,
    LeftToRight,
    RightToLeft,
    Name,
}

impl Application {
    pub fn of(strategy: Strategy) -> Option<Self> {
        Some(match strategy {
            Strategy::Need => Self::Need,
            Strategy::LeftToRight => Self::LeftToRight,
            Strategy::RightToLeft => Self::RightToLeft,
            Strategy::Name | Strategy::Normal => Self::Name,
            Strategy::Applicative | Strategy::Head => return None,
        })
    }

    pub fn combinator(self) -> Combinator {
        if self.is_by_value() { Combinator::Z } else { Combinator::Y }
    }

    pub fn is_by_value(self) -> bool {
        matches!(self, Self::LeftToRight | Self::RightToLeft)
    }
}
