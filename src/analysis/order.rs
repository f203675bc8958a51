//! Finding names that a source uses before it defines them: its author surely expected the later definition to count.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::resolve::{resolve, resolve_definition};
use crate::session::{Done, StatementError};
use crate::settings::{Change, Spelling};
use crate::syntax::ast::{Command, Statement, StatementKind};
use crate::syntax::{Source, Span};
use crate::term::{Origin, Scope};

/// Where a source first defines each name.
#[derive(Default)]
pub struct FirstDefinitions(FxHashMap<String, Span>);

impl FirstDefinitions {
    pub fn of(statements: &[Statement], source: &Source) -> Self {
        let mut first = Self::default();
        for statement in statements.iter().rev() {
            if let StatementKind::Definition(binding) = &statement.kind {
                first.0.insert(source.slice(binding.name).to_owned(), binding.name);
            }
        }
        // The last result is there before any statement has run.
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

    pub fn check(&self, free: &[Span], source: &Rc<Source>) -> Result<(), StatementError> {
        let early = |&used: &Span| Some((used, self.after(used, source)?));
        let Some((used, defined)) = free.iter().find_map(early) else { return Ok(()) };
        Err(StatementError::UsedBeforeDefined { used: source.place(used), defined: source.place(defined) })
    }
}

/// Checks the statements in a dry run, so that a faulty source runs nothing.
///
/// It stops at a `:load`, after which there is no telling what is defined. The rest is checked as it runs.
pub fn dry_run(
    statements: &[Statement],
    source: &Rc<Source>,
    scope: &Scope,
    mut spelling: Spelling,
    reached: &mut Span,
) -> Done {
    if statements.len() < 2 {
        return Ok(());
    }
    let (mut first, mut scope) = (FirstDefinitions::of(statements, source), scope.clone());
    for statement in statements {
        *reached = statement.span;
        let mut terms = Vec::new();
        match &statement.kind {
            StatementKind::Definition(binding) => {
                let place = source.place(statement.span);
                let resolved = resolve_definition(binding, &place, Origin::Typed, &scope, spelling)?;
                first.check(&resolved.free, source)?;
                scope.define(resolved.value);
            }
            StatementKind::Free(name) => first.allow_free(source.slice(*name)),
            StatementKind::Term(expr) => terms.push((expr, None)),
            StatementKind::Derivation(derivation) => terms.extend(derivation.terms().map(|expr| (expr, None))),
            StatementKind::Command(command) => match &**command {
                Command::Load(_) | Command::Require(_) | Command::Reload | Command::Reset => break,
                Command::Unlet(names) => names.iter().for_each(|name| first.allow_free(name)),
                Command::Set(_, Change::Letters(chosen)) => spelling = *chosen,
                Command::Inquiry(inquiry) => terms = inquiry.terms(),
                _ => {}
            },
        }
        for (expr, parameter) in terms {
            first.check(&resolve(expr, parameter, source, &scope, spelling)?.free, source)?;
        }
    }
    Ok(())
}
