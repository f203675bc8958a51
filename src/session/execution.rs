//! A session: its definitions and settings, and the running of statements.

use std::path::Path;
use std::rc::Rc;

use super::check::Later;
use super::hints::Hints;
use super::run::{Goal, Run};
use super::stepper::Stepper;
use super::stepping::Stepping;
use super::tutorial::Tutorial;
use super::{Channel, Context, Evaluation, Export, Host, Prelude, Report, Settings, Steps, Target, check, library};
use crate::cost::Stop;
use crate::stack;
use crate::syntax::ast::{Expr, Statement, StatementKind};
use crate::syntax::{self, Diagnostic, Place, Source, Span};
use crate::term::{Scope, Term, resolve};

/// How a statement or a whole source went, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Succeeded,
    /// It ran, but an assertion was false or a term had no value.
    Failed,
    /// It could not be read, or a file that it loads could not.
    Unreadable,
    Interrupted,
}

/// What Enter would go on with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    Nothing,
    Run,
    Tutorial,
}

/// Why a statement ended early.
pub(super) enum Failure {
    Error(Box<Diagnostic>),
    /// The user has been told already.
    Reported(Outcome),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Error(Box::new(diagnostic))
    }
}

pub(super) type Done = Result<(), Failure>;

impl Outcome {
    pub(super) fn done(self) -> Done {
        if self == Self::Succeeded { Ok(()) } else { Err(Failure::Reported(self)) }
    }
}

pub struct Session {
    pub(super) scope: Scope,
    pub(super) settings: Settings,
    /// What `:reset` goes back to.
    pub(super) initial: (Scope, Settings),
    pub(super) last_term: Option<Term>,
    pub(super) last_evaluation: Option<Evaluation>,
    pub(super) stepping: Option<Stepping>,
    pub(super) tutorial: Option<Tutorial>,
    /// The files that `:reload` loads, as they were named.
    pub(super) loaded: Vec<Rc<Path>>,
    /// The files being loaded, outermost first, each by its one path and by the name that it was given.
    pub(super) loading: Vec<(Rc<Path>, String)>,
    pub(super) has_quit: bool,
}

impl Session {
    pub fn new(settings: Settings, prelude: Prelude) -> Self {
        let scope = library::scope(prelude);
        Self {
            initial: (scope.clone(), settings.clone()),
            scope,
            settings,
            last_term: None,
            last_evaluation: None,
            stepping: None,
            tutorial: None,
            loaded: Vec::new(),
            loading: Vec::new(),
            has_quit: false,
        }
    }

    pub fn scope(&self) -> &Scope {
        &self.scope
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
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
        match (&self.stepping, &self.tutorial) {
            (Some(stepping), _) if stepping.takes_enter() => Waiting::Run,
            (_, Some(_)) => Waiting::Tutorial,
            _ => Waiting::Nothing,
        }
    }

    /// Runs the statements of `source`.
    pub fn run(&mut self, source: &Rc<Source>, channel: Channel, host: &mut dyn Host) -> Outcome {
        Execution::new(self, host, source, channel).all()
    }

    /// Leaves off stepping, so that Enter does nothing until a command takes the run up again.
    pub fn pause(&mut self) {
        self.stepping.iter_mut().for_each(Stepping::pause);
    }

    /// Runs what was typed at the prompt. An empty line goes on with whatever is waiting.
    pub fn enter(&mut self, typed: &str, host: &mut dyn Host) -> Outcome {
        let text = match self.waiting() {
            Waiting::Run if typed.trim().is_empty() => ":step",
            Waiting::Tutorial if typed.trim().is_empty() => ":tutorial",
            _ => typed,
        };
        self.run(&Source::new("<prompt>", text), Channel::Prompt, host)
    }
}

/// A session at work on one source.
pub(super) struct Execution<'a> {
    pub session: &'a mut Session,
    pub host: &'a mut dyn Host,
    pub source: Rc<Source>,
    pub channel: Channel,
    /// The statement in hand.
    pub statement: Span,
    pub hints: Hints,
    pub later: Later,
}

impl<'a> Execution<'a> {
    pub fn new(session: &'a mut Session, host: &'a mut dyn Host, source: &Rc<Source>, channel: Channel) -> Self {
        Self {
            session,
            host,
            source: Rc::clone(source),
            channel,
            statement: Span::new(0..0),
            hints: Hints::default(),
            later: Later::default(),
        }
    }

    pub fn context(&self) -> Context<'_> {
        Context { scope: &self.session.scope, settings: &self.session.settings, channel: &self.channel }
    }

    /// The context and the host at once.
    pub fn split(&mut self) -> (Context<'_>, &mut dyn Host) {
        (Context { scope: &self.session.scope, settings: &self.session.settings, channel: &self.channel }, self.host)
    }

    pub fn report(&mut self, report: Report<'_>) {
        let (context, host) = self.split();
        host.report(report, context);
    }

    pub fn diagnose(&mut self, diagnostic: &Diagnostic) {
        self.report(Report::Diagnostic(diagnostic));
    }

    /// Confirms something, unless a script is running, whose output is its answers alone.
    pub fn confirm(&mut self, remark: &str) {
        if self.channel.is_chatty() {
            self.report(Report::Remark(remark));
        }
    }

    pub fn export(&mut self, export: Export<'_>, target: Target<'_>) -> Done {
        let (context, host) = self.split();
        host.export(export, target, context).map_err(|error| self.locate(error).into())
    }

    pub fn place(&self) -> Place {
        self.source.place(self.statement)
    }

    /// Points a message at the statement in hand. At the prompt, that is plain to see already.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        if self.channel.is_chatty() || self.statement.range().is_empty() {
            diagnostic
        } else {
            diagnostic.at(self.place())
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.locate(Diagnostic::error(message))
    }

    fn all(&mut self) -> Outcome {
        let checked = syntax::parse(&self.source).and_then(|statements| {
            check::before_running(&statements, &self.source, self.context()).map(|()| statements)
        });
        let statements = match checked {
            Ok(statements) => statements,
            Err(error) => {
                self.diagnose(&error);
                return Outcome::Unreadable;
            }
        };
        self.later = Later::of(&statements, &self.source);
        let mut worst = Outcome::Succeeded;
        for statement in statements {
            worst = worst.max(self.one(&statement));
            if worst == Outcome::Interrupted || self.session.has_quit {
                break;
            }
        }
        worst
    }

    pub fn one(&mut self, statement: &Statement) -> Outcome {
        self.statement = statement.span;
        let done = self.host.poll(None).map_err(|stop| self.stopped(stop)).and_then(|()| {
            stack::guard(|| match &statement.kind {
                StatementKind::Definition(binding) => self.define(binding),
                StatementKind::Term(expr) => self.term(expr).and_then(|term| self.answer(&term)),
                StatementKind::Command(command) => self.command(command),
            })
        });
        self.conclude(done)
    }

    pub fn conclude(&mut self, done: Done) -> Outcome {
        match done {
            Ok(()) => Outcome::Succeeded,
            Err(Failure::Reported(outcome)) => outcome,
            Err(Failure::Error(error)) => {
                self.diagnose(&error);
                Outcome::Failed
            }
        }
    }

    /// The failure of a command that `stop` has cut short.
    pub fn stopped(&mut self, stop: Stop) -> Failure {
        let message = match stop {
            Stop::Interrupt => {
                self.diagnose(&self.error("interrupted"));
                return Failure::Reported(Outcome::Interrupted);
            }
            Stop::Limit => "stopped at the limit on transitions; `:set limit N` changes it".to_owned(),
            Stop::Memory => {
                format!("the graph outgrew {} of memory; `:set memory` changes that", self.session.settings.memory)
            }
            Stop::Size => "the normal form has grown too large to go on".to_owned(),
        };
        self.error(message).into()
    }

    pub fn term(&mut self, expr: &Expr) -> Result<Term, Failure> {
        self.family(expr, None)
    }

    /// The term of `expr`, in which `parameter` is a loose index.
    pub fn family(&mut self, expr: &Expr, parameter: Option<Span>) -> Result<Term, Failure> {
        let resolved = resolve(expr, parameter, &self.source, &self.session.scope, self.session.settings.spelling)?;
        self.check_order(&resolved.free)?;
        self.hint(&resolved);
        Ok(resolved.value)
    }

    pub fn check_order(&mut self, free: &[Span]) -> Done {
        self.later.check(free, &self.source).or_else(|error| {
            self.diagnose(&error);
            Outcome::Unreadable.done()
        })
    }

    pub fn start(&mut self, term: &Term, goal: Goal) -> Result<Run, Stop> {
        Run::new(term, self.session.settings.strategy, goal, &self.session.settings)
    }

    fn answer(&mut self, term: &Term) -> Done {
        if self.session.settings.always_trace {
            return self.trace(term, None);
        }
        let evaluation = self.evaluate(term);
        self.announce(evaluation, None)
    }

    pub fn announce(&mut self, evaluation: Evaluation, steps: Option<&Steps>) -> Done {
        self.report(Report::Evaluated { evaluation: &evaluation, steps });
        self.record(evaluation)
    }

    /// Runs `term` to its answer. A run that is cut short is kept, to be stepped on.
    pub fn evaluate(&mut self, term: &Term) -> Evaluation {
        self.session.stepping.take_if(|stepping| !stepping.takes_enter());
        let start = match self.start(term, Goal::of_answer(&self.session.settings)) {
            Ok(start) => start,
            Err(stop) => return Evaluation::never_started(term, self.session.settings.strategy, stop),
        };
        let mut run = start.clone();
        let evaluation = run.finish(self.session.settings.allowance(), self.host);
        if evaluation.stopped.is_some_and(|stop| stop != Stop::Size) {
            self.session.stepping = Some(Stepping::stopped(Stepper::stopped(start, &run)));
        }
        evaluation
    }

    /// Makes `evaluation` the last one, and says why it was cut short if it was.
    pub fn record(&mut self, evaluation: Evaluation) -> Done {
        if let Some(explanation) = evaluation.explain_stop(&self.place(), self.context()) {
            self.diagnose(&explanation);
        }
        let outcome = match (evaluation.stopped, &evaluation.value) {
            (Some(Stop::Interrupt), _) => Outcome::Interrupted,
            (_, None) => Outcome::Failed,
            _ => Outcome::Succeeded,
        };
        if let Some(result) = evaluation.result().and_then(|result| result.as_term()) {
            self.session.scope.set_last_result(result.clone());
        }
        self.session.last_term = Some(evaluation.term.clone());
        self.session.last_evaluation = Some(evaluation);
        outcome.done()
    }
}
