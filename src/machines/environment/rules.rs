//! The rules of the environment machines. The strategies differ only in `push`, and in whether a look-up updates.

use std::rc::Rc;

use super::closure::{Closure, Env};
use super::code::{Code, CodeShape};
use super::heap::{Heap, HeapChange};
use super::read_back::{normal_form, read_back};
use super::stack::StackFrame;
use crate::base::cost::{Cost, Counter, Stop};
use crate::base::limits::MAX_NUMERAL;
use crate::machines::dgoim::Application;
use crate::machines::space::Space;
use crate::settings::{Limit, Settings};
use crate::syntax::{Computed, Datum, Operator};
use crate::term::{ArithmeticError, Index, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnvironmentRule {
    Push,
    Swap,
    Apply,
    LookUp,
    Update,
    // The rest are for `where`, operators and free variables.
    Bind,
    Delta,
    Branch,
    Settle,
    Inert,
}

impl EnvironmentRule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Push => "push",
            Self::Swap => "swap",
            Self::Apply => "apply",
            Self::LookUp => "look-up",
            Self::Update => "update",
            Self::Bind => "bind",
            Self::Delta => "delta",
            Self::Branch => "branch",
            Self::Settle => "settle",
            Self::Inert => "inert",
        }
    }

    fn counter(self) -> Counter {
        match self {
            Self::Apply => Counter::Beta,
            Self::Update => Counter::Sigma,
            Self::Delta | Self::Branch => Counter::Delta,
            _ => Counter::Pass,
        }
    }
}

#[derive(Clone)]
pub struct EnvironmentMachine {
    pub(super) application: Application,
    /// The closure that is being evaluated.
    pub(super) window: Closure,
    pub(super) stack: Vec<StackFrame>,
    pub(super) heap: Heap,
    pub(super) last: Option<EnvironmentRule>,
    pub(super) change: Option<HeapChange>,
    pub(super) cost: Cost,
    pub(super) space: Space,
    pub(super) error: Option<ArithmeticError>,
    pub(super) size: u64,
    pub(super) limit: Limit,
    pub(super) memory: usize,
    /// The code of `false` and of `true`.
    booleans: [Code; 2],
}

impl EnvironmentMachine {
    pub fn new(term: &Term, application: Application, settings: &Settings) -> Result<Self, Stop> {
        let (term, memory) = (term.with_fixpoint(&application.combinator().named()), settings.memory.bytes());
        Ok(Self {
            application,
            window: Closure::closed(Code::of(&term, memory)?),
            stack: Vec::new(),
            heap: Heap::default(),
            last: None,
            change: None,
            cost: Cost::default(),
            space: Space::default(),
            error: None,
            size: term.size(),
            limit: settings.limit,
            memory,
            booleans: [Code::of(&Term::boolean(false), memory)?, Code::of(&Term::boolean(true), memory)?],
        })
    }

    /// The frames that wait, and the live bindings. A binding that is being looked up counts as its frame alone.
    pub fn current_space(&self) -> u64 {
        (self.stack.len() + self.heap.live()) as u64
    }

    /// Applies the one rule that fits a run that is not finished. A rule that fails changes nothing.
    pub(super) fn transition(&mut self) -> Result<(), Stop> {
        self.change = None;
        let (rule, next) = if self.window.code.is_value() { self.meet_frame()? } else { self.evaluate() };
        self.heap.mention(&next);
        self.heap.forget(&std::mem::replace(&mut self.window, next));
        self.heap.collect();
        self.space.record(self.current_space());
        self.cost.count(rule.counter(), 1);
        self.last = Some(rule);
        Ok(())
    }

    /// The rules for a term that is not a value. Each returns the closure to evaluate next.
    fn evaluate(&mut self) -> (EnvironmentRule, Closure) {
        use Application::{LeftToRight, Name, Need, RightToLeft};
        use CodeShape::{ByValue, If, Operation, Variable, Where};
        use StackFrame::{Argument, ArgumentNext, Branches, FunctionNext, OperandNext};
        let env = self.window.env.clone();
        let here = |code| Closure::new(code, &env);
        let (waiting, next) = match (self.window.code.shape(), self.application) {
            (CodeShape::Application { function, argument }, Need | Name) => (Argument(here(argument)), function),
            (CodeShape::Application { function, argument }, LeftToRight) => (ArgumentNext(here(argument)), function),
            (CodeShape::Application { function, argument }, RightToLeft) => (FunctionNext(here(function)), argument),
            (ByValue { function, argument }, _) => (ArgumentNext(here(argument)), function),
            (Operation(operator, left, right), RightToLeft) => (OperandNext(operator, here(left)), right),
            (Operation(operator, left, right), _) => (OperandNext(operator, here(right)), left),
            (If { test, then, otherwise }, _) => (Branches(Box::new([here(then), here(otherwise)])), test),
            (Variable(index), _) => return (EnvironmentRule::LookUp, self.look_up(&env, index)),
            (Where { abstraction, value }, _) => {
                return (EnvironmentRule::Bind, self.bind(&here(abstraction), &here(value)));
            }
            (CodeShape::Abstraction { .. } | CodeShape::Inert, _) => unreachable!("a value meets a frame"),
        };
        self.push(waiting);
        (EnvironmentRule::Push, here(next))
    }

    fn look_up(&mut self, env: &Env, index: Index) -> Closure {
        let entry = env.entry(index);
        let was_thunk = !self.heap.get(entry).code.is_value();
        // By value, only a `where` makes a thunk.
        if self.application == Application::Need || self.application.is_by_value() && was_thunk {
            self.stack.push(StackFrame::Update { entry: Rc::clone(entry), was_thunk });
            return self.heap.take(entry);
        }
        self.heap.get(entry).clone()
    }

    /// The body of `function`, with its variable bound to `argument`.
    fn bind(&mut self, function: &Closure, argument: &Closure) -> Closure {
        let CodeShape::Abstraction { body } = function.code.shape() else { unreachable!("only a λ binds") };
        let entry = self.heap.bind(&function.env, &function.code, argument);
        self.change = Some(HeapChange { entry: Rc::clone(&entry), closure: argument.clone(), is_new: true });
        Closure::new(body, &Env(Some(entry)))
    }

    fn push(&mut self, frame: StackFrame) {
        frame.closures().iter().for_each(|closure| self.heap.mention(closure));
        self.stack.push(frame);
    }

    /// Takes the top frame off the stack for the value in the window, unless that fails or the value has to be settled.
    fn meet_frame(&mut self) -> Result<(EnvironmentRule, Closure), Stop> {
        if let Some(operator) = self.stack.last().and_then(StackFrame::operator)
            && let Some(settled) = self.settle(operator)?
        {
            return Ok((EnvironmentRule::Settle, settled));
        }
        let frame = self.stack.pop().expect("a value with no frame is the end of the run");
        let made = self.give_value(&frame);
        match made {
            Ok(_) => frame.closures().iter().for_each(|closure| self.heap.forget(closure)),
            Err(_) => self.stack.push(frame),
        }
        made
    }

    /// The rules for a value.
    fn give_value(&mut self, frame: &StackFrame) -> Result<(EnvironmentRule, Closure), Stop> {
        let value = self.window.clone();
        match frame {
            StackFrame::Argument(argument) => self.apply(&value, argument),
            StackFrame::Function(function) => self.apply(function, &value),
            StackFrame::ArgumentNext(argument) => self.swap(StackFrame::Function(value), argument),
            StackFrame::FunctionNext(function) => self.swap(StackFrame::Argument(value), function),
            StackFrame::OperandNext(operator, other) => self.swap(StackFrame::Operand(*operator, value), other),
            StackFrame::Update { entry, was_thunk } => {
                self.heap.update(entry, &value);
                self.change =
                    was_thunk.then(|| HeapChange { entry: Rc::clone(entry), closure: value.clone(), is_new: false });
                Ok((EnvironmentRule::Update, value))
            }
            StackFrame::Operand(operator, right) if self.application == Application::RightToLeft => {
                self.operate(*operator, [&value, right])
            }
            StackFrame::Operand(operator, left) => self.operate(*operator, [left, &value]),
            StackFrame::Branches(branches) => match value.code.datum() {
                Some(Datum::True) => Ok((EnvironmentRule::Branch, branches[0].clone())),
                Some(_) => Ok((EnvironmentRule::Branch, branches[1].clone())),
                None => self.inert_operation(Operator::If, &[&value, &branches[0], &branches[1]]),
            },
        }
    }

    fn swap(&mut self, waiting: StackFrame, next: &Closure) -> Result<(EnvironmentRule, Closure), Stop> {
        self.push(waiting);
        Ok((EnvironmentRule::Swap, next.clone()))
    }

    fn apply(&mut self, function: &Closure, argument: &Closure) -> Result<(EnvironmentRule, Closure), Stop> {
        match function.code {
            Code::Numeral(value) if value > MAX_NUMERAL.into() => {
                Err(self.fail(ArithmeticError::TooLargeToApply(value)))
            }
            _ if function.code.is_inert() => {
                Ok(inert(Term::application(read_back(function, &self.heap)?, read_back(argument, &self.heap)?)))
            }
            _ => Ok((EnvironmentRule::Apply, self.bind(function, argument))),
        }
    }

    fn operate(&mut self, operator: Operator, operands: [&Closure; 2]) -> Result<(EnvironmentRule, Closure), Stop> {
        let [Some(Datum::Number(left)), Some(Datum::Number(right))] = operands.map(|operand| operand.code.datum())
        else {
            return self.inert_operation(operator, &operands);
        };
        let result = match operator.compute(left, right) {
            Some(Computed::Number(value)) => Code::Numeral(value),
            Some(Computed::Boolean(value)) => self.booleans[usize::from(value)].clone(),
            None => return Err(self.fail(ArithmeticError::NoResult(left, operator, right))),
        };
        Ok((EnvironmentRule::Delta, Closure::closed(result)))
    }

    fn inert_operation(&self, operator: Operator, parts: &[&Closure]) -> Result<(EnvironmentRule, Closure), Stop> {
        let parts = parts.iter().map(|part| read_back(part, &self.heap)).collect::<Result<Vec<_>, _>>()?;
        Ok(inert(Term::operation(operator, parts)))
    }

    /// The normal form of the operand in the window, unless the operand is inert or already suits `operator`.
    fn settle(&mut self, operator: Operator) -> Result<Option<Closure>, Stop> {
        let code = &self.window.code;
        if code.is_inert() || code.datum().is_some_and(|datum| operator.accepts(datum)) {
            return Ok(None);
        }
        let normal = normal_form(&read_back(&self.window, &self.heap)?, self.application, self.limit, self.memory)?;
        let code = match normal.as_datum() {
            _ if normal.is_wrong_operand_for(operator) => {
                return Err(self.fail(ArithmeticError::WrongOperand(operator, normal)));
            }
            Some(Datum::Number(value)) => Code::Numeral(value),
            Some(Datum::True) => self.booleans[1].clone(),
            None => Code::inert(normal),
        };
        Ok(Some(Closure::closed(code)))
    }

    fn fail(&mut self, error: ArithmeticError) -> Stop {
        self.error = Some(error);
        Stop::Arithmetic
    }
}

fn inert(term: Term) -> (EnvironmentRule, Closure) {
    (EnvironmentRule::Inert, Closure::closed(Code::inert(term)))
}
