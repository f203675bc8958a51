//! One run, by any engine: to its end, or a step at a time, forward and back.
//!
//! The two engines are `machine_engine` and `substitution_engine`. Stepping, tracing and comparing are written against
//! [`engine::Engine`].

mod blackboard;
mod chalk;
mod compare;
mod engine;
mod equality;
mod evaluation;
mod frames;
mod growth;
mod loops;
mod machine_engine;
mod progress;
mod stepper;
mod substitution_engine;
mod trace;

pub use blackboard::{Blackboard, Ending, Hidden, Room};
pub use chalk::{Chalk, Line, Sign};
pub use compare::{Contender, compare};
pub use engine::{Goal, Move, Next, Watch};
pub use equality::equality;
pub use equality::{Equality, normal_form};
pub use evaluation::{Evaluation, labels};
pub use frames::Frame;
pub use frames::{Cut, MAX_DRAWN_NODES, MAX_FRAME_NODES, Recording};
pub use growth::Growth;
pub use loops::{Diagnosis, Loop, find_loop};
pub use progress::Run;
pub use stepper::Stepper;
pub use substitution_engine::effort;
pub use trace::{Log, Step, Steps, Trace};
