//! Substitutions that are written in a term, such as `t[x := u]`.

use super::resolved::{Ambiguity, ResolveError};
use super::resolver::Resolver;
use crate::syntax::ast::{Expr, ExprKind, Substitution};
use crate::syntax::{Span, is_word_char};
use crate::term::Term;

/// In a longer term than this, nobody expects a substitution to reach every part.
const LONGEST_NOTED: usize = 200;

impl Resolver<'_> {
    /// `t[x := u, y := v]` is what `(λx y. t) u v` reduces to.
    pub(super) fn substitution(
        &mut self,
        Substitution { body, replacements }: &Substitution,
        span: Span,
    ) -> Result<Term, ResolveError> {
        let variables: Vec<_> = replacements.iter().map(|replacement| replacement.variable).collect();
        self.check_distinct(&variables)?;
        let is_free: Vec<_> = variables.iter().map(|&variable| !self.is_local(self.text(variable))).collect();
        variables.iter().for_each(|&variable| self.bind(variable, body.span));
        let mut result = self.expr(body)?;
        for &variable in variables.iter().rev() {
            self.release(variable);
        }
        let place = self.source.place(span);
        let too_large = |_| ResolveError::SubstitutionTooLarge(place.clone());
        let values =
            replacements.iter().map(|replacement| self.expr(&replacement.value)).collect::<Result<Vec<_>, _>>()?;
        // The variable may also be free inside a definition that the body names.
        for (index, (&variable, is_free)) in (0..).zip(variables.iter().zip(is_free).rev()) {
            if is_free {
                result = result.bind_free(&self.text(variable).into(), index, &mut self.effort).map_err(too_large)?;
            }
        }
        for (outer_binders, value) in values.iter().enumerate().rev() {
            let value = value.shifted(outer_binders as u32, &mut self.effort).map_err(too_large)?;
            result = result.substitute(&value, &mut self.effort).map_err(too_large)?;
        }
        Ok(result)
    }

    /// Notes a substitution that stands apart from its own term or leaves it alone, if the rest of `whole` mentions its variable.
    pub(super) fn check_reach(&mut self, part: &Expr, whole: Span) {
        let ExprKind::Substitution(substitution) = &part.kind else { return };
        let body = substitution.body.span;
        let is_postfix = body.start() == part.span.start();
        let (between, rest) = if is_postfix {
            (body.end()..part.span.end(), whole.start()..part.span.start())
        } else {
            (part.span.start()..body.start(), part.span.end()..whole.end())
        };
        let (brackets, rest) = (self.text(Span::new(between)), self.text(Span::new(rest)));
        let is_replaced = |word| substitution.replacements.iter().any(|each| self.text(each.variable) == word);
        let has_no_effect =
            body.range().len() < LONGEST_NOTED && !self.text(body).split(|c| !is_word_char(c)).any(is_replaced);
        if (brackets.trim() != brackets || has_no_effect)
            && rest.len() < LONGEST_NOTED
            && rest.split(|c| !is_word_char(c)).any(is_replaced)
        {
            self.ambiguities.insert((part.span, Ambiguity::SubstitutionApart { body, whole }));
        }
    }
}
