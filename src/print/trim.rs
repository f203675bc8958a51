//! Trimming a state: leaving out everything beyond some distance from its focus.

use std::collections::VecDeque;
use std::iter::successors;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::display_term::{DisplayKind, DisplayTerm, Mark};
use super::state::State;
use crate::term::{Kind, Name, TermId};

/// Nothing further than this from the focus fits on a line.
pub const MAX_REACH: usize = 200;

/// How much of a state is kept: the number of levels round the focus, and the number inside it.
#[derive(Clone, Copy)]
pub struct Reach {
    pub around: usize,
    pub inside: Option<usize>,
}

/// Trims one state to several reaches. Long paths and spines are cached, so that each is walked only once.
#[derive(Default)]
pub struct Trimmer {
    paths: FxHashMap<TermId, Rc<Path>>,
    spines: FxHashMap<TermId, Rc<Spine>>,
    /// The budget of nodes. Once it reaches 0, the trimmed state is unusable.
    pub nodes_left: usize,
}

/// The head of an application, and its first arguments: more of them than are ever kept.
struct Spine(DisplayTerm, VecDeque<DisplayTerm>);

impl Spine {
    fn of(term: &DisplayTerm) -> Self {
        let (mut head, mut arguments) = (term.clone(), VecDeque::new());
        // The later arguments of a plain term are skipped without being copied.
        if let Some(term) = term.as_term() {
            let functions = successors(Some(term), |term| match term.kind() {
                Kind::Application(function, _) => Some(function),
                _ => None,
            });
            head = functions.clone().zip(functions.skip(MAX_REACH + 1)).last().map_or(head, |(last, _)| last.into());
        }
        while let DisplayKind::Application(function, argument) = head.form() {
            arguments.truncate(MAX_REACH);
            arguments.push_front(argument);
            head = function;
        }
        Self(head, arguments)
    }
}

/// The path to the root from a term's focus or, failing that, from the variable that waits for the focus.
struct Path {
    focus: DisplayTerm,
    /// Each ancestor, innermost first, with its child on the path.
    ancestors: Vec<[DisplayTerm; 2]>,
}

impl Path {
    fn of(term: &DisplayTerm) -> Self {
        let leads_on = if term.has_focus() { DisplayTerm::has_focus } else { DisplayTerm::has_waiting };
        let (mut focus, mut ancestors) = (term.clone(), Vec::new());
        while let Some(child) = focus.find_child(leads_on) {
            ancestors.push([std::mem::replace(&mut focus, child.clone()), child]);
        }
        ancestors.reverse();
        // Out of reach, one `…` stands for any number of applications on the same side.
        let (mut passed, mut last_side) = (0, None);
        ancestors.retain(|[ancestor, below]| {
            let side = if let DisplayKind::Application(function, _) = ancestor.form() {
                Some(function.is(below))
            } else {
                None
            };
            passed += usize::from(side.is_some());
            std::mem::replace(&mut last_side, side) != side || side.is_none() || passed <= MAX_REACH + 1
        });
        Self { focus, ancestors }
    }
}

impl Trimmer {
    pub fn near(&mut self, state: &State, reach: Reach) -> State {
        let focused = state.bindings.iter().position(|(_, value)| value.has_focus());
        let holds_focus = state.term.has_focus() || focused.is_none();
        let term = self.around(&state.term, Reach { around: reach.around / if holds_focus { 1 } else { 2 }, ..reach });
        // The bindings that the focus itself mentions matter most, and then the bindings nearest to it.
        let mut wanted = Vec::new();
        let holder = focused.map_or(&state.term, |index| &state.bindings[index].1);
        free_names(&self.path(holder).focus, 4, &mut wanted);
        let mut bindings = Vec::new();
        for (index, (name, value)) in state.bindings.iter().enumerate() {
            let distance = if wanted.contains(name) { 1 } else { 2 + index.abs_diff(focused.unwrap_or(0)) };
            if focused == Some(index) {
                bindings.push((name.clone(), self.around(value, reach)));
            } else if distance < reach.around {
                bindings.push((name.clone(), self.shallow(value, reach.around - distance)));
            }
        }
        State { term, more_bindings: state.more_bindings || bindings.len() < state.bindings.len(), bindings }
    }

    fn path(&mut self, term: &DisplayTerm) -> Rc<Path> {
        Rc::clone(self.paths.entry(term.id()).or_insert_with(|| Rc::new(Path::of(term))))
    }

    fn around(&mut self, term: &DisplayTerm, reach: Reach) -> DisplayTerm {
        if !term.has_focus() && !term.has_waiting() {
            return self.shallow(term, reach.around.max(1));
        }
        let Path { focus, ancestors } = &*self.path(term);
        let mut kept = reach.inside.map_or_else(|| focus.clone(), |depth| self.shallow(focus, depth));
        let mut left = reach.around;
        for [ancestor, below] in ancestors {
            kept = match ancestor.form() {
                DisplayKind::Marked(Mark::Contractum, _) if left == 0 => kept,
                DisplayKind::Marked(..) | DisplayKind::Collection(_) | DisplayKind::Annotated(..) => {
                    ancestor.map(|_| kept.clone())
                }
                // The focus may be inside a binding, and that binding must be seen.
                DisplayKind::Substitution { name, value, body } if value.is(below) && left < 2 => {
                    DisplayTerm::substitution(self.shallow(&body, 0), name, kept)
                }
                _ if left == 0 => surrounded(kept, ancestor, below),
                _ => {
                    left -= 1;
                    ancestor.map(|child| if child.is(below) { kept.clone() } else { self.shallow(child, left + 1) })
                }
            };
        }
        kept
    }

    /// The top `depth` levels of `term`. An application's spine counts as one level, and its last arguments go first.
    fn shallow(&mut self, term: &DisplayTerm, depth: usize) -> DisplayTerm {
        // A part that is left out may take no room at all.
        self.nodes_left = self.nodes_left.saturating_sub((depth > 0).into());
        match term.form() {
            _ if term.weight() == 1 => term.clone(),
            DisplayKind::Marked(..) => term.map(|inner| self.shallow(inner, depth)),
            _ if depth == 0 || self.nodes_left == 0 => DisplayTerm::elided(),
            DisplayKind::Collection(_) if term.weight() as usize <= 8 * depth => term.clone(),
            DisplayKind::Collection(inner) => self.shallow(&inner, depth),
            DisplayKind::Application(..) => {
                let Spine(head, arguments) = &*self.spine(term);
                let shown: Vec<_> =
                    arguments.iter().take(depth + 1).map(|argument| self.shallow(argument, depth - 1)).collect();
                let gap = (arguments.len() > depth + 1).then(DisplayTerm::elided);
                // A redex is recognised by its λ, so the λ is elided last.
                let head = self
                    .shallow(head, if matches!(head.form(), DisplayKind::Abstraction(..)) { depth } else { depth - 1 });
                let mut parts: Vec<_> = std::iter::once(head).chain(shown).chain(gap).collect();
                parts.dedup_by(|later, earlier| later.is_elided() && earlier.is_elided());
                parts.into_iter().reduce(DisplayTerm::application).unwrap_or_else(DisplayTerm::elided)
            }
            _ => term.map(|child| self.shallow(child, depth - 1)),
        }
    }

    fn spine(&mut self, term: &DisplayTerm) -> Rc<Spine> {
        Rc::clone(self.spines.entry(term.id()).or_insert_with(|| Rc::new(Spine::of(term))))
    }
}

fn free_names(term: &DisplayTerm, depth: usize, names: &mut Vec<Name>) {
    match term.form() {
        DisplayKind::Free(name) => names.push(name),
        _ if depth == 0 => {}
        _ => term.children().iter().for_each(|child| free_names(child, depth - 1, names)),
    }
}

/// `kept` with a `…` on the side where more of `ancestor` stands, unless there is one already.
fn surrounded(kept: DisplayTerm, ancestor: &DisplayTerm, below: &DisplayTerm) -> DisplayTerm {
    match (ancestor.form(), kept.form()) {
        (DisplayKind::Substitution { .. }, DisplayKind::Substitution { name, .. }) if name.is_empty() => kept,
        (DisplayKind::Substitution { .. }, _) => DisplayTerm::substitution(kept, "".into(), DisplayTerm::elided()),
        (_, DisplayKind::Application(function, _)) if function.is_elided() => kept,
        (DisplayKind::Application(function, _), DisplayKind::Application(_, argument))
            if function.is(below) && argument.is_elided() =>
        {
            kept
        }
        (DisplayKind::Application(function, _), _) if function.is(below) => {
            DisplayTerm::application(kept, DisplayTerm::elided())
        }
        _ => DisplayTerm::application(DisplayTerm::elided(), kept),
    }
}
