//! A hand-in. It is read and never run, so all that it can do is offer definitions and derivations.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::analysis::order::FirstDefinitions;
use crate::analysis::{modules, resolve_definition};
use crate::session::{Failure, StatementError, derivations};
use crate::settings::{Change, Spelling};
use crate::syntax::ast::{Command, Derivation, StatementKind};
use crate::syntax::{self, Source};
use crate::term::{Definition, Origin, Scope};

#[derive(Default)]
pub struct HandIn {
    /// Its own and those of the modules that it loads, in order.
    definitions: Vec<Rc<Definition>>,
    derivations: FxHashMap<String, Offered>,
}

/// A derivation, and what its words mean.
pub struct Offered {
    pub derivation: Box<Derivation>,
    pub source: Rc<Source>,
    pub spelling: Spelling,
    /// How many of the definitions it sees.
    sees: usize,
}

impl HandIn {
    /// Its definitions build on `scope`, and so never see the sheet's.
    pub fn read(source: &Rc<Source>, mut scope: Scope, mut spelling: Spelling) -> Result<Self, Failure> {
        let (statements, is_elsas) =
            (syntax::parse(source, scope.dialect()).map_err(StatementError::Syntax)?, syntax::is_elsa_file(source));
        if is_elsas {
            derivations::check_names_differ(&statements, source)?;
            (scope, spelling) = (Scope::default(), Spelling::Words);
        }
        let (mut hand_in, mut first) = (Self::default(), FirstDefinitions::of(&statements, source));
        for statement in statements {
            let place = source.place(statement.span);
            let made = match statement.kind {
                // A blank that is still blank costs only the checks that need it.
                StatementKind::Definition(binding) if is_elsas => {
                    let (definition, free) = derivations::elsa_definition(&binding, &place, Origin::Typed, &scope)?;
                    free.is_none().then_some(definition).into_iter().collect()
                }
                StatementKind::Definition(binding) => {
                    let resolved = resolve_definition(&binding, &place, Origin::Typed, &scope, spelling)?;
                    first.check(&resolved.free, source)?;
                    vec![resolved.value]
                }
                StatementKind::Derivation(derivation) => {
                    let (name, sees) =
                        (source.slice(derivation.name), if is_elsas { usize::MAX } else { hand_in.definitions.len() });
                    hand_in
                        .derivations
                        .insert(name.into(), Offered { derivation, source: Rc::clone(source), spelling, sees });
                    continue;
                }
                StatementKind::Command(command) if !is_elsas => match *command {
                    Command::Load(name) => modules::module(&name.0).unwrap_or_default(),
                    Command::Set(_, Change::Letters(chosen)) => {
                        spelling = chosen;
                        continue;
                    }
                    _ => continue,
                },
                StatementKind::Free(name) => {
                    first.allow_free(source.slice(name));
                    continue;
                }
                StatementKind::Command(_) | StatementKind::Term(_) => continue,
            };
            made.iter().for_each(|definition| scope.define(Rc::clone(definition)));
            hand_in.definitions.extend(made);
        }
        Ok(hand_in)
    }

    /// The last that it has itself written for `name`.
    pub fn definition(&self, name: &str) -> Option<&Rc<Definition>> {
        self.definitions.iter().rfind(|definition| *definition.name == *name && !definition.is_bundled())
    }

    pub fn derivation(&self, name: &str) -> Option<&Offered> {
        self.derivations.get(name)
    }

    pub fn seen_by(&self, offered: &Offered) -> impl Iterator<Item = &Rc<Definition>> {
        self.definitions.iter().take(offered.sees)
    }
}
