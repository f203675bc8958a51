//! The interpreter for other programs. It touches no file, clock or terminal.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::analysis::modules::Prelude;
use crate::analysis::{Channel, Context, Environment, Files, LoadError};
use crate::base::cost::{Cost, Stop};
use crate::render::answer;
use crate::render::message::{self, Diagnostic};
use crate::run::Watch;
use crate::session::{Export, Host, Outcome, Report, Session, StatementError, WriteError};
use crate::settings::{Change, Limit, Settings, Strategy};
use crate::syntax::Source;
use crate::syntax::ast::FileName;

/// Runs λ-calculus source, and keeps its definitions from one call to the next.
pub struct Interpreter {
    session: Session,
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new()
    }
}

impl Interpreter {
    /// An interpreter with the prelude, under call-by-need.
    ///
    /// ```
    /// let answers = dgoi::Interpreter::new().run("fact 5")?;
    /// assert_eq!(answers[0].text(), Some("120"));
    /// # Ok::<(), dgoi::Error>(())
    /// ```
    pub fn new() -> Self {
        Self { session: Session::new(Environment::new(Settings::default(), Prelude::Loaded)) }
    }

    /// An interpreter with no definitions.
    ///
    /// ```
    /// let answers = dgoi::Interpreter::without_prelude().run("fact a")?;
    /// assert_eq!(answers[0].text(), Some("fact a"));
    /// # Ok::<(), dgoi::Error>(())
    /// ```
    pub fn without_prelude() -> Self {
        Self { session: Session::new(Environment::new(Settings::default(), Prelude::Omitted)) }
    }

    /// Sets the strategy for later terms.
    pub fn set_strategy(&mut self, strategy: Strategy) {
        self.session.change(Change::Strategy(strategy));
    }

    /// Sets the transitions allowed for one term, or with `None` allows any number.
    ///
    /// ```
    /// let mut interpreter = dgoi::Interpreter::new();
    /// interpreter.set_limit(std::num::NonZeroU64::new(1000));
    /// let answers = interpreter.run("omega")?;
    /// assert_eq!(answers[0].stopped(), Some(dgoi::Stop::Limit));
    /// assert_eq!(answers[0].total().total(), 1000);
    /// # Ok::<(), dgoi::Error>(())
    /// ```
    pub fn set_limit(&mut self, transitions: Option<std::num::NonZeroU64>) {
        self.session.change(Change::Limit(transitions.map_or(Limit::Unlimited, Limit::AtMost)));
    }

    /// Runs `source` like a file, and returns an answer for each term in it.
    ///
    /// # Errors
    ///
    /// The first syntax error, false assertion or failed command. A term that is cut short is not an error: its answer
    /// says why it [`stopped`](Answer::stopped).
    ///
    /// ```
    /// let error = dgoi::Interpreter::new().run("(λx. x").unwrap_err();
    /// assert_eq!(error.to_string(), "<source>:1:1: this `(` is never closed");
    /// ```
    pub fn run(&mut self, source: &str) -> Result<Vec<Answer>, Error> {
        let mut collector = Collector::default();
        let outcome = self.session.run(&Source::new("<source>", source), Channel::Argument, &mut collector);
        self.session.stay();
        collector.error.filter(|_| outcome != Outcome::Succeeded).map_or(Ok(collector.answers), Err)
    }
}

/// The result of evaluating a term.
///
/// ```
/// let answers = dgoi::Interpreter::new().run("(λx. x x) ((λy. y) (λz. z))")?;
/// assert_eq!(answers[0].value(), Some("λz. z"));
/// assert_eq!((answers[0].cost().beta(), answers[0].cost().sigma()), (3, 4));
/// # Ok::<(), dgoi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    text: Option<String>,
    value: Option<String>,
    normal_form: Option<String>,
    cost: Cost,
    total: Cost,
    stopped: Option<Stop>,
}

impl Answer {
    /// The line that a person is shown, such as `5` or `[1, 2]`, if a value was reached.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The machine's value as a plain term, if it was reached and has at most a million nodes.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// The normal form as a plain term, if it was reached and has at most a million nodes.
    pub fn normal_form(&self) -> Option<&str> {
        self.normal_form.as_deref()
    }

    /// The transitions up to the value, or to where the run stopped before it.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The transitions up to the end of the run.
    pub fn total(&self) -> Cost {
        self.total
    }

    /// Why the run was cut short, if it was.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }
}

/// A statement that failed. It displays as one line, with its place.
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

#[derive(Default)]
struct Collector {
    answers: Vec<Answer>,
    error: Option<Error>,
}

impl Host for Collector {
    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        match report {
            Report::Evaluated { evaluation, .. } => {
                let plain = |term: &Option<_>| context.plain(term.as_ref()?, evaluation.strategy);

                self.answers.push(Answer {
                    text: answer::line(evaluation, context).map(|printed| printed.text.to_string()),
                    value: plain(&evaluation.value),
                    normal_form: plain(&evaluation.normal),
                    cost: evaluation.cost,
                    total: evaluation.total,
                    stopped: evaluation.stopped,
                });
            }
            Report::Error(..)
                if let Some(Diagnostic { message, labels, .. }) = message::diagnostic(report, context) =>
            {
                self.error.get_or_insert_with(|| {
                    Error(labels.first().map_or_else(|| message.clone(), |(place, _)| format!("{place}: {message}")))
                });
            }
            _ => {}
        }
    }

    fn export(&mut self, _: Export<'_>, file: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        Err(StatementError::CannotWrite {
            name: file.map(|file| file.0.clone()).unwrap_or_default(),
            reason: WriteError::NoFiles,
        })
    }
}

impl Watch for Collector {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }
}

impl Files for Collector {
    fn read(&mut self, _: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        Err(LoadError::Missing)
    }
}
