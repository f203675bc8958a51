//! A trace as LaTeX that needs no package.

use unicode_normalization::UnicodeNormalization;

use super::layout::wrap;
use super::quiz::{self, QuizBlock};
use super::screen::Screen;
use super::{reduction, step, trace};
use crate::base::signature::SIGNATURE;
use crate::base::text::{Charset, Role, Text};
use crate::reduce::RedexKind;
use crate::run::{Evaluation, LineSign, Reduction, Trace};
use crate::teach::quiz::{Question, QuizPlan};

/// The widest that a term is shown, which wraps onto a few lines.
const TERM_COLUMNS: usize = 200;

/// From α to ω.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho
    \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
/// From Α to Ω. Unicode has a gap after Ρ.
const GREEK_CAPITALS: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X
    \Psi \Omega";

fn greek(alphabet: &str, first: char, letter: char) -> String {
    format!("{{{}}}", alphabet.split_whitespace().nth(letter as usize - first as usize).unwrap_or_default())
}

/// Each step is a paragraph with a hanging indent, so that long terms wrap and long traces break across pages.
pub fn trace(trace: &Trace, evaluation: &Evaluation, screen: Screen<'_>) -> String {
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
    let mut text = opening();
    text += &format!("{}\\par\\smallskip\n", prose(&step::legend(start)));
    text += &line(headings.iter().map(|heading| format!("\\textit{{{heading}}}")).collect(), "\\textit{term}".into());
    for (row, each) in rows.iter().zip(&trace.steps) {
        text += &line(row.iter().map(math).collect(), math(&step::term(each, TERM_COLUMNS, screen)));
    }
    let remarks = trace::remarks(trace).into_iter().map(|remark| prose(&remark));
    let remarks = remarks.chain([math(&trace::conclusion(evaluation, screen.context))]);
    remarks.fold(text, |text, remark| text + "\\smallskip " + &remark + "\\par\n") + "\\endgroup\n"
}

fn opening() -> String {
    let mut text = format!("% {SIGNATURE}. It needs no packages: paste it in, or use \\input.\n");
    text += "\\par\\begingroup\\small\\raggedright\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{0.3ex}\n";
    text
}

/// A line a paragraph, with each redex underlined.
pub fn reduction(reduction: &Reduction) -> String {
    let mut text = opening() + "\\normalsize\n";
    for line in &reduction.lines {
        let sign = match line.sign {
            LineSign::Start => "",
            LineSign::Unfold => "$=$",
            LineSign::Rename(_) => "$=_\\alpha$",
            LineSign::Step(RedexKind::Beta) => "$\\rightarrow$",
            LineSign::Step(RedexKind::Delta) => "$\\rightarrow_\\delta$",
            LineSign::Step(RedexKind::Eta) => "$\\rightarrow_\\eta$",
        };
        let reason = reduction::reason(line).map(|reason| format!("\\qquad{{\\small({})}}", prose(&reason)));
        // An underlined formula cannot break, so each word is one of its own.
        let words = |part: Text| wrap(&part, 1, Charset::Unicode);
        let stretch = |(is_redex, part): (bool, Text)| match is_redex {
            true => words(part)
                .iter()
                .map(|word| format!("\\underline{{\\strut{}}}", math(word)))
                .collect::<Vec<_>>()
                .join("\\underline{\\strut$\\;$}\\allowbreak"),
            false => math(&part),
        };
        let term: String = line.term.stretches().into_iter().map(stretch).collect();
        text += &format!("\\hangindent=3em\\makebox[2em][l]{{{sign}}}{term}{}\\par\n", reason.unwrap_or_default());
    }
    let conclusion = reduction::conclusion(reduction).unwrap_or_default();
    text + &format!("\\smallskip {}\\par\n\\endgroup\n", prose(&conclusion))
}

/// A whole document: a sheet of questions, and its key on a new page.
pub fn quiz(questions: &[Question], plan: QuizPlan, screen: Screen<'_>) -> String {
    let mut text = format!(
        "% {SIGNATURE}. Set by {}\n\\documentclass{{article}}\n\\begin{{document}}\n\\raggedright\n",
        quiz::command(plan)
    );
    for (heading, items) in quiz::sheet(questions, screen) {
        text += &format!("\\section*{{{heading}}}\n\\begin{{enumerate}}\n");
        for block in items.into_iter().flatten() {
            text += &match block {
                QuizBlock::Prose(words) => {
                    let part = |(index, part): (usize, &str)| {
                        if index % 2 == 0 { prose(part) } else { math(&Text::of(Role::Free, part)) }
                    };
                    format!("\\item {}\n", words.split('`').enumerate().map(part).collect::<String>())
                }
                QuizBlock::Formula(formula) => format!("\\\\*\\mbox{{}}\\qquad {}\n", math(&formula)),
            };
        }
        text += "\\end{enumerate}\n\\newpage\n";
    }
    text + "\\end{document}\n"
}

/// `text` as a formula, which may break at its spaces.
fn math(text: &Text) -> String {
    let mut latex = String::new();
    for piece in text.pieces() {
        let body: String = piece.text.chars().map(|c| symbol(c, piece.role)).collect();
        latex += &match piece.role {
            Role::Bound | Role::Free if piece.text.chars().count() > 1 => format!("\\mathit{{{body}}}"),
            Role::Lambda if piece.text.starts_with(|c: char| c.is_ascii_alphabetic()) => format!("\\mathsf{{{body}}}"),
            Role::Defined => format!("\\mathbf{{{body}}}"),
            Role::Plain | Role::Quiet if piece.text.contains(|c: char| c.is_ascii_alphabetic()) => {
                format!("\\mathrm{{{body}}}")
            }
            _ => body,
        };
    }
    if latex.is_empty() { latex } else { format!("${latex}$") }
}

/// Prose, whose only characters that need care are dgoi's own symbols.
fn prose(text: &str) -> String {
    let spell = |c: char| {
        if c.is_ascii_alphanumeric() || " .,;:-'?".contains(c) {
            c.to_string()
        } else {
            format!("${}$", symbol(c, Role::Plain))
        }
    };
    text.chars().map(spell).collect()
}

fn symbol(c: char, role: Role) -> String {
    match c {
        ' ' if role == Role::Lambda => "\\,\\allowbreak ",
        ' ' => "\\;\\allowbreak ",
        '⟦' => "[\\![",
        '⟧' => "]\\!]",
        '{' => "\\{",
        '}' => "\\}",
        '→' => "{\\rightarrow}",
        '←' => "{\\leftarrow}",
        '↑' => "{\\uparrow}",
        '↓' => "{\\downarrow}",
        '…' => "{\\ldots}",
        '⋆' => "{\\star}",
        '◇' => "{\\diamond}",
        '□' => "\\mbox{\\setlength{\\fboxsep}{0.55ex}\\raisebox{0.6ex}{\\fbox{}}}",
        ':' => "{:}",
        '=' => "{=}",
        '%' => "\\%",
        '<' => "{<}",
        '>' => "{>}",
        '+' => "{+}",
        '*' => "{\\times}",
        '-' if role == Role::Plain => "{-}",
        '_' => "\\_",
        '-' => "\\mbox{-}",
        '\'' | '′' | '’' => "{}'",
        'α'..='ω' => return greek(GREEK, 'α', c),
        'Α'..='Ω' => return greek(GREEK_CAPITALS, 'Α', c),
        '₀'..='₉' => return format!("{{}}_{}", c as u32 - '₀' as u32),
        c if c.is_ascii() => return c.to_string(),
        c => return foreign(c),
    }
    .to_owned()
}

/// A letter that pdfLaTeX has no glyph for: a Latin letter with its accent, or else its code point.
fn foreign(c: char) -> String {
    let accent = |mark| {
        [
            ('\u{300}', "grave"),
            ('\u{301}', "acute"),
            ('\u{302}', "hat"),
            ('\u{303}', "tilde"),
            ('\u{308}', "ddot"),
            ('\u{30c}', "check"),
        ]
        .into_iter()
        .find(|(own, _)| *own == mark)
    };
    match c.nfkd().collect::<Vec<_>>()[..] {
        [letter @ ('α'..='ω' | 'Α'..='Ω')] => symbol(letter, Role::Free),
        [letter] if letter.is_ascii_alphanumeric() => letter.to_string(),
        [letter, mark]
            if letter.is_ascii_alphabetic()
                && let Some((_, name)) = accent(mark) =>
        {
            format!("\\{name}{{{letter}}}")
        }
        _ => format!("\\mbox{{\\tiny U+{:04X}}}", u32::from(c)),
    }
}
