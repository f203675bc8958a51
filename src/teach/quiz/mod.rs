//! Exercises that are small enough to do by hand: setting them, marking the answers, and keeping the score.

mod answer;
mod question;
mod random_terms;
mod round;
mod topic;

pub use answer::{Response, WrongAnswer};
pub use question::{Question, QuestionGenerator};
pub use round::{Asked, Round, Score};
pub use topic::{QuizPlan, Topic};

#[cfg(test)]
mod tests;
