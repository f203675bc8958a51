//! A student, and which of the student's files may hold the answers.

use std::path::Path;
use std::rc::Rc;

use super::file::{FileKind, HandedFile, is_litter};
use crate::analysis::Files;
use crate::base::limits::{MAX_FILES_OF_A_STUDENT, MAX_UNPACKED_BYTES};
use crate::teach::marking::error::{FileError, MarkingError};

pub struct Student {
    /// The name that the lecturer knows.
    pub name: String,
    pub(super) work: Work,
}

pub(super) enum Work {
    /// A file that the lecturer has named, which is marked whatever its ending.
    Named(HandedFile),
    /// The files that a folder or an archive has for the student.
    Found(Vec<HandedFile>),
    /// The folder or archive cannot be read.
    Unreadable(Rc<MarkingError>),
}

impl Student {
    /// The student who is known only by the `path` of a file.
    pub fn of_file(path: &Path) -> Self {
        let file = HandedFile::at(path);
        Self { name: file.path.clone(), work: Work::Named(file) }
    }

    /// The row for a folder or an archive that cannot be read.
    pub fn unreadable(path: &Path, error: Rc<MarkingError>) -> Self {
        Self { name: path.to_string_lossy().into_owned(), work: Work::Unreadable(error) }
    }

    pub(super) fn has_source(&self) -> bool {
        matches!(&self.work, Work::Found(files) if files.iter().any(|file| file.kind() == FileKind::Source))
    }

    /// The files of the likeliest kind, oldest upload first. The error comes with the name of its file.
    pub fn files_to_mark(&self, host: &mut dyn Files) -> Result<Vec<HandedFile>, (String, Rc<MarkingError>)> {
        let mut files = match &self.work {
            Work::Named(file) => return Ok(vec![file.clone()]),
            Work::Unreadable(error) => return Err((self.name.clone(), Rc::clone(error))),
            Work::Found(files) => likeliest(files.clone()),
        };
        if let Some(archive) = files.last().filter(|file| file.is_archive()) {
            let inside =
                archive.read(MAX_UNPACKED_BYTES, host).and_then(|bytes| HandedFile::in_archive(&archive.path, bytes));
            let inside = inside.map_err(|error| (archive.path.clone(), error))?.into_iter();
            files = likeliest(
                inside.filter(|(path, _)| !is_litter(path) && !path.ends_with('/')).map(|(_, file)| file).collect(),
            );
        }
        match files.last() {
            Some(file) if matches!(file.kind(), FileKind::Archive | FileKind::Other) => {
                Err((file.path.clone(), MarkingError::File(file.path.clone(), FileError::NotSource).into()))
            }
            _ => Ok(files),
        }
    }
}

/// A site adds `-1` or ` (1)` to the name of a second upload, so a longer name comes later.
fn likeliest(mut files: Vec<HandedFile>) -> Vec<HandedFile> {
    let best = files.iter().map(HandedFile::kind).min();
    files.retain(|file| Some(file.kind()) == best);
    files.sort_by(|one, other| (one.path.len(), &one.path).cmp(&(other.path.len(), &other.path)));
    files.truncate(MAX_FILES_OF_A_STUDENT);
    files
}
