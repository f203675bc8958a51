//! One file that has been handed in.

use std::path::{Path, PathBuf};

use super::archive::{ZippedFile, entries};
use crate::analysis::{Channel, Files, SourceError};
use crate::teach::marking::error::{FileError, Marked, MarkingError};

#[derive(Clone)]
pub struct HandedFile {
    /// The path that reports show. It goes on through any archive.
    pub path: String,
    location: Location,
}

#[derive(Clone)]
enum Location {
    /// A path for the host's [`Files`].
    Host(PathBuf),
    Zipped(ZippedFile),
}

/// What a file's ending says of it, with the likeliest answer first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileKind {
    Source,
    Archive,
    Text,
    Other,
}

impl HandedFile {
    pub fn at(path: &Path) -> Self {
        Self { path: path.to_string_lossy().into_owned(), location: Location::Host(path.to_owned()) }
    }

    /// The files and folders in the zip archive of this `name`, each with its path inside.
    pub fn in_archive(name: &str, bytes: Vec<u8>) -> Marked<Vec<(String, Self)>> {
        let entries = entries(bytes).map_err(|error| MarkingError::File(name.into(), error))?;
        let file = |(inside, zipped): (String, _)| {
            let path = format!("{name}/{inside}");
            (inside, Self { path, location: Location::Zipped(zipped) })
        };
        Ok(entries.into_iter().map(file).collect())
    }

    pub fn kind(&self) -> FileKind {
        match Path::new(&self.path).extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("lam" | "lc") => FileKind::Source,
            Some("zip") => FileKind::Archive,
            Some("txt") | None => FileKind::Text,
            Some(_) => FileKind::Other,
        }
    }

    pub fn is_archive(&self) -> bool {
        self.kind() == FileKind::Archive
    }

    /// The file's bytes, if it has at most `most`.
    pub fn read(&self, most: u64, files: &mut dyn Files) -> Marked<Vec<u8>> {
        let read = match &self.location {
            Location::Zipped(zipped) => zipped.read(most),
            Location::Host(path) => match files.read(path, &Channel::StandardInput) {
                Ok((bytes, _)) if bytes.len() as u64 > most => Err(FileError::TooLarge(most)),
                Ok((bytes, _)) => Ok(bytes),
                Err(reason) => {
                    return Err(
                        MarkingError::Source(SourceError::CannotLoad { name: self.path.clone(), reason }).into()
                    );
                }
            },
        };
        read.map_err(|error| MarkingError::File(self.path.clone(), error).into())
    }
}

/// Whether a path inside a folder or an archive is hidden, or is a by-product of packing it.
pub fn is_litter(path: &str) -> bool {
    let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
    path.split('/').any(|part| is_hidden(part) || matches!(part, "__MACOSX" | "Thumbs.db" | "desktop.ini"))
}
