//! Finding where each redex stands in the text of a term.

use std::ops::Range;

use super::protocol::HtmlSpan;
use crate::analysis::{Context, read_term};
use crate::base::text::{Emphasis, Piece, Role, Text};
use crate::reduce::{Redex, RedexKind, plain_on_paper};
use crate::render::{Screen, inspect};
use crate::syntax::Source;
use crate::term::Term;

/// The limit on clickable redexes in one term. The term is printed once for each.
const MOST_REDEXES: usize = 60;

/// Parses `text` as `:pick` would.
pub fn read_back(text: &Text, context: Context<'_>) -> Option<Term> {
    if text.len() > 2 * inspect::WIDEST {
        return None;
    }
    let term = read_term(&Source::new("", &text.to_string()).whole(), context.scope, context.settings.spelling).ok()?;
    Some(plain_on_paper(&term, context.settings.strategy))
}

/// The pieces of `text`, each with the redexes of `term` that it lies in.
pub fn pieces(text: &Text, term: Option<&Term>, screen: Screen<'_>) -> Vec<HtmlSpan> {
    let extents = term.map(|term| extents(&text.to_string(), term, screen)).unwrap_or_default();
    let (mut pieces, mut at) = (Vec::new(), 0);
    for piece in text.pieces() {
        let (start, end) = (at, at + piece.text.len());
        while at < end {
            let edges = extents.iter().flat_map(|(_, extent)| [extent.start, extent.end]);
            let next = edges.filter(|&edge| edge > at).fold(end, usize::min);
            let part = Piece { text: &piece.text[at - start..next - start], ..piece };
            let redexes = extents.iter().filter(|(_, extent)| extent.contains(&at)).map(|(number, _)| *number);
            pieces.push(HtmlSpan { redexes: redexes.collect(), ..HtmlSpan::of(part, screen.charset()) });
            at = next;
        }
    }
    pieces
}

/// The number and the bytes of each redex that can be pointed at in `text`.
fn extents(text: &str, term: &Term, screen: Screen<'_>) -> Vec<(usize, Range<usize>)> {
    let redexes = Redex::all(term, RedexKind::all(screen.context.settings.eta)).take(MOST_REDEXES);
    let extent = |(number, redex)| {
        let marked = inspect::marked(term, &redex, inspect::WIDEST, screen);
        (marked.to_string() == text && !is_inside_a_function(&marked, screen.context)).then(|| (number, focus(&marked)))
    };
    let mut extents: Vec<_> = (1..).zip(redexes).filter_map(extent).collect();
    // One defined name may contain several redexes.
    extents.dedup_by_key(|(_, extent)| extent.clone());
    extents
}

/// Whether the focus is the name of an abstraction. Someone who clicks on `add` means to apply it.
fn is_inside_a_function(marked: &Text, context: Context<'_>) -> bool {
    marked.pieces().filter(|piece| piece.emphasis == Emphasis::Focus).all(|piece| {
        piece.role == Role::Defined && context.scope.lookup(piece.text).is_some_and(|each| each.term.is_abstraction())
    })
}

fn focus(marked: &Text) -> Range<usize> {
    let is_focus = |piece: &Piece<'_>| piece.emphasis == Emphasis::Focus;
    let start = marked.pieces().take_while(|piece| !is_focus(piece)).map(|piece| piece.text.len()).sum();
    start..start + marked.pieces().filter(is_focus).map(|piece| piece.text.len()).sum::<usize>()
}
