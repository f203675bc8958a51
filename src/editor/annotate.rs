//! Diagnostics, verdicts and answers, each at its place in a file that is being edited.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::open::file_channel;
use crate::analysis::{
    Channel, Context, Document, Environment, Files, LoadError, Meaning, ResolvedStatement, SourceError,
};
use crate::base::cost::{Cost, Stop};
use crate::base::phrases::quoted;
use crate::render::message::{Diagnostic, Severity, diagnostic, source_error, source_note};
use crate::run::{Evaluation, Watch};
use crate::session::{Export, Host, Note, Report, Session, StatementError, WriteError};
use crate::syntax::ast::FileName;
use crate::syntax::{Place, Source, Span};
use crate::teach::marking::Check;

/// What there is to say about one place.
pub enum Finding<'a> {
    /// An assertion, a derivation or one of its steps holds.
    Holds,
    /// An error or a note: its message, and then a line for each label and each piece of help.
    Diagnostic(Severity, Vec<String>),
    /// How a worksheet's question stands, at its `:ask`. What is wrong with it is a diagnostic of its own.
    Question(&'a Check),
    Answer(&'a Evaluation, Context<'a>),
    /// Anything else that a statement prints.
    Output(Report<'a>, Context<'a>),
}

/// An editor that shows the findings.
pub trait Margin: Files + Watch {
    fn show(&mut self, span: Span, finding: Finding<'_>);

    /// Called before each statement of the file runs.
    fn begin_statement(&mut self) {}

    /// The result to give a command that writes a file. No file is ever written.
    fn refuse_export(&self) -> Result<(), WriteError>;
}

/// Finds the errors and notes of `document`, and then runs its statements from `start`.
///
/// A worksheet gets only what running it reports, which gives no answer away and takes no blank for an error.
pub fn annotate(document: &Document, start: Environment, margin: &mut dyn Margin) {
    let (source, channel) = (document.source(), file_channel(document.source()));
    let mut annotator = Annotator { source, margin, statement: Span::at(0), claim: None };
    if !document.program.is_worksheet() {
        // The analysis's errors and notes come first, so that a slow term delays none of them.
        annotator.explain_analysis(document, &start, &channel);
    }
    Session::new(start).run_despite_errors(source, channel, &mut annotator);
    annotator.settle();
}

struct Annotator<'a> {
    source: &'a Rc<Source>,
    margin: &'a mut dyn Margin,
    /// The current statement of the file itself, even while a file that it loads is running.
    statement: Span,
    /// Where to say that the statement holds, if it is an assertion or a derivation and has no error so far.
    claim: Option<Span>,
}

impl Annotator<'_> {
    fn is_own(&self, place: &Place) -> bool {
        Rc::ptr_eq(&place.source, self.source)
    }

    fn explain_analysis(&mut self, document: &Document, start: &Environment, channel: &Channel) {
        if let Some(note) = document.program.note() {
            self.explain(&source_note(&note, start.context(channel)));
        }
        for (statement, scope) in &document.statements {
            let context = Context { scope, ..document.end.context(channel) };
            self.statement = statement.place.span;
            let errors = statement.errors.iter().filter(|error| !matches!(error, SourceError::CannotLoad { .. }));
            for diagnostic in
                statement.notes.iter().map(|note| source_note(note, context)).chain(errors.map(source_error))
            {
                self.explain(&diagnostic);
            }
        }
    }

    fn settle(&mut self) {
        if let Some(span) = self.claim.take() {
            self.margin.show(span, Finding::Holds);
        }
    }

    /// Shows `diagnostic` without its excerpt, since the editor underlines the place.
    fn explain(&mut self, diagnostic: &Diagnostic) {
        let first = diagnostic.labels.first().map(|(place, _)| place);
        let (span, lead) = match first {
            Some(place) if self.is_own(place) => (place.span, String::new()),
            Some(elsewhere) => (self.statement, format!("{elsewhere}: ")),
            None => (self.statement, String::new()),
        };
        let mut lines = vec![lead + &diagnostic.message];
        for (place, label) in diagnostic.labels.iter().filter(|(_, label)| !label.is_empty()) {
            let is_apart = first.is_some_and(|first| first.line() != place.line());
            let line = if is_apart { format!(" on line {}", place.line()) } else { String::new() };
            let lead =
                if place.text().is_empty() { String::new() } else { format!("{}{line}: ", quoted(place.text())) };
            lines.push(lead + label);
        }
        lines.extend(diagnostic.help.iter().cloned());
        self.margin.show(span, Finding::Diagnostic(diagnostic.severity, lines));
    }
}

impl Host for Annotator<'_> {
    fn admits(&mut self, statement: &ResolvedStatement, _: Context<'_>) -> bool {
        if self.is_own(&statement.place) {
            self.settle();
            self.margin.begin_statement();
            self.statement = statement.place.span;
            self.claim = match &statement.meaning {
                Meaning::Derivation(parts) => parts.first().map(|first| first.name.span),
                meaning => meaning.is_assertion().then_some(self.statement),
            };
        }
        true
    }

    fn report(&mut self, report: Report<'_>, context: Context<'_>) {
        let is_own = *context.channel == file_channel(self.source);
        if let Some(diagnostic) = diagnostic(report, context) {
            if !matches!(report, Report::Note(..)) {
                self.claim = None;
            }
            let is_from_analysis = match report {
                Report::Error(StatementError::Source(error), _) => !matches!(error, SourceError::CannotLoad { .. }),
                _ => matches!(report, Report::Note(Note::Source(_), _)),
            };
            if !(is_own && is_from_analysis) {
                self.explain(&diagnostic);
            }
            return;
        }
        match report {
            // The output of a loaded file is not shown.
            _ if !is_own => {}
            Report::Checked(checked) => {
                checked.held.iter().for_each(|step| self.margin.show(step.span, Finding::Holds))
            }
            Report::Scored(check) => {
                self.statement = check.place.span;
                check.held.iter().for_each(|step| self.margin.show(step.span, Finding::Holds));
                self.margin.show(self.statement, Finding::Question(check));
                self.margin.begin_statement();
            }
            Report::Score(_) => {
                self.margin.show(Span::at(self.source.text().trim_end().len()), Finding::Output(report, context))
            }
            Report::Evaluated { evaluation, steps: None } => {
                self.margin.show(self.statement, Finding::Answer(evaluation, context))
            }
            _ => self.margin.show(self.statement, Finding::Output(report, context)),
        }
    }

    fn export(&mut self, _: Export<'_>, file: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        let name = file.map_or("a picture", |file| &file.0).into();
        self.margin.refuse_export().map_err(|reason| StatementError::CannotWrite { name, reason })
    }
}

impl Files for Annotator<'_> {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.margin.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.margin.read(path, channel)
    }
}

impl Watch for Annotator<'_> {
    fn poll(&mut self, progress: Option<Cost>) -> Result<(), Stop> {
        self.margin.poll(progress)
    }

    fn clock(&self) -> Duration {
        self.margin.clock()
    }
}
