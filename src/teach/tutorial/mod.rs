//! The tutorial. Its lessons are the files in `lessons/`.

mod lesson;
mod task;
mod tutorial;

pub use lesson::{Bookmark, LESSONS, TASK_OPENING, lesson_title};
pub use task::{TaskVerdict, demands_of};
pub use tutorial::Tutorial;
