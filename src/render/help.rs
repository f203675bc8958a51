//! The pages of `:help`.

use super::layout::{hanging, spaces};
use super::screen::Screen;
use crate::base::text::{Role, Text};
use crate::session::HelpPage;
use crate::session::commands::{Command, table};

/// The commands that a first hour needs, by what one wants to do.
const FIRST_HOUR: [(&str, &[&str]); 4] = [
    ("To learn", &["tutorial", "quiz"]),
    ("To see a term reduce", &["reduce", "pick", "strategy"]),
    ("To watch the machine", &["step", "visualize"]),
    ("To check and keep your work", &["assert", "defs", "save", "load"]),
];

/// An example of each form of the language, and what it means.
const LANGUAGE: [(&str, &str); 15] = [
    ("x", "a variable"),
    ("\\x. x", "a function, which is shown as `λx. x`"),
    ("\\x y. x", "short for `λx. λy. x`; a body reaches far to the right"),
    ("f a b", "an application, which means `(f a) b`"),
    ("2", "a Church numeral, `λf x. f (f x)`"),
    ("(a, b)", "a pair"),
    ("[a, b]", "a list"),
    ("1 + 2 * 3", "arithmetic, with `+ - * / %` and `== /= < <= > >=`"),
    ("if n == 0 then a else b", "a choice"),
    ("let x = a in f x", "a local name"),
    ("x + x where x = 3 * 4", "a value that its uses share"),
    ("let twice f x = f (f x)", "a definition; it may use its own name"),
    ("eval mine : K a b ->* a", "a derivation: your own steps, which dgoi checks"),
    ("it", "the last result"),
    ("-- words", "a comment"),
];

pub fn lines(page: HelpPage, screen: Screen<'_>) -> Vec<Text> {
    match page {
        HelpPage::FirstHour => first_hour(screen),
        HelpPage::All => screen.two_columns(table::COMMANDS.iter().map(|command| row(0, command))),
        HelpPage::Language => language(screen),
        HelpPage::Command(name) => command(table::named(name), screen),
    }
}

fn row(indent: usize, command: &Command) -> (Text, Text) {
    let usage = spaces(indent)
        .and(Role::Code, format!(":{}", command.name))
        .and(Role::Quiet, format!(" {}", command.arguments).trim_end());
    (usage, Text::of(Role::Plain, command.summary))
}

fn first_hour(screen: Screen<'_>) -> Vec<Text> {
    let mut rows = Vec::new();
    for (purpose, names) in FIRST_HOUR {
        rows.push((Text::of(Role::Strong, purpose), Text::default()));
        rows.extend(names.iter().map(|name| row(2, table::named(name))));
    }
    let opening = "Type a term such as `(\\x. x) y` for its answer, or `let name = term` to name it.";
    let closing = "`:help language` shows how to write terms. `:help all` lists every command, and `:help reduce` \
                   explains one. `:help ask` is about homework. `:quit` leaves.";
    let gap = || vec![Text::default()];
    [screen.prose(Role::Plain, opening), gap(), screen.two_columns(rows), gap(), screen.prose(Role::Plain, closing)]
        .concat()
}

fn language(screen: Screen<'_>) -> Vec<Text> {
    let rows = LANGUAGE.map(|(example, meaning)| (Text::of(Role::Code, example), Text::prose(Role::Plain, meaning)));
    let closing = "A statement ends at `;` or with its line, unless it is incomplete. A name that is not defined is a \
                   free variable, and `:defs` lists those that are. `:tutorial 3` teaches derivations.";
    [screen.two_columns(rows), vec![Text::default()], screen.prose(Role::Plain, closing)].concat()
}

fn command(command: &Command, screen: Screen<'_>) -> Vec<Text> {
    let mut lines =
        screen.two_columns([(Text::of(Role::Code, command.usage()), Text::of(Role::Plain, command.summary))]);
    lines.extend(hanging(spaces(2), &Text::prose(Role::Plain, command.details), screen.width(), screen.charset()));
    lines.push(Text::of(Role::Quiet, "  For example ").and(Role::Code, command.example));
    lines
}
