//! The lessons and their pages.
//!
//! A lesson is an ordinary file. Each statement with a comment above it starts a page: the comment is the text, and the
//! statements are typed for the student. A page whose text says "Your turn." sets a task, and ends with the answer.

use std::fmt;
use std::rc::Rc;

use crate::analysis::Program;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{CommandLookup, Dialect, Source};

pub const LESSONS: [&str; 7] = [
    include_str!("lessons/1-terms.lam"),
    include_str!("lessons/2-encodings.lam"),
    include_str!("lessons/3-choices.lam"),
    include_str!("lessons/4-name-and-value.lam"),
    include_str!("lessons/5-need.lam"),
    include_str!("lessons/6-recursion.lam"),
    include_str!("lessons/7-machine.lam"),
];

/// The words that start the paragraph of a task.
pub const TASK_OPENING: &str = "Your turn.";

/// A lesson's first line.
pub fn lesson_title(lesson: usize) -> &'static str {
    LESSONS[lesson].lines().next().unwrap_or_default().trim_start_matches(['-', ' '])
}

pub struct LessonPage {
    pub text: String,
    pub shown: Program,
    /// If the page sets a task, a right answer: a term, a derivation, or a definition and the assertions that test it.
    pub answer: Option<Program>,
}

fn pages(lesson: usize, commands: CommandLookup) -> Vec<LessonPage> {
    let source = Source::new(format!("<lesson {}>", lesson + 1), LESSONS[lesson]);
    let empty = || Program { source: Rc::clone(&source), statements: Vec::new(), commands };
    let is_command = |statement: &Statement| matches!(statement.kind, StatementKind::Command(_));
    let mut pages = Vec::new();
    for statement in Program::parse(&source, Dialect { commands, ..Dialect::PLAIN }).statements {
        let text = source.place(statement.span).comment_above().join("\n");
        if !text.is_empty() {
            pages.push(LessonPage { text, shown: empty(), answer: None });
        }
        let page = pages.last_mut().expect("a lesson's first statement has a comment");
        if page.answer.is_none() && page.text.contains(TASK_OPENING) && !is_command(&statement) {
            page.answer = Some(empty());
        }
        page.answer.as_mut().unwrap_or(&mut page.shown).statements.push(statement);
    }
    pages
}

/// A page that exists. Both numbers count from 0, and are written from 1, as in `3.2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmark {
    pub lesson: usize,
    pub page: usize,
}

impl Bookmark {
    pub const START: Self = Self { lesson: 0, page: 0 };

    /// Reads `3.2`, or `3` for that lesson's first page.
    pub fn read(written: &str, commands: CommandLookup) -> Option<Self> {
        let (lesson, page) = written.split_once('.').unwrap_or((written, "1"));
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        let lesson = index(lesson).filter(|&lesson| lesson < LESSONS.len())?;
        let page = index(page).filter(|&page| page < pages(lesson, commands).len())?;
        Some(Self { lesson, page })
    }

    /// The lesson's earlier pages, and this one.
    pub fn pages(self, commands: CommandLookup) -> (Vec<LessonPage>, LessonPage) {
        let mut earlier = pages(self.lesson, commands);
        let page = earlier.split_off(self.page).swap_remove(0);
        (earlier, page)
    }

    pub fn next(self, commands: CommandLookup) -> Option<Self> {
        if self.page + 1 < pages(self.lesson, commands).len() {
            return Some(Self { page: self.page + 1, ..self });
        }
        (self.lesson + 1 < LESSONS.len()).then_some(Self { lesson: self.lesson + 1, page: 0 })
    }

    pub fn previous(self, commands: CommandLookup) -> Option<Self> {
        if self.page > 0 {
            return Some(Self { page: self.page - 1, ..self });
        }
        let lesson = self.lesson.checked_sub(1)?;
        Some(Self { lesson, page: pages(lesson, commands).len() - 1 })
    }
}

impl fmt::Display for Bookmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.lesson + 1, self.page + 1)
    }
}
