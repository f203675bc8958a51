//! A class's hand-ins: files, folders and zip archives, as course sites lay them out.

mod archive;
mod file;
mod layout;
mod sites;
mod student;

pub use file::HandedFile;
pub use layout::{AUTOGRADER_FOLDER, Listing};
pub use student::Student;
