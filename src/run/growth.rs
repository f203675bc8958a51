//! `:growth`: the cost of a family of terms.

use std::ops::RangeInclusive;

use super::compare::DISTINCT_STRATEGIES;
use super::measure::{self, passing_allowance};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::machines::effort;
use crate::reduce::Goal;
use crate::settings::{Measure, Settings, Strategy, View};
use crate::term::{Has, Name, Term};

pub struct Growth {
    pub variable: Name,
    pub numbers: RangeInclusive<u32>,
    /// Whether the runs end at their values, and not their normal forms.
    weak: bool,
    pub has_operator: bool,
    /// For each contender, a point for each number.
    pub series: Vec<(Contender, Vec<Measurement>)>,
    pub has_space: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contender {
    Rewriting(Strategy),
    Passing,
}

impl Contender {
    pub fn name(self) -> &'static str {
        match self {
            Self::Rewriting(strategy) => strategy.name(),
            Self::Passing => View::Pass.name(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Measurement {
    pub size: u64,
    pub cost: Cost,
    pub stopped: Option<Stop>,
    /// The space up to the value, if it was measured.
    pub space: Option<u64>,
}

impl Measurement {
    /// The value of `measure`. `None` if the run was cut short, or for the ratio of a run without a β-step.
    pub fn measured(&self, measure: Measure) -> Option<f64> {
        let cost = self.cost;
        Some(match measure {
            Measure::Space => self.space? as f64,
            _ if self.stopped.is_some() => return None,
            Measure::Beta => cost.beta() as f64,
            Measure::Sigma => cost.sigma() as f64,
            Measure::Epsilon => cost.epsilon() as f64,
            Measure::Delta => cost.delta() as f64,
            Measure::Total => cost.total() as f64,
            Measure::Bound if cost.beta() == 0 => return None,
            Measure::Bound => cost.total() as f64 / (self.size as f64 * cost.beta() as f64),
        })
    }
}

impl Growth {
    /// What the runs are measured up to.
    pub fn goal(&self) -> &'static str {
        if self.weak || self.has_space { "value" } else { "normal form" }
    }

    /// Runs `family` with each of `numbers` for its one loose index.
    pub fn of(
        family: &Term,
        variable: Name,
        numbers: RangeInclusive<u32>,
        settings: &Settings,
        watch: &mut dyn Watch,
    ) -> Result<Self, Stop> {
        let member = |number: u32| family.instantiate(&mut |_| Term::numeral(number.into()));
        let [least, next] = [0, 1].map(|number| member(number).size());
        let size = |number: u32| least.saturating_add((next - least).saturating_mul(number.into()));
        let mut series = Vec::new();
        // Passing has no β-step or σ-step to count, and no rule for an operator.
        let has_passing = matches!(settings.measure, Measure::Total | Measure::Space) && !family.has(Has::OPERATOR);
        let has_space = settings.measure == Measure::Space;
        let contenders = DISTINCT_STRATEGIES.map(Contender::Rewriting).into_iter();
        for contender in contenders.chain(has_passing.then_some(Contender::Passing)) {
            // The runs of one contender share one limit. What the early ones leave goes to the later, larger ones.
            let mut left =
                if contender == Contender::Passing { passing_allowance(settings) } else { settings.limit.allowance() };
            let mut points = Vec::new();
            // Building the graphs makes no transitions, so it has an allowance of its own.
            let (mut building, mut nodes) = (effort(settings.limit), 0);
            for number in numbers.clone() {
                if let Err(stop) = building.spend(nodes) {
                    points.push(Measurement {
                        size: size(number),
                        cost: Cost::default(),
                        stopped: Some(stop),
                        space: None,
                    });
                    continue;
                }
                let term = member(number);
                let mut run = match contender {
                    Contender::Rewriting(strategy) => {
                        Run::new(&term, strategy, Goal::of_answer(strategy, settings), settings)
                    }
                    Contender::Passing => Run::in_own_view(&term, View::Pass, Strategy::Name, settings),
                }?
                .briefly();
                nodes = run.machine().nodes_built();
                let stopped = match run.run_to(left / u64::from(numbers.end() - number + 1), watch) {
                    Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                    stopped => stopped.err().or((!run.is_finished()).then_some(Stop::Limit)),
                };
                left -= run.position();
                let space = match contender {
                    Contender::Rewriting(strategy) if has_space && run.has_value() => {
                        measure::space(&term, strategy, settings, watch)?
                    }
                    _ => run.space(),
                };
                let space = space.map(|space| space.most);
                points.push(Measurement { size: run.machine().size(), cost: run.cost(), stopped, space });
            }
            series.push((contender, points));
        }
        Ok(Self { variable, numbers, weak: settings.weak, has_operator: family.has(Has::OPERATOR), series, has_space })
    }
}
