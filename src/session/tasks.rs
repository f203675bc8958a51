//! Marking what a student types while a page of the tutorial sets a task.

use std::rc::Rc;

use super::error::{Done, StatementError};
use super::execution::Execution;
use super::host::Report;
use super::remark::Remark;
use super::reply::Reply;
use crate::analysis::{Channel, Context, Detail, Environment, Meaning, Program, WrittenDerivation};
use crate::syntax::Source;
use crate::syntax::ast::Arguments;
use crate::teach::assertion::check_assertion;
use crate::teach::derivation::{Judge, check};
use crate::teach::tutorial::{TaskVerdict, Tutorial, demands_of};

/// Marks `entry`, which has just run with no error, if it holds the kind of statement that the open task asks for.
pub fn mark(entry: &Rc<Source>, execution: &mut Execution<'_>) -> Done {
    let commands = execution.commands();
    let Some(Tutorial { bookmark, is_asking: true, environment, .. }) = &execution.session.tutorial else {
        return Ok(());
    };
    let (bookmark, lesson) = (*bookmark, environment.clone());
    let Some(answer) = bookmark.pages(commands).1.answer else { return Ok(()) };
    let mut reply = execution.reply();
    let given = meanings(&Program::parse(entry, reply.context.scope.dialect(commands)), reply.context);
    let Some(verdict) = verdict(&given, &answer, lesson, &mut reply)? else { return Ok(()) };
    reply.report(Report::TaskVerdict(verdict));
    if verdict == TaskVerdict::Right {
        reply.remark(Remark::HowToTurnThePage(bookmark));
        if let Some(tutorial) = &mut execution.session.tutorial {
            tutorial.is_asking = false;
        }
    }
    Ok(())
}

fn meanings(program: &Program, context: Context<'_>) -> Vec<Meaning> {
    let mut reader = program.reader(Detail::Meaning);
    program.statements.iter().map(|statement| reader.read(statement, context).meaning).collect()
}

/// The verdict on the last of the `given` statements that is an attempt at the task, if any is.
fn verdict(
    given: &[Meaning],
    answer: &Program,
    mut lesson: Environment,
    reply: &mut Reply<'_>,
) -> Done<Option<TaskVerdict>> {
    let model = meanings(answer, lesson.context(&Channel::Lesson)).swap_remove(0);
    for given in given.iter().rev() {
        return Ok(Some(match (given, &model) {
            (Meaning::Term(given), Meaning::Term(model)) if given.is_alpha_equivalent(model) => TaskVerdict::Right,
            (Meaning::Term(_), Meaning::Term(_)) => TaskVerdict::OtherTerm,
            (Meaning::Derivation(given), Meaning::Derivation(model)) => {
                derivation(&given[0], &model[0], &lesson, reply)?
            }
            (Meaning::Definition { definition: given, .. }, Meaning::Definition { definition: model, .. })
                if given.name == model.name =>
            {
                lesson.define_all(reply.context.scope.get(&given.name));
                assertions(answer, &lesson, reply)?
            }
            _ => continue,
        }));
    }
    Ok(None)
}

fn derivation(
    given: &WrittenDerivation,
    model: &WrittenDerivation,
    lesson: &Environment,
    reply: &mut Reply<'_>,
) -> Done<TaskVerdict> {
    if !given.start.term.is_alpha_equivalent(&model.start.term) {
        return Ok(TaskVerdict::OtherStart);
    }
    let checked = check(given, demands_of(model), &mut Judge { settings: &lesson.settings, watch: reply.watch() })?;
    let Some(error) = checked.error else { return Ok(TaskVerdict::Right) };
    reply.conclude(Err(StatementError::Derivation(checked.name, error).into()));
    Ok(TaskVerdict::Explained)
}

/// Checks the assertions of `answer`, up to the first that fails. `lesson` has the student's definition in it.
fn assertions(answer: &Program, lesson: &Environment, reply: &mut Reply<'_>) -> Done<TaskVerdict> {
    for meaning in meanings(answer, lesson.context(&Channel::Lesson)) {
        if let Meaning::Command(_, Arguments::Assertion(assertion)) = meaning
            && let Some(error) = check_assertion(&assertion, &lesson.settings, reply.watch())?
        {
            reply.conclude(Err(StatementError::Assertion(error).into()));
            return Ok(TaskVerdict::Explained);
        }
    }
    Ok(TaskVerdict::Right)
}
