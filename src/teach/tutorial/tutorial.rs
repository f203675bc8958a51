//! The open page of the tutorial, and what it has borrowed from the student's session.

use std::rc::Rc;

use super::lesson::Bookmark;
use crate::analysis::Environment;
use crate::analysis::modules::{self, Prelude};
use crate::settings::{Limit, Settings};
use crate::term::{Definition, Origin, Scope};

/// A lesson's limit is low, so that its loops end at once.
const LESSON_LIMIT: u64 = 1_000_000;

pub struct Tutorial {
    pub bookmark: Bookmark,
    /// Whether the page has set a task that is neither solved nor skipped.
    pub is_asking: bool,
    /// The lesson's definitions and settings, whatever the student has done to the prelude's names or the strategy.
    pub environment: Environment,
    /// The lesson's definitions that the student may use while the page is open.
    lent: Vec<Rc<Definition>>,
    /// The student's settings, which are restored when the page is closed.
    pub students_settings: Settings,
}

impl Tutorial {
    pub fn open(bookmark: Bookmark, students_settings: Settings) -> Self {
        let Settings { charset, memory, .. } = students_settings;
        let settings = Settings { charset, memory, limit: Limit::of(LESSON_LIMIT), ..Settings::default() };
        let environment = Environment { scope: modules::scope(Prelude::Loaded), settings };
        Self { bookmark, is_asking: false, environment, lent: Vec::new(), students_settings }
    }

    /// Lends the student each of the lesson's definitions whose name the student has not defined.
    pub fn lend(&mut self, scope: &mut Scope) {
        for definition in self.environment.scope.iter() {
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
}
