//! The files that commands write.

use std::path::Path;

use super::{Screen, answer, growth, latex, picture, step, trace};
use crate::interp::{Context, Evaluation, Export, SIGNATURE, Trace, View};
use crate::text::{Charset, Text};

/// The widest term of a LaTeX trace, which wraps onto a few lines.
const LATEX_COLUMNS: usize = 200;
const MARKDOWN_COLUMNS: usize = 200;

/// The contents of the file at `path`, in the format that its ending asks for.
pub fn contents(export: Export<'_>, path: &Path, context: Context<'_>) -> Result<String, String> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let screen = Screen { context, columns: None };
    let charset = context.settings.charset;
    Ok(match (export, &*ending) {
        (Export::Definitions(text), _) => text.to_owned(),
        (Export::Whole(evaluation, folding), _) => {
            format!("-- {SIGNATURE}.\n{}\n", answer::whole(evaluation, folding, context).spelled(charset))
        }
        (Export::Trace(trace, evaluation), "md" | "markdown") => markdown(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), "tex" | "latex") => latex(trace, evaluation, screen),
        (Export::Trace(trace, evaluation), _) => {
            let lines = trace::lines(trace, screen).into_iter().chain([conclusion(evaluation, context)]);
            lines.fold(format!("{SIGNATURE}.\n"), |text, line| text + &line.spelled(charset) + "\n")
        }
        (Export::Growth(growth), _) => growth::csv(growth),
        (Export::Graph(snapshot, strategy), "svg") => picture::svg(snapshot, strategy)?,
        (Export::Graph(snapshot, strategy), "dot" | "gv") => picture::dot(snapshot, strategy)?,
        (Export::Graph(..), _) => {
            return Err("a graph is written to a file that ends in `.svg`, `.dot` or `.gv`".into());
        }
        (Export::Page(term, films, first), _) => picture::page(term, films, first, context),
    })
}

/// Whether a file that starts with `head` is one that dgoi wrote, or has nothing in it to lose.
pub fn is_ours(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head);
    head.is_empty() || head.starts_with(growth::CSV_HEADER) || head.lines().take(2).any(|line| line.contains(SIGNATURE))
}

fn conclusion(evaluation: &Evaluation, context: Context<'_>) -> Text {
    use crate::text::Role;
    match answer::brief(evaluation, context) {
        Some(answer) if evaluation.normal.is_some() => Text::of(Role::Plain, "Normal form: ").then(answer),
        Some(answer) => Text::of(Role::Plain, "Value: ").then(answer),
        None => Text::of(Role::Plain, "No value was reached."),
    }
}

fn markdown(trace: &Trace, evaluation: &Evaluation, screen: Screen<'_>) -> String {
    let (start, charset) = (&trace.steps[0], screen.charset());
    let spell = |text: &str| Text::of(crate::text::Role::Plain, text).spelled(charset);
    let row = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let code = |text: &Text| if text.is_empty() { String::new() } else { format!("`{}`", text.spelled(charset)) };
    let headings: Vec<_> =
        trace::headings(start.view).iter().chain(&["term"]).map(|heading| heading.to_string()).collect();
    let mut text = format!("<!-- {SIGNATURE}. -->\n\n{}\n\n", spell(&step::legend(start)));
    text += &(row(headings.clone()) + &row(vec!["---".into(); headings.len()]));
    for (number, each) in trace.steps.iter().enumerate() {
        let cells = trace::cells(number, each).into_iter().chain([step::term(each, MARKDOWN_COLUMNS, screen)]);
        let last = headings.len() - 1;
        text += &row(cells
            .enumerate()
            .map(|(column, cell)| if column < 3.min(last) { cell.spelled(charset) } else { code(&cell) })
            .collect());
    }
    let remarks = trace::remarks(trace).into_iter().map(|remark| spell(&remark));
    remarks
        .chain([code(&conclusion(evaluation, screen.context))])
        .fold(text, |text, remark| text + "\n" + &remark + "\n")
}

/// Each step is a paragraph with a hanging indent, so that long terms wrap and long traces break across pages.
fn latex(trace: &Trace, evaluation: &Evaluation, screen: Screen<'_>) -> String {
    let start = &trace.steps[0];
    let rows: Vec<_> = trace.steps.iter().enumerate().map(|(number, each)| trace::cells(number, each)).collect();
    let headings = trace::headings(start.view);
    // A symbol with its colon takes about an em, and a letter half that.
    let ems = |column: usize| {
        let widest = rows.iter().map(|row| row[column].width(Charset::Unicode)).chain([headings[column].len()]).max();
        0.55 * widest.unwrap_or(0) as f32 + 0.7
    };
    let widths: Vec<_> = (0..headings.len()).map(ems).collect();
    let line = |cells: Vec<String>, term: String| {
        let boxes: String =
            cells.iter().zip(&widths).map(|(cell, width)| format!("\\makebox[{width:.1}em][l]{{{cell}}}")).collect();
        format!("\\hangindent={:.1}em{boxes}{term}\\par\n", widths.iter().sum::<f32>() + 1.0)
    };
    let mut text = format!("% {SIGNATURE}. It needs no packages: paste it in, or use \\input.\n");
    text += "\\par\\begingroup\\small\\raggedright\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{0.3ex}\n";
    text += &format!("{}\\par\\smallskip\n", latex::prose(&step::legend(start)));
    if start.view != View::Beta {
        text +=
            &line(headings.iter().map(|heading| format!("\\textit{{{heading}}}")).collect(), "\\textit{term}".into());
    }
    for (row, each) in rows.iter().zip(&trace.steps) {
        text += &line(row.iter().map(latex::math).collect(), latex::math(&step::term(each, LATEX_COLUMNS, screen)));
    }
    let remarks = trace::remarks(trace).into_iter().map(|remark| latex::prose(&remark));
    let remarks = remarks.chain([latex::math(&conclusion(evaluation, screen.context))]);
    remarks.fold(text, |text, remark| text + "\\smallskip " + &remark + "\\par\n") + "\\endgroup\n"
}
