//! Statements and commands to results, as data. All that it needs of the world goes through a [`Host`].

#[path = "order.rs"]
mod check;
mod commands;
#[path = "../run/compare.rs"]
mod compare;
#[path = "commands/definitions.rs"]
mod definitions;
#[path = "../run/evaluation.rs"]
mod evaluation;
#[path = "../run/frames.rs"]
mod film;
#[path = "../run/growth.rs"]
mod growth;
mod hints;
mod host;
mod library;
mod load;
#[path = "../run/progress.rs"]
mod run;
#[path = "commands/save.rs"]
mod save;
#[path = "execution.rs"]
mod session;
#[path = "../settings.rs"]
mod settings;
#[path = "../run/stepper.rs"]
mod stepper;
#[path = "commands/stepping.rs"]
mod stepping;
#[path = "../run/trace.rs"]
mod steps;
mod tutorial;

pub use evaluation::{Evaluation, MAX_PLAIN_NODES};
pub use film::{Cut, Film, MAX_DRAWN_NODES, MAX_FILMED_NODES, Still};
pub use growth::Growth;
pub use host::{Channel, Context, Export, FileError, Host, Report, Target};
pub use library::{MODULES, Prelude};
pub use save::SIGNATURE;
pub use session::{Outcome, Session, Waiting};
pub use settings::{Measure, Memory, Setting, Settings, View, parse_count};
pub use steps::{Log, Move, Step, Steps, Trace};
pub use tutorial::{LESSONS, lesson_title};
