//! The list of all commands, finding one by its name, and `:help`.

use super::command::{Command, Handler};
use super::{
    answers, checking, choosing, definitions, lessons, loading, measuring, picking, pictures, quizzing, reducing, save,
    stepping,
};
use crate::session::error::{BadArgument, Done};
use crate::session::execution::Execution;
use crate::session::host::{HelpPage, Report};
use crate::syntax::CommandSyntax;

/// In the order of `:help all` and of the manual.
pub const COMMANDS: &[Command] = &[
    reducing::REDUCE,
    reducing::INSPECT,
    picking::PICK,
    reducing::PATHS,
    quizzing::QUIZ,
    choosing::STRATEGY,
    answers::COST,
    measuring::COMPARE,
    measuring::GROWTH,
    checking::ASSERT,
    checking::ASK,
    checking::ANSWER,
    checking::HIDDEN,
    checking::REQUIRE,
    answers::SHOW,
    answers::EXPAND,
    stepping::STEP,
    stepping::BACK,
    stepping::CONTINUE,
    choosing::VIEW,
    stepping::TRACE,
    pictures::GRAPH,
    pictures::VISUALIZE,
    loading::LOAD,
    loading::RELOAD,
    save::SAVE,
    definitions::DEFS,
    definitions::INFO,
    definitions::UNLET,
    definitions::RESET,
    choosing::SET,
    lessons::TUTORIAL,
    HELP,
    loading::QUIT,
];

/// Other spellings, which work only in full. A prefix that has once named a command names it in every later release.
const ALIASES: &[(&str, &str)] = &[
    ("visualise", "visualize"),
    ("visualis", "visualize"),
    ("?", "help"),
    ("exit", "quit"),
    ("a", "assert"),
    ("as", "assert"),
    ("h", "help"),
    ("i", "info"),
    ("in", "info"),
    ("q", "quit"),
    ("qu", "quit"),
    ("qui", "quit"),
];

/// The commands whose names start with `word`.
pub fn begun_by(word: &str) -> impl Iterator<Item = &'static Command> {
    COMMANDS.iter().filter(move |command| !word.is_empty() && command.name.starts_with(word))
}

/// The one command that `word` names or begins.
pub fn lookup(word: &str) -> Option<&'static Command> {
    let word = ALIASES.iter().find(|(alias, _)| *alias == word).map_or(word, |(_, name)| name);
    match begun_by(word).collect::<Vec<_>>()[..] {
        [command] => Some(command),
        _ => None,
    }
}

/// The command whose full name the parser has found.
pub fn named(name: &str) -> &'static Command {
    lookup(name).expect("no command's name begins another's")
}

/// The `CommandLookup` of a source that may hold commands.
pub fn syntax_of(word: &str) -> Option<CommandSyntax> {
    lookup(word).map(Command::syntax)
}

pub fn names() -> Vec<&'static str> {
    COMMANDS.iter().map(|command| command.name).collect()
}

const HELP: Command = Command {
    name: "help",
    arguments: "[COMMAND | language | all]",
    summary: "explain a command or the language",
    details: "Alone, it lists the commands to begin with. Any unique prefix of a command's name will do for it.",
    example: ":help step",
    handler: Handler::Words(help),
    choices: Some(|| [names(), vec!["language", "all"]].concat()),
    ..Command::USUAL
};

fn help(word: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let page = match word.map(|word| word.trim_start_matches(':')) {
        None => HelpPage::FirstHour,
        Some("all") => HelpPage::All,
        Some("language") => HelpPage::Language,
        Some(word) => HelpPage::Command(lookup(word).ok_or_else(|| BadArgument::UnknownCommand(word.into()))?.name),
    };
    execution.reply().tell(Report::Help(page))
}
