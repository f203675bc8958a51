//! The big-step derivation, built a judgement at a time from the run of an environment machine.

mod judgement;
mod machine;

pub use judgement::{HeapVersion, Judgement, JudgementRule, TreeState};
pub use machine::BigStepMachine;
