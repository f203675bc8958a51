//! Walking through a run in both directions, in steps of any of the three sizes.

use super::run::{Goal, Run, SLICE};
use super::{Context, Host, MAX_PLAIN_NODES, Settings, View};
use crate::machine::{Application, Budget, Cost, Flag, Stop, Strategy, Substitutions, TokenState, Transition};
use crate::submachine::{NoRule, Rule, SubMachine};
use crate::term::{Folding, Mark, State, Term, narrow};

/// The widest that a step's term is ever shown.
const WIDEST: usize = 1_000;
/// The most transitions that the sub-machine is made to catch up on. It is far slower than the graph machine.
const SUBMACHINE_CATCH_UP: u64 = 20_000;
/// How far ahead the next redex is looked for.
const LOOK_AHEAD: u64 = 10_000_000;
/// A machine larger than this is not kept while it waits: it is run up again.
const KEPT_BYTES: usize = 16 << 20;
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

pub struct Stepper {
    start: Run,
    run: Run,
    last: Option<Transition>,
    /// Where `run` must be brought before it is used.
    deferred: Option<u64>,
    /// A little way back, so that stepping back does not replay a long run each time.
    checkpoint: Option<Run>,
    /// The sub-machine, and the position that it matches.
    rules: Option<(SubMachine, u64)>,
}

fn ends_step(view: View, transition: Transition, run: &Run) -> bool {
    let application = run.machine.strategy().application();
    match view {
        View::Token => true,
        View::Beta => transition == Transition::Beta,
        View::Rule => {
            application == Application::Name
                || !transition.is_in_paper()
                || Rule::ended_by(transition, application).is_some()
        }
    }
}

/// Makes one step of `view`, unless the run finishes or reaches `end` first.
fn next_step(run: &mut Run, view: View, end: u64, host: &mut dyn Host) -> Result<Option<Transition>, Stop> {
    while !run.is_finished() && run.position() < end {
        let transition = run.step()?;
        if run.position().is_multiple_of(SLICE) {
            host.poll(Some(run.machine.cost()))?;
        }
        if ends_step(view, transition, run) {
            return Ok(Some(transition));
        }
    }
    Ok(None)
}

impl Stepper {
    pub fn new(start: Run) -> Self {
        Self { run: start.clone(), start, last: None, deferred: None, checkpoint: None, rules: None }
    }

    /// Takes over a run that was cut short.
    pub fn stopped(start: Run, run: Run) -> Self {
        let mut stepper = Self::new(start);
        stepper.take_over(run);
        stepper
    }

    pub fn take_over(&mut self, run: Run) {
        self.last = None;
        self.start.aim_for(run.goal());
        (self.run, self.deferred) = match run.machine.bytes() {
            0..=KEPT_BYTES => (run, None),
            _ => (self.start.clone(), Some(run.position())),
        };
    }

    pub fn aim_for(&mut self, goal: Goal) {
        self.runs().for_each(|run| run.aim_for(goal));
    }

    fn runs(&mut self) -> impl Iterator<Item = &mut Run> {
        [&mut self.start, &mut self.run].into_iter().chain(&mut self.checkpoint)
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Makes it ready for use, under the memory limit that is now in force.
    pub fn resume(&mut self, memory: usize, host: &mut dyn Host) -> Result<(), Stop> {
        self.runs().for_each(|run| run.machine.set_memory(memory));
        if let Some(position) = self.deferred {
            self.go_to(position, host)?;
            self.deferred = None;
        }
        Ok(())
    }

    /// A run at `position`, made from the nearest one before it.
    fn replay(&self, position: u64, host: &mut dyn Host) -> Result<Run, Stop> {
        let mut run = self.checkpoint.as_ref().filter(|run| run.position() <= position).unwrap_or(&self.start).clone();
        // A run that stopped for want of memory does so again at the same place, which is where it should be.
        match run.run_to(position, host) {
            Err(Stop::Interrupt) => Err(Stop::Interrupt),
            _ => Ok(run),
        }
    }

    fn go_to(&mut self, position: u64, host: &mut dyn Host) -> Result<(), Stop> {
        if position > SLICE && self.checkpoint.as_ref().is_none_or(|run| run.position() >= position) {
            self.checkpoint =
                Some(self.replay(position - SLICE, host)?).filter(|run| run.machine.bytes() <= KEPT_BYTES);
        }
        let mut run = self.replay(position.saturating_sub(1), host)?;
        self.last = if position > 0 { Some(run.step()?) } else { None };
        self.run = run;
        Ok(())
    }

    /// Makes up to `steps` steps in at most `allowance` transitions, and says how many it made.
    pub fn forward(&mut self, view: View, steps: u64, allowance: u64, host: &mut dyn Host) -> Result<u64, Stop> {
        let (from, mut made) = (self.run.position(), 0);
        let end = from.saturating_add(allowance);
        self.last = None;
        if view == View::Token {
            self.run.run_to(end.min(from.saturating_add(steps)).saturating_sub(1), host)?;
            made = self.run.position() - from;
            if self.run.is_finished() {
                // It ran past the transition that is to be shown.
                self.go_to(self.run.position(), host)?;
            }
        }
        while made < steps
            && let Some(transition) = next_step(&mut self.run, view, end, host)?
        {
            (self.last, made) = (Some(transition), made + 1);
        }
        if made < steps && !self.run.is_finished() { Err(Stop::Limit) } else { Ok(made) }
    }

    /// Undoes `steps` steps, or all if there are fewer.
    pub fn back(&mut self, view: View, mut steps: u64, host: &mut dyn Host) -> Result<(), Stop> {
        let here = self.run.position();
        if view == View::Token {
            return self.go_to(here.saturating_sub(steps), host);
        }
        if self.run.is_finished() {
            // A run's last few transitions belong to its last step.
            self.go_to(here, host)?;
            steps = steps.saturating_add(u64::from(!self.last.is_some_and(|last| ends_step(view, last, &self.run))));
        }
        // Nothing records where steps ended, so ever longer stretches are replayed until one holds enough of them.
        let mut stretch = steps.saturating_mul(64);
        loop {
            let mut from = self.replay(here.saturating_sub(stretch), host)?;
            let (mut scout, mut found) = (from.clone(), 0_u64);
            while next_step(&mut scout, view, here.saturating_sub(1), host)?.is_some() {
                found += 1;
            }
            if found >= steps || from.position() == 0 {
                self.last = None;
                for _ in 0..(found + 1).saturating_sub(steps) {
                    self.last = next_step(&mut from, view, here, host)?;
                }
                self.run = from;
                return Ok(());
            }
            stretch = stretch.saturating_mul(16);
        }
    }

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
        let application = self.run.machine.strategy().application();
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
    fn submachine_term(&mut self) -> Option<Term> {
        let (machine, here) = (&self.run.machine, self.run.position());
        let (mut rules, mut position) =
            self.rules.take().filter(|(_, position)| *position <= here).unwrap_or_else(|| {
                let strategy = machine.strategy();
                let term = self.run.term.clone().marked(Mark::Focus);
                (SubMachine::new(term, strategy.application(), strategy.combinator(), machine.fresh_names()), 0)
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
