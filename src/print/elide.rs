//! Fitting a state to a width, by leaving out what is far from the focus.

use super::{Printer, State};
use crate::term::{Kind, Mark, Term};
use crate::text::{Charset, Text};

/// Nothing further than this from the focus fits on a line.
const MAX_REACH: usize = 200;

/// How much is kept: so many levels round the focus, and so many inside it.
#[derive(Clone, Copy)]
struct Reach {
    around: usize,
    inside: Option<usize>,
}

/// Prints as much of `state` as fits in `width` columns.
pub fn fit(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> Text {
    printer.print_state(&narrow(state, printer, width, charset), 4 * width).text
}

/// As much of `state` as fits in `width` columns. The focus gives up its own depths only after all round it.
pub fn narrow(state: &State, printer: &Printer<'_>, width: usize, charset: Charset) -> State {
    let fits = |state: &State| {
        state.bindings.len() < width && {
            let printed = printer.print_state(state, 4 * width);
            printed.complete && printed.text.width(charset) <= width
        }
    };
    if fits(state) {
        return state.clone();
    }
    let widest = |reach: &dyn Fn(usize) -> Reach| {
        let levels = std::iter::successors(Some(1), |n| Some(n + 1 + n / 16).filter(|&n| n < MAX_REACH));
        levels.map(|n| near(state, reach(n))).take_while(fits).last()
    };
    let marked = state.term.has_focus() || state.bindings.iter().any(|(_, value)| value.has_focus());
    (marked.then(|| widest(&|n| Reach { around: n - 1, inside: None })).flatten())
        .or_else(|| widest(&|n| Reach { around: if marked { 1 + n / 3 } else { n }, inside: Some(n) }))
        .unwrap_or_else(|| near(state, Reach { around: 0, inside: Some(1) }))
}

fn near(state: &State, reach: Reach) -> State {
    let focused = state.bindings.iter().position(|(_, value)| value.has_focus());
    let holds_focus = state.term.has_focus() || focused.is_none();
    let term = around(&state.term, Reach { around: reach.around / if holds_focus { 1 } else { 2 }, ..reach });
    // The bindings that the focus itself mentions matter most, and then those that follow it.
    let mut wanted = Vec::new();
    let holder = focused.map_or(&state.term, |index| &state.bindings[index].1);
    free_names(path_to_focus(holder).last().copied().unwrap_or(holder), 4, &mut wanted);
    let mut bindings = Vec::new();
    for (index, (name, value)) in state.bindings.iter().enumerate() {
        let distance = if wanted.contains(&&**name) { 1 } else { 2 + index.abs_diff(focused.unwrap_or(0)) };
        if focused == Some(index) {
            bindings.push((name.clone(), around(value, reach)));
        } else if distance < reach.around {
            bindings.push((name.clone(), shallow(value, reach.around - distance)));
        }
    }
    State { term, more_bindings: state.more_bindings || bindings.len() < state.bindings.len(), bindings }
}

fn free_names<'a>(term: &'a Term, depth: usize, names: &mut Vec<&'a str>) {
    match term.kind() {
        Kind::Free(name) => names.push(name),
        _ if depth == 0 => {}
        _ => term.children().for_each(|child| free_names(child, depth - 1, names)),
    }
}

/// The subterms from `term` down to its focus or, failing that, to the variable that waits for it.
fn path_to_focus(term: &Term) -> Vec<&Term> {
    let leads_on = if term.has_focus() { Term::has_focus } else { Term::has_waiting };
    std::iter::successors(Some(term), |term| term.children().find(|child| leads_on(child))).collect()
}

fn around(term: &Term, reach: Reach) -> Term {
    let path = path_to_focus(term);
    let Some((&focus, ancestors)) = path.split_last().filter(|_| term.has_focus() || term.has_waiting()) else {
        return shallow(term, reach.around.max(1));
    };
    let mut kept = reach.inside.map_or_else(|| focus.clone(), |depth| shallow(focus, depth));
    let (mut below, mut left) = (focus, reach.around);
    for &ancestor in ancestors.iter().rev() {
        kept = match ancestor.kind() {
            Kind::Marked(Mark::Contractum, _) if left == 0 => kept,
            Kind::Marked(..) | Kind::Collection(_) => ancestor.map(|_| kept.clone()),
            // The focus may be inside a binding, and that binding must be seen.
            Kind::Substitution { name, value, body } if value.id() == below.id() && left < 2 => {
                Term::substitution(shallow(body, 0), name.clone(), kept)
            }
            _ if left == 0 => surrounded(kept, ancestor, below),
            _ => {
                left -= 1;
                ancestor.map(|child| if child.id() == below.id() { kept.clone() } else { shallow(child, left + 1) })
            }
        };
        below = ancestor;
    }
    kept
}

fn is_gap(term: &Term) -> bool {
    matches!(term.kind(), Kind::Elided)
}

/// `kept` with a `…` on the side where more of `ancestor` stands, unless there is one already.
fn surrounded(kept: Term, ancestor: &Term, below: &Term) -> Term {
    match (ancestor.kind(), kept.kind()) {
        (Kind::Substitution { .. }, Kind::Substitution { name, .. }) if name.is_empty() => kept,
        (Kind::Substitution { .. }, _) => Term::substitution(kept, "".into(), Term::elided()),
        (_, Kind::Application(function, _)) if is_gap(function) => kept,
        (Kind::Application(function, _), Kind::Application(_, argument))
            if function.id() == below.id() && is_gap(argument) =>
        {
            kept
        }
        (Kind::Application(function, _), _) if function.id() == below.id() => Term::application(kept, Term::elided()),
        _ => Term::application(Term::elided(), kept),
    }
}

/// The top `depth` levels of `term`. The parts of one application count as one level, and its last go first.
fn shallow(term: &Term, depth: usize) -> Term {
    match term.kind() {
        _ if term.weight() == 1 => term.clone(),
        Kind::Marked(..) => term.map(|inner| shallow(inner, depth)),
        _ if depth == 0 => Term::elided(),
        Kind::Collection(_) if term.weight() as usize <= 8 * depth => term.clone(),
        Kind::Collection(inner) => shallow(inner, depth),
        Kind::Application(..) => {
            let (mut head, mut arguments) = (term, Vec::new());
            while let Kind::Application(function, argument) = head.kind() {
                arguments.push(argument);
                head = function;
            }
            let shown = arguments.iter().rev().take(depth + 1).map(|argument| shallow(argument, depth - 1));
            let gap = (arguments.len() > depth + 1).then(Term::elided);
            // A redex is known by its λ, so that is the last thing to go.
            let head = shallow(head, if matches!(head.kind(), Kind::Abstraction(..)) { depth } else { depth - 1 });
            let mut parts: Vec<_> = std::iter::once(head).chain(shown).chain(gap).collect();
            parts.dedup_by(|later, earlier| is_gap(later) && is_gap(earlier));
            parts.into_iter().reduce(Term::application).unwrap_or_else(Term::elided)
        }
        _ => term.map(|child| shallow(child, depth - 1)),
    }
}
