//! Terms as they are on paper, where variables are identified by their names.

use rustc_hash::FxHashSet;

use crate::base::stack_guard;
use crate::term::{Has, Index, Kind, Name, Term};

/// `term` with each defined name and numeral as a free variable, so that nothing can see through it.
pub fn folded(term: &Term) -> Term {
    match term.kind() {
        _ if !term.has(Has::ABBREVIATION) => term.clone(),
        Kind::Defined(definition) => Term::free(definition.name.clone()),
        Kind::Numeral(numeral) => Term::free(numeral.value.to_string().into()),
        _ => term.map(folded),
    }
}

/// Whether the two terms are the same, including binder names, once defined names are unfolded.
pub fn are_identical(one: &Term, other: &Term) -> bool {
    let (mut pending, mut seen, mut kept) = (vec![(one.clone(), other.clone())], FxHashSet::default(), Vec::new());
    if !one.is_alpha_equivalent(other) {
        return false;
    }
    while let Some((one, other)) = pending.pop() {
        let (one, other) = (one.bare().clone(), other.bare().clone());
        match (one.kind(), other.kind()) {
            _ if one.id() == other.id() || !seen.insert((one.id(), other.id())) => {}
            (Kind::Numeral(a), Kind::Numeral(b)) if a.binders != b.binders => return false,
            (Kind::Numeral(_), Kind::Numeral(_)) => {}
            _ if one.unfolded().binder_name() != other.unfolded().binder_name() => return false,
            _ => pending.extend(one.branches().into_iter().zip(other.branches()).map(|((_, a), (_, b))| (a, b))),
        }
        // An id is valid only while its term lives.
        kept.push((one, other));
    }
    true
}

/// The name by which a variable or a definition is written, inside these binders.
fn written_name(term: &Term, binders: &[Name]) -> Option<Name> {
    match term.kind() {
        Kind::Bound(Index(index)) => binders.iter().rev().nth(*index as usize).cloned(),
        Kind::Free(name) => Some(name.clone()),
        Kind::Defined(definition) => Some(definition.name.clone()),
        _ => None,
    }
}

/// Maps each variable and defined name of `term`. `change` gets the enclosing binders, outermost first.
pub fn map_names(term: &Term, binders: &mut Vec<Name>, change: &mut dyn FnMut(&Term, Name, &[Name]) -> Term) -> Term {
    if let Some(name) = written_name(term, binders) {
        return change(term, name, binders);
    }
    let depth = binders.len();
    binders.extend(term.binder_name().cloned());
    let changed = term.map(|child| map_names(child, binders, change));
    binders.truncate(depth);
    changed
}

/// How `term` would be read if it were written with no renaming, and the first name that is then captured.
pub fn rebound_by_name(term: &Term) -> (Term, Option<Name>) {
    let mut captured = None;
    let rebound = map_names(term, &mut Vec::new(), &mut |leaf, name, binders| match binders
        .iter()
        .rev()
        .position(|binder| *binder == name)
        .map(|index| index as u32)
    {
        Some(index) if !leaf.is_bound(index) => {
            captured.get_or_insert(name);
            Term::bound(index)
        }
        _ => leaf.clone(),
    });
    (rebound, captured)
}

/// The abstraction `function`, as read by someone who overlooks that an inner λ shadows its variable.
pub fn without_shadowing(function: &Term) -> Term {
    map_names(function, &mut Vec::new(), &mut |leaf, name, binders| match binders.first() {
        Some(outermost) if *outermost == name => Term::bound(binders.len() as u32 - 1),
        _ => leaf.clone(),
    })
}

/// The words of `term` as written, without its brackets.
pub fn without_brackets(term: &Term) -> Vec<String> {
    fn write(term: &Term, binders: &mut Vec<Name>, words: &mut Vec<String>) {
        let depth = binders.len();
        words.extend(written_name(term, binders).map(|name| name.to_string()));
        match term.kind() {
            Kind::Abstraction(binder, _) => words.push(format!("λ{}", binder.name)),
            Kind::Numeral(numeral) => words.push(numeral.value.to_string()),
            _ => {}
        }
        binders.extend(term.binder_name().cloned());
        for (index, child) in term.children().enumerate() {
            if let (Kind::Operation(operator, _), 1..) = (term.kind(), index) {
                words.push(operator.symbol().into());
            }
            stack_guard::guard(|| write(child, binders, words));
        }
        binders.truncate(depth);
    }
    let mut words = Vec::new();
    write(term, &mut Vec::new(), &mut words);
    words
}

/// Whether the two terms are the same except for which variable stands where.
pub fn have_one_shape(one: &Term, other: &Term) -> bool {
    let blank = |term| map_names(term, &mut Vec::new(), &mut |_, _, _| Term::free("_".into()));
    blank(one).is_alpha_equivalent(&blank(other))
}

/// The smallest subterms, at the same path in both terms, that hold all of the difference.
///
/// The variables that are bound outside them take their names from `one`.
pub fn difference(one: &Term, other: &Term) -> [Term; 2] {
    let (mut parts, mut binders) = ([one.clone(), other.clone()], Vec::new());
    loop {
        let branches = parts.each_ref().map(|part| part.children().cloned().collect::<Vec<_>>());
        let is_alike = match (parts[0].kind(), parts[1].kind()) {
            (Kind::Operation(one, _), Kind::Operation(other, _)) => one == other,
            (one, other) => matches!(
                (one, other),
                (Kind::Abstraction(..), Kind::Abstraction(..)) | (Kind::Application(..), Kind::Application(..))
            ),
        };
        let pairs = branches[0].iter().zip(&branches[1]).filter(|(one, other)| !one.is_alpha_equivalent(other));
        let (true, [(one, other)]) = (is_alike, &pairs.collect::<Vec<_>>()[..]) else { break };
        binders.extend(parts[0].binder_name().cloned());
        parts = [(*one).clone(), (*other).clone()];
    }
    parts.map(|part| {
        part.instantiate(&mut |Index(index)| Term::free(binders[binders.len() - 1 - index as usize].clone()))
    })
}
