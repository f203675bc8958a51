//! The renaming that a β-step needs on paper, where variables are known by their names.

use rustc_hash::FxHashSet;

use super::redex::{Redex, RedexKind};
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::term::{Binder, Effort, Index, Kind, Name, Term};

/// A redex larger than this is never written down, so its names do not matter.
const LARGEST_REDEX: u32 = 10_000;

pub struct Renaming {
    /// The whole term, with the binders renamed.
    pub term: Term,
    /// The old and the new name of each renamed binder.
    pub binders: Vec<(Name, Name)>,
}

/// Renames each binder that would capture a name in the argument of `redex`, if any would.
pub fn rename_apart(term: &Term, redex: &Redex) -> Option<Renaming> {
    let mut above = term.along(&redex.path);
    let found = above.pop().filter(|_| redex.kind == RedexKind::Beta)?;
    let Kind::Application(function, argument) = found.bare().kind() else { return None };
    let function = function.unrolled();
    if function.bare().weight().max(argument.weight()) > LARGEST_REDEX
        || function.size() > LARGEST_REDEX.into() && function.as_number().is_some()
    {
        return None;
    }
    let context: Vec<_> = above.iter().filter_map(|term| term.bare().binder_name().cloned()).collect();
    let (function, mut renamer) = (function.unfolded(), Renamer::default());
    outside_names(argument, 0, &context, &mut renamer.dangerous);
    outside_names(&function, 0, &context, &mut renamer.taken);
    renamer.taken.extend(renamer.dangerous.iter().cloned());
    binder_names(&function, &mut renamer.taken);
    let application =
        Term::application(function.map(|body| renamer.rename(body, 0)), argument.clone()).annotated(found.annotation());
    if renamer.renamed.is_empty() {
        return None;
    }
    let term = term.change_at(&redex.path, |_| Ok::<_, ()>(application)).ok()?;
    Some(Renaming { term, binders: renamer.renamed })
}

/// The whole term after contracting `redex`, with binders renamed where they would capture.
pub fn contract_on_paper(term: &Term, redex: &Redex, effort: &mut Effort) -> Result<Term, Stop> {
    redex.contract(rename_apart(term, redex).as_ref().map_or(term, |renaming| &renaming.term), effort)
}

/// Collects the names that `term` takes from outside. `context` has the enclosing binders.
fn outside_names(term: &Term, depth: u32, context: &[Name], names: &mut FxHashSet<Name>) {
    match term.kind() {
        Kind::Bound(Index(index)) if *index >= depth => {
            names.extend(context.iter().rev().nth((index - depth) as usize).cloned());
        }
        Kind::Free(name) => names.extend([name.clone()]),
        Kind::Defined(definition) => names.extend([definition.name.clone()]),
        _ => stack_guard::guard(|| {
            term.children().for_each(|child| outside_names(child, depth + term.binders(), context, names));
        }),
    }
}

fn binder_names(term: &Term, names: &mut FxHashSet<Name>) {
    names.extend(term.binder_name().cloned());
    stack_guard::guard(|| term.children().for_each(|child| binder_names(child, names)));
}

#[derive(Default)]
struct Renamer {
    dangerous: FxHashSet<Name>,
    taken: FxHashSet<Name>,
    renamed: Vec<(Name, Name)>,
}

impl Renamer {
    /// Renames the capturing binders. The argument will replace the variable with this `index`.
    fn rename(&mut self, term: &Term, index: u32) -> Term {
        match term.kind() {
            _ if !term.uses(index) => term.clone(),
            Kind::Abstraction(binder, body) if self.dangerous.contains(&binder.name) => {
                let name = self.fresh(&binder.name);
                Term::abstraction(
                    Binder { name, ..binder.clone() },
                    stack_guard::guard(|| self.rename(body, index + 1)),
                )
            }
            _ => term.map(|child| self.rename(child, index + term.binders())),
        }
    }

    fn fresh(&mut self, old: &Name) -> Name {
        let primed = ["'", "''"].into_iter().map(|primes| format!("{old}{primes}"));
        let mut candidates = primed.chain((3..).map(|number| format!("{old}{number}"))).map(Name::from);
        let new = candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_else(|| old.clone());
        self.renamed.push((old.clone(), new.clone()));
        new
    }
}
