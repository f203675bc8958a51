//! Results to styled text, JSON, LaTeX, SVG and HTML. Nothing here does input or output.

pub mod answer;
mod compare;
mod cost;
pub mod export;
mod growth;
pub mod json;
mod latex;
mod layout;
mod listing;
mod markdown;
pub mod message;
mod picture;
mod screen;
mod step;
mod trace;
mod wording;

pub use screen::Screen;

use crate::run::Steps;
use crate::session::Report;
use crate::text::{Role, Text};

/// The lines that show `report`.
pub fn lines(report: Report<'_>, screen: Screen<'_>) -> Vec<Text> {
    match report {
        Report::Problem(..) | Report::Note(..) | Report::CutShort(..) => {
            message::diagnostic(report, screen.context).map(|each| message::lines(&each, screen)).unwrap_or_default()
        }
        Report::Remark(remark) => screen.prose(Role::Quiet, &message::remark(remark, screen.context)),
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
        Report::Comparison(contenders) => compare::table(contenders, screen),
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
