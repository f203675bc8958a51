//! The modules that are built into the binary.

use std::rc::Rc;

use super::context::{Channel, Environment};
use super::load::NoFiles;
use super::pass::{Next, Pass};
use super::program::Program;
use super::reader::Detail;
use crate::settings::Settings;
use crate::syntax::{Dialect, Source};
use crate::term::{Definition, Origin, Scope};

pub struct Module {
    pub name: &'static str,
    pub text: &'static str,
    /// Whether the module is part of the prelude. The others are loaded only on request.
    pub by_default: bool,
}

macro_rules! module {
    ($name:literal, $by_default:literal) => {
        Module { name: $name, text: include_str!(concat!("../../prelude/", $name, ".lam")), by_default: $by_default }
    };
}

/// The prelude's modules come in the order in which they build on each other.
pub const MODULES: &[Module] = &[
    module!("combinators", true),
    module!("booleans", true),
    module!("pairs", true),
    module!("numerals", true),
    module!("lists", true),
    module!("scott", false),
    module!("binary", false),
    module!("streams", false),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prelude {
    Loaded,
    Omitted,
}

impl Module {
    /// Adds the module's definitions to `scope`. The tests load every module, so none has an error.
    fn define_in(&'static self, scope: &mut Scope) {
        let program = Program::parse(&Source::new(format!("<{}>", self.name), self.text), Dialect::PLAIN);
        let (start, mut files) = (Environment { scope: scope.clone(), settings: Settings::default() }, NoFiles);
        let mut pass = Pass::new(start, &mut files, module, Detail::Meaning);
        let is_sound = pass.visit(&program, &Channel::Module(self.name), &mut |_, _| Next::Apply);
        assert!(is_sound, "the module {} has an error", self.name);
        *scope = pass.into_environment().scope;
    }
}

thread_local! {
    /// Made once, so that every module and lesson builds on the very same definitions.
    static PRELUDE: Scope = {
        let mut scope = Scope::default();
        MODULES.iter().filter(|module| module.by_default).for_each(|module| module.define_in(&mut scope));
        scope
    };
}

pub fn scope(prelude: Prelude) -> Scope {
    match prelude {
        Prelude::Loaded => PRELUDE.with(Scope::clone),
        Prelude::Omitted => Scope::default(),
    }
}

/// The definitions of the module of this name, or of all the `prelude`.
///
/// A module is built on the prelude as it was written, whatever the user has since done to its names.
pub fn module(name: &str) -> Option<Vec<Rc<Definition>>> {
    let wanted = |module: &str| {
        module == name || (name == "prelude" && MODULES.iter().any(|known| known.name == module && known.by_default))
    };
    let mut own = scope(Prelude::Loaded);
    MODULES
        .iter()
        .filter(|module| !module.by_default && wanted(module.name))
        .for_each(|module| module.define_in(&mut own));
    let definitions =
        own.iter().filter(|definition| matches!(definition.origin, Origin::Bundled(module) if wanted(module)));
    let definitions: Vec<_> = definitions.cloned().collect();
    if definitions.is_empty() { None } else { Some(definitions) }
}

/// Whether `:load name` would bring in some of the prelude.
pub fn is_in_prelude(name: &str) -> bool {
    name == "prelude" || MODULES.iter().any(|module| module.name == name && module.by_default)
}

impl Environment {
    /// The environment at the start of a session.
    pub fn new(settings: Settings, prelude: Prelude) -> Self {
        Self { scope: scope(prelude), settings }
    }
}
