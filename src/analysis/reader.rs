//! Resolving one statement at a time. The analysis and the session both use this reader.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::error::SourceError;
use super::hints::{Hints, definition_note, term_note};
use super::note::SourceNote;
use super::order::FirstDefinitions;
use super::references::References;
use super::resolve::{Resolved, Resolver};
use super::statement::{Meaning, ResolvedStatement, WrittenDerivation, WrittenStep, WrittenTerm};
use crate::base::cancel;
use crate::run::{Unwatched, normal_form};
use crate::settings::{Settings, Spelling};
use crate::syntax::ast::{Binding, Derivation, Expr, ExprKind, Invocation, Statement, StatementKind};
use crate::syntax::{CommandLookup, Effect, Place, Source, Span, Takes, is_elsa_file, names_in};
use crate::term::{Name, Term};

/// The transitions that may be spent on finding out whether a number is defined as its own numeral.
const TRANSITIONS_FOR_A_NUMERAL: u64 = 1_000_000;

/// How much to find out about each statement. Each level includes the levels before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Meaning,
    Notes,
    References,
}

#[derive(PartialEq, Eq, Hash)]
enum Named {
    Definition,
    Derivation,
}

/// Reads the statements of one source, in order.
pub struct Reader {
    source: Rc<Source>,
    detail: Detail,
    first_definitions: FirstDefinitions,
    hints: Hints,
    /// In one of Elsa's files, where each name was first given to a definition, and to a derivation.
    elsa_names: FxHashMap<(Named, String), Span>,
}

impl Reader {
    pub fn new(
        source: &Rc<Source>,
        first_definitions: FirstDefinitions,
        commands: CommandLookup,
        detail: Detail,
    ) -> Self {
        Self {
            source: Rc::clone(source),
            detail,
            first_definitions,
            hints: Hints::new(commands),
            elsa_names: FxHashMap::default(),
        }
    }

    pub fn read(&mut self, statement: &Statement, context: Context<'_>) -> ResolvedStatement {
        let errors =
            statement.errors.iter().map(|error| SourceError::Syntax(Rc::clone(&self.source), *error)).collect();
        let resolved = ResolvedStatement {
            place: self.source.place(statement.span),
            meaning: Meaning::Nothing,
            errors,
            notes: Vec::new(),
            recursive_locals: Vec::new(),
            references: References::default(),
        };
        let has_syntax_error = !statement.errors.is_empty();
        let mut reading = StatementReading { reader: self, context, has_syntax_error, resolved };
        reading.resolved.meaning = reading.meaning(statement);
        reading.resolved
    }
}

/// The state while one statement is resolved.
struct StatementReading<'a> {
    reader: &'a mut Reader,
    context: Context<'a>,
    /// After a syntax error, other errors and notes are left out, since they may only follow from it.
    has_syntax_error: bool,
    resolved: ResolvedStatement,
}

impl StatementReading<'_> {
    fn meaning(&mut self, statement: &Statement) -> Meaning {
        let meaning = match &statement.kind {
            StatementKind::Definition(binding) => {
                let made = self.definition(binding);
                return self
                    .recover(made)
                    .filter(|_| !self.has_syntax_error)
                    .unwrap_or_else(|| Meaning::Free(self.name(binding.name)));
            }
            StatementKind::Derivation(derivation) => return Meaning::Derivation(self.derivation(derivation)),
            StatementKind::Term(expr) => {
                self.note(term_note(expr, &self.reader.source, self.context.scope));
                self.term(expr, None).map_or(Meaning::Nothing, |written| Meaning::Term(written.term))
            }
            StatementKind::Free(name) => {
                self.reader.first_definitions.allow_free(&self.name(*name));
                Meaning::Free(self.name(*name))
            }
            StatementKind::Command(invocation) => self.command(invocation),
            StatementKind::Unreadable => Meaning::Nothing,
        };
        if self.resolved.errors.is_empty() { meaning } else { Meaning::Nothing }
    }

    fn place(&self, span: Span) -> Place {
        self.reader.source.place(span)
    }

    fn name(&self, span: Span) -> Name {
        self.reader.source.slice(span).into()
    }

    fn is_elsas(&self) -> bool {
        is_elsa_file(&self.reader.source)
    }

    fn wants_notes(&self) -> bool {
        self.reader.detail >= Detail::Notes && !self.has_syntax_error && !self.is_elsas()
    }

    fn note(&mut self, note: Option<SourceNote>) {
        if self.wants_notes() {
            self.resolved.notes.extend(note);
        }
    }

    /// Records the error in `result`, if it has one.
    fn recover<T>(&mut self, result: Result<T, SourceError>) -> Option<T> {
        match result {
            Ok(value) => return Some(value),
            Err(error) if !self.has_syntax_error => self.resolved.errors.push(error),
            Err(_) => {}
        }
        None
    }

    fn resolver(&mut self, spelling: Spelling) -> Resolver<'_> {
        let references = (self.reader.detail == Detail::References).then_some(&mut self.resolved.references);
        Resolver::new(&self.reader.source, self.context.scope, spelling).recording(references)
    }

    fn command(&mut self, Invocation { command, arguments }: &Invocation) -> Meaning {
        if command.effect == Effect::Unlet {
            names_in(arguments.words().unwrap_or_default())
                .for_each(|name| self.reader.first_definitions.allow_free(name));
        }
        // A command with an error in a term has no meaning, so the placeholder is never seen.
        let arguments = arguments.map(|expr, parameter| {
            self.term(expr, parameter)
                .unwrap_or_else(|| WrittenTerm { place: self.place(expr.span), term: Term::numeral(0) })
        });
        if command.takes == Takes::Question {
            self.resolved.references.forget_variables();
        }
        Meaning::Command(*command, arguments)
    }

    /// The term of `expr`, in which `parameter` is a loose index.
    fn term(&mut self, expr: &Expr, parameter: Option<Span>) -> Option<WrittenTerm> {
        let term = self.resolve_term(expr, parameter);
        let term = self.recover(term).filter(|_| !matches!(expr.kind, ExprKind::Unreadable(_)))?;
        Some(WrittenTerm { place: self.place(expr.span), term })
    }

    fn resolve_term(&mut self, expr: &Expr, parameter: Option<Span>) -> Result<Term, SourceError> {
        let spelling = self.context.settings.spelling;
        let resolved = self.resolver(spelling).term(expr, parameter).map_err(SourceError::Resolve)?;
        if self.context.channel.is_prompt()
            && spelling == Spelling::Words
            && self.reader.hints.is_plainly_in_letters(&resolved, &self.reader.source, self.context)
        {
            let meant = self.resolver(Spelling::Letters).term(expr, parameter).map_err(SourceError::Resolve)?.value;
            self.note(Some(SourceNote::ReadAsLetters(meant.clone())));
            return Ok(meant);
        }
        self.examine(&resolved)?;
        Ok(resolved.value)
    }

    fn examine<T>(&mut self, resolved: &Resolved<T>) -> Result<(), SourceError> {
        let wants_notes = self.wants_notes();
        let Reader { source, first_definitions, hints, .. } = &mut *self.reader;
        first_definitions.check(&resolved.free, source)?;
        if wants_notes {
            self.resolved.notes.extend(hints.on(resolved, source, first_definitions, self.context));
        }
        if let Some(&local) = resolved.recursive.first() {
            self.resolved.recursive_locals.push(self.name(local));
        }
        Ok(())
    }

    fn definition(&mut self, binding: &Binding) -> Result<Meaning, SourceError> {
        let Context { settings, channel, .. } = self.context;
        let place = self.resolved.place.clone();
        if self.reader.detail == Detail::References {
            self.resolved.references.add_binder(binding.name, binding.body.span);
        }
        let resolved = self
            .resolver(settings.spelling)
            .definition(binding, &place, channel.origin())
            .map_err(SourceError::Resolve)?;
        self.examine(&resolved)?;
        let free = resolved.free.first().copied();
        let mut definition = resolved.value;
        if self.is_elsas() {
            self.check_elsa_name(Named::Definition, binding.name)?;
            // Elsa has no recursion, so there a definition's own name is free in it.
            if let Some(free) = free.or(definition.is_recursive().then_some(binding.name)) {
                return Err(SourceError::OpenDefinition { name: self.place(binding.name), free: self.place(free) });
            }
        } else if let Ok(number) = definition.name.parse() {
            let without_eta = Settings { eta: false, ..settings.clone() };
            let normal = normal_form(&definition.term, TRANSITIONS_FOR_A_NUMERAL, &without_eta, &mut Unwatched);
            definition.is_its_own_numeral = normal.is_ok_and(|normal| normal.as_number() == Some(number));
        }
        let free = free.filter(|_| self.resolved.notes.is_empty()).map(|free| self.name(free));
        self.note(definition_note(binding, &place));
        let definition = Rc::new(definition);
        if self.reader.detail == Detail::References && !self.has_syntax_error {
            self.resolved.references.add_definition(binding.name, &definition);
        }
        Ok(Meaning::Definition { definition, free })
    }

    fn check_elsa_name(&mut self, kind: Named, name: Span) -> Result<(), SourceError> {
        match self.reader.elsa_names.insert((kind, self.reader.source.slice(name).into()), name) {
            Some(first) => Err(SourceError::NamedTwice { first: self.place(first), again: self.place(name) }),
            None => Ok(()),
        }
    }

    fn derivation(&mut self, derivation: &Derivation) -> Vec<WrittenDerivation> {
        if self.is_elsas() {
            let named = self.check_elsa_name(Named::Derivation, derivation.name);
            self.recover(named);
        }
        if derivation.steps.is_empty() && !derivation.must_finish {
            self.note(Some(SourceNote::NoSteps(self.place(derivation.name))));
        }
        let lines = derivation.steps.iter().map(|step| (Some(step), &step.term));
        let mut parts: Vec<WrittenDerivation> = Vec::new();
        let mut follows_a_line = false;
        let mut nodes = 0;
        for (step, expr) in [(None, &derivation.start)].into_iter().chain(lines) {
            let line = self.term(expr, None);
            let is_joined = std::mem::replace(&mut follows_a_line, line.is_some());
            let Some(mut line) = line else { continue };
            // A substitution can make a short line into a large term, and all the lines are held at once.
            nodes += line.term.weight() as usize;
            cancel::claim(nodes.saturating_mul(Term::NODE_BYTES));
            line.term = line.term.with_combinator_for(self.context.settings.strategy);
            match (step, parts.last_mut()) {
                (Some(step), Some(part)) if is_joined => {
                    part.steps.push(WrittenStep {
                        sign: step.sign,
                        place: self.place(step.sign_span.to(expr.span)),
                        to: line,
                    });
                }
                _ => parts.push(WrittenDerivation {
                    name: self.place(derivation.name),
                    must_finish: false,
                    start: line,
                    steps: Vec::new(),
                }),
            }
        }
        if let [whole] = &mut parts[..]
            && self.resolved.errors.is_empty()
        {
            whole.must_finish = derivation.must_finish;
        }
        parts
    }
}
