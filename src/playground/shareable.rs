//! What Share offers to put in a link: a statement that shows again what the user last saw.

use crate::analysis::{Channel, Meaning, ResolvedStatement};
use crate::session::Session;
use crate::syntax::ast::Arguments;

const NODES_IN_A_LINK: usize = 2_000;

#[derive(Default)]
pub enum Shareable {
    #[default]
    LastTerm,
    /// The command of this name, on the last term.
    Command(&'static str),
    Statement(String),
}

impl Shareable {
    pub fn follow(&mut self, statement: &ResolvedStatement) {
        *self = match &statement.meaning {
            Meaning::Term(_) => Self::LastTerm,
            Meaning::Command(command, Arguments::Term(_, None)) => Self::Command(command.name),
            Meaning::Command(_, Arguments::Family(_, None) | Arguments::Assertion(_)) | Meaning::Derivation(_) => {
                Self::Statement(statement.place.text().into())
            }
            Meaning::Command(..) | Meaning::Definition { .. } | Meaning::Free(_) | Meaning::Nothing => return,
        };
    }

    pub fn text(&self, session: &Session) -> Option<String> {
        let last_term = || {
            let context = session.context(&Channel::Prompt);
            let printed =
                context.textbook_printer(context.settings.strategy).print(session.last_term()?, NODES_IN_A_LINK);
            printed.complete.then(|| printed.text.to_string())
        };
        match self {
            Self::LastTerm => last_term(),
            Self::Command(name) => Some(format!(":{name} {}", last_term()?)),
            Self::Statement(text) => Some(text.clone()),
        }
    }
}
