//! The same transitions as in `step`, made a fixed sequence at a time.
//!
//! The token walks the blueprint of the subgraph that it is in, and builds only what it leaves behind. So a box that
//! would be opened at once is never made. Between two sequences, graph and token are just as `step` would have them.

use std::hint::cold_path;
use std::ops::ControlFlow::{self, Break, Continue};

use super::blueprint::{Blueprint, Node, NodeId, Port, Target};
use super::graph::{Editor, Graph, Leads, Link};
use super::token::{Boxes, Computation, Row, Token, Via};
use super::{Application, Transition, operate};
use crate::cost::{Cost, Counter};
use crate::operator::Operator;

/// No more transitions than this are made after the last look at the allowance.
pub const LONGEST_SEQUENCE: u32 = 24;

/// Counts a sequence of transitions, by name. The compiler folds that into an addition or two.
macro_rules! count {
    ($run:expr, $($transition:ident)+) => {{ $($run.count(Transition::$transition);)+ }};
}

/// Runs until about `allowance` transitions are made, the nursery is full, or a value reaches the root. Adds them to
/// `cost`, and says how many they were.
pub fn run(
    token: &mut Token,
    graph: &mut Graph,
    blueprint: &Blueprint,
    cost: &mut Cost,
    application: Application,
    allowance: u32,
) -> u64 {
    token.trail.make_room((allowance + LONGEST_SEQUENCE) as usize);
    match blueprint.arithmetic {
        Some(_) => run_with::<true>(token, graph, blueprint, cost, application, allowance),
        None => run_with::<false>(token, graph, blueprint, cost, application, allowance),
    }
}

/// Each kind of application gets a loop of its own, with no test for the others, and none for operators unless there are any.
fn run_with<const OPERATORS: bool>(
    token: &mut Token,
    graph: &mut Graph,
    blueprint: &Blueprint,
    cost: &mut Cost,
    application: Application,
    allowance: u32,
) -> u64 {
    match application {
        Application::Need => run_as::<OPERATORS>(token, graph, blueprint, cost, allowance, || Application::Need),
        Application::LeftToRight => {
            run_as::<OPERATORS>(token, graph, blueprint, cost, allowance, || Application::LeftToRight)
        }
        Application::RightToLeft => {
            run_as::<OPERATORS>(token, graph, blueprint, cost, allowance, || Application::RightToLeft)
        }
        Application::Name => run_as::<OPERATORS>(token, graph, blueprint, cost, allowance, || Application::Name),
    }
}

#[inline(never)]
fn run_as<const OPERATORS: bool>(
    token: &mut Token,
    graph: &mut Graph,
    blueprint: &Blueprint,
    cost: &mut Cost,
    allowance: u32,
    application: impl Fn() -> Application,
) -> u64 {
    let mut run = Run::<OPERATORS> {
        application: application(),
        graph: graph.edit(blueprint, allowance + LONGEST_SEQUENCE),
        rows: &mut token.trail.room,
        top: token.trail.len - 1,
        left: allowance.into(),
        cost: Cost::default(),
    };
    let Break(last) = run.from(token.link);
    (token.link, token.trail.len) = (last, run.top + 1);
    let made = (i64::from(allowance) - run.left) as u64;
    cost.add(run.cost);
    cost.count(Counter::Pass, made - run.cost.total());
    made
}

/// Goes on with a `T`, or pauses with the token facing up a link.
type Flow<T> = ControlFlow<Link, T>;

#[inline(always)]
fn pause<T>(link: Link) -> Flow<T> {
    cold_path();
    Break(link)
}

/// Where the token stands, facing up.
enum Next {
    Link(Link),
    Port(Port),
}

struct Run<'a, const OPERATORS: bool> {
    application: Application,
    graph: Editor<'a>,
    rows: &'a mut [Row],
    top: usize,
    /// What is left of the allowance.
    left: i64,
    /// The rewrites. The passes are the rest of what the allowance has lost.
    cost: Cost,
}

impl<const OPERATORS: bool> Run<'_, OPERATORS> {
    #[inline(always)]
    fn count(&mut self, transition: Transition) {
        self.left -= 1;
        if !matches!(transition.counter(), Counter::Pass) {
            self.cost.count(transition.counter(), 1);
        }
    }

    #[inline(always)]
    fn may_go_on(&self, link: Link) -> Flow<()> {
        if self.left > 0 { Continue(()) } else { pause(link) }
    }

    #[inline(always)]
    fn may_build(&self) -> bool {
        self.left > 0 && !self.graph.is_full()
    }

    #[inline(always)]
    fn push(&mut self, row: Row) {
        self.top += 1;
        self.rows[self.top] = row;
    }

    #[inline(always)]
    fn from(&mut self, mut link: Link) -> Flow<std::convert::Infallible> {
        loop {
            link = match self.follow_link(link)? {
                Next::Port(port) => self.follow_ports(port)?,
                Next::Link(next) if self.may_build() => next,
                Next::Link(next) => return pause(next),
            }
        }
    }

    /// Goes up through any C-nodes, to the first node of another kind.
    #[inline(always)]
    fn follow_link(&mut self, mut link: Link) -> Flow<Next> {
        loop {
            match link.leads() {
                Leads::Contraction => self.may_go_on(link)?,
                Leads::Box => return self.value_found(link, Leads::Box),
                Leads::Inert => {
                    cold_path();
                    return self.value_found(link, Leads::Inert);
                }
                Leads::Application => {
                    return Continue(Next::Port(Port::to(Target::Application(self.graph.open(link)))));
                }
            }
            // Rule 9, and the copy too if that follows at once.
            let output = self.graph.output(link);
            match output.leads() {
                Leads::Box => count!(self, Con BoxEnter Copy),
                Leads::Inert => count!(self, Con InertShare),
                _ if self.application == Application::Name => count!(self, Con ArgEnter Copy),
                _ => {
                    count!(self, Con);
                    self.graph.detach(link);
                    self.push(Row::contraction(link));
                }
            }
            link = output;
        }
    }

    /// Walks a blueprint until the token comes out at a link of the built graph.
    #[inline(always)]
    fn follow_ports(&mut self, mut port: Port) -> Flow<Link> {
        loop {
            port = match port.target() {
                Target::Variable(slot) => return Continue(self.graph.variable(slot)),
                _ if !self.may_build() => return pause(self.graph.build(port)),
                Target::Application(id) if OPERATORS && let Some(operator) = self.graph.operator(id) => {
                    self.op(id, operator)
                }
                Target::Application(id) => self.app(self.graph.node(id)),
                Target::Abstraction(id) => {
                    let Row { via, link, .. } = self.rows[self.top];
                    match if via == Via::Function { self.ready_argument(link) } else { None } {
                        Some(argument) => self.beta(id, argument),
                        None => return Continue(self.graph.close(Leads::Box, id)),
                    }
                }
                Target::Constant(_) => return Continue(self.graph.build(port)),
            }
        }
    }

    /// Rules 1, 3 and 6.
    #[inline(always)]
    fn app(&mut self, node: &Node) -> Port {
        let (function, argument) = (node.function(), node.argument());
        if self.application != Application::RightToLeft {
            count!(self, App Der);
            let on_s =
                if self.application == Application::LeftToRight { Computation::Query } else { Computation::Apply };
            let argument = self.graph.build(argument);
            self.push(Row::function(argument, on_s, Some(Boxes::Open)));
            return function;
        }
        count!(self, App);
        let value = match argument.target() {
            Target::Variable(slot) => self.value_of(self.graph.variable(slot)),
            Target::Abstraction(id) => Some(self.graph.close(Leads::Box, id)),
            _ => None,
        };
        if let Some(value) = value {
            count!(self, BoxBounce AppToFun Der);
            self.push(Row::function(value, Computation::Apply, Some(Boxes::Open)));
            return function;
        }
        let function = self.graph.build(function);
        self.push(Row::argument(function));
        argument
    }

    #[inline(always)]
    fn op(&mut self, id: NodeId, operator: Operator) -> Port {
        count!(self, Op);
        let (row, first) = operate::op(&mut self.graph, id, operator, self.application);
        self.push(row);
        first
    }

    /// The token has come up to an operand's value. Anything but a datum that gives a result is left to `step`.
    #[inline(always)]
    fn operand_found(&mut self, operand: Link) -> Flow<Next> {
        let row = self.rows[self.top];
        let fits = |operator: &Operator| self.graph.datum(operand).is_some_and(|datum| operator.accepts(datum));
        let Some(operator) = row.operator().filter(fits) else { return pause(operand) };
        if row.via == Via::FirstOperand {
            count!(self, BoxBounce OpToNext);
            self.rows[self.top] = Row::operand(Via::LastOperand, operator, operand);
            return Continue(Next::Link(row.link));
        }
        let is_ready = operator == Operator::If || self.graph.datum(row.link).is_some();
        let result = is_ready.then(|| operate::result(&mut self.graph, row, operand, self.application));
        let Some(Ok(result)) = result else { return pause(operand) };
        count!(self, BoxBounce OpEnter Delta);
        self.top -= 1;
        Continue(Next::Link(result))
    }

    /// Rules 9 and 10 at once, if the C-node leads straight to a box.
    #[inline(always)]
    fn value_of(&mut self, contraction: Link) -> Option<Link> {
        let output = self.graph.output(contraction);
        (output.leads() == Leads::Box).then(|| {
            count!(self, Con BoxEnter Copy);
            output
        })
    }

    /// The token stands at a box or an inert node, as `kind` says.
    #[inline(always)]
    fn value_found(&mut self, value: Link, kind: Leads) -> Flow<Next> {
        loop {
            let Row { via, link: other, .. } = self.rows[self.top];
            match via {
                Via::Contraction => self.may_go_on(value)?,
                _ if self.graph.is_full() => return pause(value),
                // A number's box is built by `step`.
                Via::Function if OPERATORS && self.graph.is_number(value) => return pause(value),
                Via::FirstOperand | Via::LastOperand if OPERATORS => return self.operand_found(value),
                Via::Function => return Continue(self.function_found(value, kind, other)),
                Via::Argument if self.application.is_by_value() => return Continue(self.argument_found(value, other)),
                _ => return pause(value),
            }
            // Rule 10.
            match kind {
                Leads::Box => count!(self, BoxEnter Copy),
                _ => count!(self, InertShare),
            }
            self.graph.attach(other, value);
            self.top -= 1;
        }
    }

    /// Counts the way from a function's box to the β-step, and gives the argument, if that needs no run of its own.
    #[inline(always)]
    fn ready_argument(&mut self, argument: Link) -> Option<Link> {
        if self.application != Application::LeftToRight {
            count!(self, BoxEnter Open);
            return Some(argument);
        }
        let value = match argument.leads() {
            Leads::Box => argument,
            Leads::Contraction => self.value_of(argument)?,
            _ => return None,
        };
        count!(self, BoxEnter Open LamBounce AppToArg BoxBounce AppToFun);
        Some(value)
    }

    /// The end of rules 2, 5 and 8.
    #[inline(always)]
    fn beta(&mut self, lambda: NodeId, argument: Link) -> Port {
        count!(self, LamEnter Beta);
        self.top -= 1;
        self.graph.bind(lambda, argument)
    }

    #[inline(always)]
    fn inert_app(&mut self, function: Link, argument: Link) -> Next {
        count!(self, InertApp);
        self.top -= 1;
        Next::Link(self.graph.inert_application(function, argument, self.application == Application::Need))
    }

    /// The token has come through a D-node to a value: rules 2, 4 and 8.
    #[inline(always)]
    fn function_found(&mut self, function: Link, kind: Leads, argument: Link) -> Next {
        if kind == Leads::Box {
            if let Some(argument) = self.ready_argument(argument) {
                let lambda = self.graph.open(function);
                return Next::Port(self.beta(lambda, argument));
            }
            count!(self, BoxEnter Open LamBounce AppToArg);
        } else if self.application == Application::LeftToRight {
            count!(self, InertOpen InertBounce AppToArg);
        } else {
            count!(self, InertOpen);
            return self.inert_app(function, argument);
        }
        self.rows[self.top] = Row::argument(function);
        Next::Link(argument)
    }

    /// The token has come up an argument link to a value: rules 5 and 7. An `inert-bounce` counts as a `box-bounce`.
    #[inline(always)]
    fn argument_found(&mut self, argument: Link, function: Link) -> Next {
        count!(self, BoxBounce AppToFun);
        if self.application == Application::RightToLeft {
            count!(self, Der);
            self.rows[self.top] = Row::function(argument, Computation::Apply, Some(Boxes::Open));
            Next::Link(function)
        } else if function.leads() == Leads::Box {
            let lambda = self.graph.open(function);
            Next::Port(self.beta(lambda, argument))
        } else {
            self.inert_app(function, argument)
        }
    }
}
