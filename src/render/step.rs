//! One step of a run, as `:step` shows it.

use super::environment::{self, ClosureWriter};
use super::layout::{hanging, spaces};
use super::screen::Screen;
use super::{judgement, passing, wording};
use crate::base::cost::Label;
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::machines::{MachineState, Move};
use crate::print::fit;
use crate::run::Step;
use crate::settings::View;

const INDENT: usize = 4;

pub fn writer<'a>(step: &Step, screen: Screen<'a>) -> ClosureWriter<'a> {
    ClosureWriter { strategy: step.strategy, screen }
}

/// The step's term, in at most `width` columns.
pub fn term(step: &Step, width: usize, screen: Screen<'_>) -> Text {
    let fitted = |state| fit(state, &screen.context.printer(step.strategy), width, screen.charset());
    match &step.machine_state {
        MachineState::Graph(graph) => fitted(&graph.state),
        MachineState::Passing(state) => fitted(&(&state.term).into()),
        MachineState::Environment(state) => writer(step, screen).term(&state.window, width),
        MachineState::Tree(_) => Text::default(),
    }
}

pub fn legend(step: &Step) -> String {
    match step.view {
        View::Token => format!("{}; ⟦ ⟧ is the token", step.strategy.title()),
        View::Rule | View::Beta => format!("{}; ⟦ ⟧ is the window", step.strategy.title()),
        View::Pass => format!("{}; ⟦ ⟧ is the token", passing::TITLE),
        View::Env => environment::title(step.strategy),
        View::Tree => judgement::title(step.strategy),
    }
}

pub fn lines(step: &Step, screen: Screen<'_>) -> Vec<Text> {
    let (name, sentence) = match step.made.and_then(|made| Some((made, wording::sentence(made, step.strategy)?))) {
        Some((Move::Rule(rule), sentence)) => (format!("rule {}", rule.number()), sentence.into()),
        Some((made, sentence)) => (made.name().unwrap_or_default().into(), sentence.into()),
        None => (if step.cost.total() == 0 { "start" } else { "now" }.into(), legend(step)),
    };
    let number = if step.view.shows_each_move() { format!("{:>3} ", grouped(step.cost.total())) } else { "  ".into() };
    let label = step.made.and_then(Move::label).map(|label| wording::label(label).and(Role::Strong, " "));
    let title = Text::of(Role::Quiet, number).then(label.unwrap_or_default()).and(Role::Strong, name).then(spaces(2));
    let mut lines = hanging(title, &Text::prose(Role::Quiet, &sentence), screen.width(), screen.charset());
    lines.extend(state(step, screen).into_iter().map(|line| spaces(INDENT).then(line)));
    lines
}

fn state(step: &Step, screen: Screen<'_>) -> Vec<Text> {
    let room = screen.room(INDENT);
    match &step.machine_state {
        MachineState::Graph(_) => vec![term(step, room, screen), status(step, screen)],
        MachineState::Passing(state) => {
            let (going, space) = (passing::going(state.going), grouped(state.space));
            let width =
                (screen.width() - INDENT).saturating_sub("going out   tape    log    space ".len() + space.len());
            let log = passing::entries(&state.log, width / 2, screen.charset());
            let tape =
                passing::entries(&state.tape, width.saturating_sub(log.width(screen.charset())), screen.charset());
            let plain = |text: &str| Text::of(Role::Plain, text);
            let parts = [("going ", plain(going)), ("tape ", tape), ("log ", log), ("space ", plain(&space))];
            vec![term(step, room, screen), named_parts(parts)]
        }
        MachineState::Environment(state) => {
            let labels: Vec<_> =
                step.labels.iter().copied().filter(|each| matches!(each, Label::Beta | Label::Delta)).collect();
            let counts =
                wording::counts(step.cost, &labels).and(Role::Plain, format!(", space {}", grouped(state.space)));
            [writer(step, screen).state(state, room), vec![counts.quietly()]].concat()
        }
        MachineState::Tree(state) => writer(step, screen).spine(state, room),
    }
}

fn named_parts(parts: [(&str, Text); 4]) -> Text {
    Text::join(parts.map(|(name, value)| Text::of(Role::Quiet, name).then(value)), Role::Plain, "   ")
}

/// The graph machine's token, with as much of its stacks as fits, and the counts.
fn status(step: &Step, screen: Screen<'_>) -> Text {
    let counts = wording::counts(step.cost, &step.labels).quietly();
    if step.view != View::Token {
        return counts;
    }
    let with_depth = |depth| token(step, depth).then(spaces(3)).then(counts.clone());
    (2..=16)
        .rev()
        .map(with_depth)
        .find(|line| INDENT + line.width(screen.charset()) <= screen.width())
        .unwrap_or_else(|| with_depth(1))
}

/// The direction and flag of the graph machine's token, and the top `depth` symbols of each stack.
pub fn token(step: &Step, depth: usize) -> Text {
    let Some(token) = step.machine_state.graph().map(|graph| &graph.token) else { return Text::default() };
    let parts = [
        ("", wording::direction(token).into()),
        ("flag ", wording::flag(token).into()),
        ("S ", wording::computation_stack(token, depth)),
        ("B ", wording::box_stack(token, depth)),
    ];
    named_parts(parts.map(|(name, value): (_, String)| (name, Text::of(Role::Plain, value))))
}
