//! A parsed source.

use std::rc::Rc;

use super::error::SourceError;
use super::note::SourceNote;
use super::order::FirstDefinitions;
use super::reader::{Detail, Reader};
use super::resolve::Resolver;
use crate::settings::Spelling;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{CommandLookup, Dialect, Source, Span, definition_in_comment, is_elsa_file, parse};
use crate::term::{Scope, Term};

pub struct Program {
    pub source: Rc<Source>,
    /// In the order in which they take effect.
    pub statements: Vec<Statement>,
    pub commands: CommandLookup,
}

impl Program {
    pub fn parse(source: &Rc<Source>, dialect: Dialect) -> Self {
        Self::parse_noting(source, dialect, &mut Span::at(0))
    }

    /// Parses `source`, keeping `reached` at the current statement so that a cancellation can be located.
    pub fn parse_noting(source: &Rc<Source>, dialect: Dialect, reached: &mut Span) -> Self {
        let mut statements = parse(source, dialect, reached);
        // In one of Elsa's files, every derivation sees every definition.
        if is_elsa_file(source) {
            statements.sort_by_key(|statement| statement.defined_name().is_none());
        }
        Self { source: Rc::clone(source), statements, commands: dialect.commands }
    }

    pub fn is_elsas(&self) -> bool {
        is_elsa_file(&self.source)
    }

    pub fn reader(&self, detail: Detail) -> Reader {
        let statements = if self.is_elsas() { &[] } else { &self.statements[..] };
        Reader::new(&self.source, FirstDefinitions::of(statements, &self.source), self.commands, detail)
    }

    /// The note on the source as a whole, if it needs one.
    pub fn note(&self) -> Option<SourceNote> {
        if self.is_elsas() || self.statements.iter().any(|statement| statement.defined_name().is_some()) {
            return None;
        }
        definition_in_comment(self.source.text())
            .map(|comment| SourceNote::DefinitionsAreComments(self.source.place(comment)))
    }
}

/// The term in a source that holds one term and nothing else. Returns `Err(None)` if the source holds something else.
pub fn read_term(source: &Rc<Source>, scope: &Scope, spelling: Spelling) -> Result<Term, Option<SourceError>> {
    let statements = Program::parse(source, scope.dialect(Dialect::PLAIN.commands)).statements;
    if let Some(error) = statements.iter().find_map(|statement| statement.errors.first()) {
        return Err(Some(SourceError::Syntax(Rc::clone(source), *error)));
    }
    let [Statement { kind: StatementKind::Term(expr), .. }] = &statements[..] else { return Err(None) };
    let resolved = Resolver::new(source, scope, spelling).term(expr, None);
    resolved.map(|resolved| resolved.value).map_err(|error| Some(SourceError::Resolve(error)))
}
