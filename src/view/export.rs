//! The files that commands write.

use std::path::Path;

use super::{Screen, answer, growth, latex, markdown, picture, trace};
use crate::session::{Context, Export, WriteError};
use crate::signature::SIGNATURE;

/// The contents of the file at `path`, in the format that its ending asks for.
pub fn contents(export: Export<'_>, path: &Path, context: Context<'_>) -> Result<String, WriteError> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let screen = Screen { context, columns: None };
    let charset = context.settings.charset;
    Ok(match (export, &*ending) {
        (Export::Definitions(text), _) => text.to_owned(),
        (Export::Whole(evaluation, folding), _) => {
            format!("-- {SIGNATURE}.\n{}\n", answer::whole(evaluation, folding, context).spelled(charset))
        }
        (Export::Trace(trace, evaluation), "md" | "markdown") => markdown::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), "tex" | "latex") => latex::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), _) => {
            let lines = trace::lines(trace, screen).into_iter().chain([trace::conclusion(evaluation, context)]);
            lines.fold(format!("{SIGNATURE}.\n"), |text, line| text + &line.spelled(charset) + "\n")
        }
        (Export::Growth(growth), _) => growth::csv(growth),
        (Export::Graph(snapshot, strategy), "svg") => picture::svg(snapshot, strategy)?,
        (Export::Graph(snapshot, strategy), "dot" | "gv") => picture::dot(snapshot, strategy)?,
        (Export::Graph(..), _) => {
            return Err(WriteError::Format(&["svg", "dot", "gv"]));
        }
        (Export::Page(term, recordings, first), _) => picture::page(term, recordings, first, context),
    })
}

/// Whether a file that starts with `head` is one that dgoi wrote, or has nothing in it to lose.
pub fn is_ours(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head);
    head.is_empty() || head.starts_with(growth::CSV_HEADER) || head.lines().take(2).any(|line| line.contains(SIGNATURE))
}
