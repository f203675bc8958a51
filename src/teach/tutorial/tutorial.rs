//! `:tutorial`. A lesson is an ordinary file: its comments are the text, and its statements are typed for the student.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::analysis::modules::{self, Prelude};
use crate::analysis::{Environment, Program};
use crate::settings::{Limit, Settings};
use crate::syntax::ast::Statement;
use crate::syntax::{CommandLookup, Source};
use crate::term::{Definition, Origin, Scope};

pub const LESSONS: [&str; 7] = [
    include_str!("lessons/1-terms.lam"),
    include_str!("lessons/2-encodings.lam"),
    include_str!("lessons/3-choices.lam"),
    include_str!("lessons/4-name-and-value.lam"),
    include_str!("lessons/5-need.lam"),
    include_str!("lessons/6-recursion.lam"),
    include_str!("lessons/7-machine.lam"),
];

/// A lesson's limit is low, so that its loops end at once.
const LESSON_LIMIT: u64 = 1_000_000;

/// A lesson's first line.
pub fn lesson_title(lesson: usize) -> &'static str {
    LESSONS[lesson].lines().next().unwrap_or_default().trim_start_matches(['-', ' '])
}

/// One page of a lesson. Each statement with a comment above it starts a page.
pub struct LessonPage {
    pub text: String,
    pub program: Program,
}

pub struct Tutorial {
    lesson: usize,
    source: Rc<Source>,
    commands: CommandLookup,
    /// What is left of the lesson.
    statements: VecDeque<Statement>,
    /// The definitions that the lesson's statements see, whatever the student has done to the prelude's names.
    scope: Scope,
    /// The lesson's definitions that the student may use until it ends.
    lent: Vec<Rc<Definition>>,
    /// The student's settings, which are restored when the lesson ends.
    pub students_settings: Settings,
}

impl Tutorial {
    /// Puts the lesson's settings in the place of the student's, whose definitions stay.
    pub fn open(lesson: usize, settings: &mut Settings, commands: CommandLookup) -> Self {
        let fresh = Settings { charset: settings.charset, limit: Limit::of(LESSON_LIMIT), ..Settings::default() };
        let (scope, settings) = (modules::scope(Prelude::Loaded), std::mem::replace(settings, fresh));
        let source = Source::new(format!("<lesson {}>", lesson + 1), LESSONS[lesson]);
        let statements = Program::parse(&source, scope.dialect(commands)).statements.into();
        Self { lesson, source, commands, statements, scope, lent: Vec::new(), students_settings: settings }
    }

    /// Trades the student's definitions for the lesson's, or back.
    pub fn swap(&mut self, scope: &mut Scope) {
        std::mem::swap(&mut self.scope, scope);
    }

    /// Lends the student each of the lesson's definitions whose name the student has not defined.
    pub fn lend(&mut self, scope: &mut Scope) {
        for definition in self.scope.iter() {
            if scope.get(&definition.name).is_none_or(|own| own.origin == Origin::Lesson) {
                scope.define(Rc::clone(definition));
                self.lent.push(Rc::clone(definition));
            }
        }
    }

    pub fn close(self, Environment { scope, settings }: &mut Environment) {
        for definition in &self.lent {
            if scope.get(&definition.name).is_some_and(|current| Rc::ptr_eq(current, definition)) {
                scope.remove(&definition.name);
            }
        }
        *settings = self.students_settings;
    }

    /// The lesson to go on to, if this one has no page left.
    pub fn next_lesson(&self) -> Option<usize> {
        self.statements.is_empty().then_some(self.lesson + 1)
    }

    pub fn turn_page(&mut self) -> LessonPage {
        let text = |statement: &Statement| self.source.place(statement.span).comment_above().join("\n");
        let length = 1 + self.statements.iter().skip(1).take_while(|statement| text(statement).is_empty()).count();
        let statements: Vec<_> = self.statements.drain(..length).collect();
        LessonPage {
            text: text(&statements[0]),
            program: Program { source: Rc::clone(&self.source), statements, commands: self.commands },
        }
    }
}
