//! Running a worksheet, which marks its own answers. It runs no term and no command that prints.

use std::rc::Rc;

use super::error::{Outcome, StatementError};
use super::host::{Host, Report};
use super::remark::Note;
use super::reply::Reply;
use super::session::Session;
use crate::analysis::{Channel, Program};
use crate::base::cost::Stop;
use crate::teach::marking::{Attempt, Check, FileState, MarkingError, Marks, SchemeKind, Worksheet};

/// Reports each question and then the score. The worksheet's definitions and settings join the session's.
pub fn score_worksheet(program: Program, session: &mut Session, channel: &Channel, host: &mut dyn Host) -> Outcome {
    let source = Rc::clone(&program.source);
    let worksheet = Worksheet::new(program, channel.clone(), session.environment.clone(), host);
    let attempt = worksheet.own_attempt(host);
    let (checks, outcome) = match mark(&attempt, channel, host) {
        Ok(marked) => marked,
        Err(stop) => return Reply::new(session.context(channel), None, host).conclude(Err(stop.into())),
    };
    let file = source.name().to_owned();
    let marks = Marks { kind: SchemeKind::Worksheet, student: file.clone(), file, state: FileState::Marked, checks };
    host.report(Report::Score(&marks), session.context(channel));
    session.environment = attempt.end;
    for definition in session.environment.scope.iter().filter(|definition| definition.is_from(&source)) {
        session.files.note_defined(&definition.name);
    }
    outcome
}

/// A question that is not answered yet is no failure.
fn mark(attempt: &Attempt<'_>, channel: &Channel, host: &mut dyn Host) -> Result<(Vec<Check>, Outcome), Stop> {
    let at_the_end = attempt.end.context(channel);
    for note in attempt.notes() {
        host.report(Report::Note(&Note::Marking(note.clone()), None), at_the_end);
    }
    let mut checks = Vec::new();
    let mut errors: Vec<Rc<MarkingError>> = Vec::new();
    while let Some(check) = attempt.next_check(&checks, host)? {
        let context = check.environment.context(channel);
        if let Some(error) = check.mistake().filter(|error| !errors.iter().any(|told| Rc::ptr_eq(told, error))) {
            host.report(Report::Error(&StatementError::Marking(Rc::clone(error)), Some(&check.place)), context);
            errors.push(Rc::clone(error));
        }
        host.report(Report::Scored(&check), context);
        checks.push(check);
    }
    for error in attempt.other_errors(&checks, host)? {
        host.report(Report::Error(&StatementError::Marking(Rc::clone(&error)), None), at_the_end);
        errors.push(error);
    }
    Ok((checks, if errors.is_empty() { Outcome::Succeeded } else { Outcome::Failed }))
}
