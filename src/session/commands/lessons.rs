//! `:tutorial`.

use super::command::{Command, Handler};
use crate::analysis::{Channel, Detail};
use crate::session::error::{BadArgument, Done, Outcome};
use crate::session::execution::Execution;
use crate::session::host::Report;
use crate::session::remark::Remark;
use crate::session::session::Session;
use crate::syntax::Takes;
use crate::syntax::ast::StatementKind;
use crate::teach::tutorial::{LESSONS, LessonPage, Tutorial};

pub const TUTORIAL: Command = Command {
    name: "tutorial",
    arguments: "[N | list | stop]",
    summary: "take a short course, from lesson N",
    details: "Enter goes on, and you may type anything in between. Your own definitions and settings come back \
              when it ends.",
    example: ":tutorial 4",
    handler: Handler::Words(tutorial),
    choices: Some(|| vec!["list", "stop"]),
    ..Command::USUAL
};

fn tutorial(word: Option<&str>, execution: &mut Execution<'_>) -> Done {
    match word {
        Some("list") => return execution.reply().tell(Report::Lessons),
        Some("stop") => {
            close_lesson(execution.session);
            execution.reply().confirm(Remark::TutorialClosed);
            return Ok(());
        }
        Some(number) => {
            let number = number.parse().ok().filter(|number| (1..=LESSONS.len()).contains(number));
            open_lesson(number.ok_or(BadArgument::Lesson)? - 1, execution);
        }
        None if execution.session.tutorial.is_none() => open_lesson(0, execution),
        None => {}
    }
    // With nobody there to press Enter, the tutorial runs to its end.
    let mut worst = next_page(execution);
    while !execution.channel.is_prompt() && execution.session.tutorial.is_some() && worst != Outcome::Interrupted {
        worst = worst.max(next_page(execution));
    }
    worst.done()
}

fn open_lesson(lesson: usize, execution: &mut Execution<'_>) {
    let commands = execution.commands();
    let session = &mut *execution.session;
    close_lesson(session);
    session.runs.quiz = None;
    session.tutorial = Some(Tutorial::open(lesson, &mut session.environment.settings, commands));
    execution.reply().report(Report::LessonTitle(lesson));
}

fn close_lesson(session: &mut Session) {
    if let Some(tutorial) = session.tutorial.take() {
        tutorial.close(&mut session.environment);
        session.runs.stepping = None;
    }
}

fn next_page(execution: &mut Execution<'_>) -> Outcome {
    if let Some(lesson) = execution.session.tutorial.as_ref().and_then(Tutorial::next_lesson) {
        open_lesson(lesson, execution);
    }
    let session = &mut *execution.session;
    let Some(tutorial) = &mut session.tutorial else { return Outcome::Succeeded };
    let page = tutorial.turn_page();
    let is_the_end = tutorial.next_lesson() == Some(LESSONS.len());
    tutorial.swap(&mut session.environment.scope);
    let outcome = show_page(page, &mut Execution::new(session, Channel::Lesson, execution.host));
    if let Some(tutorial) = &mut session.tutorial {
        tutorial.swap(&mut session.environment.scope);
        tutorial.lend(&mut session.environment.scope);
    }
    // Enter turns the page, and does not step a run that the lesson has started.
    session.runs.pause();
    if is_the_end {
        close_lesson(session);
        execution.reply().remark(Remark::TutorialOver);
    } else {
        execution.reply().confirm(Remark::HowToTurnThePage);
    }
    outcome
}

fn show_page(page: LessonPage, execution: &mut Execution<'_>) -> Outcome {
    execution.reply().report(Report::LessonText(&page.text));
    let mut reader = page.program.reader(Detail::Notes);
    let mut worst = Outcome::Succeeded;
    for statement in page.program.statements {
        // Assertions keep a lesson true, and are not for the student. Other statements may fail to make a point.
        let is_check = match &statement.kind {
            StatementKind::Command(invocation) => invocation.command.takes == Takes::Equation,
            _ => false,
        };
        if !is_check {
            execution.reply().report(Report::LessonInput(page.program.source.slice(statement.span)));
        }
        let outcome = execution.statement(statement, &page.program.source, &mut reader);
        if is_check || outcome == Outcome::Interrupted {
            worst = worst.max(outcome);
        }
    }
    worst
}
