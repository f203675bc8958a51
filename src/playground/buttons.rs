//! What can be done next with a click. Each button types what a user could have typed.

use super::protocol::Button;
use crate::session::{Session, Waiting};
use crate::teach::quiz::Question;

const FOR_THE_LAST_TERM: &[(&str, &str)] = &[
    ("Reduce", ":reduce"),
    ("Pick redexes", ":pick"),
    ("Inspect", ":inspect"),
    ("Paths", ":paths"),
    ("Cost", ":cost"),
    ("Machine", ":visualize"),
];

/// The answers to `question`, if they are few.
pub fn answers(question: &Question) -> Vec<String> {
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

/// The buttons to offer now. `answers` are the possible answers to the last question of the quiz.
pub fn buttons(session: &Session, answers: &[String]) -> Vec<Button> {
    let button = |label: &str, entry: &str| Button { label: label.into(), entry: Some(entry.into()) };
    let typing = |pairs: &[(&str, &str)]| pairs.iter().map(|(label, entry)| button(label, entry)).collect::<Vec<_>>();
    let onwards = || {
        let mut buttons =
            typing(&[("Step", ""), ("Back", ":back"), ("Continue", ":continue"), ("Machine", ":visualize")]);
        buttons.push(Button { label: "Leave".into(), entry: None });
        buttons
    };
    match session.waiting() {
        Waiting::Nothing if session.last_term().is_some() => typing(FOR_THE_LAST_TERM),
        Waiting::Nothing => Vec::new(),
        Waiting::Run | Waiting::Pick => onwards(),
        Waiting::Tutorial => typing(&[("Next page", ""), ("Machine", ":visualize"), ("Leave", ":tutorial stop")]),
        Waiting::Quiz => {
            let always = typing(&[("Hint", "hint"), ("Skip", "skip"), ("Leave", "stop")]);
            answers.iter().map(|answer| button(answer, answer)).chain(always).collect()
        }
    }
}
