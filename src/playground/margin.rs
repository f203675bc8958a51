//! The margin of the page's editor: each finding becomes an event.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::blocks::{self, OutputBudget};
use super::files::PageFiles;
use super::marking;
use super::protocol::{AnnotationKind, Event, Page};
use crate::analysis::{Channel, Files, LoadError};
use crate::base::cost::{Cost, Stop};
use crate::base::text::{Role, Text};
use crate::editor::{Finding, LineIndex, Margin};
use crate::render::message::Severity;
use crate::render::{Screen, marks};
use crate::run::Watch;
use crate::session::{Report, WriteError};
use crate::syntax::Span;
use crate::syntax::ast::FileName;

pub struct PageMargin<'a> {
    pub page: &'a mut dyn Page,
    pub files: &'a mut PageFiles,
    pub lines: LineIndex,
    /// The screen that errors are laid out for.
    pub screen: Screen<'a>,
    pub budget: OutputBudget,
}

impl Margin for PageMargin<'_> {
    fn show(&mut self, span: Span, finding: Finding<'_>) {
        let (verdict, blocks) = match finding {
            Finding::Holds => (AnnotationKind::Holds, Vec::new()),
            Finding::Diagnostic(severity, lines) => {
                let roles = std::iter::once(Role::Plain).chain(std::iter::repeat(Role::Quiet));
                let lines = roles.zip(&lines).map(|(role, line)| Text::prose(role, line)).collect();
                let verdict = if severity == Severity::Error { AnnotationKind::Error } else { AnnotationKind::Note };
                (verdict, self.budget.take(|| vec![blocks::lines(lines, self.screen)], self.screen))
            }
            Finding::Question(check) => {
                (AnnotationKind::Answer, vec![blocks::lines(vec![marks::standing(check)], self.screen)])
            }
            Finding::Answer(evaluation, context) => {
                let (screen, report) =
                    (Screen { context, ..self.screen }, Report::Evaluated { evaluation, steps: None });
                (AnnotationKind::Answer, self.budget.take(|| blocks::blocks(report, screen), screen))
            }
            Finding::Output(Report::Score(marks), _) => return self.page.send(marking::score(marks)),
            Finding::Output(report, context) => {
                let screen = Screen { context, ..self.screen };
                (AnnotationKind::Output, self.budget.take(|| blocks::blocks(report, screen), screen))
            }
        };
        let [from, to] = [span.start(), span.end()].map(|offset| self.lines.position(offset).into());
        self.page.send(Event::Annotation { verdict, from, to, blocks });
    }

    fn refuse_export(&self) -> Result<(), WriteError> {
        Err(WriteError::NotTyped)
    }
}

impl Files for PageMargin<'_> {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.files.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.files.read(path, channel)
    }
}

impl Watch for PageMargin<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        self.page.clock()
    }
}
