//! The class's copy of a worksheet.
//!
//! Above the first question it is the original's own text. From there on it is built from what is known to be public,
//! so that no comment or statement is handed out by oversight.

use super::outline::{Section, sections};
use super::plan::is_kept;
use crate::analysis::Program;
use crate::base::signature::SIGNATURE;
use crate::syntax::ast::{Arguments, Statement, StatementKind};
use crate::syntax::exercise::{DerivationQuestion, Exercise};
use crate::syntax::{Source, Takes};

pub fn blank_copy(program: &Program) -> String {
    let sections = sections(program);
    let mut text = sections.first().map(|first| preamble(program, first)).unwrap_or_default();
    // The settings at the end of a question are meant for the next.
    let mut settings = String::new();
    for (number, section) in (1..).zip(&sections) {
        if !text.is_empty() {
            text.push('\n');
        }
        text += &std::mem::take(&mut settings);
        for line in &section.comment {
            text += format!("-- {line}").trim_end();
            text.push('\n');
        }
        text += &format!("{}\n", program.source.slice(section.statement.span));
        let mut blank = Some(blank(number, section, &program.source));
        for statement in section.body {
            let line = format!("{}\n", program.source.slice(statement.span));
            if is_answer(statement, section, &program.source) {
                text += &(std::mem::take(&mut settings) + &blank.take().unwrap_or_default());
            } else if takes(statement, Takes::Equation) && matches!(section.ask.exercise, Exercise::Define(_)) {
                text += &(std::mem::take(&mut settings) + &line);
            } else if statement.invocation().is_some_and(|invocation| is_kept(invocation.command.effect)) {
                settings += &line;
            }
        }
    }
    text
}

/// Whether `statement` is of the form that answers the question of `section`.
pub fn is_answer(statement: &Statement, section: &Section<'_>, source: &Source) -> bool {
    match &section.ask.exercise {
        Exercise::Define(asked) => {
            statement.defined_name().is_some_and(|name| asked.names.iter().any(|each| each == source.slice(name)))
        }
        Exercise::Derive(_) => matches!(statement.kind, StatementKind::Derivation(_)),
        Exercise::Short(_) => statement.invocation().is_some_and(|each| matches!(each.arguments, Arguments::Answer(_))),
    }
}

fn takes(statement: &Statement, grammar: Takes) -> bool {
    statement.invocation().is_some_and(|invocation| invocation.command.takes == grammar)
}

/// The lines above the first question's title, without the hidden assertions and their comments. The signature goes
/// too, since dgoi must never take a student's file for one that it may replace.
fn preamble(program: &Program, first: &Section<'_>) -> String {
    let source = &program.source;
    let above = program.statements.iter().take_while(|statement| statement.ask().is_none());
    let first_line = source.place(first.statement.span).line();
    let mut lines: Vec<_> = source.text()[..first.statement.span.start()].split('\n').map(Some).collect();
    for statement in above.filter(|statement| takes(statement, Takes::HiddenAssertion)) {
        let place = source.place(statement.span);
        lines[place.line() - 1 - place.comment_above().len()..place.line() - 1 + place.text().lines().count()]
            .fill(None);
    }
    // The title is written with its question, below any settings that stand between the two.
    let mut title = first.comment.iter().rev().peekable();
    for line in lines[..first_line - 1].iter_mut().rev() {
        if title
            .next_if(|comment| line.is_some_and(|line| line.ends_with(**comment) && !line.starts_with(':')))
            .is_some()
        {
            *line = None;
        }
    }
    let kept: Vec<_> = lines.into_iter().flatten().filter(|line| !line.contains(SIGNATURE)).collect();
    let text = kept.join("\n");
    if text.trim().is_empty() { String::new() } else { format!("{}\n", text.trim_matches('\n').trim_end()) }
}

/// The place for an answer. It shows no parameter, and neither the name nor the first line of a model derivation.
fn blank(number: usize, section: &Section<'_>, source: &Source) -> String {
    match &section.ask.exercise {
        Exercise::Define(asked) => asked.names.iter().map(|name| format!("{name} = ?\n")).collect(),
        Exercise::Short(_) => ":answer ?\n".into(),
        Exercise::Derive(question) => {
            let (keyword, sign) = match question {
                DerivationQuestion::Reduce(_, None) => ("eval", "→ "),
                DerivationQuestion::Reduce(_, Some(_)) | DerivationQuestion::Loop(_) => ("conf", "→ "),
                DerivationQuestion::Equal(_) => ("conf", "→β"),
            };
            format!("{keyword} q{number} :\n     {}\n  {sign} ?\n", source.slice(question.starts()[0].span))
        }
    }
}
