//! The files that the page keeps, which are all that `:load` can name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::analysis::{Channel, Files, LoadError};

/// The text of each file, by its name.
#[derive(Default, Deserialize)]
pub struct PageFiles(pub BTreeMap<String, String>);

impl Files for PageFiles {
    fn read(&mut self, path: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        // There are no folders, so a file that loads `../lib.lam` finds it once that has been opened too.
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let text = self.0.get(&*name).ok_or(LoadError::Missing)?;
        Ok((text.clone().into_bytes(), name.into_owned().into()))
    }
}
