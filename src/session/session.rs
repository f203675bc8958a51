//! What a session remembers from one statement to the next.

use super::runs::Runs;
use crate::analysis::{Channel, Context, Environment, LoadedFiles};
use crate::settings::{Change, Settings};
use crate::teach::quiz::Score;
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
    pub(super) environment: Environment,
    /// What `:reset` goes back to.
    pub(super) start: Environment,
    pub(super) runs: Runs,
    pub(super) files: LoadedFiles,
    pub(super) tutorial: Option<Tutorial>,
    pub(super) has_quit: bool,
}

impl Session {
    pub fn new(start: Environment) -> Self {
        Self {
            environment: start.clone(),
            start,
            runs: Runs::default(),
            files: LoadedFiles::default(),
            tutorial: None,
            has_quit: false,
        }
    }

    pub fn environment(&self) -> &Environment {
        &self.environment
    }

    pub fn context<'a>(&'a self, channel: &'a Channel) -> Context<'a> {
        self.environment.context(channel)
    }

    pub fn change(&mut self, change: Change) {
        self.environment.settings.apply(change);
    }

    /// Replaces the definitions. An open lesson still lends its own.
    pub fn set_scope(&mut self, mut scope: Scope) {
        if let Some(tutorial) = &mut self.tutorial {
            tutorial.lend(&mut scope);
        }
        self.environment.scope = scope;
    }

    /// The user's settings, which a lesson's settings replace only while it lasts.
    pub fn own_settings(&self) -> &Settings {
        self.tutorial.as_ref().map_or(&self.environment.settings, |tutorial| &tutorial.students_settings)
    }

    pub fn set_own_settings(&mut self, settings: Settings) {
        *self.tutorial.as_mut().map_or(&mut self.environment.settings, |tutorial| &mut tutorial.students_settings) =
            settings;
    }

    pub fn tutorial(&self) -> Option<&Tutorial> {
        self.tutorial.as_ref()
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

    /// The prompt, which shows the strategy and what Enter would go on with.
    pub fn prompt(&self) -> String {
        let waiting = match self.waiting() {
            Waiting::Nothing | Waiting::Quiz => "",
            Waiting::Run => " step",
            Waiting::Pick => " pick",
            Waiting::Tutorial => " lesson",
        };
        // A question names its own strategy.
        if self.waiting() == Waiting::Quiz {
            "quiz> ".into()
        } else {
            format!("{}{waiting}> ", self.environment.settings.strategy)
        }
    }

    /// Stops stepping, picking or the quiz. Enter then makes no step until a command resumes the run.
    /// Returns the score of a quiz that this has ended.
    pub fn pause(&mut self) -> Option<Score> {
        let ended = if self.waiting() == Waiting::Quiz { self.runs.quiz.take() } else { None };
        self.runs.pause();
        ended.map(|round| round.score)
    }
}
