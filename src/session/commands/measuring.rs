//! `:compare` and `:growth`.

use std::ops::RangeInclusive;

use crate::run::{self, Growth};
use crate::session::error::{Done, Note};
use crate::session::host::{Export, Report};
use crate::session::reply::Reply;
use crate::settings::Strategy;
use crate::syntax::ast::FileName;
use crate::term::{Name, Term};

pub fn compare(term: &Term, reply: &mut Reply<'_>) -> Done {
    let strategies = if reply.context.channel.is_interactive() { &Strategy::ALL[..] } else { &Strategy::ON_MACHINE };
    let comparison = run::compare(term, strategies, reply.settings(), reply.watch())?;
    reply.tell(Report::Comparison(&comparison))
}

pub fn growth(
    family: &Term,
    variable: Name,
    numbers: RangeInclusive<u32>,
    file: Option<&FileName>,
    reply: &mut Reply<'_>,
) -> Done {
    if family.is_closed() {
        reply.note(&Note::UnusedParameter(variable.clone()));
    }
    let growth = Growth::of(family, variable, numbers, reply.settings(), reply.watch())?;
    if file.is_some() { reply.export(Export::Growth(&growth), file) } else { reply.tell(Report::Growth(&growth)) }
}
