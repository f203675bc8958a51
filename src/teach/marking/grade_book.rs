//! The marks of a class. A row keeps nothing of its hand-in, so a large class takes little memory.

use super::marks::{Check, FileState, Marks, SchemeKind, Verdict};
use crate::base::points::Points;

pub struct GradeBook {
    pub kind: SchemeKind,
    /// Each check's title, and what it is worth.
    pub columns: Vec<(String, Points)>,
    pub rows: Vec<GradeRow>,
}

pub struct GradeRow {
    pub student: String,
    pub file: String,
    pub state: FileState,
    pub cells: Vec<(Verdict, Points)>,
}

impl GradeBook {
    /// A grade book with a column for each check, and no rows yet.
    pub fn new(kind: SchemeKind, checks: &[Check]) -> Self {
        let columns = checks.iter().map(|check| (check.title.clone(), check.of)).collect();
        Self { kind, columns, rows: Vec::new() }
    }

    /// A grade book whose first row is `marks`.
    pub fn starting_with(marks: &Marks) -> Self {
        let mut book = Self::new(marks.kind, &marks.checks);
        book.add(marks);
        book
    }

    pub fn add(&mut self, marks: &Marks) {
        let cells = marks.checks.iter().map(|check| (check.verdict(), check.points)).collect();
        self.rows.push(GradeRow {
            student: marks.student.clone(),
            file: marks.file.clone(),
            state: marks.state,
            cells,
        });
    }

    pub fn of(&self) -> Points {
        self.columns.iter().map(|(_, of)| *of).sum()
    }

    pub fn is_all_right(&self) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).all(|(verdict, _)| *verdict == Verdict::Holds)
    }
}

impl GradeRow {
    pub fn points(&self) -> Points {
        self.cells.iter().map(|(_, points)| *points).sum()
    }
}
