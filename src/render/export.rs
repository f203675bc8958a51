//! The files that commands write.

use std::path::Path;

use super::screen::Screen;
use super::{answer, growth, latex, markdown, marks, paths, picture, reduction, trace};
use crate::analysis::{Channel, Context, Program};
use crate::base::signature::{self, SIGNATURE};
use crate::base::text::Text;
use crate::session::commands::table;
use crate::session::{Export, Loss, WriteError};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{Dialect, Source};
use crate::term::Name;

/// The contents of the file at `path`, in the format that its ending asks for.
pub fn contents(export: Export<'_>, path: &Path, context: Context<'_>) -> Result<String, WriteError> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    // A file is for no prompt, whichever wrote it.
    let screen =
        Screen { context: Context { channel: &Channel::Argument, ..context }, columns: None, has_colour: false };
    let signed = |lines: Vec<Text>| {
        lines.iter().fold(format!("{SIGNATURE}.\n"), |text, line| text + &line.spelled(context.settings.charset) + "\n")
    };
    let charset = context.settings.charset;
    Ok(match (export, &*ending) {
        (Export::Definitions(text), _) => text.to_owned(),
        (Export::Whole(evaluation, folding), _) => {
            format!("-- {SIGNATURE}.\n{}\n", answer::whole(evaluation, folding, context).spelled(charset))
        }
        (Export::Trace(trace, evaluation), "md" | "markdown") => markdown::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), "tex" | "latex") => latex::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), _) => {
            signed([trace::lines(trace, screen), vec![trace::conclusion(evaluation, context)]].concat())
        }
        (Export::Reduction(reduction, _), "md" | "markdown") => markdown::reduction(reduction, screen),
        (Export::Reduction(reduction, _), "tex" | "latex") => latex::reduction(reduction),
        (Export::Reduction(reduction, preamble), "lam") => {
            reduction::derivation(reduction, preamble, context.settings)?
        }
        (Export::Reduction(reduction, _), _) => signed(reduction::lines(reduction, "", screen)),
        (Export::Paths(graph), "svg") => picture::paths_svg(graph, context),
        (Export::Paths(graph), "dot" | "gv") => picture::paths_dot(graph, context),
        (Export::Paths(graph), "txt" | "") => signed(paths::lines(graph, screen)),
        (Export::Paths(_), _) => return Err(WriteError::Format(&["svg", "dot", "gv", "txt"])),
        (Export::Class([only]), "json") => marks::gradescope(only),
        (Export::Class(class), _) => marks::grade_book(class),
        (Export::QuizSheet(questions, plan), "md" | "markdown") => markdown::quiz(questions, plan, screen),
        (Export::QuizSheet(questions, plan), "tex" | "latex") => latex::quiz(questions, plan, screen),
        (Export::QuizSheet(..), _) => return Err(WriteError::Format(&["md", "tex"])),
        (Export::Growth(growth), _) => growth::csv(growth),
        (Export::Graph(snapshot), "svg") => picture::svg(snapshot)?,
        (Export::Graph(snapshot), "dot" | "gv") => picture::dot(snapshot)?,
        (Export::Graph(..), _) => {
            return Err(WriteError::Format(&["svg", "dot", "gv"]));
        }
        (Export::Page(..), ending) if !matches!(ending, "html" | "htm" | "") => {
            return Err(WriteError::Format(&["html"]));
        }
        (Export::Page(term, recordings, first), _) => picture::page(term, recordings, first, context),
    })
}

/// What would be lost if `export` took the place of a file that holds `old`.
pub fn loss(old: &[u8], export: Export<'_>, context: Context<'_>) -> Option<Loss> {
    match &*String::from_utf8_lossy(old) {
        "" => None,
        old if old.starts_with(growth::CSV_HEADER) => (!growth::is_untouched_csv(old)).then_some(Loss::Edits),
        old if !signature::is_signed(old) => Some(Loss::Foreign),
        old => match lost_definitions(old, export, context) {
            names if names.is_empty() => (!signature::is_intact(old)).then_some(Loss::Edits),
            names => Some(Loss::Definitions(names)),
        },
    }
}

fn lost_definitions(old: &str, export: Export<'_>, context: Context<'_>) -> Vec<Name> {
    let source = Source::new("", if old.starts_with("--") { old } else { "" });
    let statements = Program::parse(&source, Dialect { commands: table::syntax_of, ..Dialect::PLAIN }).statements;
    // A reduction's definitions are only copies, made so that it checks.
    if statements.iter().any(|statement| matches!(statement.kind, StatementKind::Derivation(_))) {
        return Vec::new();
    }
    let lost = |statement: &Statement| {
        let name = source.slice(statement.defined_name()?);
        let is_kept =
            matches!(export, Export::Definitions(_)) && context.scope.accounts_for(name, source.slice(statement.span));
        (!is_kept).then(|| name.into())
    };
    statements.iter().filter_map(lost).collect()
}
