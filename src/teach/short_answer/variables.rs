//! An answer that lists variables.

use std::collections::BTreeSet;

use super::response::{Response, ShortMistake};
use crate::syntax::lexeme::LexemeKind;
use crate::syntax::{Place, letters, lexemes_at, upright};
use crate::term::{Name, Term};

const FILLERS: [&str; 4] = ["and", "none", "nothing", "only"];

pub fn mark_free_variables(term: &Term, answer: &Place) -> Response<ShortMistake> {
    let free = term.free_variables();
    let Some(given) = variables_in(answer, &names_in(term)) else { return Response::NoAnswer(None) };
    Response::of(given == free, || ShortMistake::Variables {
        missed: free.difference(&given).cloned().collect(),
        extra: given.difference(&free).cloned().collect(),
    })
}

/// The names of the term's variables, free and bound.
fn names_in(term: &Term) -> BTreeSet<Name> {
    let mut names = term.free_variables();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        names.extend(term.binder_name().cloned());
        pending.extend(term.children());
    }
    names
}

/// Parses `x y`, `{x, y}`, `x and y`, `none` and the like. `xy` is two variables unless it is one of the `known`.
fn variables_in(answer: &Place, known: &BTreeSet<Name>) -> Option<BTreeSet<Name>> {
    let mut variables = BTreeSet::new();
    for lexeme in lexemes_at(answer) {
        let text = answer.source.slice(lexeme.span);
        if lexeme.kind != LexemeKind::Word {
            if text.chars().all(|c| ",;.{}[]()∅&".contains(c)) {
                continue;
            }
            return None;
        }
        let word = upright(text).filter(|_| !known.contains(text)).unwrap_or_else(|| text.to_owned());
        if known.contains(&*word) || letters(&word).count() == 1 {
            variables.insert(Name::from(&*word));
        } else if FILLERS.contains(&&*word.to_lowercase()) {
            continue;
        } else if letters(&word).all(|letter| known.contains(letter)) {
            variables.extend(letters(&word).map(Name::from));
        } else {
            return None;
        }
    }
    Some(variables)
}
