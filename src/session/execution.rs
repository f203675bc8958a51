//! A session, and the running of statements in it. Those that run other statements are its parts: loads and lessons.

use std::borrow::Borrow;
use std::path::Path;
use std::rc::Rc;

use super::commands::{self, definitions};
use super::derivations;
use super::error::{Done, Failure, Note, Outcome, Remark, StatementError};
use super::host::{Channel, Context, Host};
use super::reply::Reply;
use super::runs::Runs;
use crate::analysis::load::{self, LoadedFiles};
use crate::analysis::modules::{self, Prelude};
use crate::analysis::{Reader, order};
use crate::base::{cancel, stack_guard};
use crate::settings::{Change, Setting, Settings};
use crate::syntax::ast::{Binding, Command, Statement, StatementKind};
use crate::syntax::{self, Place, Source, Span, is_number};
use crate::teach::marking::{Check, Marking};
use crate::teach::tutorial::Tutorial;
use crate::term::{Scope, Term};

/// What Enter would go on with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    Nothing,
    Run,
    Pick,
    Quiz,
    Tutorial,
}

pub struct Session {
    pub scope: Scope,
    pub settings: Settings,
    /// What `:reset` goes back to.
    pub start: (Scope, Settings),
    pub runs: Runs,
    pub files: LoadedFiles,
    pub tutorial: Option<Tutorial>,
    /// If it runs a sheet.
    marking: Option<Marking>,
    has_quit: bool,
}

impl Session {
    pub fn new(settings: Settings, prelude: Prelude) -> Self {
        let (scope, (runs, files, tutorial, marking)) = (modules::scope(prelude), Default::default());
        Self {
            start: (scope.clone(), settings.clone()),
            scope,
            settings,
            runs,
            files,
            tutorial,
            marking,
            has_quit: false,
        }
    }

    pub fn context<'a>(&'a self, channel: &'a Channel) -> Context<'a> {
        Context { scope: &self.scope, settings: &self.settings, channel }
    }

    pub fn change(&mut self, change: Change) {
        self.settings.apply(change);
    }

    /// Puts other definitions in force.
    pub fn set_scope(&mut self, scope: Scope) {
        self.scope = scope;
    }

    /// The user's settings, which a lesson's only stand in for.
    pub fn own_settings(&self) -> &Settings {
        self.tutorial.as_ref().map_or(&self.settings, |tutorial| &tutorial.students_settings)
    }

    pub fn set_own_settings(&mut self, settings: Settings) {
        *self.tutorial.as_mut().map_or(&mut self.settings, |tutorial| &mut tutorial.students_settings) = settings;
    }

    /// What a command with no term works on.
    pub fn last_term(&self) -> Option<&Term> {
        self.runs.last_term()
    }

    /// Whether `:quit` has been given.
    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Takes back a `:quit`, which is to end only the source that it stood in.
    pub fn stay(&mut self) {
        self.has_quit = false;
    }

    pub fn waiting(&self) -> Waiting {
        match self.tutorial {
            _ if !self.runs.picked.is_empty() => Waiting::Pick,
            _ if self.runs.is_stepping() => Waiting::Run,
            _ if self.runs.quiz.is_some() => Waiting::Quiz,
            Some(_) => Waiting::Tutorial,
            None => Waiting::Nothing,
        }
    }

    /// It shows the strategy, and what Enter would go on with.
    pub fn prompt(&self) -> String {
        let waiting = match self.waiting() {
            Waiting::Nothing | Waiting::Quiz => "",
            Waiting::Run => " step",
            Waiting::Pick => " pick",
            Waiting::Tutorial => " lesson",
        };
        // A question names its own strategy.
        if self.waiting() == Waiting::Quiz { "quiz> ".into() } else { format!("{}{waiting}> ", self.settings.strategy) }
    }

    /// Leaves off stepping, so that Enter does nothing until a command takes the run up again.
    pub fn pause(&mut self) {
        if self.waiting() == Waiting::Quiz {
            self.runs.quiz = None;
        }
        self.runs.pause();
    }

    /// Runs the statements of `source`.
    pub fn run(&mut self, source: &Rc<Source>, channel: Channel, host: &mut dyn Host) -> Outcome {
        Execution { session: self, host, channel, statement: None }.source(source)
    }

    /// Runs a sheet, and gives its checks.
    pub fn run_sheet(
        mut self,
        source: &Rc<Source>,
        channel: Channel,
        marking: Marking,
        host: &mut dyn Host,
    ) -> Result<Vec<Check>, Failure> {
        self.marking = Some(marking);
        self.run(source, channel, host).done()?;
        Ok(self.marking.map(|marking| marking.checks).unwrap_or_default())
    }

    /// Runs what was typed at a prompt. An empty line goes on with whatever is waiting.
    pub fn enter(&mut self, typed: &str, channel: Channel, host: &mut dyn Host) -> Outcome {
        let text = match (self.waiting(), typed.trim()) {
            (Waiting::Pick, number) if is_number(number) => {
                let number = Some(number).filter(|number| !number.is_empty()).map(|number| number.parse().unwrap_or(0));
                return self.respond(channel, host, |runs, reply| commands::take(number, runs, reply));
            }
            (Waiting::Quiz, answer) if !answer.starts_with(':') => {
                return self.respond(channel, host, |runs, reply| commands::respond(answer, runs, reply));
            }
            (Waiting::Run, "") => ":step",
            (Waiting::Tutorial, "") => ":tutorial",
            (_, word @ ("quit" | "exit")) if self.scope.get(word).is_none() => ":quit",
            (_, word @ ("help" | "?")) if self.scope.get(word).is_none() => ":help",
            _ => typed,
        };
        self.run(&Source::new("<prompt>", text), channel, host)
    }

    /// Hands an entry that is no statement to whatever is waiting for it.
    fn respond(
        &mut self,
        channel: Channel,
        host: &mut dyn Host,
        take: impl FnOnce(&mut Runs, &mut Reply<'_>) -> Done,
    ) -> Outcome {
        let mut execution = Execution { session: self, host, channel, statement: None };
        execution.attempt(|execution| {
            let (mut reply, runs, _) = execution.lend();
            take(runs, &mut reply)
        })
    }

    /// Runs a file that the command line names, or a bundled module.
    pub fn load(&mut self, path: &Path, host: &mut dyn Host) -> Outcome {
        let mut execution = Execution { session: self, host, channel: Channel::Argument, statement: None };
        let done = execution.load(path, &path.to_string_lossy());
        execution.reply().conclude(done)
    }

    /// Runs what was read from standard input.
    pub fn run_input(&mut self, bytes: &[u8], host: &mut dyn Host) -> Outcome {
        let mut execution = Execution { session: self, host, channel: Channel::Argument, statement: None };
        match load::decode(bytes, "<stdin>") {
            Ok(source) => execution.file(&source, Channel::StandardInput),
            Err(problem) => execution.reply().conclude(Err(problem.into())),
        }
    }
}

/// A session at work on one source.
pub struct Execution<'a> {
    pub session: &'a mut Session,
    pub host: &'a mut dyn Host,
    pub channel: Channel,
    /// The statement in hand.
    pub statement: Option<Place>,
}

impl Execution<'_> {
    /// The parts that an inquiry may touch.
    fn lend(&mut self) -> (Reply<'_>, &mut Runs, &Scope) {
        let Session { scope, settings, runs, start, .. } = &mut *self.session;
        let context = Context { scope, settings, channel: &self.channel };
        (Reply::new(context, self.statement.as_ref(), self.host), runs, &start.0)
    }

    pub fn reply(&mut self) -> Reply<'_> {
        self.lend().0
    }

    fn source(&mut self, source: &Rc<Source>) -> Outcome {
        let mut reached = Span::new(0..0);
        let ran = cancel::attempt(self.session.settings.memory.bytes(), || {
            let statements = syntax::parse_noting(source, self.session.scope.dialect(), &mut reached)
                .map_err(StatementError::Syntax)?;
            if syntax::is_elsa_file(source) {
                return self.elsa_file(statements, source);
            }
            order::dry_run(&statements, source, &self.session.scope, self.session.settings.spelling, &mut reached)?;
            let mut reader = Reader::new(source, &statements);
            reader.survey(&statements, &mut self.reply());
            Ok(self.statements(statements, &mut reader))
        });
        let ran = ran.unwrap_or_else(|reason| {
            self.statement = Some(source.place(reached));
            Err(reason.into())
        });
        ran.unwrap_or_else(|failure| self.reply().conclude(Err(failure)).max(Outcome::Unreadable))
    }

    /// It runs with its own definitions alone, which then join the session's.
    fn elsa_file(&mut self, mut statements: Vec<Statement>, source: &Rc<Source>) -> Result<Outcome, Failure> {
        let own = derivations::elsa_scope(&statements, source, &self.channel.origin())?;
        statements.retain(|statement| !matches!(statement.kind, StatementKind::Definition(_)));
        let settings = derivations::elsa_settings(&self.session.settings);
        let settings = std::mem::replace(&mut self.session.settings, settings);
        let mut scope = std::mem::replace(&mut self.session.scope, own.clone());
        let outcome = self.statements(statements, &mut Reader::new(source, &[]).quiet());
        for definition in own.iter() {
            self.session.files.note_defined(&definition.name);
            scope.define(Rc::clone(definition));
        }
        (self.session.scope, self.session.settings) = (scope, settings);
        Ok(outcome)
    }

    fn statements(&mut self, statements: Vec<Statement>, reader: &mut Reader) -> Outcome {
        let mut worst = Outcome::Succeeded;
        for statement in statements {
            worst = worst.max(self.statement(statement, reader));
            if worst == Outcome::Interrupted || self.session.has_quit {
                break;
            }
        }
        worst
    }

    pub fn statement(&mut self, statement: impl Borrow<Statement>, reader: &mut Reader) -> Outcome {
        let place = self.statement.insert(reader.place(statement.borrow().span));
        if !self.host.admits(statement.borrow(), place, self.session.context(&self.channel)) {
            return Outcome::Succeeded;
        }
        self.attempt(|execution| {
            execution.host.poll(None)?;
            stack_guard::guard(|| execution.carry_out(statement, reader))
        })
    }

    fn carry_out(&mut self, held: impl Borrow<Statement>, reader: &mut Reader) -> Done {
        let statement = held.borrow();
        match &statement.kind {
            _ if let Session { marking: Some(marking), scope, settings, .. } = self.session
                && !Marking::leaves(statement) =>
            {
                marking.statement(statement, &reader.source(), scope, settings, self.host)
            }
            StatementKind::Definition(binding) => self.define(binding, statement.span, reader),
            StatementKind::Term(expr) => {
                let term = reader.statement(expr, &mut self.reply())?;
                // A large term's syntax takes half as much memory as the term.
                drop(held);
                self.answer(&term)
            }
            StatementKind::Free(name) => {
                let name = reader.name(*name);
                reader.allow_free(&name);
                self.session.scope.remove(&name);
                Ok(())
            }
            StatementKind::Command(command) => self.command(command, reader),
            StatementKind::Derivation(derivation) => {
                let (mut reply, source) = (self.reply(), reader.source());
                let written = derivations::written(derivation, &source, reply.settings(), |expr| {
                    reader.family(expr, None, &mut reply)
                })?;
                derivations::run(written, derivation.must_finish, &mut reply)
            }
        }
    }

    /// Does the work of one statement, and says how it went.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Done) -> Outcome {
        let outcome = cancel::attempt(self.session.settings.memory.bytes(), || {
            let done = work(self);
            self.conclude(done)
        });
        outcome.unwrap_or_else(|reason| {
            self.session.runs.forget_unfinished();
            self.conclude(Err(reason.into()))
        })
    }

    fn conclude(&mut self, done: Done) -> Outcome {
        if let Some(result) = self.session.runs.take_new_result() {
            self.session.scope.set_last_result(result);
        }
        self.reply().conclude(done)
    }

    fn define(&mut self, binding: &Binding, statement: Span, reader: &mut Reader) -> Done {
        let (definition, free) = reader.definition(binding, statement, &mut self.reply())?;
        self.session.files.note_defined(&definition.name);
        let remark = definitions::define(definition, &mut self.session.scope);
        [remark].into_iter().chain(free.map(Remark::StaysFree)).for_each(|remark| self.reply().confirm(remark));
        Ok(())
    }

    fn answer(&mut self, term: &Term) -> Done {
        let (mut reply, runs, _) = self.lend();
        runs.begin(term);
        match reply.settings().always_trace {
            true => commands::trace(term, None, runs, &mut reply),
            false => commands::answer(term, runs, &mut reply),
        }
    }

    fn command(&mut self, command: &Command, reader: &mut Reader) -> Done {
        match command {
            Command::Inquiry(inquiry) => {
                let (mut reply, runs, start) = self.lend();
                return commands::inquire(inquiry, reader, runs, start, &mut reply);
            }
            Command::Load(name) => {
                let within = if let Channel::File(path) = &self.channel { Some(&**path) } else { None };
                return self.load(&self.host.locate(name, within), &name.0);
            }
            Command::Reload => return self.reload(),
            Command::Require(_) | Command::RequireFrom(..) => return Err(StatementError::NotMarking.into()),
            Command::Set(setting, change) => return self.set(*setting, *change),
            Command::Tutorial(lesson) => return self.tutorial(*lesson),
            Command::Faulty(bad) => return Err(StatementError::Argument(bad.clone()).into()),
            Command::Quit => self.session.has_quit = true,
            Command::Reset => self.reset(),
            Command::Unlet(names) => names.iter().for_each(|name| self.unlet(name, reader)),
        }
        Ok(())
    }

    fn unlet(&mut self, name: &str, reader: &mut Reader) {
        reader.allow_free(name);
        match self.session.scope.remove(name) {
            true => self.reply().confirm(Remark::Forgotten(name.into())),
            // A file may forget a name just to be sure that it is free.
            false if self.channel.is_prompt() || self.channel.is_trusted() => {
                self.reply().note(&Note::NotDefined(name.into()));
            }
            false => {}
        }
    }

    fn reset(&mut self) {
        let session = &mut *self.session;
        (session.scope, session.settings) = session.start.clone();
        (session.runs, session.tutorial) = Default::default();
        session.files.forget();
        self.reply().confirm(Remark::Reset);
    }

    fn set(&mut self, setting: Setting, change: Change) -> Done {
        self.session.settings.apply(change);
        let (mut reply, runs, _) = self.lend();
        let was_stepping = runs.is_stepping();
        let remark = match change {
            Change::View(_) if was_stepping => return commands::show_step(runs, &mut reply),
            Change::Strategy(strategy) => {
                let dropped = runs.stepping.take_if(|stepping| stepping.stepper.run().strategy() != strategy);
                Remark::StrategyChanged { dropped_a_run: dropped.is_some() && was_stepping }
            }
            _ => Remark::SettingChanged(setting),
        };
        // In a lesson the command has just been explained, and lines are scarce.
        if reply.is_at_prompt() {
            reply.remark(remark);
        }
        Ok(())
    }
}
