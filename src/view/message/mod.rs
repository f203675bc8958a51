//! The words for problems, notes and remarks.

use crate::session::{Context, Problem, Report};

mod diagnostic;
mod note;
mod problem;
mod remark;
mod render;
pub mod slip;
mod stop;
mod syntax;

pub use diagnostic::Diagnostic;
pub use note::loss;
pub use remark::remark;
pub use render::lines;
pub use syntax::bad_value;

/// `report` in words, if it is an error or a note.
pub fn diagnostic(report: Report<'_>, context: Context<'_>) -> Option<Diagnostic> {
    let (diagnostic, statement) = match report {
        // A file that cannot be loaded gets one line.
        Report::Problem(problem @ Problem::CannotLoad { .. }, statement) => {
            let mut diagnostic = problem::problem(problem, context);
            if let Some(place) = statement.filter(|_| !context.channel.is_trusted()) {
                diagnostic.message.insert_str(0, &format!("{place}: "));
            }
            return Some(diagnostic);
        }
        Report::Problem(problem, statement) => (problem::problem(problem, context), statement),
        Report::Note(note, statement) => (note::note(note, context), statement),
        Report::CutShort(evaluation, diagnosis, statement) => {
            (stop::cut_short(evaluation, diagnosis, context)?, statement)
        }
        _ => return None,
    };
    Some(match statement {
        Some(place) if diagnostic.labels.is_empty() => diagnostic.at(place.clone()),
        _ => diagnostic,
    })
}
