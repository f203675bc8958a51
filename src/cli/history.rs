//! The history of what was typed, kept from one session to the next.
//!
//! It is a convenience, so no failure here is reported: the prompt works without it.

use std::fs;
use std::path::PathBuf;

use directories::ProjectDirs;
use rustyline::Editor;
use rustyline::history::FileHistory;

use super::helper::Helper;

pub struct History {
    file: Option<PathBuf>,
}

impl History {
    pub fn open(editor: &mut Editor<Helper, FileHistory>) -> Self {
        let file = ProjectDirs::from("", "", "dgoi").map(|folders| folders.data_dir().join("history"));
        if let Some(file) = &file {
            // The editor locks and merges with a file that exists, but would race to write one that does not.
            file.parent().map(fs::create_dir_all);
            fs::OpenOptions::new().create(true).append(true).open(file).ok();
            editor.load_history(file).ok();
        }
        Self { file }
    }

    /// Each entry is stored at once, so that a crash or a second REPL loses none.
    pub fn add(&self, editor: &mut Editor<Helper, FileHistory>, entry: &str) {
        if let (Ok(true), Some(file)) = (editor.add_history_entry(entry.trim()), &self.file) {
            editor.append_history(file).ok();
        }
    }
}
