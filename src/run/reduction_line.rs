//! The lines that lead up to one step: the term, any unfolding, and any renaming.

use std::convert::Infallible;

use crate::base::text::Text;
use crate::machines::{Move, NextRedex, ReductionState};
use crate::print::{DisplayTerm, Printer, State, fit, whole_line};
use crate::reduce::{Redex, RedexKind, rename_apart};
use crate::settings::Settings;
use crate::term::{Kind, Name, PathStep, Term};

/// The most columns in a line that is written whole.
const WIDEST: usize = 2_000;
/// The columns that a longer line keeps round its redex.
const NEAR_REDEX: usize = 240;
/// How many levels above a redex are looked at in a term that is too deep to be written whole.
const LEVELS_ABOVE: usize = 60;

/// How a line follows from the one above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LineSign {
    Start,
    Unfold,
    /// The old name of each renamed binder.
    Rename(Vec<Name>),
    Step(RedexKind),
    /// The β-steps that give a named function its arguments.
    Call,
}

impl LineSign {
    /// The sign of the line that a run arrives at by the step `made`.
    pub fn after(made: Option<Move>) -> Self {
        match made {
            Some(Move::Reduction(RedexKind::Unfold)) => Self::Unfold,
            Some(Move::Reduction(kind)) => Self::Step(kind),
            _ => Self::Start,
        }
    }
}

#[derive(Clone, Debug)]
pub struct ReductionLine {
    pub sign: LineSign,
    /// The term, with the redex emphasised if the next line contracts it.
    pub term: Text,
    /// Whether nothing is left out.
    pub is_whole: bool,
}

/// Formats the lines of a reduction.
#[derive(Clone, Copy)]
pub struct LineFormatter<'a> {
    pub printer: Printer<'a>,
    pub settings: &'a Settings,
}

impl LineFormatter<'_> {
    /// The line that a run has `arrived` at, and the lines that unfold and rename for its next redex.
    pub fn lines(&self, arrived: LineSign, current: &ReductionState) -> Vec<ReductionLine> {
        let NextRedex::Redex(redex) = &current.next else { return vec![self.line(arrived, &current.state, None)] };
        let mut stages = vec![(arrived, current.state.clone())];
        if let Some(mut terms) = Terms::of(&current.state) {
            stages[0].1 = terms.state();
            if terms.fetch_shared(redex) && self.settings.shows_unfolding {
                stages.push((LineSign::Unfold, terms.state()));
            }
            terms.unfold(redex);
            if self.settings.shows_unfolding {
                stages.push((LineSign::Unfold, terms.state()));
            }
            stages.extend(terms.rename(redex).map(|names| (LineSign::Rename(names), terms.state())));
        }
        // A line that prints the same as the line above is dropped.
        stages.dedup_by(|(_, later), (_, earlier)| {
            let is_same = later.is(earlier) || {
                let [later, earlier] = [&*later, &*earlier].map(|state| self.printer.print_state(state, WIDEST));
                later.text == earlier.text || !earlier.complete
            };
            if is_same {
                std::mem::swap(later, earlier);
            }
            is_same
        });
        let last = stages.len() - 1;
        let line = |(index, (sign, state))| self.line(sign, &state, if index == last { Some(redex) } else { None });
        stages.into_iter().enumerate().map(line).collect()
    }

    pub fn line(&self, sign: LineSign, state: &State, redex: Option<&Redex>) -> ReductionLine {
        let mut state = Terms::of(state).map_or_else(|| state.clone(), |terms| terms.state());
        let near = redex.and_then(|redex| near_deep_redex(&state, &redex.path));
        if let (Some(redex), None) = (redex, &near) {
            state.mark_redex(&redex.path);
        }
        let (state, charset) = (near.unwrap_or(state), self.settings.charset);
        match whole_line(&state, &self.printer, WIDEST, charset) {
            Some(term) => ReductionLine { sign, term, is_whole: state.is_complete() },
            None => ReductionLine { sign, term: fit(&state, &self.printer, NEAR_REDEX, charset), is_whole: false },
        }
    }
}

/// The part of a term that is just round a very deep redex, marked. Marking the whole would copy the path to it.
fn near_deep_redex(state: &State, path: &[PathStep]) -> Option<State> {
    let term = state.term.as_term().filter(|term| state.bindings.is_empty() && term.weight() as usize > WIDEST)?;
    let (far, near) = path.split_at(path.len().checked_sub(LEVELS_ABOVE).filter(|_| path.len() > WIDEST / 2)?);
    let mut part = State::from(term.subterm(far));
    part.mark_redex(near);
    Some(DisplayTerm::application(DisplayTerm::elided(), part.term).into())
}

/// How many arguments the next β-step's function takes, if that is a defined name.
pub fn arity_of_call(current: &ReductionState) -> Option<usize> {
    let NextRedex::Redex(redex @ Redex { kind: RedexKind::Beta, .. }) = &current.next else { return None };
    let mut terms = Terms::of(&current.state)?;
    let (holder, redex) = terms.holder(redex);
    let function = holder.along(&redex.path).pop()?.branch(PathStep::Function)?;
    let binders = std::iter::successors(Some(function.unrolled().bare().clone()), |function| function.body().cloned());
    matches!(function.kind(), Kind::Defined(_)).then(|| binders.count() - 1)
}

/// A state with nothing left out, whose parts are all terms.
struct Terms {
    main: Term,
    shared: Vec<(Name, Term)>,
}

impl Terms {
    fn of(state: &State) -> Option<Self> {
        if !state.is_complete() || state.weight() as usize > WIDEST {
            return None;
        }
        let shared = state.bindings.iter().map(|(name, value)| Some((name.clone(), value.to_term()?)));
        Some(Self { main: state.term.to_term()?, shared: shared.collect::<Option<_>>()? })
    }

    fn state(&self) -> State {
        let bindings = self.shared.iter().map(|(name, value)| (name.clone(), value.into())).collect();
        let mut state = State { bindings, ..State::from(&self.main) };
        state.sort_bindings();
        state
    }

    fn binding(&self, term: &Term) -> Option<usize> {
        let Kind::Free(variable) = term.kind() else { return None };
        self.shared.iter().position(|(name, _)| name == variable)
    }

    /// The term or binding that holds `redex`, and the redex with its path from there.
    fn holder(&mut self, redex: &Redex) -> (&mut Term, Redex) {
        let (mut holder, mut path) = (None, &redex.path[..]);
        loop {
            let along = holder.map_or(&self.main, |binding: usize| &self.shared[binding].1).along(path);
            let Some(binding) = along.last().and_then(|end| self.binding(end)) else { break };
            (holder, path) = (Some(binding), &path[along.len() - 1..]);
        }
        let term = holder.map_or(&mut self.main, |binding| &mut self.shared[binding].1);
        (term, Redex { path: path.into(), ..*redex })
    }

    /// Changes the function or the operands of `redex`. Returns whether that made a difference.
    fn change_parts(&mut self, redex: &Redex, change: impl Fn(&Term) -> Term) -> bool {
        let (holder, redex) = self.holder(redex);
        let mut has_changed = false;
        let Ok(changed) = holder.change_at(&redex.path, |found| {
            let (annotation, found) = (found.annotation(), found.unfolded());
            let mut seen = 0..match found.kind() {
                Kind::Operation(operator, _) => operator.operands(),
                kind => matches!(kind, Kind::Application(..)).into(),
            };
            let new = found.map(|part| if seen.next().is_some() { change(part) } else { part.clone() });
            has_changed = new.id() != found.id();
            Ok::<_, Infallible>(new.annotated(annotation))
        });
        *holder = changed;
        has_changed
    }

    /// Puts each shared value that `redex` needs in its variable's place.
    fn fetch_shared(&mut self, redex: &Redex) -> bool {
        let shared = Self { main: self.main.clone(), shared: self.shared.clone() };
        let value = |part: &Term| {
            let values = std::iter::successors(Some(part), |part| Some(&shared.shared[shared.binding(part)?].1));
            values.last().unwrap_or(part).clone()
        };
        self.change_parts(redex, value)
    }

    fn unfold(&mut self, redex: &Redex) {
        self.change_parts(redex, |part| match part.bare().kind() {
            // An operand needs only to be seen as a number or a boolean.
            Kind::Numeral(_) if redex.kind == RedexKind::Delta => part.bare().clone(),
            _ if redex.kind == RedexKind::Delta => part.clone(),
            Kind::Numeral(_) if part.size() > WIDEST as u64 => part.clone(),
            _ => part.unrolled().unfolded(),
        });
    }

    fn rename(&mut self, redex: &Redex) -> Option<Vec<Name>> {
        let (holder, redex) = self.holder(redex);
        let renaming = rename_apart(holder, &redex)?;
        *holder = renaming.term;
        Some(renaming.binders.into_iter().map(|(old, _)| old).collect())
    }
}
