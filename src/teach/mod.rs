//! Teaching: checking derivations, setting quizzes, marking hand-ins, and the tutorial.

pub mod assertion;
pub mod derivation;
pub mod marking;
pub mod quiz;
pub mod short_answer;
pub mod tutorial;
