//! The tutorial. Its lessons are the files in `lessons/`.

mod tutorial;

pub use tutorial::{LESSONS, LessonPage, Tutorial, lesson_title};
