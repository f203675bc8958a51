//! `:tutorial`. A lesson is an ordinary file: its comments are the text, and its statements are typed for the student.

use std::collections::VecDeque;
use std::rc::Rc;

use super::session::{Done, Execution};
use super::{Channel, Outcome, Prelude, Report, Settings, library, parse_count};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::command::Verb;
use crate::syntax::{self, Source};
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

pub struct Tutorial {
    lesson: usize,
    source: Rc<Source>,
    /// What is left of the lesson. A statement with a comment above it starts a page.
    statements: VecDeque<Statement>,
    /// The student's own, which come back at the end.
    outside: (Scope, Settings),
}

impl Execution<'_> {
    pub(super) fn tutorial(&mut self, words: Option<&str>) -> Done {
        match words {
            Some("list") => return self.tell(Report::Lessons),
            Some("stop") => {
                self.end_tutorial();
                self.confirm("The tutorial is closed. `:tutorial N` takes it up again at lesson N.");
                return Ok(());
            }
            Some(word) => match parse_count(word).map(|number| number as usize) {
                Ok(number) if (1..=LESSONS.len()).contains(&number) => self.start_lesson(number - 1),
                _ => {
                    let message = format!("expected `list`, `stop` or a lesson from 1 to {}", LESSONS.len());
                    return Err(self.error(message).into());
                }
            },
            None if self.session.tutorial.is_none() => self.start_lesson(0),
            None => {}
        }
        // With nobody there to press Enter, it runs through.
        let mut worst = self.next_page();
        while self.channel != Channel::Prompt && self.session.tutorial.is_some() && worst != Outcome::Interrupted {
            worst = worst.max(self.next_page());
        }
        worst.done()
    }

    fn start_lesson(&mut self, lesson: usize) {
        self.end_tutorial();
        let session = &mut *self.session;
        let fresh = Settings { charset: session.settings.charset, limit: LESSON_LIMIT, ..Settings::default() };
        let scope = std::mem::replace(&mut session.scope, library::scope(Prelude::Loaded));
        let outside = (scope, std::mem::replace(&mut session.settings, fresh));
        let source = Source::new(format!("<lesson {}>", lesson + 1), LESSONS[lesson]);
        let statements = syntax::parse(&source).expect("the tests run every lesson").into();
        session.tutorial = Some(Tutorial { lesson, source, statements, outside });
        self.report(Report::LessonTitle(lesson));
    }

    /// Brings back the student's definitions, with any that they have made since.
    fn end_tutorial(&mut self) {
        let Some(Tutorial { outside: (mut scope, settings), .. }) = self.session.tutorial.take() else { return };
        for definition in self.session.scope.iter().filter(|definition| !definition.is_bundled()) {
            scope.define(Rc::clone(definition));
        }
        (self.session.scope, self.session.settings, self.session.stepping) = (scope, settings, None);
    }

    fn next_page(&mut self) -> Outcome {
        if let Some(tutorial) = self.session.tutorial.as_ref().filter(|tutorial| tutorial.statements.is_empty()) {
            self.start_lesson(tutorial.lesson + 1);
        }
        let Some(tutorial) = &mut self.session.tutorial else { return Outcome::Succeeded };
        let source = Rc::clone(&tutorial.source);
        let text = |statement: &Statement| source.place(statement.span).comment_above().join("\n");
        let length = 1 + tutorial.statements.iter().skip(1).take_while(|statement| text(statement).is_empty()).count();
        let page: Vec<_> = tutorial.statements.drain(..length).collect();
        let is_the_end = tutorial.statements.is_empty() && tutorial.lesson + 1 == LESSONS.len();

        let mut lesson = Execution::new(self.session, self.host, &source, Channel::Lesson);
        lesson.report(Report::LessonText(&text(&page[0])));
        let mut worst = Outcome::Succeeded;
        for statement in &page {
            // Assertions keep a lesson true, and are not for the student. Other statements may fail to make a point.
            let is_check = matches!(&statement.kind, StatementKind::Command(command) if command.verb == Verb::Assert);
            if !is_check {
                lesson.report(Report::LessonInput(source.slice(statement.span)));
            }
            let outcome = lesson.one(statement);
            worst = if is_check || outcome == Outcome::Interrupted { worst.max(outcome) } else { worst };
        }
        // Enter turns the page, and does not step a run that the lesson has started.
        self.session.pause();
        if is_the_end {
            self.end_tutorial();
            self.report(Report::Remark(
                "That is the end of the tutorial. To watch the token, try `:visualize add 2 3`.",
            ));
        } else {
            self.confirm("Try a term of your own, or press Enter to go on. `:tutorial stop` leaves.");
        }
        worst
    }
}
