//! `:quiz`.

use crate::analysis::modules::{self, Prelude};
use crate::print::Printer;
use crate::session::error::{Done, Remark, StatementError};
use crate::session::host::{Export, Feedback, Report};
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::syntax::ast::{FileName, QuizPlan};
use crate::teach::quiz::{QuestionGenerator, Response, Round};

const QUESTIONS_ON_A_SHEET: u32 = 8;
/// A seed that is made up is short enough to type again.
const SEEDS: u128 = 1_000_000;

fn printer<'a>(reply: &Reply<'a>) -> Printer<'a> {
    reply.context.textbook_printer(reply.settings().strategy)
}

/// With nobody there to answer, it sets a sheet.
pub fn start(plan: QuizPlan, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    // A browser's clock counts whole milliseconds.
    let now = reply.watch().clock();
    let seed = plan.seed.unwrap_or(((now.as_nanos() + now.as_millis()) % SEEDS) as u64);
    let (mut generator, printer) = (QuestionGenerator::new(plan.topic, seed), printer(reply));
    if file.is_some() || !reply.is_at_prompt() {
        let count = plan.questions.unwrap_or(QUESTIONS_ON_A_SHEET);
        let questions: Vec<_> = (0..count).map(|_| generator.question(&printer)).collect();
        let plan = QuizPlan { questions: Some(count), seed: Some(seed), ..plan };
        return match file {
            Some(_) => reply.export(Export::QuizSheet(&questions, plan), file),
            None => reply.tell(Report::QuizSheet(&questions, plan)),
        };
    }
    runs.pause();
    reply.remark(Remark::HowToAnswer);
    reply.tell(Report::Question(&runs.quiz.insert(Round::new(generator, plan.questions, &printer)).asked))
}

/// Takes what is typed during a quiz, unless it is a command.
pub fn respond(typed: &str, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let Some(round) = &mut runs.quiz else { return Ok(()) };
    let question = &round.asked.question.clone();
    let response = match &*typed.trim().to_lowercase() {
        "" => return reply.tell(Report::Question(&round.asked)),
        "hint" | "help" | "?" => return reply.tell(Report::Feedback(question, Feedback::Hint)),
        "stop" | "quit" | "exit" => return finish(runs, reply),
        "skip" => None,
        // The user's own definitions could give the question's variables a meaning.
        _ => Some(question.mark(typed, &modules::scope(Prelude::Loaded), reply.watch())?),
    };
    let was_right = match response {
        Some(Response::NoAnswer(Some(error))) => return Err(StatementError::Syntax(error).into()),
        Some(Response::NoAnswer(None)) => return reply.tell(Report::Feedback(question, Feedback::NoAnswer)),
        ref response => matches!(response, Some(Response::Right)),
    };
    round.record(was_right);
    let feedback = match &response {
        Some(Response::Wrong(wrong_answer)) => Feedback::Wrong(wrong_answer),
        Some(_) if round.asked.is_again => Feedback::RightThisTime,
        Some(_) => Feedback::Right(round.score),
        None => Feedback::Skipped,
    };
    reply.report(Report::Feedback(question, feedback));
    if round.advance(&printer(reply)) { reply.tell(Report::Question(&round.asked)) } else { finish(runs, reply) }
}

fn finish(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.quiz.take().into_iter().for_each(|round| reply.remark(Remark::QuizOver(round.score)));
    Ok(())
}
