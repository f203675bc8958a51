//! The files that commands write.

use std::path::Path;

use super::picture::{self, PageSyntax};
use super::screen::Screen;
use super::{answer, grade_book, growth, latex, markdown, paths, quiz_worksheet, reduction, trace};
use crate::analysis::{Channel, Context, Program};
use crate::base::signature::{self, SIGNATURE};
use crate::base::text::Text;
use crate::session::commands::table;
use crate::session::{Export, Loss, WriteError};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{Dialect, Source};
use crate::term::Name;

/// Endings that name a format, which a file of another format may not have. Any of dgoi's files may end in `.txt`.
const KNOWN_ENDINGS: &str = "md tex csv json svg dot gv html xhtml \
    avif bmp eps gif ico jpeg jpg png ps svgz tif tiff webp avi mov mp4 webm \
    doc docx dvi epub ipynb odp ods odt pdf ppt pptx rtf typ xls xlsx \
    jsonl toml tsv xml yaml yml 7z bz2 gz tar xz zip";

/// The endings of the formats that `export` can be written in, with its default first.
fn endings(export: Export<'_>) -> &'static [&'static str] {
    match export {
        Export::Definitions(_) | Export::Whole(..) => &["lam", "txt"],
        Export::Trace(..) => &["txt", "md", "tex"],
        Export::Reduction(..) => &["txt", "md", "tex", "lam"],
        Export::Paths(_) => &["txt", "svg", "dot", "gv"],
        Export::GradeBook(_) => &["csv"],
        Export::Gradescope(_) => &["json"],
        Export::QuizSheet(..) | Export::QuizWorksheet(..) => &["md", "tex", "lam"],
        Export::Growth(_) => &["csv", "svg"],
        Export::Graph(_) => &["svg", "dot", "gv"],
        Export::Page(..) => &["html", "xhtml"],
    }
}

/// The one of `endings` that `path` asks for. An ending that names no format asks for the first.
fn chosen_ending(endings: &'static [&'static str], path: &Path) -> Result<&'static str, WriteError> {
    let written = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let ending = match &*written {
        "markdown" => "md",
        "latex" => "tex",
        "htm" => "html",
        "xht" => "xhtml",
        ending => ending,
    };
    match endings.iter().find(|&&own| own == ending) {
        Some(own) => Ok(own),
        None if KNOWN_ENDINGS.split(' ').any(|known| known == ending) => Err(WriteError::Format(endings)),
        None => Ok(endings[0]),
    }
}

/// The contents of the file at `path`, in the format that its ending asks for.
pub fn contents(export: Export<'_>, path: &Path, context: Context<'_>) -> Result<String, WriteError> {
    let ending = chosen_ending(endings(export), path)?;
    // A file is for no prompt, whichever wrote it.
    let screen =
        Screen { context: Context { channel: &Channel::Argument, ..context }, columns: None, has_colour: false };
    let signed = |lines: Vec<Text>| {
        lines.iter().fold(format!("{SIGNATURE}.\n"), |text, line| text + &line.spelled(context.settings.charset) + "\n")
    };
    let charset = context.settings.charset;
    Ok(match (export, ending) {
        (Export::Definitions(text), _) => text.to_owned(),
        (Export::Whole(evaluation, folding), _) => {
            format!("-- {SIGNATURE}.\n{}\n", answer::whole(evaluation, folding, context).spelled(charset))
        }
        (Export::Trace(trace, evaluation), "md") => markdown::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), "tex") => latex::trace(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), _) => {
            signed([trace::lines(trace, screen), vec![trace::conclusion(trace, evaluation, context)]].concat())
        }
        (Export::Reduction(reduction, _), "md") => markdown::reduction(reduction, screen),
        (Export::Reduction(reduction, _), "tex") => latex::reduction(reduction),
        (Export::Reduction(reduction, preamble), "lam") => {
            reduction::derivation(reduction, preamble, context.settings)?
        }
        (Export::Reduction(reduction, _), _) => signed(reduction::lines(reduction, "", screen)),
        (Export::Paths(graph), "svg") => picture::paths_svg(graph, context),
        (Export::Paths(graph), "dot" | "gv") => picture::paths_dot(graph, context),
        (Export::Paths(graph), _) => signed(paths::lines(graph, screen)),
        (Export::Gradescope(marks), _) => grade_book::gradescope(marks),
        (Export::GradeBook(book), _) => grade_book::csv(book),
        (Export::QuizWorksheet(questions, plan), _) => quiz_worksheet::worksheet(questions, plan, context),
        (Export::QuizSheet(questions, plan), "tex") => latex::quiz(questions, plan, screen),
        (Export::QuizSheet(questions, plan), _) => markdown::quiz(questions, plan, screen),
        (Export::Growth(growth), "svg") => {
            picture::growth_svg(growth, context.settings.measure).ok_or(WriteError::NothingToPlot)?
        }
        (Export::Growth(growth), _) => growth::csv(growth),
        (Export::Graph(snapshot), "dot" | "gv") => picture::dot(snapshot)?,
        (Export::Graph(snapshot), _) => picture::svg(snapshot)?,
        (Export::Page(recordings), ending) => {
            let syntax = if ending == "xhtml" { PageSyntax::Xhtml } else { PageSyntax::Html };
            picture::page(recordings, syntax, context)
        }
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
