//! `t where x = u; y = v`. The bindings may stand in any order, so each is put outside those that mention it.

use std::collections::BTreeSet;

use super::resolved::ResolveError;
use super::resolver::Resolver;
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::syntax::Span;
use crate::syntax::ast::{Binding, Expr};
use crate::term::{Annotation, Binder, Effort, Kind, Name, Term};

/// A binding that has no place yet. Until it has, a free variable that nobody can type stands for it.
struct Unplaced {
    binder: Binder,
    placeholder: Name,
    value: Term,
    /// The free variables of `value`.
    mentions: BTreeSet<Name>,
}

impl Resolver<'_> {
    pub(super) fn where_clause(&mut self, body: &Expr, bindings: &[Binding], span: Span) -> Result<Term, ResolveError> {
        let names: Vec<_> = bindings.iter().map(|binding| binding.name).collect();
        self.check_distinct(&names)?;
        names.iter().for_each(|&name| self.bind(name, span));
        let body = self.expr(body)?;
        let values = bindings.iter().map(|binding| self.abstraction(&binding.parameters, &binding.body));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        for &name in names.iter().rev() {
            self.release(name);
        }
        let place = self.source.place(span);
        let too_large = |_| ResolveError::SubstitutionTooLarge(place.clone());
        let placeholders: Vec<Name> = (0..names.len()).map(|number| format!("%{number}").into()).collect();
        let mut unplaced = Vec::new();
        for ((&name, placeholder), value) in names.iter().zip(&placeholders).zip(values) {
            let value = with_placeholders(value, &placeholders, &mut self.effort).map_err(too_large)?;
            let (binder, mentions) =
                (Binder { name: self.text(name).into(), joins_next: false }, value.free_variables());
            unplaced.push(Unplaced { binder, placeholder: placeholder.clone(), value, mentions });
        }
        if let Some(number) = on_a_cycle(&unplaced, |binding| needed_by(&binding.value)) {
            return Err(ResolveError::NeedsItself(self.source.place(names[number])));
        }
        let body = with_placeholders(body, &placeholders, &mut self.effort).map_err(too_large)?;
        nest(body, unplaced, &mut self.effort).map_err(too_large)
    }
}

/// Substitutes the placeholders for the innermost binders, the last for the nearest.
fn with_placeholders(term: Term, placeholders: &[Name], effort: &mut Effort) -> Result<Term, Stop> {
    placeholders.iter().try_rfold(term, |term, placeholder| term.substitute(&Term::free(placeholder.clone()), effort))
}

/// The free variables that have to be evaluated before `term` has a value.
fn needed_by(term: &Term) -> BTreeSet<Name> {
    let parts: Vec<&Term> = match term.kind() {
        Kind::Free(name) => return [name.clone()].into(),
        Kind::Annotated(Annotation::ByValue, application) => application.children().collect(),
        Kind::Application(function, _) => vec![function],
        Kind::Operation(operator, parts) => parts[..operator.operands()].iter().collect(),
        _ => Vec::new(),
    };
    stack_guard::guard(|| parts.into_iter().flat_map(needed_by).collect())
}

/// The first binding that leads back to itself, going from each binding to those in its `edges`.
fn on_a_cycle(bindings: &[Unplaced], edges: impl Fn(&Unplaced) -> BTreeSet<Name>) -> Option<usize> {
    let edges: Vec<_> = bindings.iter().map(edges).collect();
    (0..bindings.len()).find(|&start| {
        let (mut pending, mut seen) = (vec![start], BTreeSet::new());
        while let Some(from) = pending.pop() {
            pending.extend(
                (0..bindings.len()).filter(|&to| edges[from].contains(&bindings[to].placeholder) && seen.insert(to)),
            );
        }
        seen.contains(&start)
    })
}

/// Puts the bindings round `body`, from the innermost out.
fn nest(mut body: Term, mut unplaced: Vec<Unplaced>, effort: &mut Effort) -> Result<Term, Stop> {
    loop {
        let is_mentioned = |name: &Name| unplaced.iter().any(|other| other.mentions.contains(name));
        let innermost = unplaced.iter().position(|binding| !is_mentioned(&binding.placeholder));
        let Some(next) = innermost.or_else(|| on_a_cycle(&unplaced, |binding| binding.mentions.clone())) else {
            return Ok(body);
        };
        let mut binding = unplaced.remove(next);
        if binding.mentions.remove(&binding.placeholder) {
            let function = Term::abstraction(binding.binder.clone(), binding.bound_in(&binding.value, effort)?);
            binding.value = Term::application(Kind::Fixpoint.into(), function);
        }
        // Bindings that mention each other cannot nest, so the others get a copy of this one (Bekić's theorem).
        for other in &mut unplaced {
            if other.mentions.remove(&binding.placeholder) {
                other.value = binding.round(&other.value, effort)?;
                other.mentions.extend(binding.mentions.iter().cloned());
            }
        }
        body = binding.round(&body, effort)?;
    }
}

impl Unplaced {
    /// `term` as it stands under this binding's binder.
    fn bound_in(&self, term: &Term, effort: &mut Effort) -> Result<Term, Stop> {
        term.shifted(1, effort)?.bind_free(&self.placeholder, 0, effort)
    }

    fn round(&self, body: &Term, effort: &mut Effort) -> Result<Term, Stop> {
        Ok(Term::with_binding(self.bound_in(body, effort)?, self.binder.clone(), self.value.clone()))
    }
}
