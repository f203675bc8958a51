//! `:tutorial`: turning its pages.

use super::command::{Command, Handler};
use crate::analysis::{Channel, Detail, Program};
use crate::session::error::{BadArgument, Done, Outcome};
use crate::session::execution::Execution;
use crate::session::host::{Host, Report};
use crate::session::muted::Muted;
use crate::session::remark::Remark;
use crate::session::session::Session;
use crate::syntax::Takes;
use crate::syntax::ast::StatementKind;
use crate::teach::tutorial::{Bookmark, Tutorial};

pub const TUTORIAL: Command = Command {
    name: "tutorial",
    arguments: "[N | list]",
    summary: "take a short course, from lesson N",
    details: "Enter goes on, `back` goes back, `skip` shows the answer to a task, and `stop` leaves. Those words may \
              also follow `:tutorial`. You may type anything else in between, and your own settings come back at \
              the end. `:tutorial 4.2` opens page 2 of lesson 4.",
    example: ":tutorial 4",
    handler: Handler::Words(tutorial),
    choices: Some(|| vec!["list", "back", "skip", "stop"]),
    ..Command::USUAL
};

fn tutorial(word: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let commands = execution.commands();
    let mut worst = match (word, &execution.session.tutorial) {
        (Some("list"), _) => return execution.reply().tell(Report::Lessons),
        (Some("back" | "skip" | "stop"), None) => {
            execution.reply().confirm(Remark::NoLesson);
            return Ok(());
        }
        (Some("stop"), Some(Tutorial { bookmark, .. })) => {
            let closed = Remark::TutorialClosed(*bookmark);
            close(execution.session);
            execution.reply().confirm(closed);
            return Ok(());
        }
        (Some("back"), Some(open)) => turn_to(open.bookmark.previous(commands).unwrap_or(open.bookmark), execution),
        (None, Some(open)) if open.is_asking => turn_to(open.bookmark, execution),
        (None | Some("skip"), Some(_)) => go_on(execution),
        (None, None) => turn_to(Bookmark::START, execution),
        (Some(page), _) => turn_to(Bookmark::read(page, commands).ok_or(BadArgument::Lesson)?, execution),
    };
    // With nobody there to press Enter, the tutorial runs to its end.
    while !execution.channel.is_prompt() && execution.session.tutorial.is_some() && worst != Outcome::Interrupted {
        worst = worst.max(go_on(execution));
    }
    if let Some(Tutorial { bookmark, is_asking, .. }) = execution.session.tutorial {
        execution.reply().confirm(if is_asking { Remark::HowToDoTheTask } else { Remark::HowToTurnThePage(bookmark) });
    }
    worst.done()
}

fn close(session: &mut Session) {
    if let Some(tutorial) = session.tutorial.take() {
        tutorial.close(&mut session.environment);
        session.runs.stepping = None;
    }
}

/// Shows the answer to the open task, or else the next page.
fn go_on(execution: &mut Execution<'_>) -> Outcome {
    let commands = execution.commands();
    let Some(tutorial) = &mut execution.session.tutorial else { return Outcome::Succeeded };
    let bookmark = tutorial.bookmark;
    if std::mem::take(&mut tutorial.is_asking)
        && let Some(answer) = bookmark.pages(commands).1.answer
    {
        execution.reply().remark(Remark::TaskSkipped);
        return type_for_student(answer, execution.session, execution.host);
    }
    if let Some(next) = bookmark.next(commands) {
        return turn_to(next, execution);
    }
    close(execution.session);
    execution.reply().remark(Remark::TutorialOver);
    Outcome::Succeeded
}

/// The lesson's earlier pages run again unseen, so a page is the same however the student comes to it.
fn turn_to(bookmark: Bookmark, execution: &mut Execution<'_>) -> Outcome {
    let (earlier, page) = bookmark.pages(execution.commands());
    let session = &mut *execution.session;
    let is_new_lesson = session.tutorial.as_ref().is_none_or(|open| open.bookmark.lesson != bookmark.lesson);
    close(session);
    session.runs.quiz = None;
    let tutorial = Tutorial::open(bookmark, session.environment.settings.clone());
    session.tutorial.insert(tutorial).is_asking = page.answer.is_some();
    for program in earlier.into_iter().flat_map(|page| std::iter::once(page.shown).chain(page.answer)) {
        if type_for_student(program, session, &mut Muted(execution.host)) == Outcome::Interrupted {
            close(session);
            return Outcome::Interrupted;
        }
    }
    if is_new_lesson {
        execution.reply().report(Report::LessonTitle(bookmark.lesson));
    }
    execution.reply().report(Report::LessonText(&page.text));
    type_for_student(page.shown, execution.session, execution.host)
}

/// Runs `program` with the lesson's definitions and settings, which the student then gets to use.
fn type_for_student(program: Program, session: &mut Session, host: &mut dyn Host) -> Outcome {
    let Some(mut tutorial) = session.tutorial.take() else { return Outcome::Succeeded };
    std::mem::swap(&mut tutorial.environment, &mut session.environment);
    let outcome = show_statements(program, &mut Execution::new(session, Channel::Lesson, host));
    std::mem::swap(&mut tutorial.environment, &mut session.environment);
    tutorial.lend(&mut session.environment.scope);
    session.environment.settings = tutorial.environment.settings.clone();
    session.tutorial = Some(tutorial);
    // Enter turns the page, and does not step a run that the lesson has started.
    session.runs.pause();
    outcome
}

fn show_statements(program: Program, execution: &mut Execution<'_>) -> Outcome {
    let mut reader = program.reader(Detail::Notes);
    let mut worst = Outcome::Succeeded;
    for statement in program.statements {
        // Assertions keep a lesson true, and are not for the student. Other statements may fail to make a point.
        let is_check = match &statement.kind {
            StatementKind::Command(invocation) => invocation.command.takes == Takes::Equation,
            _ => false,
        };
        if !is_check {
            execution.reply().report(Report::LessonInput(program.source.slice(statement.span)));
        }
        let outcome = execution.statement(statement, &program.source, &mut reader);
        if is_check || outcome == Outcome::Interrupted {
            worst = worst.max(outcome);
        }
    }
    worst
}
