//! Marked text in the terminal's colours.

use std::fmt::Write;

use clap::ColorChoice;
use owo_colors::Style;

use crate::base::text::{Charset, Emphasis, Role, Text};

/// Whether a stream gets colour.
pub fn wants_colour(choice: ColorChoice, is_terminal: bool) -> bool {
    let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    // Windows shows escape codes as text until told not to, and the line editor tells it only while it reads a line.
    let understands_codes = anstyle_query::windows::enable_ansi_colors().unwrap_or(true);
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => is_terminal && understands_codes && !refused && !is_dumb_terminal(),
    }
}

pub fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

/// Only the eight basic colours are used, and no yellow, so that text is legible on any background.
pub fn style(role: Role) -> Style {
    let style = Style::new();
    match role {
        Role::Plain | Role::Verbatim | Role::Bound => style,
        Role::Quiet => style.dimmed(),
        Role::Strong => style.bold(),
        Role::Code | Role::Number | Role::Address => style.cyan(),
        Role::Partner => style.bold().reversed(),
        Role::Lambda => style.magenta(),
        Role::Free => style.italic(),
        Role::Defined => style.blue(),
        Role::Mark | Role::Beta | Role::Error => style.red().bold(),
        Role::Sigma => style.cyan().bold(),
        Role::Epsilon | Role::Good => style.green(),
        Role::Warning => style.magenta().bold(),
    }
}

pub fn paint(text: &Text, charset: Charset, colour: bool) -> String {
    if !colour {
        return text.spelled(charset);
    }
    let mut painted = String::new();
    for piece in text.pieces() {
        let style = match (piece.emphasis, piece.role) {
            (Emphasis::None, role) | (Emphasis::Focus, role @ Role::Mark) => style(role),
            (Emphasis::Focus, role) => style(role).underline().bold(),

            (Emphasis::Quiet, _) => style(Role::Quiet),
        };
        write!(painted, "{}", style.style(piece.spelled(charset))).expect("a string takes any text");
    }
    painted
}
