//! The commands, with a file for each family. This one sends each inquiry to its work.

mod answers;
mod assert;
pub mod definitions;
mod lessons;
mod loading;
mod measuring;
mod picking;
mod pictures;
mod quizzing;
mod reducing;
mod save;
mod stepping;

pub use answers::answer;
pub use assert::assert;
pub use picking::take;
pub use quizzing::respond;
pub use reducing::with_combinator;
pub use save::saved;
pub use stepping::{show_step, trace};

use super::error::{Done, StatementError};
use super::host::Report;
use super::reply::Reply;
use super::runs::Runs;
use crate::analysis::Reader;
use crate::reduce::Goal;
use crate::run::Run;
use crate::settings::{Folding, Setting};
use crate::syntax::ast::{Expr, Inquiry};
use crate::syntax::command::Verb;
use crate::term::{Scope, Term};

pub fn inquire(inquiry: &Inquiry, reader: &mut Reader, runs: &mut Runs, start: &Scope, reply: &mut Reply<'_>) -> Done {
    let mut terms = Vec::new();
    for (expr, parameter) in inquiry.terms() {
        terms.push(reader.family(expr, parameter, reply)?);
    }
    let has_run = runs.stepping.is_some();
    let (is_picking, has_reduction) = (!runs.picked.is_empty(), runs.reduction.is_some());
    let mut subject = |verb| match terms.first() {
        Some(term) => {
            runs.begin(term);
            Ok(term.clone())
        }
        None => runs.last_term().cloned().ok_or(StatementError::NothingRun(verb)),
    };
    match inquiry {
        Inquiry::Assert(left, relation, right) => {
            let side = |expr: &Expr, term: &Term| (reader.place(expr.span), term.clone());
            assert::assert(*relation, [side(left, &terms[0]), side(right, &terms[1])], reply)
        }
        Inquiry::Back(steps) if is_picking => picking::back(*steps, runs, reply),
        Inquiry::Back(steps) => stepping::back(*steps, runs, reply),
        Inquiry::Compare(_) => measuring::compare(&subject(Verb::Compare)?, reply),
        Inquiry::Continue if is_picking => picking::hand_over(runs, reply),
        Inquiry::Continue if has_reduction => reducing::go_on(runs, reply),
        Inquiry::Continue => stepping::finish(runs, reply),
        Inquiry::Cost(_) => answers::cost(&subject(Verb::Cost)?, runs, reply),
        Inquiry::Defs => reply.tell(Report::Definitions),
        Inquiry::Expand(_, file) => answers::show(&subject(Verb::Expand)?, Folding::Plain, file.as_ref(), runs, reply),
        Inquiry::Graph(term, file) => {
            let subject = subject(Verb::Graph)?;
            let run = match term.is_none() && has_run {
                true => stepping::resume(runs, reply)?.stepper.run().clone(),
                false => Run::new(&subject, reply.settings().strategy, Goal::Value, reply.settings())?,
            };
            pictures::graph(&run, file.as_ref(), reply)
        }
        Inquiry::Growth(family, file) => {
            measuring::growth(&terms[0], reader.name(family.variable), family.numbers.clone(), file.as_ref(), reply)
        }
        Inquiry::Help(verb) => reply.tell(Report::Help(verb.map(Verb::entry))),
        Inquiry::Info(name) => definitions::info(name, reply),
        Inquiry::Inspect(_) => reducing::inspect(&subject(Verb::Inspect)?, reply),
        Inquiry::Paths(_, file) => reducing::paths(&subject(Verb::Paths)?, file.as_ref(), reply),
        Inquiry::Pick(_) => picking::start(&subject(Verb::Pick)?, runs, reply),
        Inquiry::Quiz(plan, file) => quizzing::start(*plan, file.as_ref(), runs, reply),
        Inquiry::Reduce(_, file) => reducing::reduce(&subject(Verb::Reduce)?, file.as_ref(), runs, reply),
        Inquiry::Save(file) => save::save(file, start, reply),
        Inquiry::Settings(None) => reply.tell(Report::Settings(Setting::ALL)),
        Inquiry::Settings(Some(setting)) => reply.tell(Report::Settings(&[*setting])),
        Inquiry::Show(_, file) => {
            answers::show(&subject(Verb::Show)?, reply.settings().folding, file.as_ref(), runs, reply)
        }
        Inquiry::Step(term) => match subject(Verb::Step) {
            Ok(subject) if term.is_some() || !has_run => stepping::start(&subject, runs, reply),
            _ => stepping::forward(1, runs, reply),
        },
        Inquiry::StepBy(steps) if !has_run => Err(StatementError::NotStepping(Some(*steps)).into()),
        Inquiry::StepBy(steps) => stepping::forward(*steps, runs, reply),
        Inquiry::Strategies => reply.tell(Report::Strategies),
        Inquiry::Trace(_, file) => stepping::trace(&subject(Verb::Trace)?, file.as_ref(), runs, reply),
        Inquiry::Views => reply.tell(Report::Views),
        Inquiry::Visualize(_, file) => pictures::visualize(&subject(Verb::Visualize)?, file.as_ref(), reply),
    }
}
