//! Marks for a program, for a spreadsheet and for Gradescope.

use serde_json::{Value, json};

use super::marks::{file_state, message, word};
use crate::base::text::printable;
use crate::teach::marking::{Check, FileState, GradeBook, Marks, SchemeKind};

/// Without it, Excel reads a file in the system's legacy code page.
const BYTE_ORDER_MARK: char = '\u{feff}';

pub fn object(marks: &Marks) -> Value {
    let check = |check: &Check| {
        json!({
            "line": check.place.line(),
            "title": check.title,
            "verdict": word(check.verdict(), SchemeKind::Sheet),
            "message": message(check),
        })
    };
    let question = |check: &Check| json!({ "title": check.title, "points": check.points, "of": check.of });
    json!({
        "student": marks.student,
        "file": marks.file,
        "state": file_state(marks.state),
        "points": marks.points(),
        "of": marks.of(),
        "checks": marks.checks.iter().map(check).collect::<Value>(),
        "questions": marks.checks.iter().map(question).collect::<Value>(),
    })
}

/// A row for each student, with the points for each check.
///
/// Scripts read a sheet's grade book, so that has the column `state` only if some file could not be marked.
pub fn csv(book: &GradeBook) -> String {
    let is_worksheet = book.kind == SchemeKind::Worksheet;
    let has_states = is_worksheet || book.rows.iter().any(|row| row.state != FileState::Marked);
    let mut text = if is_worksheet { BYTE_ORDER_MARK.into() } else { String::new() };
    let mut write = |mut cells: Vec<String>, state: &str, file: String| {
        if has_states {
            cells.push(state.into());
        }
        if is_worksheet {
            cells.push(file);
        }
        text += &(cells.join(",") + "\n");
    };
    let headings = [if is_worksheet { "student" } else { "file" }, "score", "out of"].map(String::from);
    let titles = book.columns.iter().map(|(title, _)| as_text(title));
    write(headings.into_iter().chain(titles).collect(), "state", "file".into());
    for row in &book.rows {
        let points = [row.points(), book.of()].into_iter().chain(row.cells.iter().map(|(_, points)| *points));
        let cells = [as_text(&row.student)].into_iter().chain(points.map(|points| points.to_string()));
        write(cells.collect(), file_state(row.state), as_text(&row.file));
    }
    text
}

/// A cell that no spreadsheet takes for a formula, a number or a date.
fn as_text(text: &str) -> String {
    let text = printable(text);
    let is_figure = text.parse::<f64>().is_ok() || !text.contains(char::is_alphabetic);
    let guard = if is_figure || text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// The `results.json` of Gradescope's autograder specification, with a test for each check.
pub fn gradescope(marks: &Marks) -> String {
    let test = |(number, check): (usize, &Check)| {
        json!({
            "number": number.to_string(),
            "name": check.title,
            "score": check.points,
            "max_score": check.of,
            "status": if check.error.is_none() { "passed" } else { "failed" },
            "output": message(check),
        })
    };
    let mut results =
        json!({ "score": marks.points(), "tests": (1..).zip(&marks.checks).map(test).collect::<Value>() });
    if marks.kind == SchemeKind::Worksheet && marks.state == FileState::Marked {
        results["output"] = format!("Marked {}. Only one file of a submission is marked.", marks.file).into();
    }
    format!("{results:#}\n")
}
