//! Making terms and definitions of one source's syntax, with a note on whatever looks like a slip.

use std::rc::Rc;

use super::hints::{Hints, is_plainly_in_letters};
use super::order::FirstDefinitions;
use super::resolve::{Resolved, resolve, resolve_definition};
use crate::run::normal_form;
use crate::session::{Context, Failure, Note, Remark, Reply, StatementError};
use crate::settings::{Settings, Spelling};
use crate::syntax::ast::{Binding, Expr, ExprKind, Statement, StatementKind};
use crate::syntax::{Operator, Place, Source, Span, definition_in_comment, is_number, may_declare};
use crate::term::{Definition, Name, Term};

/// What is spent on finding out whether a number is defined as its own numeral.
const TRANSITIONS_FOR_A_NUMERAL: u64 = 1_000_000;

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

    /// One that gives no notes on names.
    pub fn quiet(self) -> Self {
        Self { hints: Hints::spent(), ..self }
    }

    pub fn place(&self, span: Span) -> Place {
        self.source.place(span)
    }

    pub fn source(&self) -> Rc<Source> {
        Rc::clone(&self.source)
    }

    pub fn name(&self, span: Span) -> Name {
        self.source.slice(span).into()
    }

    pub fn allow_free(&mut self, name: &str) {
        self.first_definitions.allow_free(name);
    }

    /// Notes what looks wrong with the source as a whole.
    pub fn survey(&self, statements: &[Statement], reply: &mut Reply<'_>) {
        if statements.iter().all(|statement| !matches!(statement.kind, StatementKind::Definition(_)))
            && let Some(comment) = definition_in_comment(self.source.text())
        {
            reply.note(&Note::DefinitionsAreComments(self.place(comment)));
        }
    }

    /// The term of a statement that is nothing else.
    pub fn statement(&mut self, expr: &Expr, reply: &mut Reply<'_>) -> Result<Term, Failure> {
        let is_prose = |word: &Expr| {
            let text = self.source.slice(word.span);
            matches!(word.kind, ExprKind::Word) && !is_number(text) && reply.context.scope.lookup(text).is_none()
        };
        match &expr.kind {
            ExprKind::Application(words) if self.follows_semicolon(expr.span) && is_prose(&words[0]) => {
                let is_long = |word: &Expr| matches!(word.kind, ExprKind::Word) && word.span.range().len() > 2;
                if words.iter().filter(|word| is_long(word) && is_prose(word)).count() >= 2 {
                    reply.note(&Note::SemicolonIsNoComment(self.place(expr.span)));
                }
            }
            ExprKind::Operators(name, later) if is_prose(name) && later[0].0 == Operator::Unequal => {
                reply.note(&Note::UnequalIsNoDefinition(self.place(expr.span)));
            }
            _ => {}
        }
        self.family(expr, None, reply)
    }

    fn starts_with_semicolon(&self, span: Span) -> bool {
        self.follows_semicolon(span) && self.source.text()[self.place(span).line_range()].trim_start().starts_with(';')
    }

    fn follows_semicolon(&self, span: Span) -> bool {
        self.source.text()[..span.start()].trim_end_matches([' ', '\t']).ends_with(';')
    }

    /// The term of `expr`, in which `parameter` is a loose index.
    pub fn family(&mut self, expr: &Expr, parameter: Option<Span>, reply: &mut Reply<'_>) -> Result<Term, Failure> {
        let resolved = resolve(expr, parameter, &self.source, reply.context.scope, reply.settings().spelling)?;
        if reply.is_at_prompt()
            && reply.settings().spelling == Spelling::Words
            && is_plainly_in_letters(&resolved, &self.source, reply.context)
        {
            let meant = resolve(expr, parameter, &self.source, reply.context.scope, Spelling::Letters)?.value;
            reply.note(&Note::ReadAsLetters(meant.clone()));
            return Ok(meant);
        }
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
        let name = self.place(binding.name);
        if may_declare(name.text()) && name.text() != "const" && !binding.parameters.is_empty() {
            reply.note(&Note::KeywordDefined(name));
        } else if self.starts_with_semicolon(statement) {
            reply.note(&Note::SemicolonIsNoComment(self.place(statement)));
        }
        let mut definition = Rc::unwrap_or_clone(resolved.value);
        definition.is_its_own_numeral = definition.name.parse().is_ok_and(|number| {
            let without_eta = Settings { eta: false, ..settings.clone() };
            let normal = normal_form(&definition.term, TRANSITIONS_FOR_A_NUMERAL, &without_eta, reply.watch());
            normal.is_ok_and(|normal| normal.as_number() == Some(number))
        });
        Ok((Rc::new(definition), resolved.free.first().filter(|_| notes == 0).map(|&free| self.name(free))))
    }

    /// Says how many notes it gave.
    fn examine<T>(&mut self, resolved: &Resolved<T>, reply: &mut Reply<'_>) -> Result<usize, StatementError> {
        self.first_definitions.check(&resolved.free, &self.source)?;
        let notes = self.hints.on(resolved, &self.source, &self.first_definitions, reply.context);
        notes.iter().for_each(|note| reply.note(note));
        if let Some(&local) = resolved.recursive.first() {
            reply.confirm(Remark::LocalIsRecursive(self.name(local)));
        }
        Ok(notes.len())
    }
}
