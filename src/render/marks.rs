//! Marks for people, for a program, for a spreadsheet and for Gradescope.

use std::rc::Rc;

use serde_json::{Value, json};

use super::layout::{Align, Table, described, spaces};
use super::message::{self, Diagnostic, marking_error};
use super::screen::Screen;
use crate::analysis::{Channel, Context};
use crate::base::text::{Role, Text, printable};
use crate::teach::marking::{Check, Marks, Verdict};

const VERDICTS: [Verdict; 4] = [Verdict::Holds, Verdict::Failed, Verdict::Missing, Verdict::Undecided];

/// A verdict's word, its sign in a table, and the role of both.
fn look(verdict: Verdict) -> (&'static str, &'static str, Role) {
    match verdict {
        Verdict::Holds => ("ok", "+", Role::Good),
        Verdict::Failed => ("failed", "x", Role::Error),
        Verdict::Missing => ("missing", "-", Role::Warning),
        Verdict::Undecided => ("undecided", "?", Role::Warning),
    }
}

fn context(check: &Check) -> Context<'_> {
    check.environment.context(&Channel::Argument)
}

fn diagnostic(check: &Check) -> Option<Diagnostic> {
    Some(marking_error(check.error.as_ref()?, context(check)))
}

fn explanation(check: &Check, screen: Screen<'_>) -> Vec<Text> {
    diagnostic(check).map(|diagnostic| message::lines(&diagnostic, screen)).unwrap_or_default()
}

/// The explanation as plain text.
fn message(check: &Check) -> String {
    let lines = explanation(check, Screen { context: context(check), columns: None, has_colour: false });
    lines.iter().map(|line| line.spelled(check.environment.settings.charset)).collect::<Vec<_>>().join("\n")
}

fn title(check: &Check) -> Text {
    Text::of(Role::Verbatim, printable(&check.title()))
}

pub fn failures(marks: &Marks, screen: Screen<'_>) -> Vec<Text> {
    let mut failed: Vec<_> = (1..).zip(&marks.checks).filter(|(_, check)| check.error.is_some()).collect();
    failed.dedup_by_key(|(_, check)| check.error.as_ref().map(Rc::as_ptr));
    let one_error_fails_all = failed.len() == 1 && marks.score() == 0 && marks.checks.len() > 1;
    let mut lines = Vec::new();
    for (number, check) in failed {
        let file = Text::of(Role::Strong, printable(&marks.file));
        lines.push(if one_error_fails_all {
            file.and(Role::Strong, ", every check:")
        } else {
            file.and(Role::Strong, format!(", check {number}: ")).then(title(check))
        });
        lines.extend(explanation(check, screen).into_iter().chain([Text::default()]));
    }
    lines
}

/// For one hand-in, a line for each check. For more, a line for each hand-in.
pub fn table(class: &[Marks], screen: Screen<'_>) -> Vec<Text> {
    let Some(first) = class.first() else { return Vec::new() };
    let score = |marks: &Marks| Text::of(Role::Strong, format!("{} of {}", marks.score(), marks.checks.len()));
    let listed = (1..).zip(&first.checks).map(|(number, check): (usize, _)| {
        let (word, _, role) = look(check.verdict());
        (
            vec![Text::of(Role::Quiet, number.to_string()), Text::of(role, if class.len() == 1 { word } else { "" })],
            title(check),
        )
    });
    let mut lines = described(&[Align::Right, Align::Left], listed.collect(), screen.width(), screen.charset());
    if class.len() == 1 {
        lines.push(Text::of(Role::Verbatim, printable(&first.file)).and(Role::Plain, ": ").then(score(first)));
        return lines;
    }
    let numbers = (1..=first.checks.len()).map(|number| Text::of(Role::Quiet, number.to_string()));
    let mut rows: Vec<Vec<Text>> =
        vec![[Text::default(), Text::default(), Text::join(numbers, Role::Plain, " ")].into()];
    for marks in class {
        let signs = (1..).zip(&marks.checks).map(|(number, check): (usize, _)| {
            let (_, sign, role) = look(check.verdict());
            spaces(number.ilog10() as usize).and(role, sign)
        });
        rows.push(vec![
            Text::of(Role::Verbatim, printable(&marks.file)),
            score(marks),
            Text::join(signs, Role::Plain, " "),
        ]);
    }
    let table = Table::new(&[Align::Left, Align::Right, Align::Left], &rows, screen.charset());
    lines.push(Text::default());
    lines.extend(rows.iter().map(|row| table.line(row, Text::default())));
    let legend = VERDICTS.map(look).map(|(word, sign, _)| Text::of(Role::Quiet, format!("{sign} {word}")));
    lines.push(Text::join(legend, Role::Quiet, ", "));
    lines
}

pub fn object(marks: &Marks) -> Value {
    let check = |check: &Check| {
        json!({
            "line": check.place.line(),
            "title": check.title(),
            "verdict": look(check.verdict()).0,
            "message": message(check),
        })
    };
    json!({ "file": marks.file, "checks": marks.checks.iter().map(check).collect::<Value>() })
}

/// A row for each hand-in, with 1 for each check that holds and 0 for any other.
pub fn grade_book(class: &[Marks]) -> String {
    let titles = class.first().into_iter().flat_map(|marks| &marks.checks).map(|check| as_text(&check.title()));
    let mut rows = vec![["file", "score", "out of"].map(String::from).into_iter().chain(titles).collect::<Vec<_>>()];
    for marks in class {
        let points = marks.checks.iter().map(|check| usize::from(check.error.is_none()));
        let numbers = [marks.score(), marks.checks.len()].into_iter().chain(points).map(|number| number.to_string());
        rows.push([as_text(&marks.file)].into_iter().chain(numbers).collect());
    }
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

/// A cell that no spreadsheet takes for a formula, a number or a date.
fn as_text(text: &str) -> String {
    let text = printable(text);
    let is_figure = text.parse::<f64>().is_ok() || !text.contains(char::is_alphabetic);
    let guard = if is_figure || text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// The `results.json` of Gradescope's autograder specification, with a point for each check.
pub fn gradescope(marks: &Marks) -> String {
    let test = |(number, check): (usize, &Check)| {
        let holds = check.error.is_none();
        json!({
            "number": number.to_string(),
            "name": check.title(),
            "score": u8::from(holds),
            "max_score": 1,
            "status": if holds { "passed" } else { "failed" },
            "output": message(check),
        })
    };
    format!("{:#}\n", json!({ "score": marks.score(), "tests": (1..).zip(&marks.checks).map(test).collect::<Value>() }))
}
