//! Converting between numbers and boxes: normalising an operand to a number, and giving an applied number its box.

use std::rc::Rc;

use super::Dgoim;
use super::graph::Leads;
use super::output::Output;
use super::token::{Ahead, Boxes, Direction, Flag, Row};
use super::transition::Transition;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_NORMAL_FORM, MAX_NUMERAL};
use crate::syntax::{Computed, Datum, Operator};
use crate::term::{ArithmeticError, Numeral, Term};

impl Dgoim {
    pub(super) fn fail(&mut self, error: ArithmeticError) -> Stop {
        self.error = Some(error);
        Stop::Arithmetic
    }

    /// Prepares for the next transition of a run with arithmetic. This is not a transition itself.
    pub(super) fn prepare(&mut self) -> Result<(), Stop> {
        let (top, token) = (*self.token.trail.top(), &self.token);
        if (token.link.leads(), token.ahead, token.flag) != (Leads::Box, Ahead::Node, Flag::Lowered) {
            return Ok(());
        }
        match (token.direction, top.boxes, top.operator()) {
            (Direction::Up, Some(Boxes::Open), _) => self.build_numeral(),
            (Direction::Down, Some(Boxes::Bang), Some(operator)) => self.examine_operand(operator),
            _ => Ok(()),
        }
    }

    /// Gives a number its box, since the token has come to open it.
    fn build_numeral(&mut self) -> Result<(), Stop> {
        let Some(value) = self.graph.number(self.token.link) else { return Ok(()) };
        if value > MAX_NUMERAL.into() {
            return Err(self.fail(ArithmeticError::TooLargeToApply(value)));
        }
        let node = match self.blueprint.arithmetic.as_ref().and_then(|arithmetic| arithmetic.applied.get(&value)) {
            Some(&node) => node,
            None => {
                let blueprint = Rc::make_mut(&mut self.blueprint);
                let node = blueprint.add_numeral(&Numeral::usual(value), self.memory)?;
                blueprint.arithmetic.get_or_insert_default().applied.insert(value, node);
                node
            }
        };
        self.token.link = self.graph.edit(&self.blueprint).close(Leads::Box, node);
        Ok(())
    }

    /// Checks an operand, and sends the token under its λ if it is not written as a number or a boolean.
    fn examine_operand(&mut self, operator: Operator) -> Result<(), Stop> {
        let datum = self.graph.edit(&self.blueprint).datum(self.token.link);
        match datum {
            Some(datum) if operator.accepts(datum) => {}
            Some(Datum::True) => return Err(self.fail(ArithmeticError::WrongOperand(operator, Term::boolean(true)))),
            Some(Datum::Number(value)) => {
                return Err(self.fail(ArithmeticError::WrongOperand(operator, Term::numeral(value))));
            }
            None => {
                self.operands.push(Output::within(self.operands.last().or(self.output.as_ref()), MAX_NORMAL_FORM));
                self.token.trail.push(Row::settling(self.token.link));
                self.token.trail.push(Row::ROOT);
            }
        }
        Ok(())
    }

    /// `settle`: the operand has been normalised, and is replaced by the number or boolean that its normal form is.
    pub(super) fn settle(&mut self) -> Result<Transition, Stop> {
        let normal = self.normal_form(u64::MAX)?;
        let rows = self.token.trail.items();
        let (waiting, operand) = (rows[rows.len() - 3], rows[rows.len() - 2].link);
        let datum = match (normal.as_term().filter(|normal| normal.is_settled()), waiting.operator()) {
            (Some(normal), Some(operator)) if normal.is_wrong_operand_for(operator) => {
                return Err(self.fail(ArithmeticError::WrongOperand(operator, normal.clone())));
            }
            (normal, _) => normal.and_then(Term::as_datum),
        };
        let mut graph = self.graph.edit(&self.blueprint);
        self.token.link = match datum {
            Some(Datum::Number(value)) => graph.number(value),
            Some(Datum::True) => graph.computed(Computed::Boolean(true)),
            // The operand has a free variable, so the operation will be inert.
            None => operand,
        };
        self.operands.pop();
        self.token.trail.len -= 2;
        self.token.trail.top().boxes = Some(if datum.is_some() { Boxes::Bang } else { Boxes::Settled });
        self.cost.count(Transition::Settle.counter(), 1);
        Ok(Transition::Settle)
    }
}
