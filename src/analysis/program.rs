//! A parsed source.

use std::rc::Rc;

use super::error::SourceError;
use super::note::SourceNote;
use super::order::FirstDefinitions;
use super::reader::{Detail, Reader};
use super::resolve::Resolver;
use crate::settings::Spelling;
use crate::syntax::ast::Statement;
use crate::syntax::{
    CommandLookup, Dialect, Place, Source, Span, definition_in_comment, is_elsa_file, parse, parse_term,
};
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

    pub fn is_worksheet(&self) -> bool {
        !self.is_elsas() && self.statements.iter().any(|statement| statement.ask().is_some())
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

/// The one term that fills `place`.
pub fn read_term(place: &Place, scope: &Scope, spelling: Spelling) -> Result<Term, SourceError> {
    let expr = parse_term(place, scope.dialect(Dialect::PLAIN.commands))
        .map_err(|error| SourceError::Syntax(Rc::clone(&place.source), error))?;
    let resolved = Resolver::new(&place.source, scope, spelling).term(&expr, None);
    resolved.map(|resolved| resolved.value).map_err(SourceError::Resolve)
}
