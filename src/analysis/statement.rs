//! A statement whose words have been resolved.

use std::rc::Rc;

use super::error::SourceError;
use super::note::SourceNote;
use super::references::References;
use crate::settings::{BadValue, Change, Setting};
use crate::syntax::ast::Arguments;
use crate::syntax::sign::StepSign;
use crate::syntax::{CommandSyntax, Effect, Place};
use crate::term::{Definition, Name, Term};

pub struct ResolvedStatement {
    pub place: Place,
    /// If there are errors, the part of the meaning that later statements and an editor can still use.
    pub meaning: Meaning,
    pub errors: Vec<SourceError>,
    pub notes: Vec<SourceNote>,
    /// The local bindings that turned out to be recursive: the first in each term.
    pub recursive_locals: Vec<Name>,
    /// Empty unless `Detail::References` was asked for.
    pub references: References,
}

pub enum Meaning {
    Term(Term),
    Definition {
        definition: Rc<Definition>,
        /// A free variable of the definition that no note has pointed out.
        free: Option<Name>,
    },
    /// The name has no definition from here on: it is declared free, or its definition has an error.
    Free(Name),
    Command(CommandSyntax, Arguments<WrittenTerm>),
    /// A whole derivation, or else the parts between its lines with errors.
    Derivation(Vec<WrittenDerivation>),
    Nothing,
}

impl Meaning {
    pub fn is_assertion(&self) -> bool {
        matches!(self, Self::Command(_, Arguments::Assertion(_)))
    }

    /// How a command changes what later statements mean. A setting that is only shown changes nothing.
    pub fn effect(&self) -> Effect {
        let Self::Command(command, arguments) = self else { return Effect::None };
        match command.effect {
            Effect::Set(_) if matches!(self.change(), Ok(None)) => Effect::None,
            Effect::Load | Effect::Unlet if arguments.words().is_none() => Effect::None,
            effect => effect,
        }
    }

    /// The change that the statement makes to a setting, if any.
    pub fn change(&self) -> Result<Option<Change>, BadValue> {
        match self {
            Self::Command(CommandSyntax { effect: Effect::Set(setting), .. }, Arguments::Words(Some(words))) => {
                match setting {
                    Some(setting) => setting.changed_to(words).map(Some),
                    None => Ok(Setting::parse_with_value(words)?.1),
                }
            }
            _ => Ok(None),
        }
    }
}

/// A term, and the place where it is written.
#[derive(Clone, Debug)]
pub struct WrittenTerm {
    pub place: Place,
    pub term: Term,
}

#[derive(Clone)]
pub struct WrittenDerivation {
    pub name: Place,
    /// Whether the derivation opens with `eval`, and not `conf`.
    pub must_finish: bool,
    pub start: WrittenTerm,
    pub steps: Vec<WrittenStep>,
}

#[derive(Clone)]
pub struct WrittenStep {
    pub sign: StepSign,
    /// From the sign to the end of the term.
    pub place: Place,
    pub to: WrittenTerm,
}

impl WrittenDerivation {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.start].into_iter().chain(self.steps.iter().map(|step| &step.to)).map(|line| &line.term)
    }

    /// The derivation that starts at the term of this step, if it has further steps.
    pub fn after(mut self, step: usize) -> Option<Self> {
        let start = self.steps.drain(..self.steps.len().min(step + 1)).next_back()?.to;
        (!self.steps.is_empty()).then_some(Self { start, ..self })
    }

    pub fn last(&self) -> &WrittenTerm {
        self.steps.last().map_or(&self.start, |step| &step.to)
    }
}
