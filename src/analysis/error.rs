//! The errors that can be found in a source without running it.

use std::rc::Rc;

use super::resolve::ResolveError;
use crate::syntax::{Place, Source, SyntaxError};

#[derive(Clone, Debug)]
pub enum SourceError {
    Syntax(Rc<Source>, SyntaxError),
    Resolve(ResolveError),
    UsedBeforeDefined {
        used: Place,
        defined: Place,
    },
    /// In one of Elsa's files, two definitions or two derivations have one name.
    NamedTwice {
        first: Place,
        again: Place,
    },
    /// In one of Elsa's files, a definition has a free variable.
    OpenDefinition {
        name: Place,
        free: Place,
    },
    CannotLoad {
        name: String,
        reason: LoadError,
    },
}

impl SourceError {
    /// The place of the blank, if the error is only that a blank has not been filled in.
    pub fn blank(&self) -> Option<Place> {
        match self {
            Self::Syntax(source, error) if error.is_blank(source.text()) => Some(source.place(error.found.span)),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LoadError {
    Missing,
    Folder,
    /// A pipe or a device, which a file may not load.
    NotRegular,
    NotText,
    TooLarge,
    /// The files that load each other, by their names.
    Cycle(Vec<String>),
    /// The operating system's error message.
    System(String),
}
