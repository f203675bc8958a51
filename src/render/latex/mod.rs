//! Traces, reductions and quiz sheets as LaTeX that needs no package, and can be edited by hand.

mod proof;
mod spelling;

use self::spelling::{math, math_with_redex, prose};
use super::quiz::{self, QuizBlock};
use super::screen::Screen;
use super::{reduction, step, trace};
use crate::base::signature::SIGNATURE;
use crate::base::text::{Charset, Role, Text};
use crate::reduce::RedexKind;
use crate::run::{Evaluation, LineSign, Reduction, Trace};
use crate::settings::View;
use crate::teach::quiz::{Question, QuizPlan};

/// The widest that a term is shown, which wraps onto a few lines.
const TERM_COLUMNS: usize = 200;
/// About how many characters of a table fit across a page.
const PAGE_COLUMNS: usize = 70;
/// The column of a trace that names the transition or the rule. It is the only one that is no formula.
const NAME_COLUMN: usize = 2;

const BREAKING_SPACES: &str = r"\everymath{\def\ {\allowbreak\;}}% A formula may break at its spaces.";

/// Each macro that a body may use, with its definition.
const MACROS: [(&str, &str); 7] = [
    (r"\llbracket", r"\providecommand\llbracket{[\![}\providecommand\rrbracket{]\!]}"),
    (r"\square", r"\providecommand\square{\mbox{\setlength\fboxsep{0.55ex}\raisebox{0.6ex}{\fbox{}}}}"),
    (r"\formula{", r"\def\formula#1{\\*\mbox{}\qquad$#1$}"),
    (r"\defines{", r"\def\defines#1{\par\hangindent=9em\hspace*{7em}$#1$}"),
    (r"\why{", r"\def\why#1{\qquad{\small(#1)}}"),
    (r"\codepoint{", r"\def\codepoint#1{\mbox{\tiny U+#1}}"),
    (
        r"\redex{",
        r"\def\redex#1{\underwords#1\ \end}% A redex is underlined word by word, so that it can break too.
\def\underwords#1\ #2\end{\underline{\strut{#1}}%
  \ifx\end#2\end\else\underline{\strut\;}\allowbreak\underwords#2\end\fi}",
    ),
];

/// The definitions that `body` needs.
fn definitions(body: &str) -> String {
    let mut text = format!("{BREAKING_SPACES}\n");
    for (name, definition) in MACROS {
        if body.contains(name) {
            text += &format!("{definition}\n");
        }
    }
    text
}

/// `body` in a group, which keeps its `layout` and its macros from the rest of the document.
fn fragment(layout: &str, body: &str) -> String {
    format!(
        "% {SIGNATURE}. It needs no packages: paste it in, or use \\input.\n\
         \\par\\begingroup\\raggedright\\setlength\\parskip{{0.3ex}}\n{}{layout}\n\n{body}\\par\\endgroup\n",
        definitions(body)
    )
}

pub fn trace(trace: &Trace, evaluation: &Evaluation, screen: Screen<'_>) -> String {
    let start = &trace.steps[0];
    let (layout, steps) = if start.view == View::Tree {
        (proof::LAYOUT.into(), proof::trees(trace, screen))
    } else {
        table(trace, screen)
    };
    let mut body = format!("{}\\par\\smallskip\n{steps}", prose(&step::legend(start)));
    for remark in trace::remarks(trace) {
        body += &format!("\\par\\smallskip {}\n", prose(&remark));
    }
    let (words, result) = trace::result(trace, evaluation, screen.context);
    let result = result.map(|result| format!("${}$", math(&result))).unwrap_or_default();
    fragment(&layout, &format!("{body}\\par\\smallskip {words}{result}\n"))
}

/// The layout of a trace and its rows. Each step is a paragraph with a hanging indent, so that long terms wrap and long
/// traces break across pages.
fn table(trace: &Trace, screen: Screen<'_>) -> (String, String) {
    let view = trace.steps[0].view;
    let page = Screen { columns: Some(PAGE_COLUMNS), ..screen };
    let rows: Vec<_> = trace.steps.iter().enumerate().map(|(number, each)| trace::cells(number, each, page)).collect();
    let (headings, mut body) = (trace::headings(view), "\\step".to_owned());
    for heading in headings.iter().chain(&[trace::last_heading(view)]) {
        body += &if heading.is_empty() { "{}".into() } else { format!("{{\\textit{{{heading}}}}}") };
    }
    body += "\n";
    for (row, each) in rows.iter().zip(&trace.steps) {
        body += "\\step";
        for (column, cell) in row.iter().enumerate() {
            body += &format!("{{{}}}", if column == NAME_COLUMN { prose(&cell.to_string()) } else { math(cell) });
        }
        body += &format!("{{{}}}\n", math(&trace::last_cell(each, TERM_COLUMNS, screen)));
        if let Some(definition) = trace::definition(each, TERM_COLUMNS, screen) {
            body += &format!("\\defines{{{}}}\n", math(&definition));
        }
    }
    (trace_layout(headings, &rows), body)
}

/// The definition of `\step` for a trace, which takes each cell and then the term.
fn trace_layout(headings: &[&str], rows: &[Vec<Text>]) -> String {
    let (mut parameters, mut boxes, mut indent) = (String::new(), String::new(), 1.0);
    for (column, heading) in headings.iter().enumerate() {
        let widest = rows.iter().map(|row| row[column].width(Charset::Unicode)).fold(heading.len(), usize::max);
        // A symbol with its colon takes about an em, and a letter half that.
        let ems = 0.55 * widest as f32 + 0.7;
        let parameter = format!("#{}", column + 1);
        let cell = if column == NAME_COLUMN { parameter.clone() } else { format!("${parameter}$") };
        boxes += &format!("\\makebox[{ems:.1}em][l]{{{cell}}}");
        parameters += &parameter;
        indent += ems;
    }
    let term = headings.len() + 1;
    format!("\\def\\step{parameters}#{term}{{\\par\\hangindent={indent:.1}em\n  {boxes}$#{term}$}}\n\\small")
}

/// A line a paragraph, with each redex underlined.
pub fn reduction(reduction: &Reduction) -> String {
    let mut body = String::new();
    for line in &reduction.lines {
        let sign = match line.sign {
            LineSign::Start => "",
            LineSign::Unfold | LineSign::Step(RedexKind::Unfold) => "=",
            LineSign::Call => "\\to^*",
            LineSign::Rename(_) => r"=_\alpha",
            LineSign::Step(RedexKind::Beta) => r"\to",
            LineSign::Step(RedexKind::Delta) => r"\to_\delta",
            LineSign::Step(RedexKind::Eta) => r"\to_\eta",
        };
        body += &format!("\\step{{{sign}}}{{{}}}", math_with_redex(&line.term));
        if let Some(reason) = reduction::reason(line) {
            body += &format!("\\why{{{}}}", prose(&reason));
        }
        body += "\n";
    }
    body += &format!("\\par\\smallskip {}\n", prose(&reduction::conclusion(reduction).unwrap_or_default()));
    fragment(r"\def\step#1#2{\par\hangindent=3em\makebox[2em][l]{$#1$}$#2$}", &body)
}

/// A whole document: a sheet of questions, and its key on a new page.
pub fn quiz(questions: &[Question], plan: QuizPlan, screen: Screen<'_>) -> String {
    let mut body = String::new();
    for (heading, items) in quiz::sheet(questions, screen) {
        body += &format!("\\section*{{{heading}}}\n\\begin{{enumerate}}\n");
        for block in items.into_iter().flatten() {
            body += &match block {
                QuizBlock::Prose(words) => {
                    let part = |(index, part): (usize, &str)| {
                        if index % 2 == 0 { prose(part) } else { format!("${}$", math(&Text::of(Role::Free, part))) }
                    };
                    format!("\\item {}\n", words.split('`').enumerate().map(part).collect::<String>())
                }
                QuizBlock::Formula(formula) => format!("  \\formula{{{}}}\n", math(&formula)),
            };
        }
        body += "\\end{enumerate}\n\\newpage\n";
    }
    format!(
        "% {SIGNATURE}. Set by {}\n\\documentclass{{article}}\n\\begin{{document}}\n\\raggedright\n{}\n{body}\\end{{document}}\n",
        quiz::command(plan),
        definitions(&body)
    )
}
