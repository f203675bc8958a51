//! Replacing a file atomically, so that nothing is ever half written.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes all of `contents` or nothing: a new file takes the old one's place only when it is whole.
pub fn write(destination: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(destination).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let mut builder = tempfile::Builder::new();
    let (builder, folder) = (builder.prefix(".dgoi-"), destination.parent().unwrap_or(Path::new(".")));
    // The replacement for an old file is private until it has that file's owner and permissions.
    let new =
        if old.is_some() { builder.tempfile_in(folder) } else { builder.make_in(folder, |at| File::create_new(at)) }?;
    new.as_file().write_all(contents)?;
    new.as_file().sync_all()?;
    match old {
        Some(old) if !can_replace(new.as_file(), &old) => return fs::write(destination, contents),
        Some(old) => new.as_file().set_permissions(old.permissions())?,
        None => {}
    }
    new.persist(destination).map(drop).map_err(|failure| failure.error)
}

/// Gives `new` the owner and group of `old`. Returns false if that is refused, or if `old` has a second hard link.
#[cfg(unix)]
fn can_replace(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn can_replace(_: &File, _: &Metadata) -> bool {
    true
}

/// Copies the file to the first free name of `NAME.bak`, `NAME.bak2`, ….
pub fn keep_copy(path: &Path) -> io::Result<PathBuf> {
    let named =
        |number: u32| path.with_added_extension(if number == 1 { "bak".into() } else { format!("bak{number}") });
    let copy = (1..u32::MAX).map(named).find(|copy| copy.symlink_metadata().is_err());
    let copy = copy.ok_or(io::ErrorKind::AlreadyExists)?;
    fs::copy(path, &copy).inspect_err(|_| drop(fs::remove_file(&copy)))?;
    Ok(copy)
}

/// Adds to a device, a pipe or a file that this process is writing to, none of which may be replaced.
pub fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    match own_stream(path) {
        Some(stream) => stream,
        None => File::options().append(true).open(path)?,
    }
    .write_all(contents)
}

/// Standard output or error, if `path` is where it goes.
#[cfg(unix)]
pub fn own_stream(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let identity = |metadata: io::Result<Metadata>| metadata.ok().map(|metadata| (metadata.dev(), metadata.ino()));
    let wanted = identity(fs::metadata(path))?;
    let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    streams.into_iter().flatten().map(File::from).find(|stream| identity(stream.metadata()) == Some(wanted))
}

#[cfg(not(unix))]
pub fn own_stream(_: &Path) -> Option<File> {
    None
}
