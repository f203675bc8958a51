//! A reduction sequence, as a textbook writes it. `:reduce` and the beta view are both made here.

use super::loops::LoopFinder;
use super::reduction_line::{LineFormatter, LineSign, ReductionLine};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::base::stack_guard;
use crate::machines::NextRedex;
use crate::machines::dgoim::Budget;
use crate::print::DisplayTerm;
use crate::reduce::{Goal, Redex, RedexKind};
use crate::settings::{Settings, Strategy, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    NormalForm,
    /// The strategy stops, with redexes left.
    Stops(RedexesLeft),
    /// The term is the same as it was after this many steps.
    Loops(u64),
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
        Self { strategy: run.strategy(), lines, steps: Vec::new(), ending, cost: run.cost() }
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
        let mut reduction =
            Self { strategy: run.strategy(), lines: Vec::new(), steps: Vec::new(), ending: None, cost: run.cost() };
        let mut written = 0;
        let record = |run: &mut Run, made| {
            let state = run.reduction_state();
            let arrived = LineSign::after(made);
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
            } else if run.cost().reductions() - first == settings.trace_steps || written > destination.size() {
                Some(Ending::Cut(None))
            } else {
                None
            };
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

fn ending(run: &Run, settings: &Settings) -> Ending {
    match run.goal() {
        Goal::NormalForm => Ending::NormalForm,
        Goal::Value => Ending::at(&run.machine().term(Budget::nodes(100_000)), run.strategy(), settings.eta),
    }
}
