//! What a step did, on whichever machine.

use super::big_step::JudgementRule;
use super::dgoim::{NoRule, Rule, Transition};
use super::environment::EnvironmentRule;
use super::passing::PassRule;
use crate::base::cost::Label;
use crate::reduce::RedexKind;

/// What a step did, in the terms of its view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Transition(Transition),
    Reduction(RedexKind),
    Rule(Rule),
    /// A transition that the paper's rules do not cover.
    Unruled(Transition, NoRule),
    Pass(PassRule),
    Environment(EnvironmentRule),
    Judgement {
        rule: JudgementRule,
        depth: usize,
    },
}

impl Move {
    /// The step's label, if its view counts by label.
    pub fn label(self) -> Option<Label> {
        match self {
            Self::Transition(made) | Self::Unruled(made, _) => Some(made.label()),
            Self::Reduction(kind) => Some(kind.label()),
            Self::Rule(rule) => Some(rule.label()),
            Self::Environment(_) | Self::Pass(_) | Self::Judgement { .. } => None,
        }
    }

    /// The name of the step's rule, if the rule has one.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Transition(made) | Self::Unruled(made, _) => Some(made.name()),
            Self::Pass(rule) => Some(rule.name()),
            Self::Environment(rule) => Some(rule.name()),
            Self::Judgement { rule, .. } => Some(rule.name()),
            Self::Reduction(_) | Self::Rule(_) => None,
        }
    }
}
