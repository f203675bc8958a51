//! The [`Host`] of the prompt: reports go to the transcript, and files are downloaded.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::blocks::{self, OutputBudget};
use super::buttons::Offers;
use super::files::{PageFiles, name_of};
use super::overlay::Overlay;
use super::protocol::{Author, Block, Event, Page};
use super::shareable::Shareable;
use super::stored;
use crate::analysis::{Channel, Context, Files, LoadError, Meaning, ResolvedStatement};
use crate::base::cost::{Cost, Stop};
use crate::base::phrases::{grouped, quoted};
use crate::base::signature;
use crate::base::text::Role;
use crate::render::{self, Screen};
use crate::run::Watch;
use crate::session::{Export, Host, Remark, Report, StatementError, WriteError};
use crate::syntax::Effect;
use crate::syntax::ast::FileName;
use crate::term::Scope;

const PROGRESS_EVERY: Duration = Duration::from_millis(100);
/// The time that any entry may spend on storing its definitions. More is allowed in proportion to its running time.
const KEEPING_IS_FREE: Duration = Duration::from_millis(200);

/// What the prompt remembers between entries, beside its session.
#[derive(Default)]
pub struct PromptState {
    pub overlay: Overlay,
    pub offers: Offers,
    pub shareable: Shareable,
    /// The seed of every quiz, if this is an example in course notes. An example has to run the same way twice.
    pub example_seed: Option<u32>,
}

pub struct Transcript<'a> {
    page: &'a mut dyn Page,
    files: &'a mut PageFiles,
    state: &'a mut PromptState,
    author: Author,
    columns: usize,
    budget: OutputBudget,
    started: Duration,
    progress_due: Duration,
    /// Whether the last statement may have changed a definition.
    may_have_defined: bool,
    /// The definitions, if the page has not been sent them yet.
    unkept: Option<Scope>,
    spent_keeping: Duration,
}

impl<'a> Transcript<'a> {
    pub fn new(
        page: &'a mut dyn Page,
        files: &'a mut PageFiles,
        state: &'a mut PromptState,
        author: Author,
        columns: usize,
    ) -> Self {
        let started = page.clock();
        Self {
            page,
            files,
            state,
            author,
            columns,
            budget: OutputBudget::default(),
            started,
            progress_due: started + PROGRESS_EVERY,
            may_have_defined: false,
            unkept: None,
            spent_keeping: Duration::ZERO,
        }
    }

    fn screen<'b>(&self, context: Context<'b>) -> Screen<'b> {
        Screen { context, columns: Some(self.columns), has_colour: true }
    }

    fn show(&mut self, make: impl FnOnce(Screen<'_>) -> Vec<Block>, context: Context<'_>) {
        let screen = self.screen(context);
        let blocks = self.budget.take(|| make(screen), screen);
        if !blocks.is_empty() {
            self.page.send(Event::Blocks { blocks });
        }
    }

    pub fn say(&mut self, role: Role, words: &str, context: Context<'_>) {
        self.show(|screen| vec![blocks::prose(role, words, screen)], context);
    }

    /// Sends the page the definitions that the entry has ended with, if it may have changed them.
    pub fn finish(&mut self, context: Context<'_>) {
        if (self.may_have_defined || self.unkept.is_some())
            && let Err(error) = self.keep(context.scope)
        {
            self.report(Report::Error(&error, None), context);
        }
    }

    fn keep(&mut self, scope: &Scope) -> Result<(), StatementError> {
        let (own, set_aside) = self.state.overlay.lift(scope);
        self.page.send(Event::Definitions { definitions: stored::write(&own)?, set_aside });
        Ok(())
    }

    /// The Stop button ends the interpreter at any point, so an entry's definitions are sent while it runs.
    fn keep_if_due(&mut self) {
        let now = self.clock();
        let is_due = self.spent_keeping < KEEPING_IS_FREE + now.saturating_sub(self.started) / 4;
        if let Some(scope) = self.unkept.take_if(|_| is_due) {
            // A failure to store the definitions is reported once, by `finish`.
            self.may_have_defined |= self.keep(&scope).is_err();
            self.spent_keeping += self.clock().saturating_sub(now);
        }
    }
}

fn only_shows(statement: &ResolvedStatement) -> bool {
    match &statement.meaning {
        Meaning::Term(_) | Meaning::Derivation(_) | Meaning::Nothing => true,
        command @ Meaning::Command(..) => command.effect() == Effect::None,
        Meaning::Definition { .. } | Meaning::Free(_) => false,
    }
}

impl Host for Transcript<'_> {
    fn admits(&mut self, statement: &ResolvedStatement, context: Context<'_>) -> bool {
        if *context.channel == Channel::Lesson {
            return true;
        }
        if self.author == Author::Link && !only_shows(statement) {
            let words =
                format!("{} is not run: a link may show terms, and change nothing.", quoted(statement.place.text()));
            self.say(Role::Warning, &words, context);
            return false;
        }
        self.state.shareable.follow(statement);
        if self.author == Author::Example {
            return true;
        }
        if statement.meaning.effect() == Effect::Reset {
            self.finish(context);
            (self.may_have_defined, self.unkept) = (false, None);
            // The sheet's definitions go too, but they must not count as set aside.
            self.state.overlay = Overlay::default();
            self.page.send(Event::Reset);
        }
        if std::mem::replace(&mut self.may_have_defined, !only_shows(statement)) {
            self.unkept = Some(context.scope.clone());
        }
        self.keep_if_due();
        true
    }

    fn seed(&self) -> u128 {
        self.state.example_seed.map_or_else(|| self.clock().as_millis(), u128::from)
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        self.state.offers.follow(report);
        // The reader of an example steps with buttons, and has no prompt for the commands that this names.
        if self.author == Author::Example && matches!(report, Report::Remark(Remark::HowToStep)) {
            return;
        }
        self.show(|screen| blocks::blocks(report, screen), context);
    }

    fn export(
        &mut self,
        export: Export<'_>,
        file: Option<&FileName>,
        context: Context<'_>,
    ) -> Result<(), StatementError> {
        let is_page = matches!(export, Export::Page(..));
        let name = file.map_or(if is_page { "run.html" } else { "graph.svg" }, name_of);
        let refused = |reason| StatementError::CannotWrite { name: name.into(), reason };
        if file.is_some() && !context.channel.is_trusted() {
            return Err(refused(WriteError::NotTyped));
        }
        let contents = render::export::contents(export, Path::new(name), context).map_err(refused)?;
        match file {
            Some(_) => self.page.send(Event::Download { name: name.into(), contents: signature::seal(&contents) }),
            None if is_page => self.page.send(Event::Machine { page: contents }),
            None => self.show(|_| vec![Block::Picture { title: "The graph of the machine", svg: contents }], context),
        }
        Ok(())
    }
}

impl Watch for Transcript<'_> {
    fn poll(&mut self, progress: Option<Cost>) -> Result<(), Stop> {
        if let Some(cost) = progress
            && self.clock() >= self.progress_due
        {
            let text = format!("{} transitions, {} β", grouped(cost.total()), grouped(cost.beta()));
            self.page.send(Event::Progress { text });
            self.progress_due = self.clock() + PROGRESS_EVERY;
            self.keep_if_due();
        }
        Ok(())
    }

    fn clock(&self) -> Duration {
        self.page.clock()
    }
}

impl Files for Transcript<'_> {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.files.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.files.read(path, channel)
    }
}
