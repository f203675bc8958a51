//! Fitting a state to a width, by leaving out what is far from the focus.

use super::{Form, Mark, Printer, Shown, State};
use crate::term::Name;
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
    free_names(path_to_focus(holder).last().unwrap_or(holder), 4, &mut wanted);
    let mut bindings = Vec::new();
    for (index, (name, value)) in state.bindings.iter().enumerate() {
        let distance = if wanted.contains(name) { 1 } else { 2 + index.abs_diff(focused.unwrap_or(0)) };
        if focused == Some(index) {
            bindings.push((name.clone(), around(value, reach)));
        } else if distance < reach.around {
            bindings.push((name.clone(), shallow(value, reach.around - distance)));
        }
    }
    State { term, more_bindings: state.more_bindings || bindings.len() < state.bindings.len(), bindings }
}

fn free_names(term: &Shown, depth: usize, names: &mut Vec<Name>) {
    match term.form() {
        Form::Free(name) => names.push(name),
        _ if depth == 0 => {}
        _ => term.children().iter().for_each(|child| free_names(child, depth - 1, names)),
    }
}

/// The subterms from `term` down to its focus or, failing that, to the variable that waits for it.
fn path_to_focus(term: &Shown) -> Vec<Shown> {
    let leads_on = if term.has_focus() { Shown::has_focus } else { Shown::has_waiting };
    std::iter::successors(Some(term.clone()), |term| term.children().into_iter().find(leads_on)).collect()
}

fn around(term: &Shown, reach: Reach) -> Shown {
    let path = path_to_focus(term);
    let Some((focus, ancestors)) = path.split_last().filter(|_| term.has_focus() || term.has_waiting()) else {
        return shallow(term, reach.around.max(1));
    };
    let mut kept = reach.inside.map_or_else(|| focus.clone(), |depth| shallow(focus, depth));
    let (mut below, mut left) = (focus, reach.around);
    for ancestor in ancestors.iter().rev() {
        kept = match ancestor.form() {
            Form::Marked(Mark::Contractum, _) if left == 0 => kept,
            Form::Marked(..) | Form::Collection(_) => ancestor.map(|_| kept.clone()),
            // The focus may be inside a binding, and that binding must be seen.
            Form::Substitution { name, value, body } if value.is(below) && left < 2 => {
                Shown::substitution(shallow(&body, 0), name, kept)
            }
            _ if left == 0 => surrounded(kept, ancestor, below),
            _ => {
                left -= 1;
                ancestor.map(|child| if child.is(below) { kept.clone() } else { shallow(child, left + 1) })
            }
        };
        below = ancestor;
    }
    kept
}

/// `kept` with a `…` on the side where more of `ancestor` stands, unless there is one already.
fn surrounded(kept: Shown, ancestor: &Shown, below: &Shown) -> Shown {
    match (ancestor.form(), kept.form()) {
        (Form::Substitution { .. }, Form::Substitution { name, .. }) if name.is_empty() => kept,
        (Form::Substitution { .. }, _) => Shown::substitution(kept, "".into(), Shown::elided()),
        (_, Form::Application(function, _)) if function.is_elided() => kept,
        (Form::Application(function, _), Form::Application(_, argument))
            if function.is(below) && argument.is_elided() =>
        {
            kept
        }
        (Form::Application(function, _), _) if function.is(below) => Shown::application(kept, Shown::elided()),
        _ => Shown::application(Shown::elided(), kept),
    }
}

/// The top `depth` levels of `term`. The parts of one application count as one level, and its last go first.
fn shallow(term: &Shown, depth: usize) -> Shown {
    match term.form() {
        _ if term.weight() == 1 => term.clone(),
        Form::Marked(..) => term.map(|inner| shallow(inner, depth)),
        _ if depth == 0 => Shown::elided(),
        Form::Collection(_) if term.weight() as usize <= 8 * depth => term.clone(),
        Form::Collection(inner) => shallow(&inner, depth),
        Form::Application(..) => {
            let (mut head, mut arguments) = (term.clone(), Vec::new());
            while let Form::Application(function, argument) = head.form() {
                arguments.push(argument);
                head = function;
            }
            let shown = arguments.iter().rev().take(depth + 1).map(|argument| shallow(argument, depth - 1));
            let gap = (arguments.len() > depth + 1).then(Shown::elided);
            // A redex is known by its λ, so that is the last thing to go.
            let head = shallow(&head, if matches!(head.form(), Form::Abstraction(..)) { depth } else { depth - 1 });
            let mut parts: Vec<_> = std::iter::once(head).chain(shown).chain(gap).collect();
            parts.dedup_by(|later, earlier| later.is_elided() && earlier.is_elided());
            parts.into_iter().reduce(Shown::application).unwrap_or_else(Shown::elided)
        }
        _ => term.map(|child| shallow(child, depth - 1)),
    }
}
