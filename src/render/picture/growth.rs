//! The plot of `:growth` as a picture.

use super::markup::{COLOURS, FAINT, escape_markup, framed};
use crate::render::growth::{Scale, figure};
use crate::run::{Contender, Growth};
use crate::settings::{Measure, Strategy};

/// The area inside the axes.
const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 220.0;
const TOP: f64 = 72.0;
/// The width of a column of text.
const COLUMN: f64 = 7.9;
/// The heights of the title and of the legend.
const TITLE: f64 = 24.0;
const LEGEND: f64 = 46.0;
const MOST_TICKS: usize = 8;
const MOST_MARKS: usize = 25;

/// A series' colour and marker path. The markers are the table's `o`, `>`, `<`, `x` and `+`, which show even when overlaid.
fn marker(contender: Contender) -> (&'static str, &'static str) {
    match contender {
        Contender::Rewriting(Strategy::Need) => (COLOURS[2], "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0"),
        Contender::Rewriting(Strategy::LeftToRight) => (COLOURS[3], "m0 -6l6 6l-6 6"),
        Contender::Rewriting(Strategy::RightToLeft) => (COLOURS[0], "m0 -6l-6 6l6 6"),
        Contender::Rewriting(_) => (COLOURS[1], "m-5 -5l10 10m0 -10l-10 10"),
        Contender::Passing => (COLOURS[4], "m-6 0h12m-6 -6v12"),
    }
}

/// What the upright axis counts.
fn quantity(measure: Measure) -> &'static str {
    match measure {
        Measure::Beta => "β-transitions",
        Measure::Sigma => "σ-transitions",
        Measure::Epsilon => "ε-transitions",
        Measure::Delta => "δ-transitions",
        Measure::Total => "all transitions",
        Measure::Bound => "transitions over |t|·β",
        Measure::Space => "space",
    }
}

/// The plot as an SVG file, or `None` if there is nothing to plot.
pub fn growth_svg(growth: &Growth, measure: Measure) -> Option<String> {
    let (scale, count) = (Scale::of(growth, measure)?, growth.numbers.clone().count());
    let left = COLUMN * figure(scale.top, measure).len() as f64 + 46.0;
    let x = |index: usize| left + WIDTH * index as f64 / (count - 1) as f64;
    let y = |value: f64| TOP + HEIGHT * (1.0 - scale.height(value));
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(
            "<text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"13\" text-anchor=\"{anchor}\">{}</text>\n",
            escape_markup(words)
        )
    };

    let goal = growth.goal();
    let mut shapes = text(left + WIDTH / 2.0, TITLE, "middle", &format!("The cost of reaching the {goal}"));
    shapes += &format!("<path d=\"M{left:.0} {TOP}v{HEIGHT}h{WIDTH}\" fill=\"none\" stroke=\"{FAINT}\"/>\n");
    let upright = format!("{}{}", quantity(measure), if scale.is_logarithmic { " (log scale)" } else { "" });
    shapes += &format!(
        "<g transform=\"rotate(-90)\">{}</g>\n",
        text(-(TOP + HEIGHT / 2.0), 22.0, "middle", &upright).trim_end()
    );
    for value in ticks(&scale, measure) {
        shapes +=
            &format!("<path d=\"M{left:.0} {:.0}h{WIDTH}\" stroke=\"{FAINT}\" stroke-width=\"0.5\"/>\n", y(value));
        shapes += &text(left - 10.0, y(value) + 4.0, "end", &figure(value, measure));
    }
    let digits = growth.numbers.end().to_string().len();
    for (index, number) in growth.numbers.clone().enumerate().step_by(count.div_ceil(MOST_TICKS.min(40 / digits))) {
        shapes += &text(x(index), TOP + HEIGHT + 22.0, "middle", &number.to_string());
    }
    shapes += &text(left + WIDTH / 2.0, TOP + HEIGHT + 42.0, "middle", &growth.variable);
    let mut bottom = TOP + HEIGHT + 54.0;
    if growth.series.iter().flat_map(|(_, points)| points).any(|point| point.stopped.is_some()) {
        shapes += &text(left + WIDTH / 2.0, bottom + 10.0, "middle", "Runs that were stopped are not plotted.");
        bottom += 22.0;
    }

    for (place, (contender, points)) in growth.series.iter().enumerate() {
        let (colour, shape) = marker(*contender);
        let mark = |(x, y): (f64, f64)| format!("M{x:.1} {y:.1}{shape}");
        let measured =
            points.iter().enumerate().filter_map(|(index, point)| Some((x(index), y(point.measured(measure)?))));
        let line: String = measured.clone().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
        let key = left + WIDTH * place as f64 / growth.series.len() as f64;
        let marks: String =
            measured.step_by(count.div_ceil(MOST_MARKS)).chain([(key + 6.0, LEGEND)]).map(mark).collect();
        shapes += &format!(
            "<g fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"><polyline points=\"{line}\"/><path d=\"{marks}\"/></g>\n"
        );
        shapes += &text(key + 20.0, LEGEND + 4.0, "start", contender.name());
    }
    Some(framed(left + WIDTH + 16.0 + COLUMN * digits as f64 / 2.0, bottom, &shapes))
}

/// Round values along the vertical axis.
fn ticks(scale: &Scale, measure: Measure) -> Vec<f64> {
    let rounds = (-3..20).map(|power| 10_f64.powi(power)).filter(|&round| round >= 1.0 || measure == Measure::Bound);
    if scale.is_logarithmic {
        return rounds.filter(|round| (scale.bottom..=scale.top).contains(round)).collect();
    }
    let mut steps = rounds.flat_map(|round| [round, 2.0 * round, 5.0 * round]);
    let step = steps.find(|step| scale.top / step < MOST_TICKS as f64).unwrap_or(scale.top);
    (0..MOST_TICKS).map(|count| count as f64 * step).take_while(|&value| value <= scale.top).collect()
}
