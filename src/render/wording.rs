//! What transitions, rules and the token's symbols are called, for the terminal and the page alike.

use super::{environment, judgement, passing};
use crate::base::cost::{Cost, Label};
use crate::base::phrases::{counted, grouped, listed};
use crate::base::text::{Role, Text};
use crate::machines::Move;
use crate::machines::dgoim::{Boxes, Computation, Direction, Flag, NoRule, Rule, StackTop, TokenState, Transition};
use crate::run::{Loop, RedexesLeft};
use crate::settings::Strategy;

pub fn label(label: Label) -> Text {
    match label {
        Label::Beta => Text::of(Role::Beta, "β"),
        Label::Sigma => Text::of(Role::Sigma, "σ"),
        Label::Epsilon => Text::of(Role::Epsilon, "ε"),
        Label::Delta => Text::of(Role::Beta, "δ"),
        Label::Eta => Text::of(Role::Beta, "η"),
    }
}

pub fn counts(cost: Cost, labels: &[Label]) -> Text {
    let count = |each| Text::of(Role::Plain, grouped(cost.of(each)) + " ").then(label(each));
    Text::join(labels.iter().copied().map(count), Role::Plain, ", ")
}

/// "3 β-steps", followed by any δ-steps and η-steps.
pub fn reductions(cost: Cost) -> String {
    let kinds = [Label::Beta, Label::Delta, Label::Eta]
        .into_iter()
        .filter(|&each| cost.of(each) > 0 || (each == Label::Beta && cost.reductions() == 0));
    listed(kinds.map(|each| counted(cost.of(each), &format!("{}-step", label(each)))), "and")
}

/// Why a strategy has stopped with redexes left.
pub fn hidden(hidden: RedexesLeft) -> &'static str {
    match hidden {
        RedexesLeft::UnderLambda => "it does not reduce under λ",
        RedexesLeft::InArguments => "it does not reduce the arguments of a variable",
    }
}

pub fn never_ends(closed: Loop, step: &str) -> String {
    let earlier =
        if closed.first == 0 { "at the start".to_owned() } else { format!("after {}", grouped(closed.first)) };
    format!("after {} the term is what it was {earlier}", counted(closed.again, step))
}

/// What a step has done. A β-step needs no words.
pub fn sentence(made: Move, strategy: Strategy) -> Option<&'static str> {
    Some(match made {
        Move::Transition(made) => transition(made, strategy),
        Move::Rule(made) => rule(made),
        Move::Unruled(_, reason) => no_rule(reason),
        Move::Pass(rule) => passing::sentence(rule),
        Move::Environment(rule) => environment::sentence(rule, strategy),
        Move::Judgement { rule, .. } => judgement::sentence(rule, strategy),
        Move::Reduction(_) => return None,
    })
}

pub fn transition(transition: Transition, strategy: Strategy) -> &'static str {
    match (transition, strategy) {
        (Transition::App, Strategy::LeftToRight) => "an application: first the function is evaluated",
        (Transition::App, Strategy::RightToLeft) => "an application: first the argument is evaluated",
        (Transition::App, _) => "an application: off to find the function",
        (Transition::AppToArg, _) => "the function is ready, so on to the argument",
        (Transition::AppToFun, _) => "the argument is a value, so on to the function",
        (Transition::Der, _) => "past a D-node: ◇ asks for a box to be opened",
        (Transition::Con, _) => "a variable: on to what it stands for",
        (Transition::BoxBounce, _) => "a box is a value, so the token turns back",
        (Transition::BoxEnter, _) => "into a box, which is to be opened or copied",
        (Transition::LamBounce, _) => "a λ is a function, so the token turns back",
        (Transition::LamEnter, _) => "a λ with an argument waiting: a redex",
        (Transition::Beta, _) => "the variable now stands for the argument",
        (Transition::Open, _) => "the box and its D-node go, and the λ stays",
        (Transition::Copy, Strategy::Name | Strategy::Normal) => "the argument is copied to this use of the variable",
        (Transition::Copy, _) => "the value is copied to this use of the variable",
        (Transition::ArgEnter, _) => "an argument, to be copied as it stands",
        (Transition::InertBounce, _) => "nothing can be done here: the token turns back",
        (Transition::InertShare, _) => "this use of the variable gets the inert term",
        (Transition::InertOpen, _) => "no box to open, so just the D-node goes",
        (Transition::InertApp, _) => "with no λ to apply, the application is inert",
        (Transition::Under, _) => "on under the λ, whose variable is now inert",
        (Transition::NextArg, _) => "on to the next argument of an inert term",
        (Transition::Op, _) => "an operator: off to evaluate an operand",
        (Transition::OpToNext, _) => "that operand is ready, so on to the other",
        (Transition::OpEnter, _) => "the operator has all that it needs",
        (Transition::Delta, _) => "the operator gives way to its result",
        (Transition::Settle, _) => "the operand is in normal form now, and goes back to its operator",
        (Transition::InertOp, _) => "with a free variable in it, the operation is inert",
    }
}

fn rule(rule: Rule) -> &'static str {
    match rule {
        Rule::NeedToFunction | Rule::LeftToFunction => "the window moves to the function",
        Rule::LeftToArgument => "the function is a value: the window moves to the argument",
        Rule::RightToArgument => "the window moves to the argument",
        Rule::RightToFunction => "the argument is a value: the window moves to the function",
        Rule::ToBinding => "the window moves to what the variable stands for",
        Rule::Copy => "the value is copied to the variable's place",
        Rule::NeedBeta | Rule::LeftBeta | Rule::RightBeta => "the λ goes, and leaves a substitution",
    }
}

pub fn no_rule(reason: NoRule) -> &'static str {
    match reason {
        NoRule::Answer => "Muroya and Ghica's rules stop at the value, and do not go under λ",
        NoRule::FreeVariable => "Muroya and Ghica's rules do not cover free variables",
        NoRule::CallByName => "Muroya and Ghica's rules do not cover call-by-name",
        NoRule::Arithmetic => "Muroya and Ghica's rules do not cover operators",
    }
}

pub fn direction(token: &TokenState) -> &'static str {
    match token.direction {
        Direction::Up => "↑",
        Direction::Down => "↓",
    }
}

pub fn flag(token: &TokenState) -> &'static str {
    match token.flag {
        Flag::Lowered => "□",
        Flag::Lambda => "λ",
        Flag::Bang => "!",
        Flag::Delta => "δ",
    }
}

/// The top `depth` symbols of S.
pub fn computation_stack(token: &TokenState, depth: usize) -> String {
    stack(&token.computation, depth, |symbol| match symbol {
        Computation::Query => "⋆",
        Computation::Lambda => "λ",
        Computation::Apply => "@",
        Computation::Operator(operator) => operator.symbol(),
    })
}

/// The top `depth` symbols of B. A link is shown by its variable.
pub fn box_stack(token: &TokenState, depth: usize) -> String {
    stack(&token.boxes, depth, |(symbol, variable)| match symbol {
        Boxes::Query => "⋆",
        Boxes::Bang | Boxes::Settled => "!",
        Boxes::Open => "◇",
        Boxes::Link => variable.as_deref().filter(|name| name.len() <= 24).unwrap_or("e"),
    })
}

fn stack<T>(stack: &StackTop<T>, depth: usize, spell: impl Fn(&T) -> &str) -> String {
    let more = (stack.more || stack.symbols.len() > depth).then_some("…");
    let symbols: Vec<_> = stack.symbols.iter().take(depth).map(spell).chain(more).collect();
    if symbols.is_empty() { "□".to_owned() } else { symbols.join(":") }
}
