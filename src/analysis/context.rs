//! The context in which a statement is resolved: the definitions, the settings, and where it comes from.

use std::path::Path;
use std::rc::Rc;

use crate::print::{Abbreviations, DisplayTerm, Printer, Style};
use crate::settings::{Settings, Spelling, Strategy};
use crate::term::{Combinator, Definition, Origin, Scope};

/// The definitions and settings at one point of a source or a session.
#[derive(Clone)]
pub struct Environment {
    pub scope: Scope,
    pub settings: Settings,
}

impl Environment {
    pub fn context<'a>(&'a self, channel: &'a Channel) -> Context<'a> {
        Context { scope: &self.scope, settings: &self.settings, channel }
    }

    /// The environment of one of Elsa's files: no definitions, and no setting that could change Elsa's verdict.
    pub fn for_elsa(&self) -> Self {
        let settings =
            Settings { strategy: Strategy::Need, eta: false, spelling: Spelling::Words, ..self.settings.clone() };
        Self { scope: Scope::default(), settings }
    }

    pub fn define_all<'a>(&mut self, definitions: impl IntoIterator<Item = &'a Rc<Definition>>) {
        for definition in definitions {
            self.scope.define(Rc::clone(definition));
        }
    }
}

/// Where a statement comes from, which decides how much the reply says and how far the statement is trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Channel {
    Prompt,
    /// A prompt whose input is piped. Its replies are those of the prompt, and it is restricted like a file.
    PipedPrompt,
    /// `-e`
    Argument,
    StandardInput,
    File(Rc<Path>),
    Lesson,
    /// The bundled module of this name.
    Module(&'static str),
}

impl Channel {
    /// Whether the reply is for a person at the prompt or in a lesson.
    pub fn is_interactive(&self) -> bool {
        self.is_prompt() || *self == Self::Lesson
    }

    pub fn is_prompt(&self) -> bool {
        matches!(self, Self::Prompt | Self::PipedPrompt)
    }

    /// Whether the user typed the statement, so that it may write anywhere.
    pub fn is_trusted(&self) -> bool {
        matches!(self, Self::Prompt | Self::Argument)
    }

    pub fn origin(&self) -> Origin {
        match self {
            Self::Prompt | Self::PipedPrompt | Self::Argument | Self::StandardInput => Origin::Typed,
            Self::File(path) => Origin::File(Rc::clone(path)),
            Self::Lesson => Origin::Lesson,
            Self::Module(name) => Origin::Bundled(name),
        }
    }
}

/// A view of an [`Environment`], with the channel of the current statement.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub scope: &'a Scope,
    pub settings: &'a Settings,
    pub channel: &'a Channel,
}

impl<'a> Context<'a> {
    /// A printer that abbreviates as the settings say.
    pub fn printer(&self, strategy: Strategy) -> Printer<'a> {
        let (scope, Settings { spelling, folding, .. }) = (self.scope, self.settings.clone());
        Printer { scope, spelling, combinator: Combinator::suiting(strategy), folding, style: Style::Compact }
    }

    /// A printer that groups binders as the user did, so that a line can be typed back in.
    pub fn textbook_printer(&self, strategy: Strategy) -> Printer<'a> {
        Printer { style: Style::AsWritten, ..self.printer(strategy) }
    }

    pub fn names(&self) -> Abbreviations<'a> {
        Abbreviations { scope: self.scope, prefers_own: self.channel.is_interactive() }
    }

    /// `term` with no abbreviation, unless that has too many nodes.
    pub fn plain(&self, term: &DisplayTerm, strategy: Strategy) -> Option<String> {
        self.printer(strategy).plain(term, self.settings.charset)
    }
}
