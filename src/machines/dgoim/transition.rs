//! The transitions, and the counter that each adds to.

use crate::base::cost::{Counter, Label};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transition {
    // The paper's passes.
    App,
    AppToArg,
    AppToFun,
    Der,
    Con,
    BoxBounce,
    BoxEnter,
    LamBounce,
    LamEnter,
    // The paper's rewrites.
    Beta,
    Open,
    Copy,
    // Call-by-name.
    ArgEnter,
    // Free variables.
    InertBounce,
    InertShare,
    InertOpen,
    InertApp,
    // Normal forms.
    Under,
    NextArg,
    // Arithmetic.
    Op,
    OpToNext,
    OpEnter,
    Delta,
    Settle,
    InertOp,
}

impl Transition {
    pub fn name(self) -> &'static str {
        match self {
            Self::App => "app",
            Self::AppToArg => "app-to-arg",
            Self::AppToFun => "app-to-fun",
            Self::Der => "der",
            Self::Con => "con",
            Self::BoxBounce => "box-bounce",
            Self::BoxEnter => "box-enter",
            Self::LamBounce => "lam-bounce",
            Self::LamEnter => "lam-enter",
            Self::Beta => "beta",
            Self::Open => "open",
            Self::Copy => "copy",
            Self::ArgEnter => "arg-enter",
            Self::InertBounce => "inert-bounce",
            Self::InertShare => "inert-share",
            Self::InertOpen => "inert-open",
            Self::InertApp => "inert-app",
            Self::Under => "under",
            Self::NextArg => "next-arg",
            Self::Op => "op",
            Self::OpToNext => "op-to-next",
            Self::OpEnter => "op-enter",
            Self::Delta => "delta",
            Self::Settle => "settle",
            Self::InertOp => "inert-op",
        }
    }

    #[inline(always)]
    pub fn counter(self) -> Counter {
        match self {
            Self::Beta => Counter::Beta,
            Self::Copy | Self::InertShare => Counter::Sigma,
            Self::Open | Self::InertOpen | Self::InertApp | Self::Under | Self::Settle | Self::InertOp => {
                Counter::Rewrite
            }
            Self::Delta => Counter::Delta,
            _ => Counter::Pass,
        }
    }

    pub fn label(self) -> Label {
        self.counter().label()
    }

    /// Whether the transition is one of the paper's own.
    pub fn is_in_paper(self) -> bool {
        use Transition::*;
        !matches!(self, ArgEnter | InertBounce | InertShare | InertOpen | InertApp | Under | NextArg)
            && !self.is_arithmetic()
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Op | Self::OpToNext | Self::OpEnter | Self::Delta | Self::Settle | Self::InertOp)
    }

    /// Whether the transition changes the graph, and not just the token.
    pub fn is_rewrite(self) -> bool {
        !matches!(self.counter(), Counter::Pass)
    }
}
