//! Whether an answer writes every bracket.

use crate::settings::Spelling;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Dialect, Place, letters, parse_term};
use crate::term::{Kind, Scope, Term};

/// Whether each application, abstraction and operation of `term`, which is `answer` as `spelling` reads it, stands in
/// brackets of its own.
pub fn has_every_bracket(answer: &Place, term: &Term, scope: &Scope, spelling: Spelling) -> bool {
    let Ok(expr) = parse_term(answer, scope.dialect(Dialect::PLAIN.commands)) else { return false };
    let is_compound = |inner: &Expr| match inner.kind {
        ExprKind::Group(_) | ExprKind::List(_) | ExprKind::Pair(_) => false,
        ExprKind::Word => {
            let word = answer.source.slice(inner.span);
            spelling == Spelling::Letters && letters(word).count() > 1 && scope.get(word).is_none()
        }
        _ => true,
    };
    let mut bracketed = 0;
    let mut pending = vec![&expr];
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Group(inner) => {
                bracketed += usize::from(is_compound(inner));
                pending.push(inner);
            }
            ExprKind::Abstraction(_, body) => pending.push(body),
            ExprKind::Application(parts) => pending.extend(parts),
            ExprKind::Operators(first, later) => pending.extend(later.iter().map(|(_, next)| next).chain([&**first])),
            ExprKind::Conditional(parts) => pending.extend(&parts[..]),
            ExprKind::ByValue(parts) => pending.extend(&parts[..]),
            // The other forms are atoms, or abbreviations that leave brackets out.
            ExprKind::Word
            | ExprKind::List(_)
            | ExprKind::Pair(_)
            | ExprKind::Let(..)
            | ExprKind::Where(..)
            | ExprKind::Substitution(_)
            | ExprKind::Unreadable(_) => {}
        }
    }
    bracketed == compound_parts(term)
}

fn compound_parts(term: &Term) -> usize {
    let mut count = 0;
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        if !matches!(term.kind(), Kind::Collection(_)) {
            count +=
                usize::from(matches!(term.kind(), Kind::Abstraction(..) | Kind::Application(..) | Kind::Operation(..)));
            pending.extend(term.children());
        }
    }
    count
}
