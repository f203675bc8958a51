//! A trace as a Markdown table.

use super::quiz::{self, QuizBlock};
use super::screen::Screen;
use super::{reduction, step, trace};
use crate::base::signature::SIGNATURE;
use crate::base::text::{Role, Text};
use crate::run::{Evaluation, Reduction, Trace};
use crate::settings::View;
use crate::teach::quiz::{Question, QuizPlan};

const TERM_COLUMNS: usize = 200;
const BLOCK_COLUMNS: usize = 100;
/// The step's number, label and name are words. What follows them is code.
const PROSE_CELLS: usize = 3;

pub fn trace(trace: &Trace, evaluation: &Evaluation, screen: Screen<'_>) -> String {
    let (start, charset) = (&trace.steps[0], screen.charset());
    let prose = |text: &str| Text::of(Role::Plain, text).spelled(charset);
    let body = if start.view == View::Tree {
        code_block(&trace::body(trace, Screen { columns: Some(BLOCK_COLUMNS), ..screen }), screen)
    } else {
        table(trace, screen)
    };
    let mut paragraphs = vec![format!("<!-- {SIGNATURE}. -->"), prose(&step::legend(start)), body];
    paragraphs.extend(trace::remarks(trace).iter().map(|remark| prose(remark)));
    paragraphs.push(format!("`{}`", trace::conclusion(trace, evaluation, screen.context).spelled(charset)));
    paragraphs.join("\n\n") + "\n"
}

fn table(trace: &Trace, screen: Screen<'_>) -> String {
    let (view, charset) = (trace.steps[0].view, screen.charset());
    let code = |text: &Text| format!("`{}`", text.spelled(charset));
    let row = |cells: &[String]| format!("| {} |", cells.join(" | "));

    let headings = trace::headings(view).iter().copied().chain([trace::last_heading(view)]);
    let headings: Vec<_> = headings.chain((view == View::Env).then_some("new")).map(String::from).collect();
    let mut table = vec![row(&headings), row(&vec!["---".into(); headings.len()])];
    for (number, each) in trace.steps.iter().enumerate() {
        let spell =
            |(column, cell): (usize, Text)| if column < PROSE_CELLS { cell.spelled(charset) } else { code(&cell) };
        let mut cells: Vec<_> = trace::cells(number, each, screen).into_iter().enumerate().map(spell).collect();
        cells.push(code(&trace::last_cell(each, TERM_COLUMNS, screen)));
        cells.extend(trace::definition(each, TERM_COLUMNS, screen).as_ref().map(code));
        cells.resize(headings.len(), String::new());
        table.push(row(&cells));
    }
    table.join("\n")
}

fn code_block(lines: &[Text], screen: Screen<'_>) -> String {
    let lines: String = lines.iter().map(|line| line.spelled(screen.charset()) + "\n").collect();
    format!("```text\n{lines}```")
}

/// The lines as a block of code, in which carets keep their places.
pub fn reduction(reduction: &Reduction, screen: Screen<'_>) -> String {
    let open = Reduction { ending: None, lines: reduction.lines.clone(), steps: Vec::new(), ..*reduction };
    let lines = reduction::lines(&open, "", Screen { columns: Some(BLOCK_COLUMNS), ..screen });
    let block = code_block(&lines, screen);
    let conclusion = Text::of(Role::Plain, reduction::conclusion(reduction).unwrap_or_default());
    format!("<!-- {SIGNATURE}. -->\n\n{block}\n\n{}\n", conclusion.spelled(screen.charset()))
}

/// A sheet of questions, and its key.
pub fn quiz(questions: &[Question], plan: QuizPlan, screen: Screen<'_>) -> String {
    let mut text = format!("<!-- {SIGNATURE}. Set by {} -->\n", quiz::command(plan));
    for (heading, items) in quiz::sheet(questions, screen) {
        text += &format!("\n## {heading}\n");
        for (number, blocks) in (1..).zip(items) {
            let mut formulas = String::new();
            for block in blocks {
                match block {
                    QuizBlock::Prose(words) => {
                        text += &format!("\n**{number}.** {}\n", Text::of(Role::Plain, words).spelled(screen.charset()))
                    }
                    QuizBlock::Formula(formula) => formulas += &(formula.spelled(screen.charset()) + "\n"),
                }
            }
            if !formulas.is_empty() {
                text += &format!("\n```text\n{formulas}```\n");
            }
        }
    }
    text
}
