//! The words for a run that was cut short.

use super::diagnostic::Diagnostic;
use crate::cost::Stop;
use crate::machine::MAX_NORMAL_FORM;
use crate::run::Evaluation;
use crate::session::Context;
use crate::text::{counted, grouped};

/// An error if there is no value, and a note otherwise.
pub fn cut_short(evaluation: &Evaluation, context: Context<'_>) -> Option<Diagnostic> {
    let (stop, total) = (evaluation.stopped?, evaluation.total);
    let how_far = format!("{} ({} β)", counted(total.total(), "transition"), grouped(total.beta()));
    let memory = context.settings.memory;
    let mut diagnostic = match (stop, &evaluation.value) {
        (Stop::Interrupt, None) => Diagnostic::error(format!("interrupted after {how_far}")),
        (Stop::Interrupt, _) => Diagnostic::note(format!("this is the value; interrupted after {how_far}")),
        (Stop::Memory, None) => Diagnostic::error(format!("the graph outgrew {memory} of memory after {how_far}")),
        (_, None) => Diagnostic::error(format!("no value after {how_far}")),
        (Stop::Size, _) => Diagnostic::note(format!(
            "this is the value; a normal form, if there is one, has over {} nodes",
            grouped(MAX_NORMAL_FORM)
        )),
        (Stop::Memory, _) => Diagnostic::note(format!("this is the value; no normal form within {memory} of memory")),
        (_, _) => Diagnostic::note(format!("this is the value; no normal form after {how_far}")),
    };
    diagnostic = diagnostic.maybe_help(how_to_raise(stop, context));
    if evaluation.strategy.is_by_value() && stop != Stop::Size {
        let switch = if context.channel.is_chatty() { ":strategy need" } else { "-s need" };
        diagnostic = diagnostic.help(format!("call-by-value evaluates even unused arguments: try `{switch}`"));
    }
    let can_step = context.channel.is_prompt() && evaluation.value.is_none() && total.total() > 0;
    Some(diagnostic.maybe_help(can_step.then(|| "`:step` and `:continue` go on from here".to_owned())))
}

pub fn how_to_raise(stop: Stop, context: Context<'_>) -> Option<String> {
    let set = if context.channel.is_chatty() { ":set " } else { "--" };
    match stop {
        Stop::Limit => Some(format!("it may never end; `{set}limit N` allows more, and 0 is no limit")),
        Stop::Memory => context.settings.memory.doubled().map(|more| format!("`{set}memory {more}` allows more")),
        _ => None,
    }
}

/// For a command that has no answer to give.
pub fn stopped(stop: Stop, context: Context<'_>) -> Diagnostic {
    Diagnostic::error(match stop {
        Stop::Interrupt => "interrupted".to_owned(),
        Stop::Limit => "stopped at the limit on transitions; `:set limit N` changes it".to_owned(),
        Stop::Memory => format!("the graph outgrew {} of memory; `:set memory` changes that", context.settings.memory),
        Stop::Size => "the normal form has grown too large to go on".to_owned(),
    })
}
