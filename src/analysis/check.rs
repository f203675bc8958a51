//! The check before a script runs, so that one with an error runs nothing.

use std::rc::Rc;

use super::context::{Channel, Environment};
use super::error::SourceError;
use super::load::NoFiles;
use super::modules;
use super::pass::{Next, Pass};
use super::program::Program;
use super::reader::Detail;
use crate::syntax::{Effect, Span, SyntaxError};

/// Every error that can be found in `program` without touching a file, from the top.
///
/// Below a `:load` this finds only syntax errors, and the rest are found as the statements run. So too in a program of
/// one statement, which would otherwise be resolved twice. `reached` is kept at the span of the current statement.
pub fn errors_in(program: &Program, start: &Environment, channel: &Channel, reached: &mut Span) -> Vec<SourceError> {
    let mut errors = Vec::new();
    let mut visited = 0;
    if program.statements.len() > 1 {
        *reached = program.statements[0].span;
        Pass::new(start.clone(), &mut NoFiles, modules::module, Detail::Meaning).visit(
            program,
            channel,
            &mut |statement, _| {
                if matches!(statement.meaning.effect(), Effect::Load | Effect::Require | Effect::Reload | Effect::Reset)
                {
                    return Next::Stop;
                }
                visited += 1;
                *reached = program.statements.get(visited).map_or(*reached, |next| next.span);
                errors.extend(statement.errors.into_iter().map(|error| (statement.place.span.start(), error)));
                Next::Apply
            },
        );
    }
    for statement in &program.statements[visited..] {
        let located =
            |error: &SyntaxError| (statement.span.start(), SourceError::Syntax(Rc::clone(&program.source), *error));
        errors.extend(statement.errors.iter().map(located));
    }
    errors.sort_by_key(|(start, _)| *start);
    errors.into_iter().map(|(_, error)| error).collect()
}
