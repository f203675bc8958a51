//! The table, plot and CSV of `:growth`.

use super::layout::{Align, Table, spaces};
use super::screen::Screen;
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::run::{Contender, Growth};
use crate::settings::{Measure, Strategy};

pub const CSV_HEADER: &str = "n,strategy,size,beta,sigma,epsilon,total,total_over_size_beta,stopped";

const PLOT_ROWS: usize = 8;
/// Beyond this ratio of largest to smallest, a linear plot would show only the largest.
const LOGARITHMIC_FROM: f64 = 50.0;
const OVERLAP: (Role, char) = (Role::Strong, '*');

fn marker(contender: Contender) -> (Role, char) {
    match contender {
        Contender::Rewriting(Strategy::Need) => (Role::Good, 'o'),
        Contender::Rewriting(Strategy::LeftToRight) => (Role::Sigma, '>'),
        Contender::Rewriting(Strategy::RightToLeft) => (Role::Defined, '<'),
        Contender::Rewriting(_) => (Role::Beta, 'x'),
        Contender::Passing => (Role::Warning, '+'),
    }
}

pub fn figure(value: f64, measure: Measure) -> String {
    if measure == Measure::Bound { format!("{value:.3}") } else { grouped(value.round() as u64) }
}

pub fn lines(growth: &Growth, screen: Screen<'_>) -> Vec<Text> {
    [table(growth, screen), plot(growth, screen.context.settings.measure, screen.width())].concat()
}

pub fn table(growth: &Growth, screen: Screen<'_>) -> Vec<Text> {
    let measure = screen.context.settings.measure;
    let what = match measure {
        Measure::Beta => "β-transitions",
        Measure::Sigma => "σ-transitions",
        Measure::Epsilon => "ε-transitions",
        Measure::Delta => "δ-transitions",
        Measure::Total => "All transitions",
        Measure::Bound => "Transitions over |t|·β,",
        Measure::Space => "Space",
    };
    let has_passing = growth.series.iter().any(|(contender, _)| *contender == Contender::Passing);
    let goal = growth.goal().to_owned() + if has_passing { ", and by token passing to its head" } else { "" };
    let mut lines = screen.prose(Role::Quiet, &format!("{what} to the {goal}. `:set measure` shows others."));

    let names = growth.series.iter().map(|&(contender, _)| {
        let (role, mark) = marker(contender);
        Text::of(Role::Strong, format!("{} ", contender.name())).and(role, mark.to_string())
    });
    let mut rows = vec![std::iter::once(Text::of(Role::Free, &*growth.variable)).chain(names).collect::<Vec<_>>()];
    for (index, number) in growth.numbers.clone().enumerate() {
        let cells = growth.series.iter().map(|(_, points)| match points[index].measured(measure) {
            Some(value) => Text::of(Role::Plain, figure(value, measure)),
            None if points[index].stopped.is_some() || measure == Measure::Space => Text::of(Role::Warning, "stopped"),
            None => Text::of(Role::Quiet, "no β"),
        });
        rows.push(std::iter::once(Text::of(Role::Number, number.to_string())).chain(cells).collect());
    }
    let table = Table::new(&vec![Align::Right; rows[0].len()], &rows, screen.charset());
    lines.extend(rows.iter().map(|row| table.line(row, Text::default())));
    lines
}

/// The vertical axis of a plot.
pub struct Scale {
    pub bottom: f64,
    pub top: f64,
    pub is_logarithmic: bool,
}

impl Scale {
    /// The scale for `measure`, or `None` if there is nothing to plot.
    pub fn of(growth: &Growth, measure: Measure) -> Option<Self> {
        let values = growth.series.iter().flat_map(|(_, points)| points).filter_map(|point| point.measured(measure));
        let (least, top) = values.fold((f64::MAX, 0.0_f64), |(least, most), value| (least.min(value), most.max(value)));
        let is_logarithmic = least > 0.0 && top / least > LOGARITHMIC_FROM;
        let bottom = if is_logarithmic { least } else { 0.0 };
        (growth.numbers.start() < growth.numbers.end() && top > 0.0).then_some(Self { bottom, top, is_logarithmic })
    }

    /// The height of `value` on the axis, from 0 to 1.
    pub fn height(&self, value: f64) -> f64 {
        if self.is_logarithmic { (value / self.bottom).ln() / (self.top / self.bottom).ln() } else { value / self.top }
    }
}

fn plot(growth: &Growth, measure: Measure, width: usize) -> Vec<Text> {
    let mut points = Vec::new();
    for (contender, series) in &growth.series {
        points.extend(
            series
                .iter()
                .enumerate()
                .filter_map(|(index, point)| Some((index, point.measured(measure)?, marker(*contender)))),
        );
    }
    let count = growth.numbers.clone().count();
    let Some(scale) = Scale::of(growth, measure) else { return Vec::new() };
    let margin = figure(scale.top, measure).len();
    let span = (width.saturating_sub(margin + 4)).min(8 * (count - 1)).max(1);

    let mut grid = vec![vec![None; span + 1]; PLOT_ROWS];
    for (index, value, marker) in points {
        let cell = &mut grid[((1.0 - scale.height(value)) * (PLOT_ROWS - 1) as f64).round() as usize]
            [index * span / (count - 1)];
        *cell = Some(if cell.is_none_or(|other| other == marker) { marker } else { OVERLAP });
    }
    let mut lines = Vec::new();
    for (row, cells) in grid.iter().enumerate() {
        let tick = [(0, scale.top), (PLOT_ROWS - 1, scale.bottom)]
            .into_iter()
            .find(|(at, _)| *at == row)
            .map(|(_, value)| figure(value, measure));
        let axis = Text::of(
            Role::Quiet,
            format!("{:>margin$} {}", tick.as_deref().unwrap_or(""), if tick.is_some() { "┤" } else { "│" }),
        );
        let used = cells.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let mut line = if used > 0 { axis.and(Role::Plain, " ") } else { axis };
        for cell in &cells[..used] {
            let (role, mark) = cell.unwrap_or((Role::Plain, ' '));
            line = line.and(role, mark.to_string());
        }
        lines.push(line);
    }
    let (first, last) = (growth.numbers.start().to_string(), growth.numbers.end());
    let axis = spaces(margin + 1)
        .and(Role::Quiet, format!("└ {first} {} {last}", "─".repeat(span.saturating_sub(first.len() + 2))));
    let scale = if scale.is_logarithmic { "logarithmic scale; " } else { "" };
    lines.extend([axis, spaces(margin + 3).and(Role::Quiet, format!("{scale}* is where several meet"))]);
    lines
}

pub fn csv(growth: &Growth) -> String {
    let mut csv = format!("{CSV_HEADER}{}", if growth.has_operator { ",delta" } else { "" });
    csv += if growth.has_space { ",space\n" } else { "\n" };
    // Programs read this file, so it has rows for passing only when space is asked for.
    let series = growth.series.iter().filter(|(contender, _)| growth.has_space || *contender != Contender::Passing);
    for (index, number) in growth.numbers.clone().enumerate() {
        for (contender, points) in series.clone() {
            let (point, cost) = (points[index], points[index].cost);
            let counts = [point.size, cost.beta(), cost.sigma(), cost.epsilon(), cost.total()]
                .map(|count| count.to_string())
                .join(",");
            let bound = point.measured(Measure::Bound).map(|bound| format!("{bound:.6}")).unwrap_or_default();
            let delta = if growth.has_operator { format!(",{}", cost.delta()) } else { String::new() };
            let space = point.space.map(|space| space.to_string()).unwrap_or_default();
            let space = if growth.has_space { format!(",{space}") } else { space };
            csv += &format!(
                "{number},{},{counts},{bound},{}{delta}{space}\n",
                contender.name(),
                point.stopped.map_or("", |stop| stop.name())
            );
        }
    }
    csv
}

/// A CSV file has no room for a checksum, so it counts as edited once a row is not of the kind that [`csv`] writes.
pub fn is_untouched_csv(text: &str) -> bool {
    let header = text.lines().next().unwrap_or_default();
    let is_ours = |row: &str| {
        let cells: Vec<_> = row.split(',').collect();
        let count = |name: &str| match header.split(',').position(|heading| heading == name) {
            Some(column) => cells.get(column)?.parse::<u128>().ok(),
            None => Some(0),
        };
        let labels = ["beta", "sigma", "epsilon", "delta"];
        let sum = labels.into_iter().try_fold(0, |sum: u128, label| sum.checked_add(count(label)?));
        cells.len() == header.split(',').count() && sum.is_some() && sum == count("total")
    };
    header.trim_end_matches(",space").trim_end_matches(",delta") == CSV_HEADER && text.lines().skip(1).all(is_ours)
}
