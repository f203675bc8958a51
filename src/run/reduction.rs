//! A reduction as it would stand on a blackboard. `:reduce` and the beta view are both made here.

use super::loops::LoopFinder;
use super::reduction_line::{LineFormatter, LineSign, ReductionLine};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::base::limits::MAX_PLAIN_NODES;
use crate::machines::dgoim::Budget;
use crate::machines::{Move, NextRedex};
use crate::print::DisplayTerm;
use crate::reduce::{Goal, Redex, RedexKind};
use crate::settings::{Settings, Strategy, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    NormalForm,
    /// The strategy stops, with redexes left.
    Stops(RedexesLeft),
    /// The term is the one that there was after so many steps.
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
    /// That of a run which has stopped at `result`.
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
    /// For a program, each step and the plain term after it. It then has no lines.
    pub steps: Vec<(RedexKind, Option<String>)>,
    pub ending: Option<Ending>,
    pub cost: Cost,
}

/// How much of a reduction is written.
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
    /// In characters.
    fn size(self) -> usize {
        match self {
            Self::Screen => 12_000,
            Self::File | Self::Json => 30_000_000,
        }
    }
}

impl Reduction {
    /// The lines where `run` stands.
    pub fn of_step(run: &Run, formatter: LineFormatter<'_>) -> Self {
        let arrived = match run.machine().last_step(View::Beta) {
            Some(Move::Reduction(kind)) => LineSign::Step(kind),
            _ => LineSign::Start,
        };
        let board = run.reduction_state();
        let ending = matches!(board.next, NextRedex::Nothing).then(|| ending(run, formatter.settings));
        let lines = formatter.lines(arrived, &board);
        Self { strategy: run.strategy(), lines, steps: Vec::new(), ending, cost: run.cost() }
    }

    /// The lines from where `run` stands to its end.
    pub fn of_run(
        run: &mut Run,
        formatter: LineFormatter<'_>,
        room: Destination,
        watch: &mut dyn Watch,
    ) -> Result<Self, Stop> {
        let (settings, mut lines, mut steps) = (formatter.settings, Vec::new(), Vec::new());
        let (mut arrived, mut written, mut loops) = (LineSign::Start, 0, LoopFinder::default());
        let (first, end) = (run.cost().reductions(), run.position().saturating_add(settings.limit.allowance()));
        let ending = loop {
            watch.poll(Some(run.cost()))?;
            let board = run.reduction_state();
            let ending = match (board.state.is_complete().then(|| loops.visit(run)).flatten(), &board.next) {
                (_, NextRedex::Nothing) => Some(ending(run, settings)),
                (Some(earlier), _) => Some(Ending::Loops(earlier - first)),
                _ if run.cost().reductions() - first == settings.trace_steps || written > room.size() => {
                    Some(Ending::Cut(None))
                }
                _ => None,
            };
            if room != Destination::Json {
                let more = if ending.is_some() {
                    vec![formatter.line(arrived, &board.state, None)]
                } else {
                    formatter.lines(arrived, &board)
                };
                written += more.iter().map(|line| line.term.len()).sum::<usize>();
                lines.extend(more);
            }
            if let Some(ending) = ending {
                break ending;
            }
            let kind = match run.next_step(View::Beta, end, watch) {
                Ok(Some(Move::Reduction(kind))) => kind,
                Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                stopped => break Ending::Cut(Some(stopped.err().unwrap_or(Stop::Limit))),
            };
            if room == Destination::Json {
                let term = run.machine().term(Budget::nodes(2 * MAX_PLAIN_NODES as u32));
                let plain = formatter.printer.plain(&term, settings.charset);
                written += plain.as_ref().map_or(term.weight() as usize, String::len);
                steps.push((kind, plain));
            }
            arrived = LineSign::Step(kind);
        };
        Ok(Self { strategy: run.strategy(), lines, steps, ending: Some(ending), cost: run.cost() })
    }
}

fn ending(run: &Run, settings: &Settings) -> Ending {
    match run.goal() {
        Goal::NormalForm => Ending::NormalForm,
        Goal::Value => Ending::at(&run.machine().term(Budget::nodes(100_000)), run.strategy(), settings.eta),
    }
}
