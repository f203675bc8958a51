//! The checks of a sheet, made on one hand-in.

use std::rc::Rc;

use super::hand_in::HandIn;
use super::marks::Check;
use crate::analysis::resolve;
use crate::base::cost::Stop;
use crate::session::{
    Channel, Context, Done, Failure, Host, Reply, StatementError, assert, derivations, with_combinator,
};
use crate::settings::{Settings, Strategy};
use crate::syntax::Source;
use crate::syntax::ast::{Command, Expr, Inquiry, Statement, StatementKind};
use crate::teach::derivation::{Demands, Judge, WrittenDerivation, check};
use crate::term::{Definition, Name, Origin, Scope, Term};

/// What a sheet wants of a derivation.
struct Wanted<'a> {
    name: &'a str,
    start: &'a Term,
    end: Option<&'a Term>,
    demands: Demands,
}

/// Whose definition counts in a hand-in's derivation, if both have one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Priority {
    Sheet,
    HandIn,
}

pub struct Marking {
    hand_in: HandIn,
    /// What the sheet requires and the hand-in lacks. Each stands for itself, as a free variable.
    missing: Vec<Name>,
    pub checks: Vec<Check>,
}

impl Marking {
    pub fn new(hand_in: HandIn) -> Self {
        Self { hand_in, missing: Vec::new(), checks: Vec::new() }
    }

    /// Whether a statement only prepares for the checks, and runs as it does anywhere.
    pub fn leaves(statement: &Statement) -> bool {
        match &statement.kind {
            StatementKind::Definition(_) | StatementKind::Free(_) => true,
            StatementKind::Command(command) => !matches!(
                **command,
                Command::Inquiry(_) | Command::Tutorial(_) | Command::Require(_) | Command::RequireFrom(..)
            ),
            StatementKind::Term(_) | StatementKind::Derivation(_) => false,
        }
    }

    /// Makes the statement's check, if it is one. A failure is the sheet's own.
    pub fn statement(
        &mut self,
        statement: &Statement,
        source: &Rc<Source>,
        scope: &mut Scope,
        settings: &Settings,
        host: &mut dyn Host,
    ) -> Done {
        let read = |expr: &Expr| resolve(expr, None, source, scope, settings.spelling).map(|resolved| resolved.value);
        let mut check = Check::new(source.place(statement.span), scope, settings);
        let done = match &statement.kind {
            StatementKind::Derivation(derivation) => {
                let written = derivations::written_in(derivation, source, scope, settings)?;
                let demands = Demands { must_finish: derivation.must_finish, may_skip: true, follows_strategy: false };
                self.has_all_of(written.terms()).and_then(|()| holds(&written, demands, settings, host))
            }
            StatementKind::Command(command) => match &**command {
                Command::Inquiry(Inquiry::Assert(left, relation, right)) => {
                    let sides = [(source.place(left.span), read(left)?), (source.place(right.span), read(right)?)];
                    let mut reply = Reply::new(Context { scope, settings, channel: &Channel::Argument }, None, host);
                    self.has_all_of(sides.iter().map(|(_, term)| term))
                        .and_then(|()| assert(*relation, sides, &mut reply))
                }
                Command::RequireFrom(name, start) => {
                    let follows_strategy = settings.strategy != Strategy::Need;
                    let demands = Demands { must_finish: true, may_skip: false, follows_strategy };
                    let wanted = Wanted {
                        name: source.slice(*name),
                        start: &with_combinator(&read(start)?, settings),
                        end: None,
                        demands,
                    };
                    self.derivation(&wanted, Priority::HandIn, &mut check, host)
                }
                Command::Require(names) => {
                    names.iter().for_each(|name| self.require(source.slice(*name), scope));
                    return Ok(());
                }
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        self.record(check, done)
    }

    /// Marks against one of Elsa's files, which the class was given to fill in.
    pub fn template(
        &mut self,
        statements: &[Statement],
        source: &Rc<Source>,
        settings: &Settings,
        host: &mut dyn Host,
    ) -> Done {
        derivations::check_names_differ(statements, source)?;
        let (mut scope, settings) = (Scope::default(), derivations::elsa_settings(settings));
        for statement in statements {
            if let StatementKind::Definition(binding) = &statement.kind {
                match derivations::elsa_definition(binding, &source.place(statement.span), Origin::Typed, &scope)? {
                    (definition, None) => scope.define(definition),
                    (blank, Some(_)) => self.require(&blank.name, &mut scope),
                }
            }
        }
        for statement in statements {
            let StatementKind::Derivation(derivation) = &statement.kind else { continue };
            let given = derivations::written_in(derivation, source, &scope, &settings)?;
            // A template tests its blanks with steps that skip, and the hand-in has those as they were given.
            let may_skip = given.steps.iter().any(|step| step.sign.claim.skips());
            let demands = Demands { must_finish: derivation.must_finish, may_skip, follows_strategy: false };
            let end = given.steps.last().map(|step| &step.term);
            let wanted = Wanted { name: given.name.text(), start: &given.start.1, end, demands };
            let mut check = Check::new(source.place(statement.span), &scope, &settings);
            let done = self.derivation(&wanted, Priority::Sheet, &mut check, host);
            self.record(check, done)?;
        }
        Ok(())
    }

    fn require(&mut self, name: &str, scope: &mut Scope) {
        scope.define(self.hand_in.definition(name).cloned().unwrap_or_else(|| {
            self.missing.push(name.into());
            Rc::new(Definition::unwritten(name, Term::free(name.into()), Origin::Typed))
        }));
    }

    fn has_all_of<'a>(&self, terms: impl Iterator<Item = &'a Term>) -> Done {
        let mut free = terms.filter(|_| !self.missing.is_empty()).flat_map(Term::free_variables);
        free.find(|name| self.missing.contains(name))
            .map_or(Ok(()), |name| Err(StatementError::NoDefinition(name).into()))
    }

    /// Whatever its names mean, it has to start and end at the sheet's terms.
    fn derivation(&self, wanted: &Wanted<'_>, priority: Priority, check: &mut Check, host: &mut dyn Host) -> Done {
        self.has_all_of([wanted.start].into_iter().chain(wanted.end))?;
        let offered =
            self.hand_in.derivation(wanted.name).ok_or_else(|| StatementError::NoDerivation(wanted.name.into()))?;
        let sheet = check.scope.clone();
        let own =
            self.hand_in.seen_by(offered).filter(|own| priority == Priority::HandIn || sheet.get(&own.name).is_none());
        own.for_each(|definition| check.scope.define(Rc::clone(definition)));
        check.settings.spelling = offered.spelling;
        let written = derivations::written_in(&offered.derivation, &offered.source, &check.scope, &check.settings)?;
        if !written.start.1.is_alpha_equivalent(wanted.start) {
            return Err(StatementError::WrongStart(written.start.0, wanted.start.clone()).into());
        }
        holds(&written, wanted.demands, &check.settings, host)?;
        match (written.last(), wanted.end) {
            ((place, last), Some(end)) if !last.is_alpha_equivalent(end) => {
                Err(StatementError::WrongEnd(place.clone(), end.clone()).into())
            }
            _ => Ok(()),
        }
    }

    fn record(&mut self, check: Check, done: Done) -> Done {
        let problem = match done {
            Ok(()) => None,
            Err(Failure::Problem(problem)) if !matches!(*problem, StatementError::Stopped(Stop::Interrupt)) => {
                Some(problem.into())
            }
            Err(interrupted) => return Err(interrupted),
        };
        self.checks.push(Check { problem, ..check });
        Ok(())
    }
}

fn holds(written: &WrittenDerivation, demands: Demands, settings: &Settings, host: &mut dyn Host) -> Done {
    let checked = check(written, demands, &mut Judge { settings, watch: host })?;
    checked.error.map_or(Ok(()), |error| Err(StatementError::Derivation(checked.name, error).into()))
}
