//! Making, showing and forgetting definitions.

use std::rc::Rc;

use super::Report;
use super::session::{Done, Execution};
use crate::suggest::nearest;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Binding;
use crate::syntax::lexer::is_number;
use crate::term::{Definition, resolve_definition};
use crate::text::quoted;

impl Execution<'_> {
    pub(super) fn define(&mut self, binding: &Binding) -> Done {
        let (scope, spelling) = (&self.session.scope, self.session.settings.spelling);
        let resolved = resolve_definition(binding, &self.place(), self.channel.origin(), scope, spelling)?;
        self.check_order(&resolved.free)?;
        let hinted = self.hint(&resolved);
        let definition = resolved.value;
        let name = quoted(&definition.name);
        let earlier = self.session.scope.get(&definition.name).cloned();
        // Terms that use the earlier one go on being printed with its name.
        if !earlier.as_ref().is_some_and(|earlier| is_repeat(earlier, &definition)) {
            self.session.scope.define(Rc::clone(&definition));
        }
        let verb = if earlier.is_some() { "redefined" } else { "defined" };
        if definition.recursive {
            self.confirm(&format!("{name} is {verb}, recursively: it goes through `Y`, or `Z` under call-by-value."));
        } else {
            self.confirm(&format!("{name} is {verb}."));
        }
        if let Some(&free) = resolved.free.first().filter(|_| !hinted) {
            let free = quoted(self.source.slice(free));
            self.confirm(&format!("{free} is free in it, and stays so even if you define that name afterwards."));
        }
        Ok(())
    }

    pub(super) fn info(&mut self, name: &str) -> Done {
        let definition = self
            .session
            .scope
            .lookup(name)
            .cloned()
            .ok_or_else(|| self.locate(self.not_defined(name, Diagnostic::error)))?;
        self.tell(Report::Info(&definition))
    }

    pub(super) fn unlet(&mut self, names: &str) -> Done {
        for name in names_in(names) {
            self.later.allow_free(name);
            match self.session.scope.remove(name) {
                Some(_) => self.confirm(&format!("{} is forgotten.", quoted(name))),
                // A file may forget a name just to be sure that it is free.
                None if self.channel.is_trusted() => self.diagnose(&self.not_defined(name, Diagnostic::note)),
                None => {}
            }
        }
        Ok(())
    }

    fn not_defined(&self, name: &str, severity: fn(String) -> Diagnostic) -> Diagnostic {
        let help = match nearest(name, self.session.scope.names()) {
            _ if is_number(name) => format!("a number is a Church numeral: `:expand {name}` writes it out"),
            Some(meant) => format!("did you mean {}?", quoted(meant)),
            None => "`:defs` lists the definitions".to_owned(),
        };
        severity(format!("{} is not defined", quoted(name))).help(help)
    }
}

pub(super) fn names_in(words: &str) -> impl Iterator<Item = &str> {
    words.split([' ', '\t', ',']).filter(|name| !name.is_empty())
}

/// Whether `later` says again just what `earlier` said, in the same words and of the same definitions.
fn is_repeat(earlier: &Definition, later: &Definition) -> bool {
    let same_text = earlier.place.as_ref().map(|place| place.text()) == later.place.as_ref().map(|place| place.text());
    let same_uses = earlier.uses.iter().map(Rc::as_ptr).eq(later.uses.iter().map(Rc::as_ptr));
    same_text && same_uses && earlier.spelling == later.spelling
}
