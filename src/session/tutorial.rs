//! `:tutorial`. A lesson is an ordinary file: its comments are the text, and its statements are typed for the student.

use std::collections::VecDeque;
use std::rc::Rc;

use super::library;
use super::library::Prelude;
use crate::settings::{Limit, Settings};
use crate::syntax;
use crate::syntax::Source;
use crate::syntax::ast::Statement;
use crate::term::Scope;

pub const LESSONS: [&str; 7] = [
    include_str!("../../lessons/1-terms.lam"),
    include_str!("../../lessons/2-encodings.lam"),
    include_str!("../../lessons/3-name-and-value.lam"),
    include_str!("../../lessons/4-need.lam"),
    include_str!("../../lessons/5-order.lam"),
    include_str!("../../lessons/6-recursion.lam"),
    include_str!("../../lessons/7-machine.lam"),
];

/// Low, so that a lesson's loops end at once.
const LESSON_LIMIT: u64 = 1_000_000;

/// A lesson's first line.
pub fn lesson_title(lesson: usize) -> &'static str {
    LESSONS[lesson].lines().next().unwrap_or_default().trim_start_matches(['-', ' '])
}

/// A statement with a comment above it starts a page.
pub struct Page {
    pub text: String,
    pub source: Rc<Source>,
    pub statements: Vec<Statement>,
}

pub struct Tutorial {
    lesson: usize,
    source: Rc<Source>,
    /// What is left of the lesson.
    statements: VecDeque<Statement>,
    /// The student's own, which come back at the end.
    outside: (Scope, Settings),
}

impl Tutorial {
    /// Puts the lesson's definitions and settings in the place of the student's.
    pub fn open(lesson: usize, scope: &mut Scope, settings: &mut Settings) -> Self {
        let fresh = Settings { charset: settings.charset, limit: Limit::of(LESSON_LIMIT), ..Settings::default() };
        let outside = (std::mem::replace(scope, library::scope(Prelude::Loaded)), std::mem::replace(settings, fresh));
        let source = Source::new(format!("<lesson {}>", lesson + 1), LESSONS[lesson]);
        let statements = syntax::parse(&source).expect("the tests run every lesson").into();
        Self { lesson, source, statements, outside }
    }

    /// Brings back the student's definitions, with any that they have made since.
    pub fn close(self, scope: &mut Scope, settings: &mut Settings) {
        let (mut own, own_settings) = self.outside;
        for definition in scope.iter().filter(|definition| !definition.is_bundled()) {
            own.define(Rc::clone(definition));
        }
        (*scope, *settings) = (own, own_settings);
    }

    /// The lesson to go on to, if this one has no page left.
    pub fn next_lesson(&self) -> Option<usize> {
        self.statements.is_empty().then_some(self.lesson + 1)
    }

    pub fn turn_page(&mut self) -> Page {
        let text = |statement: &Statement| self.source.place(statement.span).comment_above().join("\n");
        let length = 1 + self.statements.iter().skip(1).take_while(|statement| text(statement).is_empty()).count();
        let statements: Vec<_> = self.statements.drain(..length).collect();
        Page { text: text(&statements[0]), source: Rc::clone(&self.source), statements }
    }
}
