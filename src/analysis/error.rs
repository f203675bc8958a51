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
