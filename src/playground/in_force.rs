//! How a session differs from a new one, so that nothing changes an answer unseen.

use indexmap::IndexMap;

use super::overlay::Overlay;
use crate::analysis::modules::{self, Prelude};
use crate::settings::{Setting, Settings};
use crate::term::{Origin, Scope};

/// The limit on names from one source. `:defs` lists the rest.
const NAMES_SHOWN: usize = 40;

/// The settings that differ from `defaults`, each with its value.
pub fn changed(settings: &Settings, defaults: &Settings) -> Vec<(Setting, String)> {
    let values = Setting::ALL.iter().map(|&setting| (setting, settings.get(setting)));
    values.filter(|(setting, value)| *value != defaults.get(*setting)).collect()
}

/// Each source of a difference, and a list of what it has put in force.
pub fn summary(scope: &Scope, sheet: (&str, &Overlay), settings: Vec<(Setting, String)>) -> Vec<[String; 2]> {
    let (sheet_name, overlay) = sheet;
    let (prelude, from_sheet) = (modules::scope(Prelude::Loaded), overlay.in_force(scope));
    let mut sources: IndexMap<&str, Vec<String>> = IndexMap::new();
    // The prompt shows the strategy.
    for (setting, value) in settings.into_iter().filter(|(setting, _)| *setting != Setting::Strategy) {
        sources.entry("set").or_default().push(format!("{} {value}", setting.name()));
    }
    for name in prelude.names().filter(|name| scope.get(name).is_none()) {
        sources.entry("forgotten").or_default().push(name.into());
    }
    for definition in scope.iter().filter(|each| !prelude.is_current(each) && each.origin != Origin::Lesson) {
        let source = if from_sheet.contains(&*definition.name) { sheet_name } else { "defined" };
        sources.entry(source).or_default().push(definition.name.to_string());
    }
    // The sheet comes last, since its text can be seen beside the prompt.
    sources.sort_by_cached_key(|source, _| *source == sheet_name);
    let row = |(source, mut names): (&str, Vec<String>)| {
        if names.len() > NAMES_SHOWN {
            names.splice(NAMES_SHOWN.., ["…".to_owned()]);
        }
        [source.to_owned(), names.join(", ")]
    };
    sources.into_iter().map(row).collect()
}
