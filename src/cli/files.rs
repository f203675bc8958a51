//! Reading and writing the user's files, safely.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use crate::analysis::{Channel, Files, LoadError};
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::base::phrases::in_quotes;
use crate::syntax::ast::FileName;

/// How many symbolic links in a row are followed, as on Linux.
const MOST_LINKS: usize = 40;

/// The path that a command's argument means: without the quotes round it, and with `~` as the home folder.
pub fn path_of(FileName(written): &FileName) -> PathBuf {
    // A terminal escapes the spaces of a file that is dragged onto it.
    let unescaped = || if std::path::MAIN_SEPARATOR == '\\' { written.to_owned() } else { written.replace("\\ ", " ") };
    expand_home(Path::new(&in_quotes(written).map_or_else(unescaped, str::to_owned)))
}

pub fn expand_home(path: &Path) -> PathBuf {
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
    }
}

pub fn read_all(input: impl Read) -> Result<Vec<u8>, LoadError> {
    let mut bytes = Vec::new();
    input.take(MAX_SOURCE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_SOURCE_BYTES { Err(LoadError::TooLarge) } else { Ok(bytes) }
}

pub fn unreadable(error: io::Error) -> LoadError {
    if error.kind() == io::ErrorKind::NotFound { LoadError::Missing } else { LoadError::System(reason(&error)) }
}

/// An error in words that can follow a colon. They never name a temporary file.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ if error.kind() != io::ErrorKind::Other => error.kind().to_string(),
        _ => error.to_string(),
    }
}

/// Where a write to `path` would land, with every link and `..` followed, even if no file is there yet.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    if let Ok(existing) = fs::canonicalize(path) {
        return Ok(existing);
    }
    let end = links_from(path).last().unwrap_or_default();
    if end.is_symlink() {
        return Err(io::Error::other("its links lead round in a circle"));
    }
    let folder = end.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    Ok(fs::canonicalize(folder)?.join(end.file_name().ok_or_else(|| io::Error::other("it names no file"))?))
}

/// `path`, and then the target of each symbolic link in turn. A relative target starts from its link's folder.
fn links_from(path: &Path) -> impl Iterator<Item = PathBuf> {
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(1 + MOST_LINKS)
}

/// Whether `destination` is in the working directory, and not among its hidden files, which other programs may run.
pub fn is_inside_working_directory(destination: &Path) -> bool {
    let is_visible = |part: Component<'_>| !part.as_os_str().to_string_lossy().starts_with('.');
    fs::canonicalize(".")
        .is_ok_and(|here| destination.strip_prefix(here).is_ok_and(|rest| rest.components().all(is_visible)))
}

/// Whether `path` stands for something that a process has open, whatever that is.
pub fn is_descriptor(path: &Path) -> bool {
    links_from(path).any(|path| path.starts_with("/dev/fd") || path.starts_with("/proc"))
}

/// The computer's own files.
#[derive(Clone, Copy)]
pub struct Disk;

impl Files for Disk {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        within.and_then(Path::parent).unwrap_or(Path::new("")).join(path_of(written))
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        if path.is_dir() {
            return Err(LoadError::Folder);
        }
        // Reading one could block for ever, or eat the input of whoever started dgoi.
        if !channel.is_trusted() && path.exists() && (!path.is_file() || is_descriptor(path)) {
            return Err(LoadError::NotRegular);
        }
        let bytes = read_all(File::open(path).map_err(unreadable)?)?;
        Ok((bytes, fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())))
    }
}
