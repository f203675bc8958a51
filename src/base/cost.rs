//! What a run has cost, and why it stopped short. Every machine reports in these terms.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Beta,
    Sigma,
    Epsilon,
    Delta,
    Eta,
}

impl Label {
    pub fn name(self) -> &'static str {
        match self {
            Self::Beta => "beta",
            Self::Sigma => "sigma",
            Self::Epsilon => "epsilon",
            Self::Delta => "delta",
            Self::Eta => "eta",
        }
    }
}

/// The counter that a transition adds to. The ε-transitions have two counters: passes and rewrites.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counter {
    Beta,
    Sigma,
    Pass,
    Rewrite,
    Delta,
    Eta,
}

impl Counter {
    pub fn label(self) -> Label {
        match self {
            Self::Beta => Label::Beta,
            Self::Sigma => Label::Sigma,
            Self::Pass | Self::Rewrite => Label::Epsilon,
            Self::Delta => Label::Delta,
            Self::Eta => Label::Eta,
        }
    }
}

/// How many transitions a run has made, by label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    beta: u64,
    sigma: u64,
    passes: u64,
    rewrites: u64,
    delta: u64,
    eta: u64,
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

    /// The δ-transitions: each replaces an operator or an `if` by its result.
    pub fn delta(&self) -> u64 {
        self.delta
    }

    /// The number of transitions of every label.
    pub fn total(&self) -> u64 {
        self.beta + self.sigma + self.epsilon() + self.delta + self.eta
    }

    /// The number of β-, δ- and η-steps: the steps that a textbook would write down.
    pub(crate) fn reductions(&self) -> u64 {
        self.beta + self.delta + self.eta
    }

    pub(crate) fn of(&self, label: Label) -> u64 {
        match label {
            Label::Beta => self.beta,
            Label::Sigma => self.sigma,
            Label::Epsilon => self.epsilon(),
            Label::Delta => self.delta,
            Label::Eta => self.eta,
        }
    }

    pub(crate) fn epsilon_passes(&self) -> u64 {
        self.passes
    }

    pub(crate) fn epsilon_rewrites(&self) -> u64 {
        self.rewrites
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, counter: Counter, times: u64) {
        *match counter {
            Counter::Beta => &mut self.beta,
            Counter::Sigma => &mut self.sigma,
            Counter::Pass => &mut self.passes,
            Counter::Rewrite => &mut self.rewrites,
            Counter::Delta => &mut self.delta,
            Counter::Eta => &mut self.eta,
        } += times;
    }
}

/// Why a run was cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The run reached the limit on transitions.
    Limit,
    /// The run's graph outgrew the memory limit.
    Memory,
    /// The run's result grew too large to hold.
    Size,
    /// The user interrupted the run.
    Interrupt,
    /// An operation had no result, or a numeral was too large to apply.
    Arithmetic,
}

impl Stop {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Limit => "limit",
            Self::Memory => "memory",
            Self::Size => "size",
            Self::Interrupt => "interrupt",
            Self::Arithmetic => "arithmetic",
        }
    }
}
