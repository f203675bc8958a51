//! Reading and writing the user's files, safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

use crate::session::LoadError;
use crate::syntax::MAX_SOURCE_BYTES;
use crate::syntax::ast::FileName;

/// The path that a command's argument means: without the quotes round it, and with `~` as the home folder.
pub fn path_of(FileName(written): &FileName) -> PathBuf {
    let unquoted = ['"', '\''].into_iter().find_map(|quote| written.strip_prefix(quote)?.strip_suffix(quote));
    // A terminal escapes the spaces of a file that is dragged onto it.
    let unescaped = || if std::path::MAIN_SEPARATOR == '\\' { written.to_owned() } else { written.replace("\\ ", " ") };
    expand_home(Path::new(&unquoted.map_or_else(unescaped, str::to_owned)))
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

pub fn read(path: &Path) -> Result<(Vec<u8>, PathBuf), LoadError> {
    if path.is_dir() {
        return Err(LoadError::Folder);
    }
    let bytes = read_all(File::open(path).map_err(unreadable)?)?;
    Ok((bytes, fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())))
}

/// An error in words that can follow a colon.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ if error.raw_os_error().is_some() => error.kind().to_string(),
        _ => error.to_string(),
    }
}

/// Where a write to `path` would land, with every link and `..` followed.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    fs::canonicalize(path).or_else(|_| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        Ok(fs::canonicalize(folder)?.join(path.file_name().ok_or_else(|| io::Error::other("it names no file"))?))
    })
}

/// Whether `destination` is in the working directory, and not among its hidden files, which other programs may run.
pub fn is_inside_working_directory(destination: &Path) -> bool {
    let is_visible = |part: Component<'_>| !part.as_os_str().to_string_lossy().starts_with('.');
    fs::canonicalize(".")
        .is_ok_and(|here| destination.strip_prefix(here).is_ok_and(|rest| rest.components().all(is_visible)))
}

/// The first bytes of the file at `destination`, if there is one.
pub fn head(destination: &Path) -> Option<Vec<u8>> {
    fs::metadata(destination).ok()?;
    let mut head = Vec::new();
    let read =
        destination.is_file() && File::open(destination).and_then(|file| file.take(512).read_to_end(&mut head)).is_ok();
    // What cannot be read is not known to be ours.
    Some(if read { head } else { vec![0] })
}

/// Writes all of `contents` or nothing: a new file takes the old one's place only when it is whole.
pub fn write(destination: &Path, contents: &str) -> io::Result<()> {
    let old = fs::metadata(destination).ok();
    match &old {
        // A device or a pipe must not be replaced.
        Some(old) if !old.is_file() => return fs::write(destination, contents),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    let folder = destination.parent().unwrap_or(Path::new("."));
    let mut new = tempfile::Builder::new().prefix(".dgoi-").make_in(folder, |path| File::create_new(path))?;
    new.write_all(contents.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(destination).map(drop).map_err(|failure| failure.error)
}
