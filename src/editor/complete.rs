//! What Tab completes: commands, their arguments, names and paths.

use crate::analysis::modules::MODULES;
use crate::settings::Setting;
use crate::syntax::command::{self, COMMANDS, Takes, Verb};
use crate::syntax::is_word_char;
use crate::term::Scope;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Completion {
    /// Where the part to complete starts.
    pub start: usize,
    /// What could stand there.
    pub candidates: Vec<String>,
    /// Whether a path could too, which only the front end can look for.
    pub takes_path: bool,
}

pub fn complete(typed: &str, scope: &Scope) -> Completion {
    let line = typed.rsplit('\n').next().unwrap_or(typed).trim_start();
    let word = &line[line.trim_end_matches(|c| is_word_char(c) || c == '-').len()..];
    let words = |choices: Vec<&str>| Completion {
        start: typed.len() - word.len(),
        candidates: starting_with(word, choices),
        takes_path: false,
    };
    let path = |partial: &str, modules: Vec<&str>| {
        let partial = partial.trim_start();
        Completion { start: typed.len() - partial.len(), candidates: starting_with(partial, modules), takes_path: true }
    };
    let commands = || COMMANDS.iter().map(|entry| entry.name).collect();
    let Some(command) = line.strip_prefix(':') else { return words(scope.names().collect()) };
    let Some((name, rest)) = command.split_once(' ') else { return words(commands()) };
    let Some(entry) = command::lookup(name) else { return Completion::default() };
    let redirect = rest
        .rfind('>')
        .filter(|&at| matches!(entry.takes, Takes::TermToFile | Takes::Family) && !rest[..at].ends_with('-'));
    match (entry.verb, redirect) {
        (_, Some(at)) => path(&rest[at + 1..], Vec::new()),
        (Verb::Save, _) => path(rest, Vec::new()),
        (Verb::Load, _) => path(rest, MODULES.iter().filter(|each| !each.by_default).map(|each| each.name).collect()),
        (Verb::Help, _) => words(commands()),
        (Verb::Strategy, _) => words(Setting::Strategy.choices()),
        (Verb::View, _) => words(Setting::View.choices()),
        (Verb::Tutorial, _) => words(vec!["list", "stop"]),
        (Verb::Set, _) => match rest.trim_start().split_once(' ') {
            Some((setting, _)) => words(setting.parse().map(Setting::choices).unwrap_or_default()),
            None => words(Setting::ALL.iter().map(|setting| setting.name()).collect()),
        },
        _ => words(scope.names().collect()),
    }
}

fn starting_with(start: &str, choices: Vec<&str>) -> Vec<String> {
    let mut matching: Vec<_> =
        choices.into_iter().filter(|choice| choice.starts_with(start)).map(String::from).collect();
    matching.sort_unstable();
    matching
}
