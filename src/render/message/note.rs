//! The words for what looks like a mistake.

use super::diagnostic::{Diagnostic, Severity};
use super::error::not_defined;
use super::syntax::{DEFINITION, EQUATION, MOVE_UP};
use super::worksheet::marking_note;
use crate::analysis::{Context, SourceNote};
use crate::base::phrases::{listed, quoted};
use crate::session::{Loss, Note};
use crate::settings::Spelling;
use crate::syntax::{Place, letters};

pub fn note(note: &Note, context: Context<'_>) -> Diagnostic {
    match note {
        Note::Source(note) => source_note(note, context),
        Note::Marking(note) => marking_note(note),
        Note::NotDefined(name) => Diagnostic { severity: Severity::Note, ..not_defined(name, context) },
        Note::UnusedParameter(name) => Diagnostic::note(format!("the term does not mention `{name}`")),
        Note::Replacing { name, loss: lost, copy } => {
            Diagnostic::note(format!("replacing `{name}`, which {}; a copy is kept as `{copy}`", loss(lost)))
        }
    }
}

pub fn source_note(note: &SourceNote, context: Context<'_>) -> Diagnostic {
    let at = |place: &Place, message: String| Diagnostic::note(message).at(place.clone());
    let spaced = |word: &Place| letters(word.text()).collect::<Vec<_>>().join(" ");
    match note {
        SourceNote::BinderRunTogether(binder) => {
            let (word, spaced) = (binder.text(), spaced(binder));
            at(binder, format!("`λ{word}.` binds one variable, named `{word}`; did you mean `λ{spaced}.`?"))
                .maybe_help(letters_help(context))
        }
        SourceNote::WordRunTogether(word) => {
            at(word, format!("{} is one free variable; did you mean {}?", quoted(word.text()), quoted(&spaced(word))))
                .maybe_help(letters_help(context))
        }
        SourceNote::ReadAsLetters(term) => {
            let shown = context.textbook_printer(context.settings.strategy).print(term, 60).text;
            Diagnostic::note(format!("letters that run together are one name, so this is read as `{shown}`"))
                .maybe_help(letters_help(context))
        }
        SourceNote::DigitsAfterName(word) => {
            let (name, digits) = word.text().split_at(word.text().trim_end_matches(|c: char| c.is_ascii_digit()).len());
            at(
                word,
                format!(
                    "`{name}{digits}` is one free variable, since digits stay with their letter; did you mean `{name} {digits}`?"
                ),
            )
        }
        SourceNote::NameOfLetters(word) => at(
            word,
            format!(
                "{} is defined, so it is read as one name; write {} for its letters",
                quoted(word.text()),
                quoted(&spaced(word))
            ),
        ),
        SourceNote::SplitBeforeDefined { used, defined } => {
            let (name, line) = (quoted(used.text()), defined.line());
            at(used, format!("{name} is defined only on line {line}, so here it is taken apart")).help(MOVE_UP)
        }
        SourceNote::BundledNameUsed { used, defined } => {
            let (name, line) = (quoted(used.text()), defined.line());
            at(used, format!("this is the prelude's {name}, and not the one that is defined on line {line}"))
                .help(MOVE_UP)
        }
        SourceNote::PlaceholderDefined(word) => {
            let name = word.text();
            let printer = context.printer(context.settings.strategy);
            let meaning =
                context.scope.get(name).map(|definition| printer.print(&definition.term, 60).text).unwrap_or_default();
            at(word, format!("`{name}` is no placeholder: the prelude defines it as `{meaning}`"))
                .help(format!("use a small letter, or `:unlet {name}`"))
        }
        SourceNote::MayBeEquation(name) => {
            at(name, format!("this redefines {}, and the words before `=` are its parameters", quoted(name.text())))
                .help(EQUATION)
        }
        SourceNote::KeywordDefined(word) => {
            at(word, format!("this defines the name {}, with parameters", quoted(word.text()))).help(DEFINITION)
        }
        SourceNote::WhereDefined(word) => at(word, "this defines a function named `where`".into())
            .help("to give bindings to the statement above, indent this line; at the prompt, put them on that line"),
        SourceNote::SemicolonIsNoComment(rest) => {
            at(rest, "this runs: `;` ends a statement, and starts no comment here".into())
                .help("a comment starts with `--` or `#`")
        }
        SourceNote::DefinitionsAreComments(first) => {
            at(first, "`#` starts a comment, so nothing is defined here".into()).help(DEFINITION)
        }
        SourceNote::UnequalIsNoDefinition(term) => {
            at(term, "`!=` compares numbers, and defines nothing".into()).help(DEFINITION)
        }
        SourceNote::QuotientInBrackets(list) => at(list, "this is a list that holds a quotient".into())
            .help("a substitution is written `t[x := u]`, or `t[u/x]` or `[u/x]t`, with the bracket touching the term"),
        SourceNote::SubstitutionApart { substitution, body, whole } => {
            let (text, part) = (substitution.source.text(), substitution.span);
            let meant = if body.start() == part.start() {
                format!("({}){}", &text[whole.start()..body.end()], text[body.end()..part.end()].trim())
            } else {
                format!("{}({})", text[part.start()..body.start()].trim(), &text[body.start()..whole.end()])
            };
            at(substitution, format!("this substitutes only in {}", quoted(&text[body.range()])))
                .help(format!("to substitute in the whole term, write {}", quoted(&meant)))
        }
        SourceNote::NoSteps(name) => {
            at(name, format!("{} has no steps, so there is nothing to check", quoted(name.text())))
                .help("a step is a sign such as `→` or `=`, and then a term")
        }
        SourceNote::Scheme(word) => at(word, "this looks like Scheme, and defines nothing".into()).help(DEFINITION),
        SourceNote::NearMiss { word, meant } => {
            let (name, meant) = (quoted(word.text()), quoted(meant));
            at(word, format!("{name} is not defined, so it is a free variable; did you mean {meant}?"))
        }
    }
}

fn letters_help(context: Context<'_>) -> Option<String> {
    let switch = if context.channel.is_interactive() { ":set letters on" } else { "--letters" };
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
