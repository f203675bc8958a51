//! Making and showing definitions.

use std::rc::Rc;

use crate::session::error::{Done, Remark, StatementError};
use crate::session::host::Report;
use crate::session::reply::Reply;
use crate::term::{Definition, Scope};

pub fn define(definition: Rc<Definition>, scope: &mut Scope) -> Remark {
    let (name, recursive) = (definition.name.clone(), definition.recursive);
    let again = scope.get(&name).is_some();
    scope.define(definition);
    Remark::Defined { name, again, recursive }
}

pub fn info(name: &str, reply: &mut Reply<'_>) -> Done {
    let definition = reply.context.scope.lookup(name).ok_or_else(|| StatementError::NotDefined(name.into()))?;
    reply.tell(Report::Info(definition))
}
