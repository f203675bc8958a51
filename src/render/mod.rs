//! Results to styled text, JSON, LaTeX, SVG and HTML. Nothing here does input or output.

pub mod answer;
mod compare;
mod cost;
mod environment;
pub mod export;
pub mod grade_book;
pub mod growth;
mod help;
pub mod inspect;
pub mod json;
mod judgement;
mod latex;
mod layout;
pub mod lesson;
pub mod listing;
mod markdown;
pub mod marks;
pub mod message;
mod passing;
mod paths;
pub mod picture;
mod quiz;
mod quiz_worksheet;
pub mod reduction;
mod screen;
mod step;
mod trace;
mod tree;
mod wording;

pub use screen::Screen;

use crate::base::phrases::counted;
use crate::base::text::{Role, Text, printable};
use crate::run::{LineSign, TracedSteps};
use crate::session::Report;
use crate::teach::marking::GradeBook;

/// The lines that show `report`.
pub fn lines(report: Report<'_>, screen: Screen<'_>) -> Vec<Text> {
    match report {
        Report::Error(..) | Report::Note(..) | Report::CutShort(..) => {
            message::diagnostic(report, screen.context).map(|each| message::lines(&each, screen)).unwrap_or_default()
        }
        Report::Remark(remark) => screen.prose(Role::Quiet, &message::remark(remark, screen.context)),
        Report::Evaluated { evaluation, steps } => {
            let mut lines = match steps {
                Some(TracedSteps::Shown(trace)) => trace::lines(trace, screen),
                Some(TracedSteps::Written(reduction)) => reduction::lines(reduction, "", screen),
                Some(TracedSteps::Logged(_)) | None => Vec::new(),
            };
            lines.extend(answer::lines(evaluation, screen));
            if screen.context.settings.always_cost {
                lines.push(cost::line(evaluation));
            }
            lines
        }
        Report::Cost(evaluation) => cost::table(evaluation, screen),
        Report::Whole(evaluation, folding) => vec![answer::whole(evaluation, folding, screen.context)],
        Report::Step(step) => step::lines(step, screen),
        Report::Trace(trace) => trace::lines(trace, screen),
        Report::Lines(lines) => reduction::lines(lines, ":step", screen),
        Report::Reduction(reduction) => reduction::lines(reduction, ":continue", screen),
        Report::Result(own) => answer::own_result(own, screen),
        Report::Inspection(inspection) => inspect::lines(inspection, screen),
        Report::Choices(inspection, last) => {
            inspect::choices(inspection, &last.map_or(LineSign::Start, LineSign::Step), screen)
        }
        Report::Picked(picked) => inspect::picked(picked, screen),
        Report::Paths(graph) => paths::lines(graph, screen),
        Report::Checked(checked) if checked.error.is_some() => Vec::new(),
        Report::Checked(checked) => {
            let steps = format!(" holds, in {}.", counted(checked.held.len() as u64, "step"));
            vec![Text::of(Role::Verbatim, printable(checked.name.text())).and(Role::Good, steps)]
        }
        Report::Marks(marks) => marks::failures(marks, screen),
        Report::Class(book) => marks::table(book, screen),
        Report::Scored(_) => Vec::new(),
        Report::Score(marks) => marks::table(&GradeBook::starting_with(marks), screen),
        Report::Question(asked) => quiz::asked(asked, screen),
        Report::Feedback(question, feedback) => quiz::feedback(question, feedback, screen),
        Report::QuizSheet(questions, plan) => quiz::sheet_lines(questions, plan, screen),
        Report::Comparison(comparison) => compare::table(comparison, screen),
        Report::Growth(growth) => growth::lines(growth, screen),
        Report::Definitions => listing::definitions(screen),
        Report::Info(definition) => listing::info(definition, screen),
        Report::Settings(settings) => listing::settings(settings, screen),
        Report::Strategies => listing::strategies(screen),
        Report::Views => listing::views(screen),
        Report::Help(page) => help::lines(page, screen),
        Report::Lessons => lesson::list(screen),
        Report::LessonTitle(number) => lesson::heading(number),
        Report::LessonText(text) => lesson::text(text, screen),
        Report::LessonInput(statement) => lesson::input(statement, screen),
        Report::TaskVerdict(verdict) => lesson::verdict(verdict, screen),
    }
}
