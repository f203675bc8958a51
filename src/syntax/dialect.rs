//! What the parser has to be told before it can read a source.

use crate::settings::Setting;

/// Finds the command that a word names or abbreviates. The commands themselves are in `session/commands/`.
pub type CommandLookup = fn(&str) -> Option<CommandSyntax>;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub commands: CommandLookup,
    /// Whether `then` or `else` is bound or defined, and so is no keyword.
    pub then_is_a_name: bool,
    /// Whether Elsa's rules apply: layout means nothing, and a name may hold `#` or be one of dgoi's keywords.
    pub is_elsas: bool,
}

impl Dialect {
    /// The language with no commands, and nothing defined.
    pub const PLAIN: Self = Self { commands: |_| None, then_is_a_name: false, is_elsas: false };

    pub fn for_elsa(self) -> Self {
        Self { then_is_a_name: true, is_elsas: true, ..self }
    }
}

/// What the parser and the analysis need to know of a command.
#[derive(Clone, Copy, Debug)]
pub struct CommandSyntax {
    pub name: &'static str,
    pub takes: Takes,
    pub effect: Effect,
}

/// The grammar of a command's arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Words,
    Path,
    /// `[TERM]`
    Term,
    /// `[TERM] [> FILE]`
    TermToFile,
    /// `[TERM | N]`
    TermOrCount,
    /// `A == B`, `T ends` or `T diverges`
    Equation,
    /// `:assert …`
    HiddenAssertion,
    /// `[POINTS] KIND …`
    Question,
    /// Any text, to the end of the statement.
    Answer,
    /// `n 1..8 TERM [> FILE]`
    Family,
    /// `NAME... | NAME from TERM`
    Requirement,
}

/// How a command changes what the statements after it mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    None,
    Load,
    Reload,
    Unlet,
    Reset,
    /// The command's words are the value of this setting or, with none, a setting and its value.
    Set(Option<Setting>),
    /// In a sheet, the command takes definitions from a hand-in.
    Require,
    Quit,
}
