//! `:quiz`.

use super::command::{Command, Handler};
use crate::analysis::modules::{self, Prelude};
use crate::base::limits::MAX_QUESTIONS;
use crate::print::Printer;
use crate::session::error::{BadArgument, Done, StatementError};
use crate::session::execution::Execution;
use crate::session::host::{Export, Feedback, Report};
use crate::session::remark::Remark;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::syntax::ast::FileName;
use crate::teach::quiz::{QuestionGenerator, QuizPlan, Round, Topic, WorksheetForm};
use crate::teach::short_answer::Response;

const QUESTIONS_ON_A_SHEET: u32 = 8;
/// The bound on a generated seed, which keeps it short enough to type again.
const SEEDS: u128 = 1_000_000;

pub const QUIZ: Command = Command {
    name: "quiz",
    arguments: "[KIND] [N] [> FILE]",
    summary: "practise, with a fresh exercise each time",
    details: "The kinds are free, alpha, substitution, redex, step, normal, work, token, brackets, indices and count. In \
              place of an answer, type `hint`, `skip` or `stop`. A file ending in `.md` or `.tex` gets N questions and \
              their key, and one ending in `.lam` a worksheet. `seed 7` sets the same questions each time.",
    example: ":quiz step",
    handler: Handler::Words(quiz),
    choices: Some(|| Topic::ALL.map(Topic::name).into()),
    ..Command::USUAL
};

fn quiz(words: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let (words, file) = match words.unwrap_or_default().split_once('>') {
        Some((words, file)) => (words, Some(FileName(file.trim().into()))),
        None => (words.unwrap_or_default(), None),
    };
    let plan = read_plan(words)?;
    execution.inquire(|runs, reply| start(plan, file.as_ref(), runs, reply))
}

fn read_plan(words: &str) -> Result<QuizPlan, BadArgument> {
    let (mut plan, mut words) = (QuizPlan::default(), words.split_whitespace());
    while let Some(word) = words.next() {
        let bad = || BadArgument::Quiz(word.into());
        match (word, word.parse()) {
            ("all", _) => plan.topic = None,
            ("seed", _) => plan.seed = Some(words.next().and_then(|seed| seed.parse().ok()).ok_or_else(bad)?),
            (_, Ok(count @ 1..=MAX_QUESTIONS)) if plan.questions.is_none() => plan.questions = Some(count),
            _ if plan.topic.is_none() => plan.topic = Some(Topic::named(word).ok_or_else(bad)?),
            _ => return Err(bad()),
        }
    }
    Ok(plan)
}

fn printer<'a>(reply: &Reply<'a>) -> Printer<'a> {
    reply.context.textbook_printer(reply.settings().strategy)
}

/// Starts a quiz. In a script or with `> FILE` nobody can answer, so this writes a sheet of questions instead.
fn start(plan: QuizPlan, file: Option<&FileName>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let seed = plan.seed.unwrap_or((reply.seed() % SEEDS) as u64);
    let (mut generator, printer) = (QuestionGenerator::new(plan.topic, seed), printer(reply));
    if file.is_some() || !reply.is_at_prompt() {
        let count = plan.questions.unwrap_or(QUESTIONS_ON_A_SHEET);
        let plan = QuizPlan { questions: Some(count), seed: Some(seed), ..plan };
        if file.is_some_and(|FileName(name)| name.trim_end_matches(['"', '\'']).to_lowercase().ends_with(".lam")) {
            if plan.topic == Some(Topic::Token) {
                return Err(BadArgument::TokenInWorksheet.into());
            }
            let questions = WorksheetForm::generate(&mut generator, count, &printer);
            return reply.export(Export::QuizWorksheet(&questions, plan), file);
        }
        let questions: Vec<_> = (0..count).map(|_| generator.question(&printer)).collect();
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
        Some(Response::NoAnswer(Some(error))) => return Err(StatementError::Source(error).into()),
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
    if let Some(round) = runs.quiz.take() {
        reply.remark(Remark::QuizOver(round.score));
    }
    Ok(())
}
