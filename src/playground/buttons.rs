//! What can be done next with a click. Each button types what a user could have typed, and is labelled with that word.

use super::protocol::Button;
use crate::base::phrases::capitalised;
use crate::render::reduction;
use crate::run::Ending;
use crate::session::{Remark, Report, Session, Waiting};
use crate::teach::quiz::Question;

const FOR_THE_LAST_TERM: &[&str] = &[":reduce", ":step", ":pick", ":inspect", ":paths", ":cost", ":visualize"];

const AT_A_VALUE: &[&str] = &[":step", ":continue", ":back"];

/// What the reports so far leave to be offered.
#[derive(Default)]
pub struct Offers {
    /// The possible answers to the last question of the quiz.
    answers: Vec<String>,
    /// The commands that carry on from where the last reduction or run has stopped.
    onwards: &'static [&'static str],
}

impl Offers {
    pub fn follow(&mut self, report: Report<'_>) {
        match report {
            Report::Question(asked) => self.answers = answers(&asked.question),
            Report::Reduction(lines) if reduction::can_go_on(lines) => self.onwards = &[":continue"],
            Report::Lines(lines) if matches!(lines.ending, Some(Ending::Stops(_))) => self.onwards = AT_A_VALUE,
            Report::Remark(Remark::StepsLeftUnderLambda) => self.onwards = AT_A_VALUE,
            Report::Lines(_) | Report::Remark(Remark::Reached(..)) => self.onwards = &[":back"],
            Report::Reduction(_)
            | Report::Evaluated { .. }
            | Report::Inspection(_)
            | Report::Choices(..)
            | Report::Paths(_)
            | Report::Cost(_)
            | Report::Comparison(_)
            | Report::Trace(_)
            | Report::Remark(Remark::StrategyChanged { .. } | Remark::TutorialClosed(_)) => self.onwards = &[],
            _ => {}
        }
    }

    /// The buttons to offer now. An example in course notes has room only for those that go on with it.
    pub fn buttons(&self, session: &Session, is_example: bool) -> Vec<Button> {
        let enter = |label: &str| Button { label: label.into(), entry: Some(String::new()) };
        let (mut buttons, entries) = match (session.waiting(), session.tutorial()) {
            (Waiting::Nothing, _) if session.last_term().is_none() => return Vec::new(),
            (Waiting::Nothing, _) => {
                let mut others = if is_example { vec![":step"] } else { FOR_THE_LAST_TERM.to_vec() };
                // While there is a run to go back into, `:step` starts no other.
                others.retain(|&entry| entry != ":step" || !self.onwards.contains(&":back"));
                return typing(&[self.onwards, &others].concat());
            }
            (Waiting::Run | Waiting::Pick, _) if is_example => (vec![enter("Step")], &[":back", ":continue"][..]),
            (Waiting::Run | Waiting::Pick, _) => {
                let pause = Button { label: "Stop".into(), entry: None };
                return [vec![enter("Step")], typing(&[":back", ":continue", ":visualize"]), vec![pause]].concat();
            }
            (Waiting::Tutorial, Some(tutorial)) if tutorial.is_asking => {
                (Vec::new(), &[":tutorial skip", ":tutorial back", ":tutorial stop"][..])
            }
            (Waiting::Tutorial, _) => (vec![enter("Next")], &[":tutorial back", ":visualize", ":tutorial stop"][..]),
            (Waiting::Quiz, _) => {
                let answer = |answer: &String| Button { label: answer.clone(), entry: Some(answer.clone()) };
                (self.answers.iter().map(answer).collect(), &["hint", "skip", "stop"][..])
            }
        };
        buttons.extend(typing(entries));
        buttons
    }
}

fn typing(entries: &[&str]) -> Vec<Button> {
    let button = |&entry: &&str| {
        let word = entry.rsplit([':', ' ']).next().unwrap_or(entry);
        Button { label: capitalised(word), entry: Some(entry.into()) }
    };
    entries.iter().map(button).collect()
}

/// The answers to `question`, if they are few.
fn answers(question: &Question) -> Vec<String> {
    let numbers = |count: usize| (1..=count).map(|number| number.to_string()).collect();
    match question {
        Question::Alpha(..) => vec!["yes".into(), "no".into()],
        Question::Work(_) => vec!["name".into(), "value".into()],
        Question::Redex { redexes, .. } => numbers(redexes.len()),
        Question::Token { choices, .. } => numbers(choices.len()),
        Question::Free(_)
        | Question::Brackets(_)
        | Question::Indices(_)
        | Question::Count(..)
        | Question::Substitution { .. }
        | Question::Step { .. }
        | Question::Normal(_)
        | Question::Sharing(_) => Vec::new(),
    }
}
