//! The files that the page keeps, which are all that `:load` can name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::analysis::{Channel, Files, LoadError};
use crate::base::phrases::in_quotes;
use crate::syntax::ast::FileName;

/// The text of each file, by its name.
#[derive(Default, Deserialize)]
pub struct PageFiles(pub BTreeMap<String, String>);

/// The name that `written` means. It has no folder, so a sheet that loads `../lib.lam` finds the sheet `lib.lam`.
pub fn name_of(FileName(written): &FileName) -> &str {
    let path = in_quotes(written).unwrap_or(written);
    path.rsplit('/').next().unwrap_or(path)
}

impl Files for PageFiles {
    fn locate(&self, written: &FileName, _: Option<&Path>) -> PathBuf {
        name_of(written).into()
    }

    fn read(&mut self, path: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        let name = path.to_string_lossy();
        let text = self.0.get(&*name).ok_or(LoadError::Missing)?;
        Ok((text.clone().into_bytes(), name.into_owned().into()))
    }
}
