//! Finding the hand-ins that the arguments of `--mark` name: files, patterns, folders and zip archives.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use walkdir::WalkDir;

use super::files::{self, Disk};
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::teach::marking::class::{AUTOGRADER_FOLDER, HandedFile, Listing, Student};
use crate::teach::marking::{MarkingError, SchemeKind};

/// Every student once. There is at least one, since an argument that names nothing is a missing file.
pub fn students(arguments: &[PathBuf], kind: SchemeKind) -> Vec<Student> {
    let paths = expanded(arguments);
    let is_one_of_several = paths.len() > 1;
    // A sheet's rows keep the paths that were typed, since scripts look for those.
    let (from_sites, others) = match kind {
        SchemeKind::Worksheet => Listing::of_named_files(paths),
        SchemeKind::Sheet => (Listing::default(), paths),
    };
    let mut students = if from_sites.entries.is_empty() { Vec::new() } else { from_sites.students(&mut Disk) };
    for path in others {
        match listing(&path) {
            None => students.push(Student::of_file(&path)),
            Some(Ok(listing)) if is_one_of_several && path.join(".git").exists() => {
                students.push(listing.as_one_student())
            }
            Some(Ok(listing)) => students.extend(listing.students(&mut Disk)),
            Some(Err(error)) => students.push(Student::unreadable(&path, error)),
        }
    }
    students
}

/// The student whose work `arguments` name, unless they name that of several.
pub fn only_student(arguments: &[PathBuf]) -> Option<Student> {
    let paths = expanded(arguments);
    let [path] = &paths[..] else {
        // A pattern in the autograder's folder matches as many files as the student has sent.
        let parent = paths.first()?.parent().filter(|parent| parent.ends_with(AUTOGRADER_FOLDER))?;
        return paths.iter().all(|path| path.parent() == Some(parent)).then(|| folder(parent).as_one_student());
    };
    match listing(path) {
        None => Some(Student::of_file(path)),
        Some(Ok(listing)) => listing.only_student(&mut Disk),
        Some(Err(error)) => Some(Student::unreadable(path, error)),
    }
}

/// The arguments, with each pattern replaced by its matches. Windows's shells leave a pattern alone, as do quotes.
fn expanded(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let mut paths = Vec::new();
    for path in arguments.iter().map(|argument| files::expand_home(argument)) {
        let matches =
            path.to_str().filter(|_| !path.exists()).and_then(|pattern| glob::glob_with(pattern, options).ok());
        let matches: Vec<_> = matches.into_iter().flatten().flatten().collect();
        if matches.is_empty() { paths.push(path) } else { paths.extend(matches) }
    }
    paths
}

/// What `path` holds, if it is a folder or an archive.
fn listing(path: &Path) -> Option<Result<Listing, Rc<MarkingError>>> {
    if path.is_dir() {
        return Some(Ok(folder(path)));
    }
    let file = Some(HandedFile::at(path)).filter(HandedFile::is_archive)?;
    Some(file.read(MAX_SOURCE_BYTES, &mut Disk).and_then(|bytes| Listing::of_archive(&file.path, bytes)))
}

/// A symbolic link is left out, since a student's repository could link to the original or to a classmate's file.
fn folder(root: &Path) -> Listing {
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.');
    let mut entries = Vec::new();
    for entry in WalkDir::new(root).into_iter().filter_entry(is_visible).flatten() {
        let Ok(inside) = entry.path().strip_prefix(root) else { continue };
        let parts: Vec<_> = inside.iter().map(|part| part.to_string_lossy()).collect();
        if entry.file_type().is_file() {
            entries.push((parts.join("/"), HandedFile::at(entry.path())));
        } else if entry.file_type().is_dir() {
            entries.push((parts.join("/") + "/", HandedFile::at(entry.path())));
        }
    }
    Listing { name: root.to_string_lossy().into_owned(), entries }
}
