//! The words for what looks like a slip.

use super::diagnostic::{Diagnostic, Severity};
use super::problem::not_defined;
use crate::session::{Context, Loss, Note};
use crate::settings::Spelling;
use crate::syntax::Place;
use crate::syntax::lexer::letters;
use crate::text::{listed, quoted};

pub fn note(note: &Note, context: Context<'_>) -> Diagnostic {
    let at = |place: &Place, message: String| Diagnostic::note(message).at(place.clone());
    let spaced = |word: &Place| letters(word.text()).collect::<Vec<_>>().join(" ");
    match note {
        Note::BinderRunTogether(binder) => {
            let (word, spaced) = (binder.text(), spaced(binder));
            at(binder, format!("`λ{word}.` binds one variable, named `{word}`; did you mean `λ{spaced}.`?"))
                .maybe_help(letters_help(context))
        }
        Note::WordRunTogether(word) => {
            at(word, format!("{} is one free variable; did you mean {}?", quoted(word.text()), quoted(&spaced(word))))
                .maybe_help(letters_help(context))
        }
        Note::NearMiss { word, meant } => {
            let (name, meant) = (quoted(word.text()), quoted(meant));
            at(word, format!("{name} is not defined, so it is a free variable; did you mean {meant}?"))
        }
        Note::NotDefined(name) => Diagnostic { severity: Severity::Note, ..not_defined(name, context) },
        Note::UnusedParameter(name) => Diagnostic::note(format!("the term does not mention `{name}`")),
        Note::Replacing { name, loss: lost, copy } => {
            Diagnostic::note(format!("replacing `{name}`, which {}; a copy is kept as `{copy}`", loss(lost)))
        }
    }
}

fn letters_help(context: Context<'_>) -> Option<String> {
    let switch = if context.channel.is_chatty() { ":set letters on" } else { "--letters" };
    (context.settings.spelling == Spelling::Words).then(|| format!("`{switch}` makes each letter a variable"))
}

/// Words that can follow a file's name.
pub fn loss(loss: &Loss) -> String {
    const NAMES_SHOWN: usize = 4;
    match loss {
        Loss::Foreign => "was not written by dgoi".to_owned(),
        Loss::Edits => "may have been edited since dgoi wrote it".to_owned(),
        Loss::Definitions(names) => {
            let more = names.len().checked_sub(NAMES_SHOWN + 1).map(|rest| format!("{} more", rest + 1));
            let names = names.iter().take(NAMES_SHOWN).map(|name| quoted(name)).chain(more);
            format!("has definitions that the new file lacks ({})", listed(names, "and"))
        }
    }
}
