//! Finding names that a source uses before it defines them: its author surely expected the later definition to count.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::SourceError;
use crate::syntax::ast::Statement;
use crate::syntax::{Source, Span};

/// Where a source first defines each name.
#[derive(Default)]
pub struct FirstDefinitions(FxHashMap<String, Span>);

impl FirstDefinitions {
    pub fn of(statements: &[Statement], source: &Source) -> Self {
        let mut first = Self::default();
        for name in statements.iter().rev().filter_map(Statement::defined_name) {
            first.0.insert(source.slice(name).to_owned(), name);
        }
        // `it`, the last result, may have a value before any statement of this source has run.
        first.0.remove("it");
        first
    }

    /// `:unlet` says that a name is meant to be free.
    pub fn allow_free(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Where the word at `used` is defined further down, if it is.
    pub fn after(&self, used: Span, source: &Source) -> Option<Span> {
        self.0.get(source.slice(used)).copied().filter(|defined| defined.start() > used.start())
    }

    pub fn check(&self, free: &[Span], source: &Rc<Source>) -> Result<(), SourceError> {
        let early = |&used: &Span| Some((used, self.after(used, source)?));
        let Some((used, defined)) = free.iter().find_map(early) else { return Ok(()) };
        Err(SourceError::UsedBeforeDefined { used: source.place(used), defined: source.place(defined) })
    }
}
