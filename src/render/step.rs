//! One step of a run, as `:step` shows it.

use super::layout::{hanging, spaces};
use super::screen::Screen;
use super::wording;
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::machines::Move;
use crate::machines::dgoim::TokenState;
use crate::print::fit;
use crate::run::Step;
use crate::settings::View;

const INDENT: usize = 4;

/// The step's term, in at most `width` columns.
pub fn term(step: &Step, width: usize, screen: Screen<'_>) -> Text {
    fit(&step.machine_state.state, &screen.context.printer(step.strategy), width, screen.charset())
}

pub fn legend(step: &Step) -> String {
    format!("{}; ⟦ ⟧ is the {}", step.strategy.title(), if step.view == View::Token { "token" } else { "window" })
}

pub fn lines(step: &Step, screen: Screen<'_>) -> Vec<Text> {
    let is_start = step.cost.total() == 0;
    let named = |label, name: String| wording::label(label).and(Role::Strong, format!(" {name}")).then(spaces(2));
    let (title, sentence) = match step.made {
        None if is_start => (Text::of(Role::Strong, "start  "), legend(step)),
        None | Some(Move::Reduction(_)) => (Text::of(Role::Strong, "now  "), legend(step)),
        Some(Move::Transition(made)) => {
            (named(made.label(), made.name().into()), wording::transition(made, step.strategy).into())
        }
        Some(Move::Rule(rule)) => (named(rule.label(), format!("rule {}", rule.number())), wording::rule(rule).into()),
        Some(Move::Unruled(made, reason)) => (named(made.label(), made.name().into()), wording::no_rule(reason).into()),
    };
    let number = if step.view == View::Token {
        Text::of(Role::Quiet, format!("{:>3} ", grouped(step.cost.total())))
    } else {
        spaces(2)
    };
    let mut lines = hanging(number.then(title), &Text::of(Role::Quiet, sentence), screen.width(), screen.charset());
    lines.push(spaces(INDENT).then(term(step, screen.room(INDENT), screen)));
    lines.push(status(step, screen));
    lines
}

/// The token's state, with as much of its stacks as fits, and the counts.
fn status(step: &Step, screen: Screen<'_>) -> Text {
    let counts = wording::counts(step.cost, &step.labels).quietly();
    if step.view != View::Token {
        return spaces(INDENT).then(counts);
    }
    let with_depth =
        |depth| spaces(INDENT).then(token(&step.machine_state.token, depth)).then(spaces(3)).then(counts.clone());
    (2..=16)
        .rev()
        .map(with_depth)
        .find(|line| line.width(screen.charset()) <= screen.width())
        .unwrap_or_else(|| with_depth(1))
}

/// The token's direction and flag, and the top `depth` symbols of each stack.
pub fn token(token: &TokenState, depth: usize) -> Text {
    let parts = [
        ("", wording::direction(token).into()),
        ("flag ", wording::flag(token).into()),
        ("S ", wording::computation_stack(token, depth)),
        ("B ", wording::box_stack(token, depth)),
    ];
    let parts = parts.map(|(name, value): (_, String)| Text::of(Role::Quiet, name).and(Role::Plain, value));
    Text::join(parts, Role::Plain, "   ")
}
