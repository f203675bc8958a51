//! `:growth`: the cost of a family of terms.

use super::compare::DISTINCT_STRATEGIES;
use super::run::{Goal, Run};
use super::session::{Done, Execution, Failure};
use super::{Export, Measure, Report, Target};
use crate::cost::{Cost, Stop};
use crate::strategy::Strategy;
use crate::syntax::ast::Expr;
use crate::syntax::{Diagnostic, Span};
use crate::term::{MAX_NUMERAL, Term};
use crate::text::grouped;

const MAX_POINTS: u32 = 1_000;

pub struct Growth {
    pub variable: String,
    pub numbers: std::ops::RangeInclusive<u32>,
    /// Whether the runs end at their values, and not their normal forms.
    pub weak: bool,
    /// For each strategy, a point for each number.
    pub series: Vec<(Strategy, Vec<Point>)>,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub size: u64,
    pub cost: Cost,
    pub stopped: Option<Stop>,
}

impl Point {
    /// There is none for a run that was cut short, and no ratio for one without a β-step.
    pub fn measured(&self, measure: Measure) -> Option<f64> {
        let cost = self.stopped.is_none().then_some(self.cost)?;
        Some(match measure {
            Measure::Beta => cost.beta() as f64,
            Measure::Sigma => cost.sigma() as f64,
            Measure::Epsilon => cost.epsilon() as f64,
            Measure::Total => cost.total() as f64,
            Measure::Bound => {
                cost.total() as f64 / (self.size as f64 * Some(cost.beta()).filter(|&beta| beta > 0)? as f64)
            }
        })
    }
}

impl Execution<'_> {
    pub(super) fn growth(&mut self, variable: Span, ends: [Span; 2], expr: &Expr, target: Target<'_>) -> Done {
        let (first, last) = (self.range_end(ends[0])?, self.range_end(ends[1])?);
        if first > last || last - first >= MAX_POINTS {
            let message = format!("a range goes upwards, through at most {} numbers", grouped(MAX_POINTS.into()));
            return Err(Diagnostic::error(message).at(self.source.place(ends[0].to(ends[1]))).into());
        }
        let family = self.family(expr, Some(variable))?;
        let variable = self.source.slice(variable).to_owned();
        if family.is_closed() {
            self.diagnose(&self.locate(Diagnostic::note(format!("the term does not mention `{variable}`"))));
        }
        let mut growth =
            Growth { variable, numbers: first..=last, weak: self.session.settings.weak, series: Vec::new() };
        for strategy in DISTINCT_STRATEGIES {
            // The runs of one strategy share one limit. What the early ones leave goes to the later, larger ones.
            let (mut left, mut points) = (self.session.settings.allowance(), Vec::new());
            for number in first..=last {
                let term = family.instantiate(&mut |_| Term::numeral(number));
                let point = self.point(&term, strategy, left / u64::from(last - number + 1))?;
                left -= point.cost.total();
                points.push(point);
            }
            growth.series.push((strategy, points));
        }
        if target.is_some() { self.export(Export::Growth(&growth), target) } else { self.tell(Report::Growth(&growth)) }
    }

    fn range_end(&self, span: Span) -> Result<u32, Diagnostic> {
        let message = format!("expected a number up to {}", grouped(MAX_NUMERAL.into()));
        let number = self.source.slice(span).parse().ok().filter(|&number| number <= MAX_NUMERAL);
        number.ok_or_else(|| Diagnostic::error(message).at(self.source.place(span)))
    }

    fn point(&mut self, term: &Term, strategy: Strategy, allowance: u64) -> Result<Point, Failure> {
        let settings = &self.session.settings;
        let mut run =
            Run::new(term, strategy, Goal::of_answer(settings), settings).map_err(|stop| self.stopped(stop))?.briefly();
        let stopped = match run.run_to(allowance, self.host) {
            Err(Stop::Interrupt) => return Err(self.stopped(Stop::Interrupt)),
            stopped => stopped.err().or((!run.is_finished()).then_some(Stop::Limit)),
        };
        Ok(Point { size: run.machine.size(), cost: run.machine.cost(), stopped })
    }
}
