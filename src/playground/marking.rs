//! A worksheet's round in the page: the score, the class's copy, and marking an archive of hand-ins.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::blocks::{self, OutputBudget};
use super::files::PageFiles;
use super::protocol::{Archive, Block, Event, Handout, Page, Standing, word};
use crate::analysis::modules::Prelude;
use crate::analysis::{Channel, Environment, Files, LoadError, Program};
use crate::base::cost::{Cost, Stop};
use crate::render::{Screen, grade_book, marks};
use crate::run::Watch;
use crate::session::commands::table;
use crate::session::{Report, StatementError};
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::teach::marking::class::Listing;
use crate::teach::marking::{Check, FileError, MARKING_MEMORY, MarkingError, MarkingScheme, Marks, blank_copy};

/// A worksheet starts as it does under `--mark`, so that no setting at the prompt can change a score.
pub fn worksheet_start() -> Environment {
    Environment::new(Settings { memory: MARKING_MEMORY, ..Settings::default() }, Prelude::Loaded)
}

pub fn score(marks: &Marks) -> Event {
    let standing = |check: &Check| Standing {
        line: check.place.line(),
        verdict: word(check.verdict()),
        description: marks::standing(check).to_string(),
    };
    let questions = marks.checks.iter().map(standing).collect();
    Event::Score { score: marks::score(marks.points(), marks.of()), questions }
}

pub struct PageMarker<'a> {
    pub original: &'a Program,
    pub page: &'a mut dyn Page,
    pub files: &'a mut PageFiles,
    pub columns: usize,
}

impl PageMarker<'_> {
    /// What a link may carry of the open file. That is never a worksheet's answers.
    pub fn handout(&mut self) -> Handout {
        let written = self.original.source.written();
        if !self.original.is_worksheet() || blank_copy(self.original).trim() == written.trim() {
            return Handout::Text { text: written.into() };
        }
        match self.scheme().and_then(|scheme| scheme.handout()) {
            Ok(text) => Handout::Text { text },
            Err(faults) => Handout::Faults { blocks: self.explain(faults) },
        }
    }

    /// Shows the table, downloads the grade book, and then shows each student's mistakes.
    pub fn mark(&mut self, archive: Archive) {
        if let Err(faults) = self.mark_class(archive) {
            let blocks = self.explain(faults);
            self.page.send(Event::Blocks { blocks });
        }
    }

    fn mark_class(&mut self, Archive { name, bytes, given_up }: Archive) -> Result<(), Vec<Rc<MarkingError>>> {
        let scheme = self.scheme()?;
        let students = Listing::of_archive(&name, bytes).map_err(|error| vec![error])?.students(self);
        let start = worksheet_start();
        let screen = self.screen(&start);
        let (mut budget, mut blocks) = (OutputBudget::default(), Vec::new());
        let mut book = scheme.empty_grade_book();
        for (number, student) in (1..).zip(&students) {
            self.page.send(Event::Marking { number, of: students.len() });
            let marks = if given_up.contains(&number) {
                let error = MarkingError::File(student.name.clone(), FileError::TooMuchForBrowser);
                scheme.unmarked(student, &student.name, error.into())
            } else {
                scheme.mark(student, self).map_err(|stop| vec![stop.into()])?
            };
            blocks.extend(budget.take(|| blocks::blocks(Report::Marks(&marks), screen), screen));
            book.add(&marks);
        }
        if book.rows.is_empty() {
            return Err(vec![MarkingError::File(name, FileError::Nothing).into()]);
        }
        self.page.send(Event::Blocks { blocks: blocks::blocks(Report::Class(&book), screen) });
        let stem = Path::new(self.original.source.name()).file_stem().unwrap_or_default().to_string_lossy();
        self.page.send(Event::Download { name: format!("{stem}-marks.csv"), contents: grade_book::csv(&book) });
        self.page.send(Event::Blocks { blocks });
        Ok(())
    }

    fn scheme(&mut self) -> Result<MarkingScheme, Vec<Rc<MarkingError>>> {
        MarkingScheme::open(&self.original.source, worksheet_start(), table::syntax_of, self)
    }

    fn screen<'b>(&self, start: &'b Environment) -> Screen<'b> {
        Screen { context: start.context(&Channel::Argument), columns: Some(self.columns), has_colour: true }
    }

    fn explain(&self, faults: Vec<Rc<MarkingError>>) -> Vec<Block> {
        let start = worksheet_start();
        let explain = |fault| blocks::blocks(Report::Error(&StatementError::Marking(fault), None), self.screen(&start));
        faults.into_iter().flat_map(explain).collect()
    }
}

impl Files for PageMarker<'_> {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.files.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.files.read(path, channel)
    }
}

impl Watch for PageMarker<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        self.page.clock()
    }
}
