//! The walk over a source's statements that runs them. The only other walk is the analysis's, which runs none.

use std::rc::Rc;

use super::commands::{answers, stepping, table};
use super::error::{Done, Outcome, StatementError};
use super::host::{Host, Report};
use super::remark::{Note, Remark};
use super::reply::Reply;
use super::runs::Runs;
use super::scoring::score_worksheet;
use super::session::Session;
use crate::analysis::{Channel, Detail, Meaning, Program, Reader, ResolvedStatement, WrittenDerivation, errors_in};
use crate::base::{cancel, stack_guard};
use crate::syntax::ast::Statement;
use crate::syntax::{CommandLookup, Place, Source, Span};
use crate::teach::derivation::{Demands, Judge, check};
use crate::term::{Definition, Name, Term};

/// What an error does to the rest of its source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnError {
    /// A source with an error runs nothing, and a derivation ends at its first wrong step.
    Refuse,
    CarryOn,
}

/// A session at work on one source.
pub struct Execution<'a> {
    pub session: &'a mut Session,
    pub host: &'a mut dyn Host,
    pub channel: Channel,
    pub on_error: OnError,
    /// The place of the current statement.
    pub statement: Option<Place>,
}

impl<'a> Execution<'a> {
    pub fn new(session: &'a mut Session, channel: Channel, host: &'a mut dyn Host) -> Self {
        Self { session, host, channel, on_error: OnError::Refuse, statement: None }
    }

    pub fn commands(&self) -> CommandLookup {
        table::syntax_of
    }

    pub fn reply(&mut self) -> Reply<'_> {
        Reply::new(self.session.environment.context(&self.channel), self.statement.as_ref(), self.host)
    }

    /// Calls `work` with the runs and a reply, through which it can change no definition and no setting.
    pub fn inquire<T>(&mut self, work: impl FnOnce(&mut Runs, &mut Reply<'_>) -> T) -> T {
        let Session { environment, runs, .. } = &mut *self.session;
        work(runs, &mut Reply::new(environment.context(&self.channel), self.statement.as_ref(), self.host))
    }

    pub fn source(&mut self, source: &Rc<Source>) -> Outcome {
        let mut reached = Span::at(0);
        let ran = cancel::attempt(self.session.environment.settings.memory.bytes(), || {
            let dialect = self.session.environment.scope.dialect(self.commands());
            let program = Program::parse_noting(source, dialect, &mut reached);
            if program.is_worksheet() && !self.channel.is_interactive() {
                return score_worksheet(program, self.session, &self.channel, self.host);
            }
            if self.on_error == OnError::Refuse && self.reports_errors(&program, &mut reached) {
                return Outcome::Unreadable;
            }
            if program.is_elsas() { self.elsa_program(program) } else { self.program(program) }
        });
        ran.unwrap_or_else(|reason| {
            self.statement = Some(source.place(reached));
            self.reply().conclude(Err(StatementError::Cancelled(reason).into())).max(Outcome::Unreadable)
        })
    }

    /// Reports the errors that can be found before anything runs, and says whether there are any.
    fn reports_errors(&mut self, program: &Program, reached: &mut Span) -> bool {
        let errors = errors_in(program, &self.session.environment, &self.channel, reached);
        let has_errors = !errors.is_empty();
        for error in errors {
            self.reply().conclude(Err(error.into()));
        }
        has_errors
    }

    /// One of Elsa's files runs with its own definitions alone, which then join the session's.
    fn elsa_program(&mut self, program: Program) -> Outcome {
        let isolated = self.session.environment.for_elsa();
        let mut outer = std::mem::replace(&mut self.session.environment, isolated);
        let outcome = self.program(program);
        outer.define_all(self.session.environment.scope.iter());
        self.session.environment = outer;
        outcome
    }

    fn program(&mut self, program: Program) -> Outcome {
        if let Some(note) = program.note() {
            self.reply().note(&Note::Source(note));
        }
        let mut reader = program.reader(Detail::Notes);
        let mut worst = Outcome::Succeeded;
        for statement in program.statements {
            worst = worst.max(self.statement(statement, &program.source, &mut reader));
            if worst == Outcome::Interrupted || self.session.has_quit {
                break;
            }
        }
        worst
    }

    pub fn statement(&mut self, statement: Statement, source: &Rc<Source>, reader: &mut Reader) -> Outcome {
        self.statement = Some(source.place(statement.span));
        self.attempt(|execution| {
            execution.host.poll(None)?;
            let resolved = reader.read(&statement, execution.session.context(&execution.channel));
            // A large term's syntax takes half as much memory as the term.
            drop(statement);
            stack_guard::guard(|| execution.resolved(resolved))
        })
    }

    /// Does the work of one statement, and says how it went.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Done) -> Outcome {
        let outcome = cancel::attempt(self.session.environment.settings.memory.bytes(), || {
            let done = work(self);
            self.conclude(done)
        });
        outcome.unwrap_or_else(|reason| {
            self.session.runs.forget_unfinished();
            self.conclude(Err(StatementError::Cancelled(reason).into()))
        })
    }

    fn conclude(&mut self, done: Done) -> Outcome {
        if let Some(result) = self.session.runs.take_new_result() {
            self.session.environment.scope.set_last_result(result);
        }
        self.reply().conclude(done)
    }

    fn resolved(&mut self, statement: ResolvedStatement) -> Done {
        if !self.host.admits(&statement, self.session.context(&self.channel)) {
            return Ok(());
        }
        let mut reply = self.reply();
        for note in statement.notes {
            reply.note(&Note::Source(note));
        }
        for name in statement.recursive_locals {
            reply.confirm(Remark::LocalIsRecursive(name));
        }
        let outcomes = statement.errors.into_iter().map(|error| reply.conclude(Err(error.into())));
        let outcome = outcomes.max().unwrap_or(Outcome::Succeeded);
        if outcome == Outcome::Succeeded || self.on_error == OnError::CarryOn {
            self.carry_out(statement.meaning)?;
        }
        outcome.done()
    }

    fn carry_out(&mut self, meaning: Meaning) -> Done {
        match meaning {
            Meaning::Term(term) => return self.inquire(|runs, reply| answer(&term, runs, reply)),
            Meaning::Command(command, arguments) => return table::named(command.name).run(arguments, self),
            Meaning::Derivation(parts) => return self.derivation(parts),
            Meaning::Definition { definition, free } => self.define(definition, free),
            Meaning::Free(name) => drop(self.session.environment.scope.remove(&name)),
            Meaning::Nothing => {}
        }
        Ok(())
    }

    fn define(&mut self, definition: Rc<Definition>, free: Option<Name>) {
        let (name, recursive) = (definition.name.clone(), definition.is_recursive());
        let again = self.session.environment.scope.get(&name).is_some();
        self.session.files.note_defined(&name);
        self.session.environment.scope.define(definition);
        self.reply().confirm(Remark::Defined { name, again, recursive });
        if let Some(free) = free {
            self.reply().confirm(Remark::StaysFree(free));
        }
    }

    fn derivation(&mut self, mut parts: Vec<WrittenDerivation>) -> Done {
        let goes_on = self.on_error == OnError::CarryOn;
        let mut reply = self.reply();
        let mut outcome = Outcome::Succeeded;
        parts.reverse();
        while let Some(part) = parts.pop() {
            let checked =
                check(&part, Demands::of(&part), &mut Judge { settings: reply.settings(), watch: reply.watch() })?;
            reply.report(Report::Checked(&checked));
            if let Some(error) = checked.error {
                outcome = reply.conclude(Err(StatementError::Derivation(checked.name, error).into()));
                if goes_on {
                    parts.extend(part.after(checked.held.len()));
                }
            }
        }
        outcome.done()
    }
}

fn answer(term: &Term, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.begin(term);
    if reply.settings().always_trace {
        stepping::trace_term(term, None, runs, reply)
    } else {
        answers::answer(term, runs, reply)
    }
}
