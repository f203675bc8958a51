//! The whole analysis of one source, kept so that an editor can ask about any offset in it.

use std::rc::Rc;

use super::context::{Channel, Environment};
use super::load::Files;
use super::modules;
use super::pass::{Next, Pass};
use super::program::Program;
use super::reader::Detail;
use super::references::Referent;
use super::statement::ResolvedStatement;
use crate::syntax::{CommandLookup, Source, Span};
use crate::term::Scope;

pub struct Document {
    pub program: Program,
    /// The source's own statements from the top, each with the definitions that it sees.
    pub statements: Vec<(ResolvedStatement, Scope)>,
    /// The definitions and settings after the last statement.
    pub end: Environment,
}

impl Document {
    pub fn new(
        source: &Rc<Source>,
        channel: &Channel,
        start: Environment,
        commands: CommandLookup,
        files: &mut dyn Files,
    ) -> Self {
        let program = Program::parse(source, start.scope.dialect(commands));
        let mut statements = Vec::new();
        let mut pass = Pass::new(start, files, modules::module, Detail::References);
        pass.visit(&program, channel, &mut |statement, environment| {
            if Rc::ptr_eq(&statement.place.source, source) {
                statements.push((statement, environment.scope.clone()));
            }
            Next::Apply
        });
        statements.sort_by_key(|(statement, _)| statement.place.span.start());
        Self { program, statements, end: pass.into_environment() }
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.program.source
    }

    /// Whether a statement has an error. A blank in a worksheet is none.
    pub fn has_errors(&self) -> bool {
        let is_worksheet = self.program.is_worksheet();
        let mut errors = self.statements.iter().flat_map(|(statement, _)| &statement.errors);
        errors.any(|error| !is_worksheet || error.blank().is_none())
    }

    /// The statement that `offset` is in, or else the next one.
    fn statement_at(&self, offset: usize) -> Option<&(ResolvedStatement, Scope)> {
        self.statements.get(self.statements.partition_point(|(statement, _)| statement.place.span.end() < offset))
    }

    /// The definitions that can be used at `offset`.
    pub fn scope_at(&self, offset: usize) -> &Scope {
        self.statement_at(offset).map_or(&self.end.scope, |(_, scope)| scope)
    }

    /// The variables that are bound at `offset`.
    pub fn binders_at(&self, offset: usize) -> impl Iterator<Item = Span> {
        self.statement_at(offset).into_iter().flat_map(move |(statement, _)| statement.references.binders_at(offset))
    }

    /// The word that a cursor at `offset` is in or just after, and what it stands for.
    pub fn word_at(&self, offset: usize) -> Option<&(Span, Referent)> {
        self.statement_at(offset)?.0.references.word_at(offset)
    }
}
