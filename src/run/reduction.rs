//! A reduction sequence, as a textbook writes it. `:reduce` and the beta view are both made here.

use super::loops::LoopFinder;
use super::reduction_line::{LineFormatter, LineSign, ReductionLine, arity_of_call};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::base::stack_guard;
use crate::machines::Budget;
use crate::machines::{NextRedex, ReductionState};
use crate::print::DisplayTerm;
use crate::reduce::{Goal, Redex, RedexKind};
use crate::settings::{Settings, Strategy, View};
use crate::term::PathStep;

/// How often applicative order is seen to unfold a recursive function before the reduction is ended.
const UNFOLDINGS_SHOWN: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    NormalForm,
    /// The strategy stops, with redexes left.
    Stops(RedexesLeft),
    /// The term is the same as it was after this many steps.
    Loops(u64),
    /// Applicative order has unfolded a recursive function inside that function's own body.
    UnfoldsForEver,
    /// There are as many lines as may be shown, or else the run was stopped.
    Cut(Option<Stop>),
}

/// Where the redexes are that a strategy leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RedexesLeft {
    UnderLambda,
    InArguments,
}

impl Ending {
    /// The ending of a run that has stopped at `result`.
    pub fn at(result: &DisplayTerm, strategy: Strategy, eta: bool) -> Self {
        let Some(term) = result.to_term() else { return Self::Stops(RedexesLeft::UnderLambda) };
        match Redex::all(&term, RedexKind::all(eta)).next() {
            None => Self::NormalForm,
            Some(_) if strategy == Strategy::Head || !strategy.is_by_value() && !term.is_abstraction() => {
                Self::Stops(RedexesLeft::InArguments)
            }
            Some(_) => Self::Stops(RedexesLeft::UnderLambda),
        }
    }
}

/// Some lines of a reduction, and how it ends if they are the last.
pub struct Reduction {
    pub strategy: Strategy,
    pub lines: Vec<ReductionLine>,
    /// For JSON output, each step and the plain term after it. `lines` is then empty.
    pub steps: Vec<(RedexKind, Option<String>)>,
    pub ending: Option<Ending>,
    pub cost: Cost,
    /// The β-transitions that the machine makes, if going through a combinator makes them more than these steps.
    pub betas_on_machine: Option<u64>,
}

/// Where a reduction is written, which decides how much of it is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    /// As many steps as the settings allow.
    File,
    /// No more than a person would scroll back through.
    Screen,
    /// Plain terms for a program.
    Json,
}

impl Destination {
    /// The most characters to write.
    fn size(self) -> usize {
        match self {
            Self::Screen => 12_000,
            Self::File | Self::Json => 30_000_000,
        }
    }
}

impl Reduction {
    /// The lines for the current position of `run`.
    pub fn of_step(run: &Run, formatter: LineFormatter<'_>) -> Self {
        let arrived = LineSign::after(run.machine().last_step(View::Beta));
        let state = run.reduction_state();
        let ending = matches!(state.next, NextRedex::Nothing).then(|| ending(run, formatter.settings));
        let lines = formatter.lines(arrived, &state);
        Self { strategy: run.strategy(), lines, steps: Vec::new(), ending, cost: run.cost(), betas_on_machine: None }
    }

    /// The lines from the current position of `run` to its end.
    pub fn of_run(
        run: &mut Run,
        formatter: LineFormatter<'_>,
        destination: Destination,
        watch: &mut dyn Watch,
    ) -> Result<Self, Stop> {
        let settings = formatter.settings;
        let (first, mut loops) = (run.cost().reductions(), LoopFinder::default());
        let mut reduction = Self {
            strategy: run.strategy(),
            lines: Vec::new(),
            steps: Vec::new(),
            ending: None,
            cost: run.cost(),
            betas_on_machine: None,
        };
        let (mut written, mut unfoldings, mut call) = (0, 0, CallInProgress::default());
        let record = |run: &mut Run, made| {
            let state = run.reduction_state();
            let arrived = LineSign::after(made);
            unfoldings += usize::from(arrived == LineSign::Unfold);
            if let (Destination::Json, LineSign::Step(kind)) = (destination, &arrived) {
                let term = run.term_for_json();
                let plain = formatter.printer.plain(&term, settings.charset);
                written += plain.as_ref().map_or(term.weight() as usize, String::len);
                reduction.steps.push((*kind, plain));
            }
            let ending = if let NextRedex::Nothing = state.next {
                Some(ending(run, settings))
            } else if state.state.is_complete()
                && let Some(earlier) = loops.visit(run)
            {
                Some(Ending::Loops(earlier - first))
            } else if run.strategy() == Strategy::Applicative && unfoldings == UNFOLDINGS_SHOWN {
                Some(Ending::UnfoldsForEver)
            } else if run.cost().reductions() - first == settings.trace_steps
                || unfoldings as u64 > settings.trace_steps
                || written > destination.size()
            {
                Some(Ending::Cut(None))
            } else {
                None
            };
            let arrived =
                if settings.shows_unfolding { Some(arrived) } else { call.sign(arrived, &state, ending.is_some()) };
            let arrived = arrived?;
            let lines = match ending {
                _ if destination == Destination::Json => Vec::new(),
                Some(_) => vec![formatter.line(arrived, &state.state, None)],
                None => formatter.lines(arrived, &state),
            };
            written += lines.iter().map(|line| line.term.len()).sum::<usize>();
            reduction.lines.extend(lines);
            ending
        };
        let ending = stack_guard::for_many_walks(settings.memory.bytes(), || {
            run.steps(View::Beta, settings.limit.allowance(), watch, record).find_map(Result::transpose)
        });
        let ending = match ending.unwrap_or(Err(Stop::Limit)) {
            Ok(ending) => ending,
            Err(Stop::Interrupt) => return Err(Stop::Interrupt),
            Err(stop) => Ending::Cut(Some(stop)),
        };
        Ok(Self { ending: Some(ending), cost: run.cost(), ..reduction })
    }
}

/// With unfolding hidden, the β-steps that give a named function its arguments make one line, as in a Haskell book.
#[derive(Default)]
struct CallInProgress {
    /// The redex that would give the function its next argument, and how many more it takes.
    next: Option<(Redex, usize)>,
    has_hidden_a_line: bool,
}

impl CallInProgress {
    /// The sign of the line that the run has `arrived` at, unless the line is in the middle of a call.
    fn sign(&mut self, arrived: LineSign, state: &ReductionState, is_last: bool) -> Option<LineSign> {
        let redex = if let NextRedex::Redex(redex) = &state.next { Some(redex) } else { None };
        let missing = self.next.take().filter(|(next, _)| Some(next) == redex && !is_last).map(|(_, missing)| missing);
        if let Some(arity @ 2..) = missing.or_else(|| arity_of_call(state))
            && let Some([outer @ .., PathStep::Function]) = redex.map(|redex| &redex.path[..])
        {
            self.next = Some((Redex { kind: RedexKind::Beta, path: outer.into() }, arity - 1));
        }
        let was_hidden = std::mem::replace(&mut self.has_hidden_a_line, missing.is_some());
        missing.is_none().then_some(if was_hidden { LineSign::Call } else { arrived })
    }
}

fn ending(run: &Run, settings: &Settings) -> Ending {
    match run.goal() {
        Goal::NormalForm => Ending::NormalForm,
        Goal::Value => Ending::at(&run.machine().term(Budget::nodes(100_000)), run.strategy(), settings.eta),
    }
}
