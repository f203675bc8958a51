//! A hand-in. It is read and never run, so all that it can do is offer definitions, derivations and answers.
//!
//! An error spoils only its own statement, and the definitions that build on that.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::{Marked, MarkingError};
use crate::analysis::{
    Channel, Detail, Environment, FirstDefinitions, Meaning, Next, NoFiles, Pass, Program, Reader, ResolvedStatement,
    SourceError, WrittenDerivation, modules,
};
use crate::base::cancel;
use crate::base::limits::HAND_IN_READING_TIME;
use crate::run::Watch;
use crate::settings::Change;
use crate::syntax::ast::{Arguments, Derivation, Statement, StatementKind};
use crate::syntax::{Dialect, Effect, Place, Source, Span};
use crate::term::{Definition, Name, Scope, Term};

#[derive(Default)]
pub struct HandIn<'a> {
    definitions: Vec<OfferedDefinition>,
    pub derivations: Vec<OfferedDerivation<'a>>,
    pub answers: Vec<OfferedAnswer>,
    /// The first error or blank of each statement that has one and is not a command.
    pub errors: Vec<(Span, Rc<MarkingError>)>,
    /// The error of each name whose latest definition has one.
    spoilt: FxHashMap<Name, Rc<MarkingError>>,
}

struct OfferedDefinition {
    name: Name,
    statement: Span,
    definition: Marked<Rc<Definition>>,
}

/// A derivation is resolved only when a check wants it, since it may use the sheet's names too.
pub struct OfferedDerivation<'a> {
    pub statement: &'a Statement,
    derivation: &'a Derivation,
    source: Rc<Source>,
    /// The hand-in's definitions and settings where the derivation stands.
    pub environment: Environment,
    syntax_error: Option<Rc<MarkingError>>,
}

pub struct OfferedAnswer {
    pub text: Place,
    pub environment: Environment,
}

/// The sheet's definitions that count in a hand-in.
#[derive(Clone, Default)]
pub struct Supplied {
    /// The definitions that the class was given. One replaces the hand-in's copy of it, if that is unchanged or damaged.
    pub given: Scope,
    /// Model answers, which replace the hand-in's definitions of their names.
    pub stand_ins: Scope,
}

impl<'a> HandIn<'a> {
    /// Reads a hand-in. Its definitions build on `start` and on what is `supplied`, and see no more of the sheet.
    pub fn read(
        program: &'a Program,
        channel: &Channel,
        mut start: Environment,
        supplied: &Supplied,
        watch: &dyn Watch,
    ) -> Self {
        let mut hand_in = Self::default();
        let deadline = watch.clock() + HAND_IN_READING_TIME;
        let has_prelude = start.scope.iter().any(|definition| definition.is_bundled());
        start.define_all(supplied.stand_ins.iter());
        let mut statements = program.statements.iter();
        let mut nodes = 0_usize;
        let mut visitor = |resolved: ResolvedStatement, environment: &mut Environment| {
            let Some(statement) = statements.next().filter(|_| watch.clock() <= deadline) else { return Next::Stop };
            if let Meaning::Definition { definition, .. } = &resolved.meaning {
                nodes = nodes.saturating_add(definition.term.weight() as usize);
                cancel::claim(nodes.saturating_mul(Term::NODE_BYTES));
            }
            if !program.is_elsas() && is_followed(&resolved.meaning, has_prelude) {
                return Next::Apply;
            }
            hand_in.add(statement, resolved, supplied, environment);
            Next::Skip
        };
        Pass::new(start, &mut NoFiles, modules::module, Detail::Meaning).visit(program, channel, &mut visitor);
        hand_in
    }

    fn add(
        &mut self,
        statement: &'a Statement,
        resolved: ResolvedStatement,
        supplied: &Supplied,
        environment: &mut Environment,
    ) {
        let ResolvedStatement { place, meaning, errors, .. } = resolved;
        let error = errors.into_iter().next();
        match &statement.kind {
            StatementKind::Definition(binding) => {
                let name = Name::from(place.source.slice(binding.name));
                let definition = self.definition_or_error(&name, meaning, error, place.span);
                self.define(name, &place, definition, supplied, &mut environment.scope);
            }
            StatementKind::Derivation(derivation) => {
                let syntax_error = error.filter(|error| matches!(error, SourceError::Syntax(..)));
                self.derivations.push(OfferedDerivation {
                    statement,
                    derivation,
                    syntax_error: syntax_error.map(|error| record(error, place.span, &mut self.errors)),
                    source: place.source,
                    environment: environment.clone(),
                });
            }
            StatementKind::Command(invocation) => {
                if let Arguments::Answer(text) = invocation.arguments {
                    self.answers
                        .push(OfferedAnswer { text: place.source.place(text), environment: environment.clone() });
                }
            }
            StatementKind::Term(_) | StatementKind::Free(_) | StatementKind::Unreadable => {
                if let Some(error @ SourceError::Syntax(..)) = error {
                    record(error, place.span, &mut self.errors);
                }
            }
        }
    }

    /// The definition that a statement makes, or else its own error or that of a definition that it uses.
    fn definition_or_error(
        &mut self,
        name: &Name,
        meaning: Meaning,
        error: Option<SourceError>,
        statement: Span,
    ) -> Marked<Rc<Definition>> {
        let missing = || Rc::new(MarkingError::NoDefinition(name.clone()));
        match (error, meaning) {
            // In one of Elsa's files, a free variable is a blank.
            (Some(SourceError::OpenDefinition { free, .. }), _) => {
                Err(self.spoilt.get(free.text()).cloned().unwrap_or_else(missing))
            }
            (Some(error), _) => Err(record(error, statement, &mut self.errors)),
            (None, Meaning::Definition { definition, .. }) => {
                match definition.undefined.iter().find_map(|word| self.spoilt.get(word)) {
                    Some(error) => Err(Rc::clone(error)),
                    None => Ok(definition),
                }
            }
            (None, _) => Err(missing()),
        }
    }

    fn define(
        &mut self,
        name: Name,
        place: &Place,
        own: Marked<Rc<Definition>>,
        supplied: &Supplied,
        scope: &mut Scope,
    ) {
        let is_copy = |given: &&Rc<Definition>| own.is_err() || given.statement() == Some(place.text());
        let replacement = supplied.stand_ins.get(&name).or(supplied.given.get(&name).filter(is_copy));
        match replacement.cloned().map_or_else(|| own.clone(), Ok) {
            Ok(definition) => {
                self.spoilt.remove(&name);
                scope.define(definition);
            }
            // A blank that is left below the answer takes nothing away.
            Err(error)
                if is_blank(&error) && scope.get(&name).is_some_and(|earlier| earlier.is_from(&place.source)) => {}
            Err(error) => {
                self.spoilt.insert(name.clone(), error);
                scope.remove(&name);
            }
        }
        self.definitions.push(OfferedDefinition { name, statement: place.span, definition: own });
    }

    /// The hand-in's own definition of `name`: the last one, or the last in the part `under` its question. A blank
    /// counts only if there is nothing else.
    pub fn definition(&self, name: &str, under: Option<Span>) -> Marked<Rc<Definition>> {
        let rank = |offered: &&OfferedDefinition| {
            let is_filled_in = !offered.definition.as_ref().is_err_and(|error| is_blank(error));
            (is_filled_in, under.is_some_and(|part| part.holds(offered.statement)))
        };
        let chosen = self.definitions.iter().filter(|offered| *offered.name == *name).max_by_key(rank);
        chosen.map_or_else(|| Err(MarkingError::NoDefinition(name.into()).into()), |offered| offered.definition.clone())
    }

    pub fn derivation(&self, name: &str) -> Option<&OfferedDerivation<'a>> {
        self.derivations.iter().rfind(|offered| offered.source.slice(offered.derivation.name) == name)
    }

    /// The first error, if the hand-in has one and offers nothing at all.
    pub fn unreadable(&self) -> Option<&Rc<MarkingError>> {
        let offers_nothing = self.definitions.is_empty() && self.derivations.is_empty() && self.answers.is_empty();
        self.errors.iter().map(|(_, error)| error).find(|error| offers_nothing && !is_blank(error))
    }
}

impl OfferedDerivation<'_> {
    pub fn start(&self) -> Place {
        self.source.place(self.derivation.start.span)
    }

    /// The lines above the derivation's first error as `environment` resolves them, if there are any, and that error.
    pub fn resolve(&self, environment: &Environment) -> (Option<WrittenDerivation>, Option<Rc<MarkingError>>) {
        let mut reader =
            Reader::new(&self.source, FirstDefinitions::default(), Dialect::PLAIN.commands, Detail::Meaning);
        let resolved = reader.read(self.statement, environment.context(&Channel::StandardInput));
        let error = resolved.errors.into_iter().next().map(|error| MarkingError::Source(error).into());
        let first_part = match resolved.meaning {
            Meaning::Derivation(parts) => parts.into_iter().next(),
            _ => None,
        };
        let from_the_top = first_part.filter(|part| part.start.place.span == self.derivation.start.span);
        (from_the_top, self.syntax_error.clone().or(error))
    }
}

pub fn is_blank(error: &MarkingError) -> bool {
    matches!(error, MarkingError::Blank(_))
}

fn record(error: SourceError, statement: Span, errors: &mut Vec<(Span, Rc<MarkingError>)>) -> Rc<MarkingError> {
    let error = Rc::new(MarkingError::of_statement(error));
    errors.push((statement, Rc::clone(&error)));
    error
}

/// A hand-in may set `letters`, and load a bundled module other than a prelude that the sheet does without.
fn is_followed(meaning: &Meaning, has_prelude: bool) -> bool {
    match meaning {
        Meaning::Command(_, arguments) if meaning.effect() == Effect::Load => {
            has_prelude || !arguments.words().is_some_and(modules::is_in_prelude)
        }
        _ => matches!(meaning.change(), Ok(Some(Change::Letters(_)))),
    }
}
