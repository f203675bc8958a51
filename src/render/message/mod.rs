//! The words for errors, notes and remarks.

use crate::analysis::{Context, SourceError};
use crate::session::{Report, StatementError};

pub mod derivation;
mod diagnostic;
mod error;
mod excerpt;
mod note;
mod remark;
mod source;
mod stop;
mod syntax;
mod worksheet;

pub use diagnostic::{Diagnostic, Severity};
pub use error::marking_error;
pub use excerpt::lines;
pub use note::{loss, source_note};
pub use remark::remark;
pub use source::source_error;
pub use syntax::bad_value;
pub use worksheet::short_mistake;

/// `report` in words, if it is an error or a note.
pub fn diagnostic(report: Report<'_>, context: Context<'_>) -> Option<Diagnostic> {
    let (diagnostic, statement) = match report {
        // A file that cannot be loaded gets one line.
        Report::Error(failed @ StatementError::Source(SourceError::CannotLoad { .. }), statement) => {
            let mut diagnostic = error::statement_error(failed, context);
            if let Some(place) = statement
                && !context.channel.is_trusted()
            {
                diagnostic.message.insert_str(0, &format!("{place}: "));
            }
            return Some(diagnostic);
        }
        Report::Error(failed, statement) => (error::statement_error(failed, context), statement),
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
