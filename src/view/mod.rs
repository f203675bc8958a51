//! Results to styled text, JSON, LaTeX, SVG and HTML. Nothing here does input or output.

pub mod answer;
mod compare;
mod cost;
pub mod diagnostic;
pub mod export;
mod growth;
pub mod json;
mod latex;
mod layout;
mod listing;
mod markdown;
mod picture;
mod step;
mod trace;
mod wording;

use crate::session::{Context, Report, Steps};
use crate::text::{Charset, Role, Text};

/// What text is laid out for.
#[derive(Clone, Copy)]
pub struct Screen<'a> {
    pub context: Context<'a>,
    /// The terminal's columns. A pipe or a file has none, and gets long lines whole.
    pub columns: Option<usize>,
}

impl Screen<'_> {
    /// The width that prose and tables keep to.
    fn width(&self) -> usize {
        self.columns.unwrap_or(80).clamp(30, 100)
    }

    /// The width that a term is cut to, when `used` columns of its line are taken.
    fn room(&self, used: usize) -> usize {
        self.columns.map_or(1_000, |columns| columns.saturating_sub(used).max(16))
    }

    fn charset(&self) -> Charset {
        self.context.settings.charset
    }

    fn prose(&self, role: Role, prose: &str) -> Vec<Text> {
        layout::wrap(&Text::prose(role, prose), self.width(), self.charset())
    }
}

/// The lines that show `report`.
pub fn lines(report: Report<'_>, screen: Screen<'_>) -> Vec<Text> {
    match report {
        Report::Diagnostic(diagnostic) => diagnostic::placeless(diagnostic, screen),
        Report::Remark(remark) => screen.prose(Role::Quiet, remark),
        Report::Evaluated { evaluation, steps } => {
            let mut lines =
                if let Some(Steps::Shown(trace)) = steps { trace::lines(trace, screen) } else { Vec::new() };
            lines.extend(answer::lines(evaluation, screen));
            lines.extend(screen.context.settings.always_cost.then(|| cost::line(evaluation)));
            lines
        }
        Report::Cost(evaluation) => cost::table(evaluation, screen),
        Report::Whole(evaluation, folding) => vec![answer::whole(evaluation, folding, screen.context)],
        Report::Step(step) => step::lines(step, screen),
        Report::Comparison(evaluations) => compare::table(evaluations, screen),
        Report::Growth(growth) => growth::lines(growth, screen),
        Report::Definitions => listing::definitions(screen),
        Report::Info(definition) => listing::info(definition, screen),
        Report::Settings(settings) => listing::settings(settings, screen),
        Report::Strategies => listing::strategies(screen),
        Report::Views => listing::views(screen),
        Report::Help(None) => listing::commands(screen),
        Report::Help(Some(entry)) => listing::command(entry, screen),
        Report::Lessons => listing::lessons(screen),
        Report::LessonTitle(lesson) => listing::lesson_heading(lesson),
        Report::LessonText(text) => listing::lesson_text(text, screen),
        Report::LessonInput(input) => {
            vec![Text::of(Role::Quiet, format!("{}> ", screen.context.settings.strategy)).and(Role::Code, input)]
        }
    }
}
