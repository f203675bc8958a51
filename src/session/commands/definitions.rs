//! Making and showing definitions.

use std::rc::Rc;

use crate::session::host::Report;
use crate::session::message::{Done, Problem, Remark};
use crate::session::reply::Reply;
use crate::term::{Definition, Scope};

pub fn define(definition: Rc<Definition>, scope: &mut Scope) -> Remark {
    let earlier = scope.get(&definition.name);
    let remark =
        Remark::Defined { name: definition.name.clone(), again: earlier.is_some(), recursive: definition.recursive };
    // Terms that use the earlier one go on being printed with its name.
    if !earlier.is_some_and(|earlier| is_repeat(earlier, &definition)) {
        scope.define(definition);
    }
    remark
}

pub fn info(name: &str, reply: &mut Reply<'_>) -> Done {
    let definition = reply.context.scope.lookup(name).ok_or_else(|| Problem::NotDefined(name.into()))?;
    reply.tell(Report::Info(definition))
}

/// Whether `later` says again just what `earlier` said, in the same words and of the same definitions.
fn is_repeat(earlier: &Definition, later: &Definition) -> bool {
    let same_text = earlier.place.as_ref().map(|place| place.text()) == later.place.as_ref().map(|place| place.text());
    let same_uses = earlier.uses.iter().map(Rc::as_ptr).eq(later.uses.iter().map(Rc::as_ptr));
    same_text && same_uses && earlier.spelling == later.spelling
}
