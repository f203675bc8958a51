//! `:growth`: the cost of a family of terms.

use std::ops::RangeInclusive;

use super::compare::DISTINCT_STRATEGIES;
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::{Cost, Stop};
use crate::machines::effort;
use crate::reduce::Goal;
use crate::settings::{Measure, Settings, Strategy};
use crate::term::{Has, Name, Term};

pub struct Growth {
    pub variable: Name,
    pub numbers: RangeInclusive<u32>,
    /// Whether the runs end at their values, and not their normal forms.
    pub weak: bool,
    pub has_operator: bool,
    /// For each strategy, a point for each number.
    pub series: Vec<(Strategy, Vec<Measurement>)>,
}

#[derive(Clone, Copy)]
pub struct Measurement {
    pub size: u64,
    pub cost: Cost,
    pub stopped: Option<Stop>,
}

impl Measurement {
    /// The value of `measure`. `None` if the run was cut short, or for the ratio of a run without a β-step.
    pub fn measured(&self, measure: Measure) -> Option<f64> {
        if self.stopped.is_some() {
            return None;
        }
        let cost = self.cost;
        Some(match measure {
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
        for strategy in DISTINCT_STRATEGIES {
            // The runs of one strategy share one limit. What the early ones leave goes to the later, larger ones.
            let (mut left, mut points) = (settings.limit.allowance(), Vec::new());
            // Building the graphs makes no transitions, so it has an allowance of its own.
            let (mut building, mut nodes) = (effort(settings.limit), 0);
            for number in numbers.clone() {
                if let Err(stop) = building.spend(nodes) {
                    points.push(Measurement { size: size(number), cost: Cost::default(), stopped: Some(stop) });
                    continue;
                }
                let mut run =
                    Run::new(&member(number), strategy, Goal::of_answer(strategy, settings), settings)?.briefly();
                nodes = run.machine().nodes_built();
                let stopped = match run.run_to(left / u64::from(numbers.end() - number + 1), watch) {
                    Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                    stopped => stopped.err().or((!run.is_finished()).then_some(Stop::Limit)),
                };
                left -= run.position();
                points.push(Measurement { size: run.machine().size(), cost: run.cost(), stopped });
            }
            series.push((strategy, points));
        }
        Ok(Self { variable, numbers, weak: settings.weak, has_operator: family.has(Has::OPERATOR), series })
    }
}
