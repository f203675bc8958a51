//! The eight rules of token passing.

use super::sites::{Parent, SiteKind, Sites};
use super::token::Going::{In, Out};
use super::token::PassingToken;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PassRule {
    AppIn,
    LamIn,
    Var,
    VarBack,
    AppOut,
    Arg,
    LamOut,
    ArgBack,
}

impl PassRule {
    pub fn name(self) -> &'static str {
        match self {
            Self::AppIn => "app-in",
            Self::LamIn => "lam-in",
            Self::Var => "var",
            Self::VarBack => "var-back",
            Self::AppOut => "app-out",
            Self::Arg => "arg",
            Self::LamOut => "lam-out",
            Self::ArgBack => "arg-back",
        }
    }
}

/// Applies the one rule that fits. The token has not found the head, and a site that it is going into has been visited.
#[inline(always)]
pub fn pass(token: &mut PassingToken, sites: &Sites) -> PassRule {
    let site = &sites[token.site];
    match (token.going, site.kind, site.parent) {
        (In, SiteKind::Application { function, .. }, _) => {
            token.push_mark();
            token.go(In, function);
            PassRule::AppIn
        }
        (In, SiteKind::Abstraction { body }, _) if token.has_mark_on_top() => {
            token.pop_mark();
            token.go(In, body);
            PassRule::LamIn
        }
        (In, SiteKind::Variable { binder, arguments_between }, _) => {
            token.push_position(arguments_between as usize);
            token.go(Out, binder);
            PassRule::Var
        }
        (In, SiteKind::Abstraction { .. }, _) => {
            let occurrence = token.pop_position();
            token.go(Out, occurrence);
            PassRule::VarBack
        }
        (Out, _, Parent::FunctionOf(application)) if token.has_mark_on_top() => {
            token.pop_mark();
            token.go(Out, application);
            PassRule::AppOut
        }
        (Out, _, Parent::FunctionOf(application))
            if let SiteKind::Application { argument, .. } = sites[application].kind =>
        {
            token.move_from_tape_to_log();
            token.go(In, argument);
            PassRule::Arg
        }
        (Out, _, Parent::BodyOf(abstraction)) => {
            token.push_mark();
            token.go(Out, abstraction);
            PassRule::LamOut
        }
        (Out, _, Parent::ArgumentOf(application))
            if let SiteKind::Application { function, .. } = sites[application].kind =>
        {
            token.move_from_log_to_tape();
            token.go(In, function);
            PassRule::ArgBack
        }
        _ => unreachable!("the token stops at a free variable, and never leaves the term"),
    }
}

/// Undoes the last rule. Each rule is the inverse of another, so it is enough to turn the token round.
pub fn pass_back(token: &mut PassingToken, sites: &Sites) {
    token.turn_round();
    pass(token, sites);
    token.turn_round();
}
