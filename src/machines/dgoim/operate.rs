//! The transitions at an operator. They are dgoi's own, in the manner of the paper's.

use super::application::Application;
use super::blueprint::{BlueprintNode, Port};
use super::graph::{Editor, Link};
use super::token::{Ahead, Flag, Row, Token, Via};
use super::transition::Transition;
use crate::syntax::{Datum, Operator};
use crate::term::ArithmeticError;

/// `op`: returns the row that the token leaves at an operator, the operand that waits there, and the operand to go to.
pub fn op(node: BlueprintNode, operator: Operator, application: Application) -> (Row, Port, Port) {
    let (left, right) = (node.function(), node.argument());
    let (via, first, other) = match (operator, application) {
        (Operator::If, _) => (Via::LastOperand, left, right),
        (_, Application::RightToLeft) => (Via::FirstOperand, right, left),
        _ => (Via::FirstOperand, left, right),
    };
    (Row::operand(via, operator, Row::ROOT.link), other, first)
}

/// The operands from left to right, given the first and the last to be evaluated.
#[inline(always)]
fn in_order(first: Link, last: Link, application: Application) -> [Link; 2] {
    if application == Application::RightToLeft { [last, first] } else { [first, last] }
}

/// The token is back with an operand that is a datum, or else is inert.
pub fn pass_down(
    token: &mut Token,
    graph: &mut Editor<'_>,
    operator: Operator,
    application: Application,
) -> Transition {
    let (Row { via, link: other, .. }, operand) = (*token.trail.top(), token.link);
    if via == Via::FirstOperand {
        *token.trail.top() = Row::operand(Via::LastOperand, operator, operand);
        token.go_up(other, Ahead::Node);
        return Transition::OpToNext;
    }
    if graph.datum(operand).is_some() && (operator == Operator::If || graph.datum(other).is_some()) {
        token.flag = Flag::Delta;
        return Transition::OpEnter;
    }
    let inert = if operator == Operator::If {
        let branches = graph.open(other);
        let branches = [graph.node(branches).function(), graph.node(branches).argument()].map(|port| graph.build(port));
        graph.inert_conditional(operand, branches, application == Application::Need)
    } else {
        graph.inert_operation(operator, in_order(other, operand, application))
    };
    token.trail.pop();
    token.go_up(inert, Ahead::Node);
    Transition::InertOp
}

/// `delta`: replaces the operator by its result.
pub fn delta(
    token: &mut Token,
    graph: &mut Editor<'_>,
    application: Application,
) -> Result<Transition, ArithmeticError> {
    let result = result(graph, *token.trail.top(), token.link, application)?;
    token.trail.pop();
    token.go_up(result, Ahead::Node);
    Ok(Transition::Delta)
}

/// The result of the operator in `row` on its operands, which must be data that it accepts.
#[inline(always)]
pub fn result(graph: &mut Editor<'_>, row: Row, last: Link, application: Application) -> Result<Link, ArithmeticError> {
    let Some(operator) = row.operator().filter(|&operator| operator != Operator::If) else {
        let (is_true, branches) = (graph.datum(last) == Some(Datum::True), graph.open(row.link));
        let branches = graph.node(branches);
        return Ok(graph.build(if is_true { branches.function() } else { branches.argument() }));
    };
    let number = |operand| if let Some(Datum::Number(value)) = graph.datum(operand) { value } else { 0 };
    let [left, right] = in_order(row.link, last, application).map(number);
    Ok(graph.computed(operator.compute(left, right).ok_or(ArithmeticError::NoResult(left, operator, right))?))
}
