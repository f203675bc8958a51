//! Dividing the files of a folder or an archive among the students.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::file::{FileKind, HandedFile, is_litter};
use super::sites::{CanvasUpload, GRADESCOPE_METADATA, Submitter, gradescope_names};
use super::student::{Student, Work};
use crate::analysis::Files;
use crate::base::limits::MAX_UNPACKED_BYTES;
use crate::teach::marking::error::Marked;

/// The folder in which Gradescope's autograder finds one student's files.
pub const AUTOGRADER_FOLDER: &str = "submission";
/// The endings of what a site or a lecturer keeps beside the hand-ins.
const PAPERWORK: [&str; 7] = ["bak", "csv", "html", "json", "md", "xlsx", "yml"];

/// What a folder or an archive holds.
#[derive(Default)]
pub struct Listing {
    /// The path of the folder or the archive.
    pub name: String,
    /// Each file and folder, with its path inside. A folder's path ends in `/`.
    pub entries: Vec<(String, HandedFile)>,
}

/// An entry, with its path in parts.
struct Entry<'a> {
    folders: Vec<&'a str>,
    /// The name of the file and the file, unless the entry is a folder.
    file: Option<(&'a str, &'a HandedFile)>,
}

impl Listing {
    /// The listing of the zip archive in `bytes`.
    pub fn of_archive(name: &str, bytes: Vec<u8>) -> Marked<Self> {
        Ok(Self { name: name.into(), entries: HandedFile::in_archive(name, bytes)? })
    }

    /// The files that the lecturer has named one by one, and whose paths say whose they are. Each path is cut to start
    /// at the part that says so. Returns the other paths too.
    pub fn of_named_files(paths: Vec<PathBuf>) -> (Self, Vec<PathBuf>) {
        let mut listing = Self { name: String::new(), entries: Vec::new() };
        let mut others = Vec::new();
        for path in paths {
            let name_of =
                |path: Option<&Path>| path.and_then(Path::file_name).unwrap_or_default().to_string_lossy().into_owned();
            let (folder, name) = (name_of(path.parent()), name_of(Some(&path)));
            if Submitter::in_moodle(&folder).is_some() {
                listing.entries.push((format!("{folder}/{name}"), HandedFile::at(&path)));
            } else if Submitter::in_moodle(&name).is_some() || CanvasUpload::named(&name).is_some() {
                listing.entries.push((name, HandedFile::at(&path)));
            } else {
                others.push(path);
            }
        }
        (listing, others)
    }

    /// Each student once, in the order of their names. With no student, there is one who has handed in nothing.
    ///
    /// Only the outermost name says whose a file is, so no student can put a file under another's name.
    pub fn students(&self, files: &mut dyn Files) -> Vec<Student> {
        if self.base_name() == AUTOGRADER_FOLDER || Submitter::in_moodle(self.base_name()).is_some() {
            return vec![self.as_one_student()];
        }
        let submitters = self.submitters(files);
        let mut entries: Vec<_> = self.entries().collect();
        let assignment = unwrap(&mut entries, self.base_name());
        let is_alone = entries.iter().filter(|entry| entry.is_source() || !entry.folders.is_empty()).count() == 1;
        let is_from_canvas = has_distinct_uploads(&entries);
        let mut owned: BTreeMap<Submitter, Vec<HandedFile>> = BTreeMap::new();
        for entry in &entries {
            let owner = match (entry.folders.first(), entry.file) {
                (Some(folder), _) => Submitter::of_folder(folder, &submitters)
                    .unwrap_or_else(|| Submitter::named(repository_owner(folder, assignment).unwrap_or(folder))),
                (None, Some((name, _))) if let Some(owner) = Submitter::in_moodle(name) => owner,
                (None, Some((name, _))) if let (true, Some(upload)) = (is_from_canvas, CanvasUpload::named(name)) => {
                    upload.owner
                }
                // A file that is alone may well be named `homework`.
                (None, Some((_, file))) if is_alone && entry.is_source() => Submitter::named(&file.path),
                (None, Some((name, _))) => Submitter::named(name.rsplit_once('.').map_or(name, |(stem, _)| stem)),
                (None, None) => continue,
            };
            owned.entry(owner).or_default().extend(entry.file.map(|(_, file)| file.clone()));
        }
        if owned.is_empty() { vec![self.as_one_student()] } else { told_apart(owned) }
    }

    /// All the files as one student's.
    pub fn as_one_student(&self) -> Student {
        let name = Submitter::in_moodle(self.base_name()).map_or_else(|| self.name.clone(), |owner| owner.name);
        Student { name, work: Work::Found(self.entries().filter_map(|entry| Some(entry.file?.1.clone())).collect()) }
    }

    /// The only student, if at most one has a source file.
    pub fn only_student(&self, files: &mut dyn Files) -> Option<Student> {
        let mut students = self.students(files);
        match students.iter().filter(|student| student.has_source()).count() {
            _ if students.len() == 1 => students.pop(),
            0 | 1 => Some(self.as_one_student()),
            _ => None,
        }
    }

    fn base_name(&self) -> &str {
        let name = self.name.trim_end_matches(['/', '\\']).rsplit(['/', '\\']).next().unwrap_or_default();
        name.strip_suffix(".zip").unwrap_or(name)
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries.iter().filter(|(path, _)| !is_litter(path)).map(|(path, file)| {
            let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
            let folders = folders.split('/').filter(|folder| !matches!(*folder, "" | "." | "..")).collect();
            Entry { folders, file: Some((name, file)).filter(|_| !name.is_empty()) }
        })
    }

    /// Gradescope's own metadata is the shallowest, since a student may hand in a file of that name too.
    fn submitters(&self, files: &mut dyn Files) -> FxHashMap<String, String> {
        let metadata = self.entries().filter(|entry| entry.file.is_some_and(|(name, _)| name == GRADESCOPE_METADATA));
        let bytes = metadata
            .min_by_key(|entry| entry.folders.len())
            .and_then(|entry| entry.file?.1.read(MAX_UNPACKED_BYTES, files).ok());
        gradescope_names(&String::from_utf8_lossy(&bytes.unwrap_or_default()))
    }
}

impl Entry<'_> {
    fn is_source(&self) -> bool {
        self.file.is_some_and(|(_, file)| file.kind() == FileKind::Source)
    }

    fn is_paperwork(&self) -> bool {
        let Some((name, _)) = self.file.filter(|_| self.folders.is_empty()) else { return false };
        let has_owner = Submitter::in_moodle(name).is_some() || CanvasUpload::named(name).is_some();
        !has_owner && name.rsplit_once('.').is_some_and(|(_, ending)| PAPERWORK.contains(&ending))
    }
}

/// Canvas gives each upload an id of its own, so `cs_101_2026_ada.lam` and `cs_101_2026_bob.lam` are not from there.
fn has_distinct_uploads(entries: &[Entry<'_>]) -> bool {
    let loose = entries.iter().filter(|entry| entry.folders.is_empty() && entry.is_source());
    let uploads: Vec<_> = loose.filter_map(|entry| CanvasUpload::named(entry.file?.0)).collect();
    let distinct: BTreeSet<_> = uploads.iter().collect();
    distinct.len() > 1 || uploads.len() <= 1
}

/// GitHub Classroom clones each repository `ASSIGNMENT-USER` into the folder `ASSIGNMENT-submissions`.
fn repository_owner<'a>(folder: &'a str, parent: &str) -> Option<&'a str> {
    folder.strip_prefix(parent.strip_suffix("-submissions").unwrap_or(parent))?.strip_prefix('-')
}

/// Takes off the folders that hold the whole class, with the paperwork in them, and returns the name of the innermost, or else `parent`.
fn unwrap<'a>(entries: &mut Vec<Entry<'a>>, mut parent: &'a str) -> &'a str {
    loop {
        entries.retain(|entry| !entry.is_paperwork() && (entry.file.is_some() || !entry.folders.is_empty()));
        let Some(&outermost) = entries.first().and_then(|entry| entry.folders.first()) else { return parent };
        let holds_all = entries.iter().all(|entry| entry.folders.first() == Some(&outermost));
        let holds_several = entries.iter().any(|entry| entry.folders.len() > 1)
            || entries.iter().filter(|entry| entry.is_source()).count() > 1;
        let is_repository = !outermost.ends_with("-submissions") && repository_owner(outermost, parent).is_some();
        if !holds_all
            || !holds_several
            || is_repository
            || Submitter::of_folder(outermost, &FxHashMap::default()).is_some()
        {
            return parent;
        }
        for entry in entries.iter_mut() {
            entry.folders.remove(0);
        }
        parent = outermost;
    }
}

/// Students who share a name get their ids too.
fn told_apart(owned: BTreeMap<Submitter, Vec<HandedFile>>) -> Vec<Student> {
    let mut namesakes: FxHashMap<String, usize> = FxHashMap::default();
    for owner in owned.keys() {
        *namesakes.entry(owner.name.clone()).or_default() += 1;
    }
    let student = |(Submitter { name, id }, files)| Student {
        name: if namesakes[&name] > 1 { format!("{name} ({id})") } else { name },
        work: Work::Found(files),
    };
    owned.into_iter().map(student).collect()
}
