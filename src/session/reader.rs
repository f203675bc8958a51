//! Making terms and definitions of one source's syntax, with a note on whatever looks like a slip.

use std::rc::Rc;

use super::hints::Hints;
use super::host::Context;
use super::message::{Failure, Problem, Remark};
use super::order::FirstDefinitions;
use super::reply::Reply;
use crate::syntax::ast::{Binding, Expr, Statement};
use crate::syntax::{Place, Source, Span};
use crate::term::{Definition, Name, Resolved, Term, resolve, resolve_definition};

pub struct Reader {
    source: Rc<Source>,
    first_definitions: FirstDefinitions,
    hints: Hints,
}

impl Reader {
    pub fn new(source: &Rc<Source>, statements: &[Statement]) -> Self {
        let first_definitions = FirstDefinitions::of(statements, source);
        Self { source: Rc::clone(source), first_definitions, hints: Hints::default() }
    }

    pub fn place(&self, span: Span) -> Place {
        self.source.place(span)
    }

    pub fn name(&self, span: Span) -> Name {
        self.source.slice(span).into()
    }

    pub fn allow_free(&mut self, name: &str) {
        self.first_definitions.allow_free(name);
    }

    pub fn term(&mut self, expr: &Expr, reply: &mut Reply<'_>) -> Result<Term, Failure> {
        self.family(expr, None, reply)
    }

    /// The term of `expr`, in which `parameter` is a loose index.
    pub fn family(&mut self, expr: &Expr, parameter: Option<Span>, reply: &mut Reply<'_>) -> Result<Term, Failure> {
        let resolved = resolve(expr, parameter, &self.source, reply.context.scope, reply.settings().spelling)?;
        self.examine(&resolved, reply)?;
        Ok(resolved.value)
    }

    /// The definition that `statement` makes, and a free variable of it that no note has pointed out.
    pub fn definition(
        &mut self,
        binding: &Binding,
        statement: Span,
        reply: &mut Reply<'_>,
    ) -> Result<(Rc<Definition>, Option<Name>), Failure> {
        let Context { scope, settings, channel } = reply.context;
        let resolved = resolve_definition(binding, &self.place(statement), channel.origin(), scope, settings.spelling)?;
        let notes = self.examine(&resolved, reply)?;
        Ok((resolved.value, resolved.free.first().filter(|_| notes == 0).map(|&free| self.name(free))))
    }

    /// Says how many notes it gave.
    fn examine<T>(&mut self, resolved: &Resolved<T>, reply: &mut Reply<'_>) -> Result<usize, Problem> {
        self.first_definitions.check(&resolved.free, &self.source)?;
        let notes = self.hints.on(resolved, &self.source, reply.context);
        notes.iter().for_each(|note| reply.note(note));
        if let Some(&local) = resolved.recursive.first() {
            reply.confirm(Remark::LocalIsRecursive(self.name(local)));
        }
        Ok(notes.len())
    }
}
