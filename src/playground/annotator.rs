//! The [`Host`] of a sheet that is being edited: each report goes to the place that it is about.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::blocks::{self, OutputBudget};
use super::files;
use super::protocol::{AnnotationKind, Block, Event, Files, Page, Position};
use super::sheet::{self, OpenSheet};
use crate::analysis::modules::Prelude;
use crate::base::cost::{Cost, Stop};
use crate::base::phrases::quoted;
use crate::base::text::{Role, Text};
use crate::render::message::{Diagnostic, diagnostic};
use crate::render::{self, Screen};
use crate::run::Watch;
use crate::session::{Channel, Context, Export, Host, LoadError, Report, Session, StatementError, WriteError};
use crate::settings::Settings;
use crate::syntax::ast::{FileName, Statement, StatementKind};
use crate::syntax::{Dialect, Place, Span, lexer};
use crate::teach::derivation::DerivationError;

/// Runs `sheet` as a file, in a session of its own.
pub fn check(sheet: &OpenSheet, files: &Files, settings: &Settings, columns: usize, page: &mut dyn Page) {
    let (mut session, channel) = (Session::new(settings.clone(), Prelude::Loaded), sheet::channel(&sheet.source));
    let statement = sheet.source.place(Span::new(0..0));
    let mut annotator =
        Annotator { sheet, files, columns, page, statement, claim: None, room: OutputBudget::default() };
    if let Some(fault) = &sheet.fault {
        annotator.explain(fault, AnnotationKind::Error, session.context(&channel));
    }
    session.run(&sheet.source, channel, &mut annotator);
    annotator.settle();
}

struct Annotator<'a> {
    sheet: &'a OpenSheet,
    files: &'a Files,
    columns: usize,
    page: &'a mut dyn Page,
    /// The sheet's own statement in hand.
    statement: Place,
    /// Where to say that it holds, if it is an assertion or a derivation and nothing has gone wrong with it.
    claim: Option<Place>,
    room: OutputBudget,
}

impl Annotator<'_> {
    fn is_in_sheet(&self, place: &Place) -> bool {
        place.source.name() == self.sheet.source.name()
    }

    fn screen<'a>(&self, context: Context<'a>) -> Screen<'a> {
        Screen { context, columns: Some(self.columns), has_colour: true }
    }

    fn annotate(&mut self, verdict: AnnotationKind, place: &Place, blocks: Vec<Block>) {
        let [from, to] = Position::round(place);
        self.page.send(Event::Annotation { verdict, from, to, blocks });
    }

    fn settle(&mut self) {
        if let Some(place) = self.claim.take() {
            self.annotate(AnnotationKind::Holds, &place, Vec::new());
        }
    }

    /// The place is underlined, so the message goes without its excerpt.
    fn explain(&mut self, diagnostic: &Diagnostic, verdict: AnnotationKind, context: Context<'_>) {
        let own = diagnostic.labels.first().map(|(place, _)| place);
        let elsewhere = own.filter(|place| !self.is_in_sheet(place)).map(|place| format!("{place}: "));
        let mut lines = vec![Text::prose(Role::Plain, &(elsewhere.unwrap_or_default() + &diagnostic.message))];
        for (place, label) in diagnostic.labels.iter().filter(|(_, label)| !label.is_empty()) {
            let is_apart = own.is_some_and(|own| own.line() != place.line());
            let line = if is_apart { format!(" on line {}", place.line()) } else { String::new() };
            let lead =
                if place.text().is_empty() { String::new() } else { format!("{}{line}: ", quoted(place.text())) };
            lines.push(Text::prose(Role::Quiet, &(lead + label)));
        }
        lines.extend(diagnostic.help.iter().map(|help| Text::prose(Role::Quiet, help)));
        let (place, screen) =
            (own.filter(|place| self.is_in_sheet(place)).unwrap_or(&self.statement).clone(), self.screen(context));
        let blocks = self.room.take(|| vec![blocks::lines(lines, screen)], screen);
        self.annotate(verdict, &place, blocks);
    }

    /// Whether the statement in hand is a derivation whose later steps have been cut off.
    fn is_cut_short(&self) -> bool {
        let rest = &self.sheet.source.text()[self.statement.span.end()..];
        self.sheet.is_cut_at_a_step && lexer::code(rest, Dialect::default()).len() == 1
    }
}

impl Host for Annotator<'_> {
    fn admits(&mut self, statement: &Statement, place: &Place, _: Context<'_>) -> bool {
        if Rc::ptr_eq(&place.source, &self.sheet.source) {
            self.settle();
            self.statement = place.clone();
            self.claim = match &statement.kind {
                StatementKind::Derivation(derivation) if !self.is_cut_short() => {
                    Some(place.source.place(derivation.name))
                }
                _ => statement.is_assertion().then(|| place.clone()),
            };
        }
        true
    }

    fn wants_every_error(&self) -> bool {
        true
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        let screen = self.screen(context);
        match (report, diagnostic(report, context)) {
            (Report::Problem(StatementError::Derivation(_, DerivationError::Unfinished(..)), _), _)
                if self.is_cut_short() => {}
            (Report::Note(..), Some(note)) => self.explain(&note, AnnotationKind::Note, context),
            (_, Some(error)) => {
                self.claim = None;
                self.explain(&error, AnnotationKind::Error, context);
            }
            // What a loaded file prints has no place here.
            _ if *context.channel != sheet::channel(&self.sheet.source) => {}
            (Report::Checked(checked), _) => {
                checked.held.iter().for_each(|step| self.annotate(AnnotationKind::Holds, step, Vec::new()));
            }
            (Report::Evaluated { steps: None, .. }, _) => {
                let blocks = self.room.take(|| vec![blocks::lines(render::lines(report, screen), screen)], screen);
                self.annotate(AnnotationKind::Answer, &self.statement.clone(), blocks);
            }
            _ => {
                let blocks = self.room.take(|| blocks::blocks(report, screen), screen);
                self.annotate(AnnotationKind::Output, &self.statement.clone(), blocks);
            }
        }
    }

    fn export(&mut self, _: Export<'_>, file: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        let name = file.map_or("a picture", |file| &file.0).into();
        Err(StatementError::CannotWrite { name, reason: WriteError::NotTyped })
    }

    fn read(&mut self, path: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        files::read(self.files, path)
    }
}

impl Watch for Annotator<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        self.page.clock()
    }
}
