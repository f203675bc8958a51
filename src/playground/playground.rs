//! The interpreter behind one page: a session, with the open sheet's definitions laid over its own.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::annotator;
use super::buttons::buttons;
use super::overlay::Overlay;
use super::protocol::{Author, Event, Files, Page, Request, word};
use super::sheet::{self, OpenSheet};
use super::transcript::Transcript;
use crate::analysis::modules::Prelude;
use crate::base::phrases::quoted;
use crate::base::text::Role;
use crate::editor;
use crate::session::{Channel, Session};
use crate::settings::{Memory, Setting, Settings, Strategy};
use crate::syntax::{self, PromptEntry};
use crate::term::Scope;

/// A browser has 4 GiB at the most, a phone far less, and a collection takes twice the limit.
const MEMORY: Memory = Memory::mebibytes(256);
const NODES_IN_A_LINK: usize = 2_000;

pub struct Playground {
    session: Session,
    files: Files,
    sheet: OpenSheet,
    overlay: Overlay,
    /// Whether the prompt has yet to say that only a part of the sheet is in force.
    owes_warning: bool,
    /// Those to the last question of the quiz.
    answers: Vec<String>,
}

fn default_settings() -> Settings {
    Settings { memory: MEMORY, ..Settings::default() }
}

impl Default for Playground {
    fn default() -> Self {
        let (files, overlay, owes_warning, answers) = Default::default();
        let sheet = OpenSheet::read("", &files, &default_settings());
        Self {
            session: Session::new(default_settings(), Prelude::Loaded),
            files,
            sheet,
            overlay,
            owes_warning,
            answers,
        }
    }
}

impl Playground {
    /// Carries out `request`, and gives its result if it has one.
    pub fn respond(&mut self, request: Request, page: &mut dyn Page) -> Value {
        match request {
            Request::Restore { definitions } => return self.restore(&definitions).into(),
            Request::Open { name, files, settings, set_aside } => self.open(&name, files, &settings, &set_aside),
            Request::Enter { text, author, columns } => self.enter(&text, author, columns, page),
            Request::Pause => self.session.pause(),
            Request::Check { columns } => {
                annotator::check(&self.sheet, &self.files, self.session.own_settings(), columns, page);
            }
            Request::Highlight { text, cursor } => return self.highlight(&text, cursor),
            Request::Complete { text } => return self.complete(&text),
            Request::IsIncomplete { text } => {
                return PromptEntry::new(text, self.scope().dialect(), MEMORY).is_incomplete().into();
            }
            Request::Decode { bytes } => return syntax::decode(&bytes).map(|text| syntax::tidy(&text)).into(),
        }
        page.send(self.status());
        Value::Null
    }

    fn status(&self) -> Event {
        let context = self.session.context(&Channel::Prompt);
        let printer = context.textbook_printer(context.settings.strategy);
        let printed = self.session.last_term().map(|term| printer.print(term, NODES_IN_A_LINK));
        Event::Status {
            prompt: self.session.prompt(),
            waiting: word(self.session.waiting()),
            strategy: context.settings.strategy.name(),
            strategies: Strategy::ALL.map(|each| [each.name(), each.title()]).into(),
            last_term: printed.filter(|printed| printed.complete).map(|printed| printed.text.to_string()),
            buttons: buttons(&self.session, &self.answers),
        }
    }

    fn scope(&self) -> &Scope {
        self.session.context(&Channel::Prompt).scope
    }

    fn lay_sheet(&mut self, mut own: Scope, set_aside: &[String]) {
        self.overlay = Overlay::lay(&self.sheet.definitions, set_aside, &mut own);
        self.session.set_scope(own);
    }

    /// Says whether `definitions` could be read.
    fn restore(&mut self, definitions: &str) -> bool {
        let (_, set_aside) = self.overlay.lift(self.scope());
        sheet::restore(definitions).map(|own| self.lay_sheet(own, &set_aside)).is_some()
    }

    fn open(&mut self, name: &str, files: Files, chosen: &BTreeMap<String, String>, set_aside: &[String]) {
        let mut settings = default_settings();
        let changes = chosen.iter().filter_map(|(name, value)| name.parse::<Setting>().ok()?.changed_to(value).ok());
        changes.for_each(|change| settings.apply(change));
        (self.sheet, self.files) = (OpenSheet::read(name, &files, &settings), files);
        self.owes_warning = self.sheet.fault.is_some();
        self.session.set_own_settings(settings);
        self.lay_sheet(self.overlay.lift(self.scope()).0, set_aside);
    }

    fn enter(&mut self, text: &str, author: Author, columns: usize, page: &mut dyn Page) {
        let channel = if author == Author::User { Channel::Prompt } else { Channel::PipedPrompt };
        let mut host = Transcript::new(page, &self.files, &mut self.overlay, author, columns);
        if std::mem::take(&mut self.owes_warning) {
            let (name, lines) = (quoted(self.sheet.source.name()), self.sheet.source.text().lines().count());
            let words = format!("{name} has an error, so what it defines from line {} on is not in force.", lines + 1);
            host.say(Role::Warning, &words, self.session.context(&channel));
        }
        self.session.enter(text, channel.clone(), &mut host);
        if self.session.has_quit() {
            self.session.stay();
            host.say(
                Role::Quiet,
                "Close the tab to leave. Your definitions and sheets are kept.",
                self.session.context(&channel),
            );
        }
        host.finish(self.session.context(&channel));
        self.answers = host.answers.unwrap_or(std::mem::take(&mut self.answers));
        if self.overlay.is_empty() {
            self.lay_sheet(self.scope().clone(), &[]);
        }

        let (now, first) = (self.session.own_settings(), default_settings());
        let changed = Setting::ALL.iter().filter(|&&setting| now.get(setting) != first.get(setting));
        page.send(Event::Settings { settings: changed.map(|&each| (each.name().into(), now.get(each))).collect() });
    }

    fn highlight(&self, text: &str, cursor: Option<usize>) -> Value {
        let bytes = |units| String::from_utf16_lossy(&text.encode_utf16().take(units).collect::<Vec<_>>()).len();
        let marked = editor::highlight(text, cursor.map(bytes), self.scope());
        marked.pieces().map(|piece| json!([word(piece.role), piece.text.encode_utf16().count()])).collect()
    }

    fn complete(&self, text: &str) -> Value {
        let mut completion = editor::complete(text, self.scope());
        let partial = &text[completion.start..];
        let sheets = self.files.keys().filter(|name| completion.takes_path && name.starts_with(partial));
        completion.candidates.extend(sheets.cloned());
        json!({ "length": partial.encode_utf16().count(), "candidates": completion.candidates })
    }
}
