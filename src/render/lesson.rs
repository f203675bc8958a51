//! The tutorial's own words: headings, text, the statements that it types, and verdicts on tasks.

use super::screen::Screen;
use crate::base::text::{Role, Text};
use crate::teach::tutorial::{LESSONS, TASK_OPENING, TaskVerdict, lesson_title};

pub fn list(screen: Screen<'_>) -> Vec<Text> {
    let row = |lesson: usize| {
        (Text::of(Role::Code, format!(":tutorial {}", lesson + 1)), Text::of(Role::Plain, lesson_title(lesson)))
    };
    screen.two_columns((0..LESSONS.len()).map(row))
}

pub fn heading(lesson: usize) -> Vec<Text> {
    let title = format!("Lesson {} of {}: {}", lesson + 1, LESSONS.len(), lesson_title(lesson));
    vec![Text::default(), Text::of(Role::Strong, title)]
}

/// Each paragraph of a page's `text` as one line, however long.
pub fn paragraphs(text: &str) -> Vec<Text> {
    let paragraph = |lines: &str| {
        let words = lines.replace('\n', " ");
        match words.strip_prefix(TASK_OPENING) {
            Some(task) => Text::of(Role::Strong, TASK_OPENING).then(Text::prose(Role::Plain, task)),
            None => Text::prose(Role::Plain, &words),
        }
    };
    text.split("\n\n").map(paragraph).collect()
}

pub fn text(text: &str, screen: Screen<'_>) -> Vec<Text> {
    let mut lines = vec![Text::default()];
    for paragraph in paragraphs(text) {
        lines.extend(screen.wrapped(&paragraph));
        lines.push(Text::default());
    }
    lines
}

/// A statement of a lesson, as if the student had typed it.
pub fn input(statement: &str, screen: Screen<'_>) -> Vec<Text> {
    let prompt = format!("{}> ", screen.context.settings.strategy);
    let further = format!("{:>1$}", "... ", prompt.len());
    let prompts = std::iter::once(&prompt).chain(std::iter::repeat(&further));
    prompts.zip(statement.lines()).map(|(prompt, line)| Text::of(Role::Quiet, prompt).and(Role::Code, line)).collect()
}

pub fn verdict(verdict: TaskVerdict, screen: Screen<'_>) -> Vec<Text> {
    let reason = match verdict {
        TaskVerdict::Right => return vec![Text::of(Role::Good, "Right.")],
        TaskVerdict::OtherTerm => " The term that you typed is not the one asked for.",
        TaskVerdict::OtherStart => " The task's derivation starts at another term.",
        TaskVerdict::Explained => "",
    };
    let words = format!("{reason} Try again, or `skip`.");
    screen.wrapped(&Text::of(Role::Error, "Not quite.").then(Text::prose(Role::Plain, &words)))
}
