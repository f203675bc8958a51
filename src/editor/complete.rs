//! What Tab completes: commands, their arguments, names and paths.

use std::path::{Path, is_separator};

use rustyline::completion::Pair;

use super::files;
use crate::session::{MODULES, Setting};
use crate::syntax::command::{self, COMMANDS, Takes, Verb};
use crate::syntax::lexer::is_word_char;
use crate::term::Scope;

/// Where the part to complete starts in `typed`, and what could stand there.
pub fn candidates(typed: &str, scope: &Scope) -> (usize, Vec<Pair>) {
    let line = typed.rsplit('\n').next().unwrap_or(typed).trim_start();
    let word = &line[line.trim_end_matches(|c| is_word_char(c) || c == '-').len()..];
    let words = |choices: Vec<&str>| {
        let mut matching: Vec<_> = choices.into_iter().filter(|choice| choice.starts_with(word)).collect();
        matching.sort_unstable();
        (typed.len() - word.len(), matching.into_iter().map(|choice| pair(choice.to_owned())).collect())
    };
    let commands = || COMMANDS.iter().map(|entry| entry.name).collect();
    let Some(command) = line.strip_prefix(':') else { return words(scope.names().collect()) };
    let Some((name, rest)) = command.split_once(' ') else { return words(commands()) };
    let Ok(entry) = command::lookup(name) else { return (0, Vec::new()) };
    let redirect = rest
        .rfind('>')
        .filter(|&at| matches!(entry.takes, Takes::TermToFile | Takes::Family) && !rest[..at].ends_with('-'));
    match (entry.verb, redirect) {
        (_, Some(at)) => paths(typed, rest[at + 1..].trim_start()),
        (Verb::Save, _) => paths(typed, rest.trim_start()),
        (Verb::Load, _) => {
            let (start, mut found) = paths(typed, rest.trim_start());
            let modules =
                MODULES.iter().filter(|module| !module.by_default && module.name.starts_with(rest.trim_start()));
            found.extend(modules.map(|module| pair(module.name.to_owned())));
            (start, found)
        }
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

fn pair(text: String) -> Pair {
    Pair { display: text.clone(), replacement: text }
}

/// A path runs to the end of its line, so spaces in it need no quoting.
fn paths(typed: &str, partial: &str) -> (usize, Vec<Pair>) {
    let partial = partial.trim_start_matches(['"', '\'']);
    let (folder, start) = partial.split_at(partial.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = files::expand_home(Path::new(if folder.is_empty() { "." } else { folder })).read_dir();
    let mut names: Vec<_> = (entries.into_iter().flatten().flatten())
        .filter_map(|entry| Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" }))
        .filter(|name| {
            name.starts_with(start)
                && (start.starts_with('.') || !name.starts_with('.'))
                && !name.contains(char::is_control)
        })
        .collect();
    names.sort_unstable();
    (typed.len() - start.len(), names.into_iter().map(pair).collect())
}
