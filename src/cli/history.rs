//! The history of what was typed, kept from one session to the next.
//!
//! History is a convenience, so no failure here is reported: the prompt works without it.

use std::fs;
use std::path::{Path, PathBuf};

use directories::ProjectDirs;
use rustyline::Editor;
use rustyline::history::FileHistory;

use super::line_editor::EditorHelper;
use super::replace;

pub struct History {
    file: Option<PathBuf>,
}

impl History {
    pub fn open(editor: &mut Editor<EditorHelper, FileHistory>) -> Self {
        let file = ProjectDirs::from("", "", "dgoi").map(|folders| folders.data_dir().join("history"));
        if let Some(file) = &file {
            // The editor locks and merges with a file that exists, but would race to write one that does not.
            file.parent().map(fs::create_dir_all);
            fs::OpenOptions::new().create(true).append(true).open(file).ok();
            mend(file);
            editor.load_history(file).ok();
        }
        Self { file }
    }

    /// Each entry is stored at once, so that a crash or a second REPL loses none.
    pub fn add(&self, editor: &mut Editor<EditorHelper, FileHistory>, entry: &str) {
        if let (Ok(true), Some(file)) = (editor.add_history_entry(entry.trim()), &self.file)
            && editor.append_history(file).is_err()
        {
            mend(file);
            editor.append_history(file).ok();
        }
    }
}

/// Drops any bytes that are not UTF-8, since the editor would neither read nor add to a file that has one.
fn mend(file: &Path) {
    if let Ok(Err(damaged)) = fs::read(file).map(String::from_utf8) {
        let text: String = damaged.as_bytes().utf8_chunks().map(|chunk| chunk.valid()).collect();
        replace::write(file, text.as_bytes()).ok();
    }
}
