//! One run, on any machine: to its end, or a step at a time, forward and back.
//!
//! Stepping, tracing and comparing are written against [`crate::machines::Machine`].

mod compare;
mod equality;
mod evaluation;
mod growth;
mod loops;
mod measure;
mod recording;
mod reduction;
mod reduction_line;
mod run;
mod stepper;
mod steps;
mod trace;
mod watch;

pub use compare::{Comparison, ComparisonRow, PassingOutcome, compare};
pub use equality::{are_equal, normal_form};
pub use evaluation::{Evaluation, Measures, PassingCost, labels};
pub use growth::{Contender, Growth};
pub use loops::{Diagnosis, Loop, find_loop};
pub use recording::{Cut, Frame, Recording, Recordings};
pub use reduction::{Destination, Ending, RedexesLeft, Reduction};
pub use reduction_line::{LineFormatter, LineSign, ReductionLine};
pub use run::Run;
pub use stepper::Stepper;
pub use trace::{Log, Step, Trace, TracedSteps};
pub use watch::{Unwatched, Watch};
