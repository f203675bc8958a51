//! What a stepped run looks like in each view: one step, a trace, or a log.

use super::run::Run;
use super::stepper::{Stepper, ends_step, next_step};
use super::{Context, Host, MAX_PLAIN_NODES, Settings, View};
use crate::cost::{Cost, Stop};
use crate::machine::{Application, Budget, Flag, Substitutions, TokenState, Transition};
use crate::print::{Folding, Mark, Shown, State, narrow};
use crate::strategy::Strategy;
use crate::submachine::{NoRule, Rule, SubMachine};
use crate::term::Combinator;

/// The widest that a step's term is ever shown.
const WIDEST: usize = 1_000;
/// The most transitions that the sub-machine is made to catch up on. It is far slower than the graph machine.
const SUBMACHINE_CATCH_UP: u64 = 20_000;
/// How far ahead the next redex is looked for.
const LOOK_AHEAD: u64 = 10_000_000;
/// A log ends once its transitions and the nodes of its terms add up to this.
const LOG_EFFORT: u64 = 10_000_000;

/// What a step did, as its view tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Nothing: the run is at its start, or between two steps of this view.
    None,
    Transition(Transition),
    Rule(Rule),
    /// A transition that the paper's rules do not cover.
    Unruled(Transition, NoRule),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub view: View,
    pub strategy: Strategy,
    pub made: Move,
    pub cost: Cost,
    pub state: State,
    pub token: TokenState,
    /// Whether the run has no further step in this view.
    pub is_last: bool,
}

pub struct Trace {
    /// The start, and then each step.
    pub steps: Vec<Step>,
    /// Whether the run goes on beyond them.
    pub cut: bool,
}

/// A trace for a program to read.
pub struct Log {
    pub view: View,
    /// Each step and, in the beta view, the whole term after it unless that is too large.
    pub steps: Vec<(Move, Option<String>)>,
    pub cut: bool,
}

/// The steps that come with an answer.
pub enum Steps {
    Shown(Trace),
    Logged(Log),
}

impl Stepper {
    /// The run as it stands, as `view` shows it.
    pub fn show(&mut self, view: View, context: Context<'_>) -> Step {
        let machine = &self.run.machine;
        let (strategy, cost) = (machine.strategy(), machine.cost());
        let last = self.last.filter(|&transition| ends_step(view, transition, &self.run));
        let mut snapshot = match view {
            View::Token | View::Rule => machine.snapshot(Substitutions::Explicit, Some(Mark::Focus), Budget::GLANCE),
            View::Beta => {
                let substitutions =
                    if strategy == Strategy::Need { Substitutions::Shared } else { Substitutions::Unfolded };
                machine.snapshot(substitutions, last.map(|_| Mark::Contractum), Budget::GLANCE)
            }
        };
        let made = last.map_or(Move::None, |transition| self.told(transition, view));
        let is_last = match view {
            View::Token => self.run.is_finished(),
            View::Rule => {
                snapshot.state = self.submachine_term().unwrap_or_else(|| snapshot.state.nested()).into();
                self.look_ahead(|transition, run| ends_step(view, transition, run)).is_none()
            }
            View::Beta => {
                let at_redex = |run: &Run| run.machine.flag() == Flag::Lambda;
                let ahead =
                    if at_redex(&self.run) { Some(self.run.clone()) } else { self.look_ahead(|_, run| at_redex(run)) };
                if let Some(mut path) =
                    ahead.as_ref().filter(|run| at_redex(run)).and_then(|run| run.machine.path(Budget::GLANCE))
                {
                    // The token is in the redex's function.
                    path.pop();
                    snapshot.state.mark_redex(&path);
                }
                ahead.is_none()
            }
        };
        let state =
            narrow(&snapshot.state, &context.printer(strategy, Folding::Folded), WIDEST, context.settings.charset);
        Step { view, strategy, made, cost, state, token: snapshot.token, is_last }
    }

    /// A copy of the run where `arrived` first holds or the search gives up, unless the run ends before that.
    fn look_ahead(&self, arrived: impl Fn(Transition, &Run) -> bool) -> Option<Run> {
        let mut run = self.run.clone();
        for _ in 0..LOOK_AHEAD {
            if run.is_finished() {
                return None;
            }
            if arrived(run.step().ok()?, &run) {
                break;
            }
        }
        Some(run)
    }

    fn told(&self, transition: Transition, view: View) -> Move {
        let application = Application::of(self.run.machine.strategy());
        match Rule::ended_by(transition, application) {
            _ if view != View::Rule => Move::Transition(transition),
            Some(rule) => Move::Rule(rule),
            None if matches!(transition, Transition::Under | Transition::NextArg) => {
                Move::Unruled(transition, NoRule::Answer)
            }
            None if application == Application::Name => Move::Unruled(transition, NoRule::CallByName),
            None => Move::Unruled(transition, NoRule::FreeVariable),
        }
    }

    /// The sub-machine's term at this position, if its rules reach here and it is not too far behind.
    fn submachine_term(&mut self) -> Option<Shown> {
        let (machine, here) = (&self.run.machine, self.run.position());
        let (mut rules, mut position) =
            self.rules.take().filter(|(_, position)| *position <= here).unwrap_or_else(|| {
                let strategy = machine.strategy();
                let term = Shown::from(&self.run.term).marked(Mark::Focus);
                (
                    SubMachine::new(
                        term,
                        Application::of(strategy),
                        Combinator::suiting(strategy),
                        machine.fresh_names(),
                    ),
                    0,
                )
            });
        if here - position > SUBMACHINE_CATCH_UP {
            return None;
        }
        let mut term = Some(rules.term().clone());
        while position < here {
            match rules.step() {
                Ok(rule) => position += rule.transitions(),
                Err(reason) => {
                    term = term.filter(|_| reason == NoRule::Answer && !machine.has_gone_on());
                    break;
                }
            }
            if position <= here {
                term = Some(rules.term().clone());
            }
        }
        self.rules = Some((rules, position));
        term
    }

    /// Makes a step of a trace, which ends without complaint wherever the run does.
    fn advance(&mut self, settings: &Settings, host: &mut dyn Host) -> Result<Option<Transition>, Stop> {
        host.poll(Some(self.run.machine.cost()))?;
        self.last = match next_step(&mut self.run, settings.view, settings.allowance(), host) {
            Err(Stop::Interrupt) => return Err(Stop::Interrupt),
            made => made.ok().flatten(),
        };
        Ok(self.last)
    }

    /// The steps from here on, as many as the settings allow.
    pub fn trace(mut self, context: Context<'_>, host: &mut dyn Host) -> Result<Trace, Stop> {
        let settings = context.settings;
        let mut steps = vec![self.show(settings.view, context)];
        while steps.len() as u64 <= settings.trace_steps && self.advance(settings, host)?.is_some() {
            steps.push(self.show(settings.view, context));
        }
        Ok(Trace { cut: steps.last().is_some_and(|step| !step.is_last), steps })
    }

    /// The same steps, for a program.
    pub fn log(mut self, context: Context<'_>, host: &mut dyn Host) -> Result<Log, Stop> {
        let (settings, view) = (context.settings, context.settings.view);
        let (mut steps, mut nodes) = (Vec::new(), 0);
        while let Some(transition) = self.advance(settings, host)? {
            if steps.len() as u64 == settings.trace_steps || nodes + self.run.position() > LOG_EFFORT {
                break;
            }
            let machine = &self.run.machine;
            let whole = || {
                machine.snapshot(Substitutions::Unfolded, None, Budget::nodes(2 * MAX_PLAIN_NODES as u32)).state.term
            };
            let term = (view == View::Beta).then(whole);
            nodes += term.as_ref().map_or(0, |term| term.size().min(MAX_PLAIN_NODES));
            steps.push((self.told(transition, view), term.and_then(|term| context.plain(&term, machine.strategy()))));
        }
        Ok(Log { view, steps, cut: self.last.is_some() || !self.run.is_finished() })
    }
}
