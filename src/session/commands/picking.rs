//! `:pick`: a reduction in which the user chooses each redex.

use super::command::{Command, Handler, Subject};
use super::reducing;
use crate::machines::effort;
use crate::reduce::{Goal, Inspection, RedexKind, ReductionGraph, contract_on_paper, next_redex, plain_on_paper};
use crate::run;
use crate::session::error::{Done, StatementError};
use crate::session::host::{Picked, Report};
use crate::session::remark::Remark;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::settings::{Settings, Strategy};

pub const PICK: Command = Command {
    name: "pick",
    arguments: "[TERM]",
    summary: "choose each redex yourself",
    details: "Type a redex's number to take it. Enter takes the strategy's, `:back` undoes, and `:continue` lets \
              the strategy finish.",
    example: ":pick (λx. x x) ((λy. y) p)",
    handler: Handler::Term(start),
    ..Command::USUAL
};

fn start(Subject { term, .. }: &Subject, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    runs.pause();
    runs.picked = vec![(plain_on_paper(term, reply.settings().strategy), None)];
    show(runs, reply)?;
    if !reply.is_at_prompt() {
        runs.picked.clear();
    } else if !runs.picked.is_empty() {
        reply.remark(Remark::HowToPick);
    }
    Ok(())
}

/// Takes the redex with this number, or else the strategy's. If the strategy has stopped,
/// this goes on towards the normal form.
pub fn take(number: Option<usize>, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let Some((term, _)) = runs.picked.last() else { return Ok(()) };
    let (settings, inspection) = (reply.settings(), Inspection::of(term, reply.settings().eta));
    let choice = match number {
        Some(number) => inspection.choices.get(number.wrapping_sub(1)).map(|choice| choice.redex.clone()),
        None => next_redex(term, settings.strategy, Goal::NormalForm, settings.eta),
    };
    let redex = choice.ok_or(StatementError::NoSuchRedex(inspection.choices.len()))?;
    if let Some(error) = redex.error(term) {
        return Err(StatementError::Arithmetic(error).into());
    }
    runs.picked.push((contract_on_paper(term, &redex, &mut effort(settings.limit))?, Some(redex.kind)));
    show(runs, reply)
}

pub fn back(steps: u64, runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    if runs.picked.len() == 1 {
        return reply.tell(Report::Remark(&Remark::RunIsAtStart));
    }
    runs.picked.truncate(runs.picked.len().saturating_sub(steps as usize).max(1));
    show(runs, reply)
}

/// Lets the strategy go on from here.
pub fn hand_over(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (term, _) = std::mem::take(&mut runs.picked).pop().ok_or(StatementError::NotStepping(None))?;
    reducing::reduce(&term, None, runs, reply)
}

fn show(runs: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let (Some((start, _)), Some((term, last))) = (runs.picked.first(), runs.picked.last()) else { return Ok(()) };
    let (settings, inspection) = (reply.settings(), Inspection::of(term, reply.settings().eta));
    if !inspection.is_normal {
        return reply.tell(Report::Choices(&inspection, *last));
    }
    let to_normal_form = Settings { weak: false, ..settings.clone() };
    let picked = Picked {
        normal_form: term.clone(),
        last: *last,
        steps: runs.picked.len() - 1,
        strategies: run::compare(start, &Strategy::ALL, &to_normal_form, reply.watch())?,
        shortest: ReductionGraph::of(start, RedexKind::all(settings.eta)).shortest,
    };
    runs.picked.clear();
    runs.set_result(picked.normal_form.clone());
    reply.tell(Report::Picked(&picked))
}
