//! The transitions, and the counters for their labels.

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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Beta,
    Sigma,
    Epsilon,
}

/// The counter that a transition adds to. The ε-transitions have two.
#[derive(Clone, Copy)]
pub(super) enum Counter {
    Beta,
    Sigma,
    Pass,
    Rewrite,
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
        }
    }

    #[inline(always)]
    pub(super) fn counter(self) -> Counter {
        match self {
            Self::Beta => Counter::Beta,
            Self::Copy | Self::InertShare => Counter::Sigma,
            Self::Open | Self::InertOpen | Self::InertApp | Self::Under => Counter::Rewrite,
            _ => Counter::Pass,
        }
    }

    pub fn label(self) -> Label {
        match self.counter() {
            Counter::Beta => Label::Beta,
            Counter::Sigma => Label::Sigma,
            Counter::Pass | Counter::Rewrite => Label::Epsilon,
        }
    }

    /// Whether it is one of the paper's own.
    pub fn is_in_paper(self) -> bool {
        use Transition::*;
        !matches!(self, ArgEnter | InertBounce | InertShare | InertOpen | InertApp | Under | NextArg)
    }

    /// Whether it changes the graph, and not just the token.
    pub fn is_rewrite(self) -> bool {
        !matches!(self.counter(), Counter::Pass)
    }
}

impl Label {
    pub fn name(self) -> &'static str {
        match self {
            Self::Beta => "beta",
            Self::Sigma => "sigma",
            Self::Epsilon => "epsilon",
        }
    }
}

/// How many transitions a run has made, by label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    pub(super) beta: u64,
    pub(super) sigma: u64,
    pub(super) passes: u64,
    pub(super) rewrites: u64,
}

impl Cost {
    /// The β-transitions: each applies a function to its argument.
    pub fn beta(&self) -> u64 {
        self.beta
    }

    /// The σ-transitions: each copies what a variable stands for to one of its uses.
    pub fn sigma(&self) -> u64 {
        self.sigma
    }

    /// The ε-transitions: each moves the token or opens a box.
    pub fn epsilon(&self) -> u64 {
        self.passes + self.rewrites
    }

    /// All the transitions.
    pub fn total(&self) -> u64 {
        self.beta + self.sigma + self.epsilon()
    }

    pub(crate) fn of(&self, label: Label) -> u64 {
        match label {
            Label::Beta => self.beta,
            Label::Sigma => self.sigma,
            Label::Epsilon => self.epsilon(),
        }
    }

    pub(crate) fn epsilon_passes(&self) -> u64 {
        self.passes
    }

    pub(crate) fn epsilon_rewrites(&self) -> u64 {
        self.rewrites
    }

    pub(super) fn add(&mut self, more: Self) {
        self.beta += more.beta;
        self.sigma += more.sigma;
        self.passes += more.passes;
        self.rewrites += more.rewrites;
    }

    #[inline(always)]
    pub(super) fn count(&mut self, transition: Transition) {
        *match transition.counter() {
            Counter::Beta => &mut self.beta,
            Counter::Sigma => &mut self.sigma,
            Counter::Pass => &mut self.passes,
            Counter::Rewrite => &mut self.rewrites,
        } += 1;
    }
}
