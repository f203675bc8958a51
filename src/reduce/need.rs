//! Call-by-need on paper. A β-step binds its argument with a `where`, and a binding is reduced where it stands.

use super::capture::contract_on_paper;
use super::redex::{Redex, RedexKind, body};
use super::sharing::{tidy, without_sharing};
use crate::base::cost::Stop;
use crate::settings::Strategy;
use crate::term::{Annotation, Effort, Index, Kind, PathStep, Term, Where};

/// The term after `strategy` has contracted `redex`, which is the one that [`super::next_redex`] gave.
pub fn take_step(term: &Term, redex: &Redex, strategy: Strategy, effort: &mut Effort) -> Result<Term, Stop> {
    if strategy != Strategy::Need {
        return contract_on_paper(term, redex, effort);
    }
    if redex.kind == RedexKind::Delta && redex.error(&without_sharing(term)).is_some() {
        return Err(Stop::Arithmetic);
    }
    contract_sharing(term, &through_bindings(term, redex), effort)
}

/// The tidy term after contracting `redex`, with the argument of a β-step bound and not copied.
pub fn contract_sharing(term: &Term, redex: &Redex, effort: &mut Effort) -> Result<Term, Stop> {
    effort.spend(1 + redex.path.len() as u64)?;
    let contracted = term.change_at(&redex.path, |found| match found.bare().kind() {
        Kind::Application(function, argument) if redex.kind == RedexKind::Beta && !argument.is_abstraction() => {
            // This refuses a numeral that is too large to write out.
            body(function, effort)?;
            Ok(Term::application(function.unrolled().unfolded(), argument.clone()).annotated(Some(Annotation::Where)))
        }
        _ => redex.kind.contract(found, effort),
    })?;
    tidy(&contracted)
}

/// The redex of `term` that stands for `redex`, whose path is in the term with each `where` substituted.
pub fn through_bindings(term: &Term, redex: &Redex) -> Redex {
    let (mut here, mut path, mut steps) = (term.clone(), Vec::new(), redex.path.iter());
    // For each binder of a `where` round `here`: its value, and the length of the path to the `where`.
    let mut binders: Vec<Option<(Term, usize)>> = Vec::new();
    loop {
        here = if let Some(Where { body, value, .. }) = here.as_where() {
            binders.push(Some((value.clone(), path.len())));
            path.extend([PathStep::Function, PathStep::Body]);
            body.clone()
        } else if let Kind::Bound(Index(index)) = here.kind()
            && let Some(outside) = binders.len().checked_sub(1 + *index as usize)
            && let Some((value, length)) = binders[outside].clone()
        {
            binders.truncate(outside);
            path.truncate(length);
            path.push(PathStep::Argument);
            value
        } else if let Some(&step) = steps.next()
            && let Some(branch) = here.branch(step)
        {
            binders.extend((step == PathStep::Body).then_some(None));
            path.push(step);
            branch
        } else {
            return Redex { path, ..*redex };
        };
    }
}
