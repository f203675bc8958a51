//! `:tutorial`.

use crate::analysis::Reader;
use crate::session::error::{Done, Outcome, Remark, StatementError};
use crate::session::execution::Execution;
use crate::session::host::{Channel, Report};
use crate::syntax::ast::{BadArgument, Lesson};
use crate::teach::tutorial::{LESSONS, LessonPage, Tutorial};

impl Execution<'_> {
    pub fn tutorial(&mut self, lesson: Lesson) -> Done {
        match lesson {
            Lesson::List => return self.reply().tell(Report::Lessons),
            Lesson::Stop => {
                self.close_lesson();
                self.reply().confirm(Remark::TutorialClosed);
                return Ok(());
            }
            Lesson::Numbered(number @ 1..) if number <= LESSONS.len() as u64 => self.open_lesson(number as usize - 1),
            Lesson::Numbered(_) => return Err(StatementError::Argument(BadArgument::Lesson).into()),
            Lesson::Next if self.session.tutorial.is_none() => self.open_lesson(0),
            Lesson::Next => {}
        }
        // With nobody there to press Enter, it runs through.
        let mut worst = self.next_page();
        while !self.channel.is_prompt() && self.session.tutorial.is_some() && worst != Outcome::Interrupted {
            worst = worst.max(self.next_page());
        }
        worst.done()
    }

    fn open_lesson(&mut self, lesson: usize) {
        self.close_lesson();
        self.session.runs.quiz = None;
        self.session.tutorial = Some(Tutorial::open(lesson, &mut self.session.settings));
        self.reply().report(Report::LessonTitle(lesson));
    }

    fn close_lesson(&mut self) {
        if let Some(tutorial) = self.session.tutorial.take() {
            tutorial.close(&mut self.session.scope, &mut self.session.settings);
            self.session.runs.stepping = None;
        }
    }

    fn next_page(&mut self) -> Outcome {
        if let Some(lesson) = self.session.tutorial.as_ref().and_then(Tutorial::next_lesson) {
            self.open_lesson(lesson);
        }
        let Some(tutorial) = &mut self.session.tutorial else { return Outcome::Succeeded };
        let (page, is_the_end) = (tutorial.turn_page(), tutorial.next_lesson() == Some(LESSONS.len()));
        tutorial.swap(&mut self.session.scope);
        let outcome =
            Execution { session: self.session, host: self.host, channel: Channel::Lesson, statement: None }.page(&page);
        if let Some(tutorial) = &mut self.session.tutorial {
            tutorial.swap(&mut self.session.scope);
            tutorial.lend(&mut self.session.scope);
        }
        // Enter turns the page, and does not step a run that the lesson has started.
        self.session.runs.pause();
        if is_the_end {
            self.close_lesson();
            self.reply().remark(Remark::TutorialOver);
        } else {
            self.reply().confirm(Remark::HowToTurnThePage);
        }
        outcome
    }

    fn page(&mut self, page: &LessonPage) -> Outcome {
        self.reply().report(Report::LessonText(&page.text));
        let (mut reader, mut worst) = (Reader::new(&page.source, &[]), Outcome::Succeeded);
        for statement in &page.statements {
            // Assertions keep a lesson true, and are not for the student. Other statements may fail to make a point.
            let is_check = statement.is_assertion();
            if !is_check {
                self.reply().report(Report::LessonInput(page.source.slice(statement.span)));
            }
            let outcome = self.statement(statement, &mut reader);
            worst = if is_check || outcome == Outcome::Interrupted { worst.max(outcome) } else { worst };
        }
        worst
    }
}
