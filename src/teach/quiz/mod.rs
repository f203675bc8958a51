//! Exercises that are small enough to do by hand: setting them, marking the answers, and keeping the score.

mod answer;
mod question;
mod random_terms;
mod round;
mod topic;
mod worksheet_form;

pub use answer::WrongAnswer;
pub use question::{Question, QuestionGenerator};
pub use round::{Asked, Round, Score};
pub use topic::{QuizPlan, Topic};
pub use worksheet_form::WorksheetForm;

#[cfg(test)]
mod tests;
