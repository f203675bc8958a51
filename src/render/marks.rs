//! Marks for people: each failure, and the table.

use std::rc::Rc;

use super::layout::{Align, Table, described, spaces};
use super::message::{self, marking_error};
use super::screen::Screen;
use crate::analysis::Channel;
use crate::base::points::Points;
use crate::base::text::{Role, Text, printable};
use crate::teach::marking::{Check, FileState, GradeBook, GradeRow, Marks, SchemeKind, Verdict};

const VERDICTS: [Verdict; 4] = [Verdict::Holds, Verdict::Failed, Verdict::Missing, Verdict::Undecided];

/// The word for a verdict. A sheet's words are also those of the JSON.
pub fn word(verdict: Verdict, kind: SchemeKind) -> &'static str {
    match (verdict, kind) {
        (Verdict::Holds, SchemeKind::Sheet) => "ok",
        (Verdict::Holds, SchemeKind::Worksheet) => "right",
        (Verdict::Failed, SchemeKind::Sheet) => "failed",
        (Verdict::Failed, SchemeKind::Worksheet) => "wrong",
        (Verdict::Missing, SchemeKind::Sheet) => "missing",
        (Verdict::Missing, SchemeKind::Worksheet) => "not answered yet",
        (Verdict::Undecided, _) => "undecided",
    }
}

pub fn file_state(state: FileState) -> &'static str {
    match state {
        FileState::Marked => "marked",
        FileState::Unreadable => "unreadable",
        FileState::Missing => "missing",
    }
}

/// A verdict's sign in a table, and its role.
fn look(verdict: Verdict) -> (&'static str, Role) {
    match verdict {
        Verdict::Holds => ("+", Role::Good),
        Verdict::Failed => ("x", Role::Error),
        Verdict::Missing => ("-", Role::Warning),
        Verdict::Undecided => ("?", Role::Warning),
    }
}

/// How a worksheet's question stands, for an editor to show beside it.
pub fn standing(check: &Check) -> Text {
    let verdict = check.verdict();
    Text::of(look(verdict).1, word(verdict, SchemeKind::Worksheet))
        .and(Role::Quiet, format!(", {} of {}", check.points, check.of))
}

fn explanation(check: &Check, screen: Screen<'_>) -> Vec<Text> {
    let Some(error) = &check.error else { return Vec::new() };
    message::lines(&marking_error(error, check.environment.context(&Channel::Argument)), screen)
}

/// The explanation of a check's error, as plain text.
pub fn message(check: &Check) -> String {
    let context = check.environment.context(&Channel::Argument);
    let lines = explanation(check, Screen { context, columns: None, has_colour: false });
    lines.iter().map(|line| line.spelled(check.environment.settings.charset)).collect::<Vec<_>>().join("\n")
}

fn verbatim(text: &str) -> Text {
    Text::of(Role::Verbatim, printable(text))
}

/// Each error of a hand-in. A worksheet's unanswered questions need no more words than the table has.
pub fn failures(marks: &Marks, screen: Screen<'_>) -> Vec<Text> {
    let (noun, is_told): (_, fn(&Check) -> bool) = match marks.kind {
        SchemeKind::Sheet => ("check", |check| check.error.is_some()),
        SchemeKind::Worksheet => ("question", |check| check.mistake().is_some()),
    };
    let mut failed: Vec<_> = (1..).zip(&marks.checks).filter(|(_, check)| is_told(check)).collect();
    let are_all_failed = failed.len() == marks.checks.len();
    failed.dedup_by_key(|(_, check)| check.error.as_ref().map(Rc::as_ptr));
    let one_error_fails_all = are_all_failed && failed.len() == 1 && marks.checks.len() > 1;
    let mut lines = Vec::new();
    for (number, check) in failed {
        let student = Text::of(Role::Strong, printable(&marks.student));
        lines.push(if one_error_fails_all {
            student.and(Role::Strong, format!(", every {noun}:"))
        } else {
            student.and(Role::Strong, format!(", {noun} {number}: ")).then(title(number, &check.title))
        });
        lines.extend(explanation(check, screen).into_iter().chain([Text::default()]));
    }
    lines
}

/// A title without the `3. ` that would repeat its number.
fn title(number: usize, title: &str) -> Text {
    verbatim(title.strip_prefix(&format!("{number}. ")).unwrap_or(title))
}

pub fn score(points: Points, of: Points) -> String {
    format!("{points} of {of}")
}

/// For one hand-in, a line for each check. For more, a line for each hand-in.
pub fn table(book: &GradeBook, screen: Screen<'_>) -> Vec<Text> {
    let only = if let [only] = &book.rows[..] { Some(only) } else { None };
    let listed = book.columns.iter().enumerate().map(|(index, (words, of))| {
        let mut cells = vec![Text::of(Role::Quiet, (index + 1).to_string())];
        match only.map(|row| row.cells[index]) {
            Some((verdict, points)) => {
                cells.push(Text::of(look(verdict).1, word(verdict, book.kind)));
                if book.kind == SchemeKind::Worksheet {
                    cells.push(Text::of(Role::Plain, score(points, *of)));
                }
            }
            None if book.kind == SchemeKind::Worksheet => cells.push(Text::of(Role::Quiet, format!("[{of}]"))),
            None => cells.push(Text::default()),
        }
        (cells, title(index + 1, words))
    });
    let aligns = [Align::Right, Align::Left, Align::Right];
    let mut lines = described(&aligns, listed.collect(), screen.width(), screen.charset());
    match only {
        Some(row) => {
            let total = Text::of(Role::Strong, score(row.points(), book.of()));
            lines.push(verbatim(&row.student).and(Role::Plain, ": ").then(total));
        }
        None => lines.extend(class_table(book, screen)),
    }
    lines
}

fn class_table(book: &GradeBook, screen: Screen<'_>) -> Vec<Text> {
    let numbers = (1..=book.columns.len()).map(|number| Text::of(Role::Quiet, number.to_string()));
    let mut rows = vec![vec![Text::default(), Text::default(), Text::join(numbers, Role::Plain, " ")]];
    for row in &book.rows {
        rows.push(vec![verbatim(&row.student), Text::of(Role::Strong, score(row.points(), book.of())), signs(row)]);
    }
    let table = Table::new(&[Align::Left, Align::Right, Align::Left], &rows, screen.charset());
    let mut lines = vec![Text::default()];
    lines.extend(rows.iter().map(|row| table.line(row, Text::default())));
    let legend =
        VERDICTS.map(|verdict| Text::of(Role::Quiet, format!("{} {}", look(verdict).0, word(verdict, book.kind))));
    lines.push(Text::join(legend, Role::Quiet, ", "));
    lines
}

fn signs(row: &GradeRow) -> Text {
    if row.state != FileState::Marked {
        return Text::of(Role::Warning, file_state(row.state));
    }
    let signs = (1..).zip(&row.cells).map(|(number, (verdict, _)): (usize, _)| {
        let (sign, role) = look(*verdict);
        spaces(number.ilog10() as usize).and(role, sign)
    });
    Text::join(signs, Role::Plain, " ")
}
