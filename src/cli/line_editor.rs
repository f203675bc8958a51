//! The core's completion and highlighting, in the line editor's terms.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::{Path, is_separator};

use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};

use super::{files, paint};
use crate::editor::{self, Completion};
use crate::term::Scope;

/// A longer line is not drawn afresh at each character, since a paste may come a character at a time.
const LONGEST_REDRAWN: usize = 320;

/// What the line editor knows of the session.
pub struct EditorHelper {
    scope: Scope,
    /// Whether the line is being edited still, so that the bracket at the cursor is worth matching.
    is_editing: Cell<bool>,
}

impl EditorHelper {
    pub fn new(scope: &Scope) -> Self {
        Self { scope: scope.clone(), is_editing: Cell::new(false) }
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
        let Completion { start, candidates, takes_path } = editor::complete(&line[..at], &self.scope);
        if !takes_path {
            return Ok((start, candidates));
        }
        let (last_part, names) = paths(&line[start..at]);
        Ok((at - last_part.len(), [names, candidates].concat()))
    }
}

impl Highlighter for EditorHelper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let marked = editor::highlight(line, self.is_editing.get().then_some(cursor), &self.scope);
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
