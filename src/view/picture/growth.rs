//! The plot of `:growth` as a picture.

use super::markup::{COLOURS, FAINT, escape_markup, framed};
use crate::run::Growth;
use crate::settings::Measure;
use crate::view::growth::{Scale, figure};

/// The area inside the axes.
const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 220.0;
const TOP: f64 = 44.0;
/// The width of a column of text.
const COLUMN: f64 = 7.9;
const MOST_TICKS: usize = 8;
/// Strategies often cost the same, so each line is thinner than the one that it may cover.
const STROKES: [f64; 4] = [7.0, 5.0, 3.0, 1.5];

/// There is none if there is nothing to plot.
pub fn growth_svg(growth: &Growth, measure: Measure) -> Option<String> {
    let (scale, count) = (Scale::of(growth, measure)?, growth.numbers.clone().count());
    let left = COLUMN * figure(scale.top, measure).len() as f64 + 22.0;
    let x = |index: usize| left + WIDTH * index as f64 / (count - 1) as f64;
    let y = |value: f64| TOP + HEIGHT * (1.0 - scale.height(value));
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(
            "<text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"13\" text-anchor=\"{anchor}\">{}</text>\n",
            escape_markup(words)
        )
    };

    let mut shapes = String::new();
    for value in ticks(&scale, measure) {
        shapes +=
            &format!("<path d=\"M{left:.0} {:.0}h{WIDTH}\" stroke=\"{FAINT}\" stroke-width=\"0.5\"/>\n", y(value));
        shapes += &text(left - 10.0, y(value) + 4.0, "end", &figure(value, measure));
    }
    let digits = growth.numbers.end().to_string().len();
    for (index, number) in growth.numbers.clone().enumerate().step_by(count.div_ceil(MOST_TICKS.min(40 / digits))) {
        shapes += &text(x(index), TOP + HEIGHT + 22.0, "middle", &number.to_string());
    }
    let caption = format!("{}{}", growth.variable, if scale.is_logarithmic { "; logarithmic scale" } else { "" });
    shapes += &text(left + WIDTH / 2.0, TOP + HEIGHT + 42.0, "middle", &caption);

    for (place, (((strategy, points), colour), stroke)) in growth.series.iter().zip(COLOURS).zip(STROKES).enumerate() {
        let line = |points: &str| {
            format!(
                "<polyline points=\"{points}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{stroke}\" \
                 stroke-linecap=\"round\" stroke-linejoin=\"round\"/>\n"
            )
        };
        let measured = points.iter().enumerate().filter_map(|(index, point)| Some((index, point.measured(measure)?)));
        shapes +=
            &line(&measured.map(|(index, value)| format!("{:.1},{:.1} ", x(index), y(value))).collect::<String>());
        let key = left + 100.0 * place as f64;
        shapes +=
            &(line(&format!("{key:.0},18 {:.0},18", key + 24.0)) + &text(key + 34.0, 22.0, "start", strategy.name()));
    }
    Some(framed(left + WIDTH + 16.0 + COLUMN * digits as f64 / 2.0, TOP + HEIGHT + 54.0, &shapes))
}

/// Round values along the upright axis.
fn ticks(scale: &Scale, measure: Measure) -> Vec<f64> {
    let rounds = (-3..20).map(|power| 10_f64.powi(power)).filter(|&round| round >= 1.0 || measure == Measure::Bound);
    if scale.is_logarithmic {
        return rounds.filter(|round| (scale.bottom..=scale.top).contains(round)).collect();
    }
    let mut steps = rounds.flat_map(|round| [round, 2.0 * round, 5.0 * round]);
    let step = steps.find(|step| scale.top / step < MOST_TICKS as f64).unwrap_or(scale.top);
    (0..MOST_TICKS).map(|count| count as f64 * step).take_while(|&value| value <= scale.top).collect()
}
