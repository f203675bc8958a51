//! The interpreter behind one page: a session, with the open sheet's definitions laid over its own.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde_json::{Value, json};

use super::blocks::{self, OutputBudget};
use super::files::PageFiles;
use super::margin::PageMargin;
use super::marking::{PageMarker, worksheet_start};
use super::overlay::{Overlay, definitions_of};
use super::protocol::{Author, Cursor, Event, Page, Request, word};
use super::transcript::{PromptState, Transcript};
use super::{in_force, stored};
use crate::analysis::modules::Prelude;
use crate::analysis::{Channel, Document, Environment};
use crate::base::phrases::quoted;
use crate::base::text::Role;
use crate::editor::{self, LineIndex, bytes_in, definition_of, open_entry, open_file};
use crate::render::Screen;
use crate::session::commands::table;
use crate::session::{Host, Remark, Report, Session};
use crate::settings::{Memory, Setting, Settings, Strategy, View};
use crate::syntax::{self, PromptEntry, Source};
use crate::teach::marking::blank_copy;
use crate::teach::quiz::Topic;
use crate::term::Scope;

/// The default memory limit. A browser has at most 4 GiB, a phone far less,
/// and garbage collection takes twice the limit.
const MEMORY: Memory = Memory::mebibytes(256);

pub struct Playground {
    session: Session,
    files: PageFiles,
    sheet: Document,
    state: PromptState,
    /// Whether the prompt has yet to say that the sheet has an error.
    owes_warning: bool,
}

fn default_settings() -> Settings {
    Settings { memory: MEMORY, ..Settings::default() }
}

impl Default for Playground {
    fn default() -> Self {
        Self::new(default_settings(), None)
    }
}

impl Playground {
    fn new(settings: Settings, example_seed: Option<u32>) -> Self {
        let start = Environment::new(settings, Prelude::Loaded);
        Self {
            sheet: open_entry("", start.clone()),
            session: Session::new(start),
            files: PageFiles::default(),
            state: PromptState { example_seed, ..PromptState::default() },
            owes_warning: false,
        }
    }

    /// Carries out `request`, and gives its result if it has one.
    pub fn respond(&mut self, request: Request, page: &mut dyn Page) -> Value {
        match request {
            Request::Restore { definitions } => return self.restore(&definitions).into(),
            Request::Merge { before, after, stored } => return stored::merge(&before, &after, &stored).into(),
            // Course notes write β-steps, so those are what an example steps by.
            Request::BeginExample { seed } => {
                *self = Self::new(Settings { view: View::Beta, ..default_settings() }, Some(seed))
            }
            Request::Open { name, files, settings, set_aside } => self.open(&name, files, &settings, &set_aside),
            Request::Enter { text, author, columns } => self.enter(&text, author, columns, page),
            Request::Pause => self.pause(page),
            Request::Check { columns } => self.check(columns, page),
            Request::BlankCopy => return blank_copy(&self.sheet.program).into(),
            Request::Handout { columns } => return json!(self.marker(columns, page).handout()),
            Request::Mark { archive, columns } => self.marker(columns, page).mark(archive),
            Request::Highlight { text, cursor } => return self.highlight(&text, cursor),
            Request::Complete(cursor) => return self.complete(&cursor),
            Request::Hover(cursor) => return self.hover(&cursor).unwrap_or_default(),
            Request::Definition(cursor) => return self.definition(&cursor).into(),
            Request::IsIncomplete { text } => {
                return PromptEntry::new(text, self.scope().dialect(table::syntax_of), MEMORY).is_incomplete().into();
            }
            Request::Decode { bytes } => return syntax::decode(&bytes).map(|text| syntax::tidy(&text)).into(),
        }
        page.send(self.status());
        Value::Null
    }

    fn status(&self) -> Event {
        let Self { session, state, .. } = self;
        let bookmark = session.tutorial().map(|open| {
            let is_task_done = !open.is_asking && open.bookmark.pages(table::syntax_of).1.answer.is_some();
            format!(":tutorial {}{}", open.bookmark, if is_task_done { "; :tutorial skip" } else { "" })
        });
        let settings = in_force::changed(session.own_settings(), &default_settings());
        Event::Status {
            prompt: session.prompt(),
            waiting: word(session.waiting()),
            strategy: session.environment().settings.strategy.name(),
            strategies: Strategy::ALL.map(|each| [each.name(), each.title()]).into(),
            topics: Topic::ALL.map(|each| [each.name(), each.description()]).into(),
            shareable: state.shareable.text(session),
            bookmark,
            in_force: in_force::summary(self.scope(), (self.sheet.source().name(), &state.overlay), settings),
            buttons: state.offers.buttons(session, state.example_seed.is_some()),
        }
    }

    fn scope(&self) -> &Scope {
        &self.session.environment().scope
    }

    fn lay_sheet(&mut self, mut own: Scope, set_aside: &[String]) {
        self.state.overlay = Overlay::lay(&definitions_of(&self.sheet), set_aside, &mut own);
        self.session.set_scope(own);
    }

    /// Restores the prompt's saved `definitions`, and returns whether they could be read.
    fn restore(&mut self, definitions: &str) -> bool {
        let (_, set_aside) = self.state.overlay.lift(self.scope());
        stored::read(definitions).map(|own| self.lay_sheet(own, &set_aside)).is_some()
    }

    fn open(&mut self, name: &str, files: PageFiles, chosen: &BTreeMap<String, String>, set_aside: &[String]) {
        let mut settings = default_settings();
        let changes = chosen.iter().filter_map(|(name, value)| name.parse::<Setting>().ok()?.changed_to(value).ok());
        changes.for_each(|change| settings.apply(change));
        let source = Source::new(name, files.0.get(name).map_or("", String::as_str));
        self.files = files;
        self.sheet = open_file(&source, Environment::new(settings.clone(), Prelude::Loaded), &mut self.files);
        self.owes_warning = self.sheet.has_errors();
        self.session.set_own_settings(settings);
        self.lay_sheet(self.state.overlay.lift(self.scope()).0, set_aside);
    }

    fn enter(&mut self, text: &str, author: Author, columns: usize, page: &mut dyn Page) {
        let channel = if author == Author::User { Channel::Prompt } else { Channel::PipedPrompt };
        let mut host = Transcript::new(page, &mut self.files, &mut self.state, author, columns);
        if std::mem::take(&mut self.owes_warning) {
            let name = quoted(self.sheet.source().name());
            let words =
                format!("{name} has an error. Its other statements count, but a definition with an error does not.");
            host.say(Role::Warning, &words, self.session.context(&channel));
        }
        self.session.enter(text, channel.clone(), &mut host);
        if self.session.has_quit() {
            self.session.stay();
            host.say(
                Role::Quiet,
                "Close the tab to leave. Your definitions and files are kept.",
                self.session.context(&channel),
            );
        }
        host.finish(self.session.context(&channel));
        if self.state.overlay.is_empty() {
            self.lay_sheet(self.scope().clone(), &[]);
        }

        let changed = in_force::changed(self.session.own_settings(), &default_settings()).into_iter();
        page.send(Event::Settings { settings: changed.map(|(each, value)| (each.name().into(), value)).collect() });
    }

    fn pause(&mut self, page: &mut dyn Page) {
        if let Some(score) = self.session.pause() {
            let mut host = Transcript::new(page, &mut self.files, &mut self.state, Author::User, usize::MAX);
            host.report(Report::Remark(&Remark::QuizOver(score)), self.session.context(&Channel::Prompt));
        }
    }

    fn marker<'a>(&'a mut self, columns: usize, page: &'a mut dyn Page) -> PageMarker<'a> {
        PageMarker { original: &self.sheet.program, page, files: &mut self.files, columns }
    }

    fn highlight(&self, text: &str, cursor: Option<usize>) -> Value {
        let marked = editor::highlight(text, cursor.map(|units| bytes_in(text, units)), self.scope());
        marked.pieces().map(|piece| json!([word(piece.role), piece.text.encode_utf16().count()])).collect()
    }

    /// The environment that the open sheet starts from.
    fn sheet_start(&self) -> Environment {
        if self.sheet.program.is_worksheet() {
            return worksheet_start();
        }
        Environment::new(self.session.own_settings().clone(), Prelude::Loaded)
    }

    fn check(&mut self, columns: usize, page: &mut dyn Page) {
        let start = self.sheet_start();
        let screen = Screen { context: start.context(&Channel::Argument), columns: Some(columns), has_colour: true };
        let lines = LineIndex::new(self.sheet.source());
        let mut margin = PageMargin { page, files: &mut self.files, lines, screen, budget: OutputBudget::default() };
        editor::annotate(&self.sheet, start.clone(), &mut margin);
    }

    /// The analysis of the text that `cursor` is in, and the cursor's offset in that.
    fn document(&mut self, cursor: &Cursor) -> (Document, usize) {
        let document = if cursor.is_in_sheet {
            open_file(&Source::new(self.sheet.source().name(), &cursor.text), self.sheet_start(), &mut self.files)
        } else {
            open_entry(&cursor.text, self.session.environment().clone())
        };
        let offset = document.source().to_tidy(bytes_in(&cursor.text, cursor.offset));
        (document, offset)
    }

    fn complete(&mut self, cursor: &Cursor) -> Value {
        let (document, offset) = self.document(cursor);
        let completion = editor::complete(&document, offset);
        let partial = &document.source().text()[completion.start..offset];
        let sheets = self.files.0.keys().filter(|name| completion.takes_path && name.starts_with(partial));
        let candidates: Vec<_> = completion.candidates.keys().chain(sheets).collect();
        json!({ "from": units_before(completion.start, document.source()), "candidates": candidates })
    }

    fn hover(&mut self, cursor: &Cursor) -> Option<Value> {
        let (document, offset) = self.document(cursor);
        let (span, lines) = editor::hover(&document, offset)?;
        let screen = Screen { context: document.end.context(&Channel::Argument), columns: None, has_colour: true };
        let [from, to] = [span.start(), span.end()].map(|offset| units_before(offset, document.source()));
        Some(json!({ "from": from, "to": to, "block": blocks::lines(lines, screen) }))
    }

    fn definition(&mut self, cursor: &Cursor) -> Option<usize> {
        let (document, offset) = self.document(cursor);
        let place = definition_of(&document, offset).filter(|place| Rc::ptr_eq(&place.source, document.source()))?;
        Some(units_before(place.span.start(), document.source()))
    }
}

/// The UTF-16 units of the user's own text that stand before `offset`.
fn units_before(offset: usize, source: &Source) -> usize {
    source.written()[..source.to_written(offset)].encode_utf16().count()
}
