//! The same transitions as in `step`, made a fixed sequence at a time.
//!
//! The token walks the blueprint of the subgraph that it is in, and builds only what it leaves behind. So a box that
//! would be opened at once is never made. Between two sequences, graph and token are just as `step` would have them.

use super::blueprint::{Blueprint, Node, NodeId, Port, Target};
use super::graph::{Editor, Graph, Leads, Link};
use super::tally::Tally;
use super::token::{Boxes, Computation, Row, Token, Via};
use super::{Application, Transition};

/// No more transitions than this are made between two looks at the allowance.
pub const LONGEST_SEQUENCE: u64 = 16;

/// Counts a sequence of transitions, by name.
macro_rules! count {
    ($run:expr, $($transition:ident)+) => {
        $run.tally += const { Tally::of(&[$(Transition::$transition),+]) }
    };
}

/// Runs until about `allowance` transitions are made, the nursery is full, or a value reaches the root.
pub fn run(
    token: &mut Token,
    graph: &mut Graph,
    blueprint: &Blueprint,
    application: Application,
    allowance: u64,
) -> Tally {
    token.trail.make_room((allowance + LONGEST_SEQUENCE) as usize);
    let run = match application {
        Application::Need => run_as::<ByNeed>,
        Application::LeftToRight => run_as::<LeftToRight>,
        Application::RightToLeft => run_as::<RightToLeft>,
        Application::Name => run_as::<ByName>,
    };
    run(token, graph, blueprint, Tally::total(allowance))
}

/// An application node as a type, so that each gets a loop of its own with no test for the others.
trait Kind {
    const APPLICATION: Application;
}

macro_rules! kinds {
    ($($kind:ident = $application:ident),+) => {$(
        struct $kind;
        impl Kind for $kind {
            const APPLICATION: Application = Application::$application;
        }
    )+};
}
kinds!(ByNeed = Need, LeftToRight = LeftToRight, RightToLeft = RightToLeft, ByName = Name);

#[inline(never)]
fn run_as<K: Kind>(token: &mut Token, graph: &mut Graph, blueprint: &Blueprint, allowance: Tally) -> Tally {
    let mut run = Run {
        application: K::APPLICATION,
        graph: graph.edit(blueprint),
        rows: &mut token.trail.room,
        top: token.trail.len - 1,
        tally: Tally::default(),
        allowance,
    };
    let mut link = token.link;
    token.link = loop {
        match run.follow_links(link) {
            Next::Port(port) => link = run.follow_ports(port),
            Next::Link(last) => break last,
        }
    };
    token.trail.len = run.top + 1;
    run.tally
}

/// Where the token stands, facing up.
enum Next {
    Link(Link),
    Port(Port),
}

struct Run<'a> {
    application: Application,
    graph: Editor<'a>,
    rows: &'a mut [Row],
    top: usize,
    tally: Tally,
    allowance: Tally,
}

impl Run<'_> {
    #[inline(always)]
    fn must_pause(&self) -> bool {
        self.tally >= self.allowance || self.graph.is_full()
    }

    #[inline(always)]
    fn push(&mut self, row: Row) {
        self.top += 1;
        self.rows[self.top] = row;
    }

    /// Walks the built graph until the token enters a blueprint, or has to pause.
    #[inline(always)]
    fn follow_links(&mut self, mut link: Link) -> Next {
        while !self.must_pause() {
            let next = match link.leads() {
                Leads::Contraction => Next::Link(self.contraction(link)),
                Leads::Application => Next::Port(Port::to(Target::Application(self.graph.open(link)))),
                Leads::Box | Leads::Inert => match self.rows[self.top] {
                    row @ Row { via: Via::Contraction, .. } => Next::Link(self.copy(link, row.link)),
                    row @ Row { via: Via::Function, .. } => self.function_found(link, row),
                    row @ Row { via: Via::Argument, .. } => self.argument_found(link, row.link),
                    _ => break,
                },
            };
            match next {
                Next::Link(next) => link = next,
                port => return port,
            }
        }
        Next::Link(link)
    }

    /// Walks a blueprint until the token comes out at a link of the built graph.
    #[inline(always)]
    fn follow_ports(&mut self, mut port: Port) -> Link {
        loop {
            port = match port.target() {
                Target::Variable(slot) => return self.graph.variable(slot),
                Target::Application(id) if !self.must_pause() => self.app(self.graph.node(id)),
                Target::Abstraction(id) if !self.must_pause() && self.rows[self.top].via == Via::Function => {
                    match self.ready_argument(self.rows[self.top].link) {
                        Some(argument) => self.beta(id, argument),
                        None => return self.graph.close(Leads::Box, id),
                    }
                }
                _ => return self.graph.build(port),
            }
        }
    }

    /// Rules 1, 3 and 6.
    #[inline(always)]
    fn app(&mut self, node: &Node) -> Port {
        if self.application != Application::RightToLeft {
            count!(self, App Der);
            let on_s =
                if self.application == Application::LeftToRight { Computation::Query } else { Computation::Apply };
            let argument = self.graph.build(node.argument());
            self.push(Row::function(argument, on_s, Some(Boxes::Open)));
            return node.function();
        }
        count!(self, App);
        let value = match node.argument().target() {
            Target::Variable(slot) => self.value_of(self.graph.variable(slot)),
            Target::Abstraction(id) => Some(self.graph.close(Leads::Box, id)),
            _ => None,
        };
        if let Some(value) = value {
            count!(self, BoxBounce AppToFun Der);
            self.push(Row::function(value, Computation::Apply, Some(Boxes::Open)));
            return node.function();
        }
        let function = self.graph.build(node.function());
        self.push(Row::argument(function));
        node.argument()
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

    /// Rule 9, and the copy too if that follows at once.
    #[inline(always)]
    fn contraction(&mut self, contraction: Link) -> Link {
        let output = self.graph.output(contraction);
        match output.leads() {
            Leads::Box => count!(self, Con BoxEnter Copy),
            Leads::Inert => count!(self, Con InertShare),
            _ if self.application == Application::Name => count!(self, Con ArgEnter Copy),
            _ => {
                count!(self, Con);
                self.graph.detach(contraction);
                self.push(Row::contraction(contraction));
            }
        }
        output
    }

    /// Rule 10.
    #[inline(always)]
    fn copy(&mut self, value: Link, contraction: Link) -> Link {
        match value.leads() {
            Leads::Box => count!(self, BoxEnter Copy),
            _ => count!(self, InertShare),
        }
        self.graph.attach(contraction, value);
        self.top -= 1;
        value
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
    fn function_found(&mut self, function: Link, row: Row) -> Next {
        if function.leads() == Leads::Box {
            if let Some(argument) = self.ready_argument(row.link) {
                let lambda = self.graph.open(function);
                return Next::Port(self.beta(lambda, argument));
            }
            count!(self, BoxEnter Open LamBounce AppToArg);
        } else if self.application == Application::LeftToRight {
            count!(self, InertOpen InertBounce AppToArg);
        } else {
            count!(self, InertOpen);
            return self.inert_app(function, row.link);
        }
        self.rows[self.top] = Row::argument(function);
        Next::Link(row.link)
    }

    /// The token has come up an argument link to a value: rules 5 and 7. An `inert-bounce` counts as a `box-bounce`.
    #[inline(always)]
    fn argument_found(&mut self, argument: Link, function: Link) -> Next {
        count!(self, BoxBounce AppToFun);
        if self.application != Application::LeftToRight {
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
