//! Completion: of commands and their arguments, of defined names, and of bound variables.

use std::collections::BTreeMap;

use crate::analysis::Document;
use crate::base::text::Role;
use crate::session::commands::table;
use crate::settings::Setting;
use crate::syntax::{Effect, Takes, is_word_char};

#[derive(Debug, Default)]
pub struct Completion {
    /// Where the part to complete starts.
    pub start: usize,
    /// The words that could stand there, each with the role that it would have.
    pub candidates: BTreeMap<String, Role>,
    /// Whether a path could stand there too, which only the front end can look for.
    pub takes_path: bool,
}

pub fn complete(document: &Document, offset: usize) -> Completion {
    let before = &document.source().text()[..offset];
    let line = before.rsplit('\n').next().unwrap_or(before).trim_start();
    let word = &line[line.trim_end_matches(|c| is_word_char(c) || c == '-').len()..];
    let offer = |partial: &str, choices: Vec<(&str, Role)>, takes_path| {
        let matching = choices.into_iter().filter(|(choice, _)| choice.starts_with(partial));
        Completion {
            start: offset - partial.len(),
            candidates: matching.map(|(choice, role)| (choice.into(), role)).collect(),
            takes_path,
        }
    };
    let keywords = |choices: Vec<&'static str>| choices.into_iter().map(|choice| (choice, Role::Code)).collect();
    let names = || offer(word, names_at(document, offset), false);

    let Some(invocation) = line.strip_prefix(':') else { return names() };
    let Some((name, rest)) = invocation.split_once(' ') else { return offer(word, keywords(table::names()), false) };
    let Some(command) = table::lookup(name) else { return Completion::default() };
    let (takes, rest) = (command.syntax().takes, rest.trim_start());
    let choices = command.choices.map(|choices| keywords(choices()));
    if takes == Takes::Path {
        offer(rest, choices.unwrap_or_default(), true)
    } else if let (Takes::TermToFile | Takes::Family, Some((term, path))) = (takes, rest.rsplit_once('>'))
        && !term.ends_with('-')
    {
        offer(path.trim_start(), Vec::new(), true)
    } else if let (Effect::Set(None), Some((setting, _))) = (command.effect, rest.split_once(' ')) {
        offer(word, keywords(setting.parse().map(Setting::choices).unwrap_or_default()), false)
    } else {
        choices.map_or_else(names, |choices| offer(word, choices, false))
    }
}

/// The definitions and then the variables that are in scope at `offset`.
fn names_at(document: &Document, offset: usize) -> Vec<(&str, Role)> {
    let before = &document.source().text()[..offset];
    // A cursor after some spaces continues the term before them, but one at the start of a line does not.
    let offset = if before.ends_with('\n') { offset } else { before.trim_end().len() };
    let defined = document.scope_at(offset).names().map(|name| (name, Role::Defined));
    defined.chain(document.binders_at(offset).map(|binder| (document.source().slice(binder), Role::Bound))).collect()
}
