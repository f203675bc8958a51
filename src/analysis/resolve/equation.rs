//! Telling an equation from a definition with parameters.

use super::resolved::{Ambiguity, ResolveError};
use super::resolver::Resolver;
use crate::base::signature;
use crate::syntax::ast::Binding;
use crate::syntax::{Span, is_number};

impl Resolver<'_> {
    /// Refuses `add 2 3 = 5` and `not true = false`, whose parameters are meant as the values that they name.
    pub(super) fn check_parameters(&mut self, Binding { name, parameters, .. }: &Binding) -> Result<(), ResolveError> {
        // A saved file has to load as it was saved.
        if parameters.is_empty() || signature::is_signed(self.source.text()) {
            return Ok(());
        }
        let earlier = self.scope.get(self.text(*name));
        let values: Vec<_> =
            parameters.iter().copied().filter(|&each| self.scope.get(self.text(each)).is_some()).collect();
        let unused: Vec<_> = values.iter().copied().filter(|value| self.unused.contains(value)).collect();
        let is_data = |value: &Span| matches!(self.text(*value), "true" | "false" | "nil");
        let is_repeated =
            |value: &Span| values.iter().any(|other| other != value && self.text(*other) == self.text(*value));
        let is_value = |value: &Span| {
            is_repeated(value)
                || (unused.len() == parameters.len() && (earlier.is_some() || is_data(value)))
                || (is_data(value) && earlier.is_some_and(|earlier| earlier.is_from(self.source)))
        };
        let number = parameters.iter().copied().find(|&each| is_number(self.text(each)));
        if let Some(value) = number.or_else(|| unused.iter().copied().find(is_value)) {
            return Err(ResolveError::Equation(self.source.place(value)));
        }
        if earlier.is_some() && values.len() == parameters.len() {
            self.ambiguities.insert((*name, Ambiguity::Equation));
        }
        Ok(())
    }
}
