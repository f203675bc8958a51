//! Adapts the completion and highlighting of `editor/` to rustyline.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::{Path, is_separator};

use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};

use super::{files, paint};
use crate::analysis::Environment;
use crate::base::cancel;
use crate::editor::{self, Completion, open_entry};

/// A longer line is not drawn afresh at each character, since a paste may come a character at a time.
const LONGEST_REDRAWN: usize = 320;

/// What the line editor knows of the session.
pub struct EditorHelper {
    environment: Environment,
    /// The lines of the entry that stand above the one being edited.
    pub lines_above: String,
    /// Whether the line is still being edited, so that the bracket at the cursor is worth matching.
    is_editing: Cell<bool>,
}

impl EditorHelper {
    pub fn new(environment: &Environment) -> Self {
        Self { environment: environment.clone(), lines_above: String::new(), is_editing: Cell::new(false) }
    }
}

impl rustyline::Helper for EditorHelper {}
impl rustyline::validate::Validator for EditorHelper {}
impl rustyline::hint::Hinter for EditorHelper {
    type Hint = String;
}

impl Completer for EditorHelper {
    type Candidate = String;

    fn complete(&self, line: &str, at: usize, _: &rustyline::Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = format!("{}{}", self.lines_above, &line[..at]);
        let analyse = || open_entry(&typed, self.environment.clone());
        let Ok(document) = cancel::attempt(self.environment.settings.memory.bytes(), analyse) else {
            return Ok((at, Vec::new()));
        };
        let Completion { start, candidates, takes_path } = editor::complete(&document, document.source().text().len());
        let start = document.source().to_written(start).saturating_sub(self.lines_above.len());
        if !takes_path {
            return Ok((start, candidates.into_keys().collect()));
        }
        let (last_part, names) = paths(&line[start..at]);
        Ok((at - last_part.len(), names.into_iter().chain(candidates.into_keys()).collect()))
    }
}

impl Highlighter for EditorHelper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let marked = editor::highlight(line, self.is_editing.get().then_some(cursor), &self.environment.scope);
        marked.pieces().map(|piece| paint::style(piece.role).style(piece.text).to_string()).collect()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_editing.set(kind != CmdKind::ForcedRefresh);
        kind != CmdKind::Other || line.len() < LONGEST_REDRAWN
    }
}

/// The last part of a `partial` path, and the names that could finish it.
///
/// A path runs to the end of its line, so spaces in it need no quoting.
fn paths(partial: &str) -> (&str, Vec<String>) {
    let partial = partial.trim_start_matches(['"', '\'']);
    let (folder, start) = partial.split_at(partial.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = files::expand_home(Path::new(if folder.is_empty() { "." } else { folder })).read_dir();
    let mut names: Vec<_> = (entries.into_iter().flatten().flatten())
        .filter_map(|entry| Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" }))
        .filter(|name| {
            name.starts_with(start)
                && (start.starts_with('.') || !name.starts_with('.'))
                && !name.contains(char::is_control)
        })
        .collect();
    names.sort_unstable();
    (start, names)
}
