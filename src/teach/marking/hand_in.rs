//! A hand-in. It is read and never run, so all that it can do is offer definitions and derivations.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::{Marked, MarkingError};
use crate::analysis::{
    Channel, Detail, Environment, Meaning, Next, NoFiles, Pass, Program, ResolvedStatement, SourceError, modules,
};
use crate::settings::Change;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{Effect, Source};
use crate::term::Definition;

#[derive(Default)]
pub struct HandIn {
    /// The hand-in's own definitions, in order.
    definitions: Vec<Rc<Definition>>,
    derivations: FxHashMap<String, Offered>,
}

/// A derivation of a hand-in. It is resolved only when a check wants it, since it may use the sheet's names too.
pub struct Offered {
    pub statement: Statement,
    pub source: Rc<Source>,
    /// The hand-in's definitions and settings where the derivation stands.
    pub environment: Environment,
}

impl HandIn {
    /// Reads a hand-in. Its definitions build on `start`, and so never see the sheet's.
    pub fn read(program: Program, start: Environment) -> Marked<Self> {
        let mut hand_in = Self::default();
        let mut environments = FxHashMap::default();
        let mut first_error = None;
        let is_elsas = program.is_elsas();
        let mut visitor = |statement: ResolvedStatement, environment: &mut Environment| {
            let is_definition = matches!(statement.meaning, Meaning::Free(_));
            first_error = statement.errors.into_iter().find(|error| match error {
                SourceError::Syntax(..) | SourceError::NamedTwice { .. } => true,
                SourceError::Resolve(_) | SourceError::UsedBeforeDefined { .. } => is_definition,
                // A blank that was not filled in fails only the checks that need it, and no file is ever loaded.
                SourceError::OpenDefinition { .. } | SourceError::CannotLoad { .. } => false,
            });
            match &statement.meaning {
                _ if first_error.is_some() => return Next::Stop,
                Meaning::Definition { definition, .. } => hand_in.definitions.push(Rc::clone(definition)),
                Meaning::Derivation(_) => drop(environments.insert(statement.place.span, environment.clone())),
                command @ Meaning::Command(..) if !is_elsas && is_followed(command) => {}
                Meaning::Command(..) | Meaning::Term(_) | Meaning::Free(_) | Meaning::Nothing => return Next::Skip,
            }
            Next::Apply
        };
        Pass::new(start, &mut NoFiles, modules::module, Detail::Meaning).visit(
            &program,
            &Channel::StandardInput,
            &mut visitor,
        );
        if let Some(error) = first_error {
            return Err(MarkingError::Source(error).into());
        }
        for statement in program.statements {
            if let StatementKind::Derivation(derivation) = &statement.kind
                && let Some(environment) = environments.remove(&statement.span)
            {
                let name = program.source.slice(derivation.name).to_owned();
                hand_in
                    .derivations
                    .insert(name, Offered { statement, source: Rc::clone(&program.source), environment });
            }
        }
        Ok(hand_in)
    }

    /// The last definition that the hand-in itself has for `name`.
    pub fn definition(&self, name: &str) -> Option<&Rc<Definition>> {
        self.definitions.iter().rfind(|definition| *definition.name == *name)
    }

    pub fn derivation(&self, name: &str) -> Option<&Offered> {
        self.derivations.get(name)
    }
}

/// A hand-in may load a bundled module and set `letters`. Its other commands are ignored.
fn is_followed(command: &Meaning) -> bool {
    command.effect() == Effect::Load || matches!(command.change(), Ok(Some(Change::Letters(_))))
}
