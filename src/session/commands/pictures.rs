//! `:graph` and `:visualize`.

use crate::base::limits::MAX_DRAWN_NODES;
use crate::reduce::Goal;
use crate::run::{Recording, Run};
use crate::session::error::{Done, StatementError};
use crate::session::host::Export;
use crate::session::reply::Reply;
use crate::settings::Strategy;
use crate::syntax::ast::FileName;
use crate::term::Term;

pub fn graph(run: &Run, file: Option<&FileName>, reply: &mut Reply<'_>) -> Done {
    if !run.strategy().is_on_machine() {
        return Err(StatementError::NoMachine(run.strategy()).into());
    }
    let snapshot = run.machine().graph(MAX_DRAWN_NODES).ok_or(StatementError::TooLargeToDraw)?;
    reply.export(Export::Graph(&snapshot), file)
}

pub fn visualize(term: &Term, file: Option<&FileName>, reply: &mut Reply<'_>) -> Done {
    let (settings, mut recordings) = (reply.settings(), Vec::new());
    for strategy in Strategy::ON_MACHINE {
        let run = Run::new(term, strategy, Goal::of_answer(strategy, settings), settings)?.briefly();
        recordings.push(Recording::of(run, settings.limit, reply.watch())?);
    }
    let first = Some(settings.strategy).filter(|strategy| strategy.is_on_machine()).unwrap_or_default();
    reply.export(Export::Page(term, &recordings, first), file)
}
