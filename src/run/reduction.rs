//! A reduction as it would stand on a blackboard. `:reduce` and the beta view are both made here.

use super::loops::LoopFinder;
use super::reduction_line::{Chalk, Line, Sign};
use super::run::Run;
use crate::base::cost::{Cost, Stop};
use crate::machines::dgoim::Budget;
use crate::machines::{Goal, Move, Next, Watch};
use crate::print::{MAX_PLAIN_NODES, Shown};
use crate::reduce::{Law, Redex};
use crate::settings::{Settings, Strategy, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    NormalForm,
    /// The strategy stops, with redexes left.
    Stops(Hidden),
    /// The term is the one that there was after so many steps.
    Loops(u64),
    /// There are as many lines as may be shown, or else the run was stopped.
    Cut(Option<Stop>),
}

/// Where the redexes are that a strategy leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    UnderLambda,
    InArguments,
}

impl Ending {
    /// That of a run which has stopped at `result`.
    pub fn at(result: &Shown, strategy: Strategy, eta: bool) -> Self {
        let Some(term) = result.to_term() else { return Self::Stops(Hidden::UnderLambda) };
        match Redex::all(&term, Law::all(eta)).next() {
            None => Self::NormalForm,
            Some(_) if strategy == Strategy::Head || !strategy.is_by_value() && !term.is_abstraction() => {
                Self::Stops(Hidden::InArguments)
            }
            Some(_) => Self::Stops(Hidden::UnderLambda),
        }
    }
}

/// Some lines of a reduction, and how it ends if they are the last.
pub struct Blackboard {
    pub strategy: Strategy,
    pub lines: Vec<Line>,
    /// For a program, each step and the plain term after it. It then has no lines.
    pub steps: Vec<(Law, Option<String>)>,
    pub ending: Option<Ending>,
    pub cost: Cost,
}

/// How much of a reduction is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    /// As many steps as the settings allow.
    File,
    /// No more than a person would scroll back through.
    Screen,
    /// Plain terms for a program.
    Json,
}

impl Room {
    /// In characters.
    fn size(self) -> usize {
        match self {
            Self::Screen => 12_000,
            Self::File | Self::Json => 30_000_000,
        }
    }
}

impl Blackboard {
    /// The lines where `run` stands.
    pub fn of_step(run: &Run, chalk: Chalk<'_>) -> Self {
        let arrived = match run.engine().last_step(View::Beta) {
            Some(Move::Reduction(law)) => Sign::Step(law),
            _ => Sign::Start,
        };
        let board = run.board();
        let ending = matches!(board.next, Next::Nothing).then(|| ending(run, chalk.settings));
        let lines = chalk.lines(arrived, &board);
        Self { strategy: run.strategy(), lines, steps: Vec::new(), ending, cost: run.cost() }
    }

    /// The lines from where `run` stands to its end.
    pub fn of_run(run: &mut Run, chalk: Chalk<'_>, room: Room, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let (settings, mut lines, mut steps) = (chalk.settings, Vec::new(), Vec::new());
        let (mut arrived, mut written, mut loops) = (Sign::Start, 0, LoopFinder::default());
        let (first, end) = (run.cost().reductions(), run.position().saturating_add(settings.limit.allowance()));
        let ending = loop {
            watch.poll(Some(run.cost()))?;
            let board = run.board();
            let ending = match (board.state.is_complete().then(|| loops.visit(run)).flatten(), &board.next) {
                (_, Next::Nothing) => Some(ending(run, settings)),
                (Some(earlier), _) => Some(Ending::Loops(earlier - first)),
                _ if run.cost().reductions() - first == settings.trace_steps || written > room.size() => {
                    Some(Ending::Cut(None))
                }
                _ => None,
            };
            if room != Room::Json {
                let more = if ending.is_some() {
                    vec![chalk.line(arrived, &board.state, None)]
                } else {
                    chalk.lines(arrived, &board)
                };
                written += more.iter().map(|line| line.term.len()).sum::<usize>();
                lines.extend(more);
            }
            if let Some(ending) = ending {
                break ending;
            }
            let law = match run.next_step(View::Beta, end, watch) {
                Ok(Some(Move::Reduction(law))) => law,
                Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                stopped => break Ending::Cut(Some(stopped.err().unwrap_or(Stop::Limit))),
            };
            if room == Room::Json {
                let term = run.engine().term(Budget::nodes(2 * MAX_PLAIN_NODES as u32));
                let plain = chalk.printer.plain(&term, settings.charset);
                written += plain.as_ref().map_or(term.weight() as usize, String::len);
                steps.push((law, plain));
            }
            arrived = Sign::Step(law);
        };
        Ok(Self { strategy: run.strategy(), lines, steps, ending: Some(ending), cost: run.cost() })
    }
}

fn ending(run: &Run, settings: &Settings) -> Ending {
    match run.goal() {
        Goal::NormalForm => Ending::NormalForm,
        Goal::Value => Ending::at(&run.engine().term(Budget::nodes(100_000)), run.strategy(), settings.eta),
    }
}
