//! Marking the `:answer` under a question.

use super::plan::PlannedQuestion;
use crate::analysis::WrittenTerm;
use crate::base::cost::Stop;
use crate::run::Watch;
use crate::syntax::exercise::ShortQuestion;
use crate::syntax::has_blank;
use crate::teach::marking::error::{AnswerError, Marked, MarkingError};
use crate::teach::marking::hand_in::OfferedAnswer;
use crate::teach::short_answer::{Response, mark_short_answer};

/// The `answers` that are filled in have to agree, so that nobody gains by guessing twice.
pub fn mark_answers(
    question: &PlannedQuestion,
    posed: &ShortQuestion<WrittenTerm>,
    answers: &[&OfferedAnswer],
    watch: &mut dyn Watch,
) -> Marked {
    let mut filled_in = answers.iter().filter(|answer| !has_blank(&answer.text));
    let Some(OfferedAnswer { text, environment }) = filled_in.next() else {
        return Err(AnswerError::NotAnswered.into());
    };
    if let Some(other) = filled_in.find(|other| other.text.text() != text.text()) {
        return Err(AnswerError::AnsweredTwice(other.text.clone()).into());
    }
    let (terms, environment) = (posed.map(|written| written.term.clone()), question.environment_for(environment));
    Err(match mark_short_answer(&terms, text, &environment, watch) {
        Ok(Response::Right) => return Ok(()),
        Ok(Response::Wrong(mistake)) => AnswerError::Short(text.clone(), mistake).into(),
        Ok(Response::NoAnswer(Some(error))) => MarkingError::Source(error).into(),
        Ok(Response::NoAnswer(None)) => AnswerError::WrongForm(text.clone(), posed.map(|_| ())).into(),
        Err(Stop::Interrupt) => Stop::Interrupt.into(),
        Err(_) => AnswerError::NoRightAnswer.into(),
    })
}
