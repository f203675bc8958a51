//! The same transitions as in `step`, made a [`Sequence`] at a time.
//!
//! The fused loop builds only what the token leaves behind, so a box that would be opened at once is never made.
//! Between two sequences, graph and token are exactly as `step` would leave them.

use std::hint::cold_path;
use std::ops::ControlFlow::{self, Break, Continue};

use super::sequence::{HeadPlace, Part, ScopeIndex, Sequence, WIDTH};
use super::tally::Tally;
use crate::machines::dgoim::application::Application;
use crate::machines::dgoim::blueprint::NodeId;
use crate::machines::dgoim::graph::{DOOR_GROUP, Editor, Header, Leads, Link, in_bounds};
use crate::machines::dgoim::token::{Boxes, Computation, Row, Via};
use crate::machines::dgoim::transition::Transition;
use crate::machines::dgoim::{Dgoim, operate};
use crate::syntax::Operator;

/// The most transitions made after the last check of the allowance: 11 for each λ, and 7 for each argument.
pub const LONGEST_SEQUENCE: u32 = 18 * WIDTH as u32 + 8;

/// Counts a sequence of transitions, by name. The compiler folds that into an addition or two.
macro_rules! count {
    ($run:expr, $($transition:ident)+) => {{ $($run.tally.count(Transition::$transition);)+ }};
}

impl Dgoim {
    /// Runs until about `allowance` transitions are made, the nursery is full, or `step` is needed. Returns the number
    /// of transitions made.
    pub(in crate::machines::dgoim) fn run_fused(&mut self, allowance: u32) -> u64 {
        self.token.trail.make_room((allowance + LONGEST_SEQUENCE) as usize);
        let mut made = 0;
        while let Some(left) = allowance.checked_sub(made) {
            made += match self.blueprint.arithmetic {
                Some(_) => self.run_with::<true>(left),
                None => self.run_with::<false>(left),
            };
            // The loop may have paused because a sequence was not cached.
            let link = match *self.token.trail.top() {
                Row { via: Via::Argument, link, .. } if self.token.link.is_to_a_value() => link,
                _ => self.token.link,
            };
            let Header::Subgraph(id) = self.graph.header(link) else { break };
            if !self.sequences.make(link.leads(), id, &self.blueprint, self.application) {
                break;
            }
        }
        made.into()
    }

    /// Each kind of application gets a loop of its own, which tests for operators only if the term has any.
    fn run_with<const OPERATORS: bool>(&mut self, allowance: u32) -> u32 {
        match self.application {
            Application::Need => self.run_as::<OPERATORS>(allowance, || Application::Need),
            Application::LeftToRight => self.run_as::<OPERATORS>(allowance, || Application::LeftToRight),
            Application::RightToLeft => self.run_as::<OPERATORS>(allowance, || Application::RightToLeft),
            Application::Name => self.run_as::<OPERATORS>(allowance, || Application::Name),
        }
    }

    #[inline(never)]
    fn run_as<const OPERATORS: bool>(&mut self, allowance: u32, application: impl Fn() -> Application) -> u32 {
        let sequences = self.sequences.kept();
        let mask = sequences.len() - 1;
        let mut run = FusedLoop::<OPERATORS> {
            application: application(),
            graph: self.graph.edit(&self.blueprint),
            sequences: &sequences[..=mask],
            mask,
            scope: &mut [Link(0); _],
            rows: &mut self.token.trail.room,
            top: self.token.trail.len - 1,
            tally: Tally::allowing(allowance),
        };

        let Break(link) = run.from(self.token.link);
        (self.token.link, self.token.trail.len) = (link, run.top + 1);
        run.tally.add_to(&mut self.cost, allowance)
    }
}

/// Goes on with a `T`, or pauses with the token facing up a link.
type Flow<T> = ControlFlow<Link, T>;

#[inline(always)]
fn pause<T>(link: Link) -> Flow<T> {
    cold_path();
    Break(link)
}

struct FusedLoop<'a, const OPERATORS: bool> {
    application: Application,
    graph: Editor<'a>,
    sequences: &'a [Sequence],
    /// The number of sequences minus one, in a form that spares a bounds check at each look-up.
    mask: usize,
    /// The C-nodes in scope. The array has room for any [`ScopeIndex`], which spares a bounds check at each use.
    scope: &'a mut [Link; 1 << ScopeIndex::BITS],
    rows: &'a mut [Row],
    top: usize,
    tally: Tally,
}

impl<'a, const OPERATORS: bool> FusedLoop<'a, OPERATORS> {
    #[inline(always)]
    fn may_go_on(&self, link: Link) -> Flow<()> {
        if self.tally.is_overdrawn() { pause(link) } else { Continue(()) }
    }

    #[inline(always)]
    fn may_build(&self, link: Link) -> Flow<()> {
        self.may_go_on(link)?;
        if self.graph.is_full() { pause(link) } else { Continue(()) }
    }

    #[inline(always)]
    fn row(&mut self) -> &mut Row {
        in_bounds(self.rows.get_mut(self.top))
    }

    #[inline(always)]
    fn push(&mut self, row: Row) {
        self.top += 1;
        *self.row() = row;
    }

    /// Moves the token up `link`, and on from there until the loop has to pause.
    #[inline(always)]
    fn from(&mut self, mut link: Link) -> Flow<std::convert::Infallible> {
        loop {
            if link.leads() == Leads::Contraction {
                let Some(value) = self.copy_at_once(link) else {
                    link = self.con(link)?;
                    continue;
                };
                link = value;
            } else if !link.is_to_a_value() {
                link = self.subgraph_found(link)?;
                continue;
            } else if link.leads() == Leads::Inert {
                cold_path();
                link = if self.graph.is_chain(link) { pause(link) } else { self.value_found(link, Leads::Inert) }?;
                continue;
            }
            link = self.value_found(link, Leads::Box)?;
        }
    }

    /// Rules 9 and 10, if the C-node leads to a box, directly or through one other C-node.
    #[inline(always)]
    fn copy_at_once(&mut self, contraction: Link) -> Option<Link> {
        let mut output = self.graph.output(contraction);
        if output.leads() != Leads::Box {
            if self.application != Application::Need || output.leads() != Leads::Contraction {
                return None;
            }
            output = Some(self.graph.output(output)).filter(|further| further.leads() == Leads::Box)?;
            count!(self, Con BoxEnter Copy);
            self.graph.attach(contraction, output);
        }
        count!(self, Con BoxEnter Copy);
        Some(output)
    }

    /// Rule 9, for a C-node that leads to no box. Under call-by-name the copy follows at once, and under call-by-value
    /// the copy is of an inert node.
    #[inline(always)]
    fn con(&mut self, contraction: Link) -> Flow<Link> {
        let output = self.graph.output(contraction);
        self.may_go_on(contraction)?;
        if self.application == Application::Name && output.leads() != Leads::Inert {
            count!(self, Con ArgEnter Copy);
        } else if self.application == Application::Need {
            count!(self, Con);
            self.graph.detach(contraction);
            self.push(Row::contraction(contraction));
        } else {
            count!(self, Con InertShare);
        }
        Continue(output)
    }

    /// The sequence of the box or deferred subgraph at `link`, if it is cached. Brings its doors into scope.
    #[inline(always)]
    fn open(&mut self, link: Link) -> Option<&'a Sequence> {
        let node: &[u32; 1 + DOOR_GROUP] =
            self.graph.words.get(link.address()..link.address() + 1 + DOOR_GROUP)?.as_array()?;
        let sequence = &self.sequences[node[0] as usize & self.mask];
        if sequence.node != NodeId(node[0]) {
            cold_path();
            return None;
        }
        for door in 0..DOOR_GROUP {
            self.scope[WIDTH + door] = Link(node[1 + door]);
        }
        for door in DOOR_GROUP as ScopeIndex..sequence.door_count {
            self.scope[usize::from(door.wrapping_add(WIDTH as ScopeIndex))] =
                Link(*in_bounds(self.graph.words.get(link.address() + 1 + usize::from(door))));
        }
        Some(sequence)
    }

    #[inline(always)]
    fn close(&mut self, closure: &Part) -> Link {
        let (address, group) = (self.graph.next, |places: &[ScopeIndex; DOOR_GROUP]| {
            places.each_ref().map(|&place| self.scope[usize::from(place)].0)
        });
        // What a group writes beyond the last door is written over by the next node.
        let node = in_bounds(self.graph.words.get_mut(address..address + 1 + DOOR_GROUP));
        node[0] = closure.header;
        node[1..].copy_from_slice(&group(&closure.doors[0]));
        let mut done = 1;
        while done * DOOR_GROUP < closure.door_count.into() {
            let start = address + 1 + done * DOOR_GROUP;
            in_bounds(self.graph.words.get_mut(start..start + DOOR_GROUP))
                .copy_from_slice(&group(&closure.doors[done]));
            done += 1;
        }
        self.graph.next += 1 + usize::from(closure.door_count);
        Link::new(closure.leads, address)
    }

    #[inline(always)]
    fn build(&mut self, part: &Part) -> Link {
        if part.leads == Leads::Contraction {
            self.scope[usize::from(part.doors[0][0])]
        } else if OPERATORS && let Some(constant) = part.constant {
            self.graph.constant(constant)
        } else {
            self.close(part)
        }
    }

    /// The token stands at an application node.
    #[inline(always)]
    fn subgraph_found(&mut self, link: Link) -> Flow<Link> {
        self.may_build(link)?;
        if let Some(sequence) = self.open(link) {
            return Continue(self.body(sequence));
        }
        // A large numeral has too many bodies for each to have a sequence.
        let &[id, successor, zero] = in_bounds(self.graph.words.get(link.address()..link.address() + 3)) else {
            return pause(link);
        };
        let Some(shorter) = NodeId(id).shorter_body() else { return pause(link) };
        let argument = self.graph.allocate(Leads::Application, [Header::Subgraph(shorter).pack(), successor, zero]);
        if self.application == Application::RightToLeft {
            count!(self, App);
            self.push(Row::argument(Link(successor)));
            return Continue(argument);
        }
        self.app(argument);
        Continue(Link(successor))
    }

    /// Goes through the applications of a sequence to its head.
    #[inline(always)]
    fn body(&mut self, sequence: &Sequence) -> Link {
        // Unrolled, since a loop would need a counter.
        let [first, second, third, fourth] = &sequence.arguments;
        let _ = self.argument(first) && self.argument(second) && self.argument(third) && self.argument(fourth);
        if (OPERATORS || self.application == Application::RightToLeft)
            && let Some((row, part)) = &sequence.waiting
        {
            if row.via == Via::Argument {
                count!(self, App)
            } else {
                count!(self, Op)
            }
            let link = self.build(part);
            self.push(row.holding(link));
        }
        self.head(sequence)
    }

    /// The same link as `build` gives. The processor predicts a branch, but waits for an index, and the next sequence
    /// cannot start before this link is known.
    #[inline(always)]
    fn head(&mut self, sequence: &Sequence) -> Link {
        match sequence.head_place {
            HeadPlace::Lambda0 => self.scope[0],
            HeadPlace::Lambda1 => self.scope[1],
            HeadPlace::Lambda2 => self.scope[2],
            HeadPlace::Lambda3 => self.scope[3],
            HeadPlace::Door0 => self.scope[WIDTH],
            HeadPlace::Door1 => self.scope[WIDTH + 1],
            HeadPlace::Door2 => self.scope[WIDTH + 2],
            HeadPlace::Door3 => self.scope[WIDTH + 3],
            HeadPlace::Elsewhere => self.build(&sequence.head),
        }
    }

    /// Goes through the application to `part`, if there is such an argument, and returns whether there is.
    #[inline(always)]
    fn argument(&mut self, part: &Option<Part>) -> bool {
        let Some(part) = part else { return false };
        let argument = self.build(part);
        self.app(argument);
        true
    }

    /// Rules 1 and 3, or rules 6 and 7 for an argument that is a value or stands for one.
    #[inline(always)]
    fn app(&mut self, mut argument: Link) {
        count!(self, App Der);
        if self.application == Application::RightToLeft {
            if argument.leads() == Leads::Contraction {
                argument = self.graph.output(argument);
                if argument.leads() == Leads::Box {
                    count!(self, Con BoxEnter Copy)
                } else {
                    count!(self, Con InertShare)
                }
            }
            count!(self, BoxBounce AppToFun);
        }
        let on_s = if self.application == Application::LeftToRight { Computation::Query } else { Computation::Apply };
        self.push(Row::function(argument, on_s, Some(Boxes::Open)));
    }

    /// The token has come up to an operand's value. Anything but a datum that gives a result is left to `step`.
    #[inline(always)]
    fn operand_found(&mut self, operand: Link) -> Flow<Link> {
        self.may_build(operand)?;
        let row = *self.row();
        let fits = |operator: &Operator| self.graph.datum(operand).is_some_and(|datum| operator.accepts(datum));
        let Some(operator) = row.operator().filter(fits) else { return pause(operand) };
        if row.via == Via::FirstOperand {
            count!(self, BoxBounce OpToNext);
            *self.row() = Row::operand(Via::LastOperand, operator, operand);
            return Continue(row.link);
        }
        let is_ready = operator == Operator::If || self.graph.datum(row.link).is_some();
        let result = is_ready.then(|| operate::result(&mut self.graph, row, operand, self.application));
        let Some(Ok(result)) = result else { return pause(operand) };
        count!(self, BoxBounce OpEnter Delta);
        self.top -= 1;
        Continue(result)
    }

    /// The token stands at a box or an inert node, as `kind` says.
    #[inline(always)]
    fn value_found(&mut self, value: Link, kind: Leads) -> Flow<Link> {
        let mut row = *self.row();
        // Rule 10. A C-node waits for its value only under call-by-need.
        while self.application == Application::Need && row.via == Via::Contraction {
            self.may_go_on(value)?;
            if kind == Leads::Box {
                count!(self, BoxEnter Copy)
            } else {
                count!(self, InertShare)
            }
            self.graph.attach(row.link, value);
            self.top -= 1;
            row = *self.row();
        }
        match row.via {
            Via::Function => self.function_found(value, kind, row.link),
            Via::Argument if self.application.is_by_value() => self.argument_found(value, row.link),
            Via::FirstOperand | Via::LastOperand if OPERATORS => self.operand_found(value),
            _ => pause(value),
        }
    }

    /// Counts the transitions from a function's box to the β-step and returns the argument, unless the argument has to
    /// be evaluated first.
    #[inline(always)]
    fn ready_argument(&mut self, argument: Link) -> Option<Link> {
        if self.application != Application::LeftToRight {
            count!(self, BoxEnter Open);
            return Some(argument);
        }
        let is_variable = argument.leads() == Leads::Contraction;
        let value = Some(if is_variable { self.graph.output(argument) } else { argument })
            .filter(|value| value.leads() == Leads::Box)?;
        if is_variable {
            count!(self, Con BoxEnter Copy);
        }
        count!(self, BoxEnter Open LamBounce AppToArg BoxBounce AppToFun);
        Some(value)
    }

    /// The end of rules 2, 5 and 8: the variable's C-node leads to the argument.
    #[inline(always)]
    fn beta(&mut self, lambda: NodeId, argument: Link) -> Link {
        count!(self, LamEnter Beta);
        self.top -= 1;
        self.graph.contraction(lambda, argument)
    }

    /// Goes under the first λ of a sequence, and on under each further λ that has an argument ready.
    #[inline(always)]
    fn lambdas(&mut self, sequence: &Sequence, argument: Link) -> Link {
        self.scope[0] = self.beta(sequence.node, argument);
        for (index, lambda) in sequence.lambdas.iter().enumerate() {
            let Some(lambda) = lambda else { break };
            let Row { via, link, .. } = *self.row();
            match if via == Via::Function { self.ready_argument(link) } else { None } {
                Some(argument) => self.scope[1 + index] = self.beta(NodeId(lambda.header), argument),
                None => return self.close(lambda),
            }
        }
        self.body(sequence)
    }

    #[inline(always)]
    fn inert_app(&mut self, function: Link, argument: Link) -> Link {
        count!(self, InertApp);
        self.top -= 1;
        self.graph.inert_application(function, argument, self.application == Application::Need)
    }

    /// The token has come through a D-node to a value: rules 2, 4 and 8.
    #[inline(always)]
    fn function_found(&mut self, function: Link, kind: Leads, argument: Link) -> Flow<Link> {
        self.may_build(function)?;
        if kind == Leads::Box {
            let Some(sequence) = self.open(function) else { return pause(function) };
            if let Some(argument) = self.ready_argument(argument) {
                return Continue(self.lambdas(sequence, argument));
            }
            count!(self, BoxEnter Open LamBounce AppToArg);
        } else if self.application == Application::LeftToRight {
            count!(self, InertOpen InertBounce AppToArg);
        } else {
            count!(self, InertOpen);
            return Continue(self.inert_app(function, argument));
        }
        *self.row() = Row::argument(function);
        Continue(argument)
    }

    /// The token has come up an argument link to a value: rules 5 and 7. An `inert-bounce` counts as a `box-bounce`.
    #[inline(always)]
    fn argument_found(&mut self, argument: Link, function: Link) -> Flow<Link> {
        self.may_build(argument)?;
        if self.application == Application::RightToLeft {
            count!(self, BoxBounce AppToFun Der);
            *self.row() = Row::function(argument, Computation::Apply, Some(Boxes::Open));
            return Continue(function);
        }
        if function.leads() != Leads::Box {
            count!(self, BoxBounce AppToFun);
            return Continue(self.inert_app(function, argument));
        }
        let Some(sequence) = self.open(function) else { return pause(argument) };
        count!(self, BoxBounce AppToFun);
        Continue(self.lambdas(sequence, argument))
    }
}
