//! Statements and commands to results, as data. All that it needs of the world goes through a [`Host`].

mod check;
mod commands;
mod compare;
mod definitions;
mod evaluation;
mod film;
mod growth;
mod hints;
mod host;
mod library;
mod load;
mod run;
mod save;
mod session;
mod settings;
mod stepper;
mod stepping;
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
