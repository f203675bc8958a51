//! The sheets, as the files that `:load` can name.

use std::path::{Path, PathBuf};

use super::protocol::Files;
use crate::session::LoadError;

pub fn read(files: &Files, path: &Path) -> Result<(Vec<u8>, PathBuf), LoadError> {
    // There are no folders, so a file that loads `../lib.lam` finds it once that has been opened too.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let text = files.get(&*name).ok_or(LoadError::Missing)?;
    Ok((text.clone().into_bytes(), name.into_owned().into()))
}
