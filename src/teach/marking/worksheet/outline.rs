//! A worksheet's statements, divided by question.

use crate::analysis::Program;
use crate::syntax::ast::{Expr, Statement};
use crate::syntax::exercise::Ask;
use crate::syntax::{Effect, Span};

/// An `:ask`, and the statements from it to the next.
pub struct Section<'a> {
    pub statement: &'a Statement,
    pub ask: &'a Ask<Expr>,
    /// The lines of the comment that is the question's title.
    pub comment: Vec<&'a str>,
    pub body: &'a [Statement],
    /// From the `:ask` to the end of the body.
    pub span: Span,
}

pub fn sections(program: &Program) -> Vec<Section<'_>> {
    let statements = &program.statements;
    let asks: Vec<_> = statements.iter().enumerate().filter_map(|(index, each)| Some((index, each.ask()?))).collect();
    let ends = asks.iter().skip(1).map(|(index, _)| *index).chain([statements.len()]);
    let section = |((&(index, ask), end), number): ((&(usize, _), usize), usize)| {
        let comment = title(program, index, number);
        let span = statements[index].span.to(statements[end - 1].span);
        Section { statement: &statements[index], ask, comment, body: &statements[index + 1..end], span }
    };
    asks.iter().zip(ends).zip(1..).map(section).collect()
}

/// The comment above the statement at `index`, which is question `number`. Settings may stand between the two.
fn title(program: &Program, mut index: usize, number: usize) -> Vec<&str> {
    let Program { statements, source, .. } = program;
    loop {
        let before = index.checked_sub(1).map(|before| &statements[before]);
        let mut comment = source.own_comment_above(statements[index].span, before.map(|before| before.span.end()));
        let is_setting_just_above = before.is_some_and(|before| {
            let is_setting = before.invocation().is_some_and(|each| matches!(each.command.effect, Effect::Set(_)));
            is_setting && source.place(before.span).line() + 1 == source.place(statements[index].span).line()
        });
        if !comment.is_empty() || !is_setting_just_above {
            // A comment that touches the answer above may start with remarks on that.
            let above = source.place(statements[index].span).line() - comment.len() - 1;
            let touches =
                number > 1 && before.is_some_and(|each| source.place(Span::at(each.span.end())).line() == above);
            let start = comment.iter().position(|line| line.trim_start().starts_with(&format!("{number}. ")));
            return comment.split_off(start.filter(|_| touches).unwrap_or(0));
        }
        index -= 1;
    }
}
