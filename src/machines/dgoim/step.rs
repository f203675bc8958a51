//! The transition table: one transition at a time, as in the paper.

use super::application::Application;
use super::graph::{Editor, Leads};
use super::operate;
use super::token::{Ahead, Boxes, Computation, Direction, Flag, Row, Token, Via};
use super::transition::Transition;
use crate::term::{Annotation, ArithmeticError};

/// Makes the one transition that applies. The token must not be final.
pub fn transition(
    token: &mut Token,
    graph: &mut Editor<'_>,
    application: Application,
) -> Result<Transition, ArithmeticError> {
    Ok(match (token.flag, token.direction) {
        (Flag::Lowered, Direction::Up) => pass_up(token, graph, application),
        (Flag::Lowered, Direction::Down) if let Some(operator) = token.trail.top().operator() => {
            operate::pass_down(token, graph, operator, application)
        }
        (Flag::Lowered, Direction::Down) => pass_down(token, application),
        (Flag::Lambda, _) => beta(token, graph),
        (Flag::Bang, _) if token.trail.top().boxes == Some(Boxes::Open) => open(token, Transition::Open),
        (Flag::Bang, _) => copy(token, graph, application, Transition::Copy),
        (Flag::Delta, _) => operate::delta(token, graph, application)?,
    })
}

fn pass_up(token: &mut Token, graph: &mut Editor<'_>, application: Application) -> Transition {
    let top = token.trail.top();
    let (on_s, on_b) = (top.computation, top.boxes);
    match (token.ahead, token.link.leads()) {
        (Ahead::Dereliction, _) => {
            top.boxes = Some(Boxes::Open);
            token.ahead = Ahead::Node;
            Transition::Der
        }

        (Ahead::Node, Leads::Contraction | Leads::Application)
            if application == Application::Name && on_b == Some(Boxes::Link) =>
        {
            raise(token, Flag::Bang, Transition::ArgEnter)
        }
        (Ahead::Node, Leads::Application) => app(token, graph, application),
        (Ahead::Node, Leads::Contraction) => con(token, graph, application),

        (Ahead::Node, Leads::Box) if on_b == Some(Boxes::Query) => bounce_on_b(token, Transition::BoxBounce),
        (Ahead::Node, Leads::Box) => raise(token, Flag::Bang, Transition::BoxEnter),

        (Ahead::Opened, Leads::Box) if on_s == Some(Computation::Query) => bounce_on_s(token, Transition::LamBounce),
        (Ahead::Opened, Leads::Box) => {
            top.computation = None;
            raise(token, Flag::Lambda, Transition::LamEnter)
        }

        // An inert node answers the same symbols as a box and a λ do, but has no inside to enter.
        (Ahead::Node, Leads::Inert) if on_b == Some(Boxes::Query) => bounce_on_b(token, Transition::InertBounce),
        (Ahead::Node, Leads::Inert) if on_b == Some(Boxes::Open) => open(token, Transition::InertOpen),
        (Ahead::Node, Leads::Inert) => copy(token, graph, application, Transition::InertShare),
        (Ahead::Opened, _) if on_s == Some(Computation::Query) => bounce_on_s(token, Transition::InertBounce),
        (Ahead::Opened, _) => {
            let argument = token.trail.pop().link;
            token.go_up(graph.inert_application(token.link, argument, application == Application::Need), Ahead::Node);
            Transition::InertApp
        }
    }
}

fn pass_down(token: &mut Token, application: Application) -> Transition {
    let (Row { via, link: other, .. }, evaluated) = (token.trail.pop(), token.link);
    if matches!(via, Via::Function | Via::StrictFunction) {
        let row = Row::argument(evaluated);
        token.trail.push(if via == Via::Function { row } else { row.strict() });
        token.go_up(other, Ahead::Node);
        Transition::AppToArg
    } else {
        let row = Row::function(evaluated, Computation::Apply, None);
        token.trail.push(if via == Via::Argument { row } else { row.strict() });
        // Left to right, the token has been to the function already, and opened it.
        let is_opened = application == Application::LeftToRight || via == Via::StrictArgument;
        token.go_up(other, if is_opened { Ahead::Opened } else { Ahead::Dereliction });
        Transition::AppToFun
    }
}

fn app(token: &mut Token, graph: &mut Editor<'_>, application: Application) -> Transition {
    let id = graph.open(token.link);
    if let Some(operator) = graph.operator(id) {
        let (row, other, first) = operate::op(graph.node(id), operator, application);
        token.trail.push(row.holding(graph.build(other)));
        token.go_up(graph.build(first), Ahead::Node);
        return Transition::Op;
    }
    let node = graph.node(id);
    let (function, argument) = (graph.build(node.function()), graph.build(node.argument()));
    let (row, link, ahead) = match application {
        _ if graph.annotation(id) == Some(Annotation::ByValue) => {
            (Row::function(argument, Computation::Query, None).strict(), function, Ahead::Dereliction)
        }
        Application::Need | Application::Name => {
            (Row::function(argument, Computation::Apply, None), function, Ahead::Dereliction)
        }
        Application::LeftToRight => (Row::function(argument, Computation::Query, None), function, Ahead::Dereliction),
        Application::RightToLeft => (Row::argument(function), argument, Ahead::Node),
    };
    token.trail.push(row);
    token.go_up(link, ahead);
    Transition::App
}

fn con(token: &mut Token, graph: &mut Editor<'_>, application: Application) -> Transition {
    let contraction = token.link;
    token.trail.push(Row::contraction(contraction));
    token.go_up(graph.output(contraction), Ahead::Node);
    if application != Application::Name {
        graph.detach(contraction);
    }
    Transition::Con
}

pub fn bounce_on_b(token: &mut Token, transition: Transition) -> Transition {
    token.trail.top().boxes = Some(Boxes::Bang);
    token.direction = Direction::Down;
    transition
}

fn bounce_on_s(token: &mut Token, transition: Transition) -> Transition {
    token.trail.top().computation = Some(Computation::Lambda);
    token.direction = Direction::Down;
    transition
}

fn raise(token: &mut Token, flag: Flag, transition: Transition) -> Transition {
    token.flag = flag;
    transition
}

/// Removes the λ-node and its application. The variable's C-node then leads to the argument.
fn beta(token: &mut Token, graph: &mut Editor<'_>) -> Transition {
    let lambda = graph.open(token.link);
    let body = graph.bind(lambda, token.trail.pop().link);
    token.go_up(graph.build(body), Ahead::Node);
    Transition::Beta
}

/// Removes the D-node and the box's doors.
fn open(token: &mut Token, transition: Transition) -> Transition {
    token.trail.top().boxes = None;
    token.go_up(token.link, Ahead::Opened);
    transition
}

/// Moves the link on B from its C-node to a copy of what stands above the C-node.
fn copy(token: &mut Token, graph: &mut Editor<'_>, application: Application, transition: Transition) -> Transition {
    let contraction = token.trail.pop().link;
    if application != Application::Name {
        graph.attach(contraction, token.link);
    }
    token.go_up(token.link, Ahead::Node);
    transition
}
