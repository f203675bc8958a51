//! Finding names that a source uses before it defines them: its author surely expected the later definition to count.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::commands::split_setting;
use super::definitions::names_in;
use super::{Context, Setting};
use crate::syntax::ast::{Arguments, Command, Statement, StatementKind};
use crate::syntax::command::Verb;
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::{Origin, resolve, resolve_definition};
use crate::text::quoted;

/// Where a source first defines each name.
#[derive(Default)]
pub struct Later(FxHashMap<String, Span>);

impl Later {
    pub fn of(statements: &[Statement], source: &Source) -> Self {
        let mut later = Self::default();
        for statement in statements.iter().rev() {
            if let StatementKind::Definition(binding) = &statement.kind {
                later.0.insert(source.slice(binding.name).to_owned(), binding.name);
            }
        }
        // The last result is there before any statement has run.
        later.0.remove("it");
        later
    }

    /// `:unlet` says that a name is meant to be free.
    pub fn allow_free(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn check(&self, free: &[Span], source: &Rc<Source>) -> Result<(), Diagnostic> {
        let early = |&used: &Span| {
            Some((used, *self.0.get(source.slice(used)).filter(|defined| defined.start() > used.start())?))
        };
        let Some((used, defined)) = free.iter().find_map(early) else { return Ok(()) };
        let (used, defined) = (source.place(used), source.place(defined));
        let message = format!(
            "{} is used on line {}, before its definition on line {}",
            quoted(used.text()),
            used.line(),
            defined.line()
        );
        let error = Diagnostic::error(message).label(used, "used here").label(defined, "defined here");
        Err(error.help("a definition sees only those before it, so move this one up"))
    }
}

/// Checks the statements in a dry run, so that a faulty source runs nothing.
///
/// It stops at a `:load`, after which there is no telling what is defined. The rest is checked as it runs.
pub fn before_running(statements: &[Statement], source: &Rc<Source>, context: Context<'_>) -> Result<(), Diagnostic> {
    if statements.len() < 2 {
        return Ok(());
    }
    let mut later = Later::of(statements, source);
    let (mut scope, mut settings) = (context.scope.clone(), context.settings.clone());
    for statement in statements {
        let (exprs, parameter) = match &statement.kind {
            StatementKind::Definition(binding) => {
                let resolved = resolve_definition(
                    binding,
                    &source.place(statement.span),
                    Origin::Typed,
                    &scope,
                    settings.spelling,
                )?;
                later.check(&resolved.free, source)?;
                scope.define(resolved.value);
                continue;
            }
            StatementKind::Term(expr) => (vec![expr], None),
            StatementKind::Command(command) => match &**command {
                Command { verb: Verb::Load | Verb::Reload | Verb::Reset, .. } => break,
                Command { verb: Verb::Unlet, arguments: Arguments::Words(names), .. } => {
                    names_in(source.slice(*names)).for_each(|name| later.allow_free(name));
                    continue;
                }
                Command { verb: Verb::Set, arguments: Arguments::Words(words), .. } => {
                    if let ("letters", Some(value)) = split_setting(source.slice(*words)) {
                        // A wrong value is reported when its turn comes.
                        settings.set(Setting::Letters, value).ok();
                    }
                    continue;
                }
                Command { verb: Verb::Step, arguments: Arguments::Term(expr), .. }
                    if super::stepping::is_count(expr, source) =>
                {
                    continue;
                }
                Command { arguments: Arguments::Term(expr), .. } => (vec![expr], None),
                Command { arguments: Arguments::Equation(left, right), .. } => (vec![left, right], None),
                Command { arguments: Arguments::Family { variable, term, .. }, .. } => (vec![term], Some(*variable)),
                _ => continue,
            },
        };
        for expr in exprs {
            later.check(&resolve(expr, parameter, source, &scope, settings.spelling)?.free, source)?;
        }
    }
    Ok(())
}
