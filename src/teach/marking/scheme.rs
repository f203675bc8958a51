//! What a class is marked against, and the marks of one student.

use std::path::Path;
use std::rc::Rc;

use super::class::{HandedFile, Student};
use super::error::{FileError, Marked, MarkingError, MarkingNote, OriginalError, within};
use super::grade_book::GradeBook;
use super::host::MarkingHost;
use super::marks::{Check, FileState, Marks, SchemeKind, Verdict};
use super::sheet::Sheet;
use super::worksheet::Original;
use crate::analysis::{Channel, Environment, Program, decode_source};
use crate::base::cost::Stop;
use crate::base::limits::MAX_HAND_IN_BYTES;
use crate::settings::Memory;
use crate::syntax::{CommandLookup, Dialect, Source};

/// The default memory for one term in marking. A check may hold two runs and a result at once, and all of marking has
/// to stay under 500 MB, since Gradescope allows 768.
pub const MARKING_MEMORY: Memory = Memory::mebibytes(128);

pub struct MarkingScheme {
    against: Against,
    start: Environment,
    dialect: Dialect,
}

enum Against {
    Sheet(Box<Sheet>),
    Worksheet(Box<Original>),
}

impl MarkingScheme {
    /// Reads a worksheet's original, a sheet or one of Elsa's templates, and finds any faults of its own.
    pub fn open(
        source: &Rc<Source>,
        start: Environment,
        commands: CommandLookup,
        host: &mut dyn MarkingHost,
    ) -> Result<Self, Vec<Rc<MarkingError>>> {
        let (dialect, channel) = (start.scope.dialect(commands), Channel::File(Path::new(source.name()).into()));
        let opened = within(start.settings.memory, || {
            let program = Program::parse(source, dialect);
            Ok(if program.is_worksheet() {
                Original::open(program, channel, start.clone(), host).map(Box::new).map(Against::Worksheet)
            } else {
                Sheet::open(program, channel, start.clone(), host).map(Box::new).map(Against::Sheet)
            })
        });
        Ok(Self { against: opened.map_err(|error| vec![error])??, start, dialect })
    }

    pub fn kind(&self) -> SchemeKind {
        match self.against {
            Against::Sheet(_) => SchemeKind::Sheet,
            Against::Worksheet(_) => SchemeKind::Worksheet,
        }
    }

    pub fn notes(&self) -> &[MarkingNote] {
        match &self.against {
            Against::Sheet(sheet) => &sheet.notes,
            Against::Worksheet(original) => &original.notes,
        }
    }

    /// The checks as they stand before any is marked.
    fn checks(&self) -> &[Check] {
        match &self.against {
            Against::Sheet(sheet) => &sheet.checks,
            Against::Worksheet(original) => &original.checks,
        }
    }

    pub fn empty_grade_book(&self) -> GradeBook {
        GradeBook::new(self.kind(), self.checks())
    }

    /// The class's copy of a worksheet.
    pub fn handout(&self) -> Result<String, Vec<Rc<MarkingError>>> {
        match &self.against {
            Against::Worksheet(original) => original.handout(),
            Against::Sheet(sheet) => Err(vec![OriginalError::NoQuestions(sheet.name().into()).into()]),
        }
    }

    /// Marks the student's file that answers the most, rightly or not, so that nobody gains by handing in several
    /// guesses. Returns `Err` only if marking is interrupted.
    pub fn mark(&self, student: &Student, host: &mut dyn MarkingHost) -> Result<Marks, Stop> {
        host.poll(None)?;
        let files = match student.files_to_mark(host) {
            Ok(files) => files,
            Err((file, error)) => return Ok(self.unmarked(student, &file, error)),
        };
        let answered = |marks: &Marks| {
            let checks = marks.checks.iter().filter(|check| check.verdict() != Verdict::Missing);
            (marks.state == FileState::Marked, checks.count())
        };
        let mut chosen: Option<Marks> = None;
        for file in files {
            let marks = match within(self.start.settings.memory, || self.checks_of(&file, host)) {
                Ok(checks) => self.marks(student, &file.path, FileState::Marked, checks),
                Err(error) if error.is_interrupt() => return Err(Stop::Interrupt),
                Err(error) => self.unmarked(student, &file.path, error),
            };
            if chosen.as_ref().is_none_or(|chosen| answered(&marks) >= answered(chosen)) {
                chosen = Some(marks);
            }
        }
        let nothing = || MarkingError::File(student.name.clone(), FileError::Nothing).into();
        Ok(chosen.unwrap_or_else(|| self.unmarked(student, &student.name, nothing())))
    }

    /// The marks of a student whose `file` cannot be marked at all.
    pub fn unmarked(&self, student: &Student, file: &str, error: Rc<MarkingError>) -> Marks {
        let failed = |check: &Check| Check { error: Some(Rc::clone(&error)), ..check.clone() };
        self.marks(student, file, FileState::after(&error), self.checks().iter().map(failed).collect())
    }

    fn marks(&self, student: &Student, file: &str, state: FileState, checks: Vec<Check>) -> Marks {
        Marks { kind: self.kind(), student: student.name.clone(), file: file.into(), state, checks }
    }

    fn checks_of(&self, file: &HandedFile, host: &mut dyn MarkingHost) -> Marked<Vec<Check>> {
        let source = decode_source(&file.read(MAX_HAND_IN_BYTES, host)?, &file.path).map_err(MarkingError::Source)?;
        let program = Program::parse(&source, self.dialect);
        match &self.against {
            Against::Sheet(sheet) => sheet.mark(&program, host),
            Against::Worksheet(original) => original.mark(&program, host),
        }
    }
}
