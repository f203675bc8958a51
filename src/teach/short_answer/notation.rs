//! Telling a substitution that is written down from one that has been carried out.

use crate::analysis::WrittenTerm;
use crate::syntax::has_substitution;
use crate::term::{Has, Term};

/// Whether `written` leaves a substitution for dgoi to make, by its own notation or through a definition that the
/// `question` does not build on.
pub fn shows_substitution(written: &WrittenTerm, question: &Term) -> bool {
    let given: Vec<_> = question.definitions_used().iter().map(|definition| definition.serial).collect();
    let mut own = written.term.definitions_used().into_iter().filter(|used| !given.contains(&used.serial));
    has_substitution(&written.place) || own.any(|definition| definition.place.as_ref().is_some_and(has_substitution))
}

/// Like [`shows_substitution`], where a `where` that the `question` lacks counts too.
pub fn shows_substitution_or_where(written: &WrittenTerm, question: &Term) -> bool {
    (written.term.has(Has::WHERE) && !question.has(Has::WHERE)) || shows_substitution(written, question)
}
