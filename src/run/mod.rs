//! One run, by any engine: to its end, or a step at a time, forward and back.
//!
//! Only `machine_engine` knows the graph machine. The rest is written against [`engine::Engine`].

mod compare;
mod engine;
mod evaluation;
mod frames;
mod growth;
mod machine_engine;
mod progress;
mod stepper;
mod trace;

pub use compare::{Contender, compare};
pub use engine::{Goal, Move, Watch};
pub use evaluation::Evaluation;
pub use frames::Frame;
pub use frames::{Cut, MAX_DRAWN_NODES, MAX_FRAME_NODES, Recording};
pub use growth::Growth;
pub use progress::Run;
pub use stepper::Stepper;
pub use trace::{Log, Step, Steps, Trace};
