//! The words for a run that was cut short.

use super::diagnostic::Diagnostic;
use crate::analysis::Context;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_NORMAL_FORM, MAX_NUMERAL, MAX_SUBSTITUTED_NODES};
use crate::base::phrases::{counted, grouped};
use crate::print::abbreviate;
use crate::render::wording;
use crate::run::{Diagnosis, Evaluation};
use crate::settings::Strategy;
use crate::syntax::Operator;
use crate::term::ArithmeticError;

/// Why the run was cut short: an error if there is no value, and a note otherwise.
pub fn cut_short(evaluation: &Evaluation, diagnosis: Diagnosis, context: Context<'_>) -> Option<Diagnostic> {
    if let Some(error) = &evaluation.error {
        return Some(arithmetic(error, context));
    }
    let (stop, total, on_machine) = (evaluation.stopped?, evaluation.total, evaluation.strategy.is_on_machine());
    let how_far = if on_machine {
        format!("{} ({} β)", counted(total.total(), "transition"), grouped(total.beta()))
    } else {
        wording::reductions(total)
    };
    let (memory, has_value) = (context.settings.memory, evaluation.value.is_some());
    let goal = if has_value || evaluation.strategy == Strategy::Applicative { "normal form" } else { "value" };
    let message = match (stop, diagnosis.closed) {
        (_, Some(closed)) => format!("no {goal}, since this never ends: {}", wording::never_ends(closed, "step")),
        (Stop::Interrupt, _) => format!("interrupted after {how_far}"),
        (Stop::Memory, _) if has_value => format!("no normal form within {memory} of memory"),
        (Stop::Memory, _) if !on_machine => format!("the term outgrew {memory} of memory after {how_far}"),
        (Stop::Memory, _) => format!("the graph outgrew {memory} of memory after {how_far}"),
        (Stop::Size, _) if on_machine => {
            format!("a normal form, if there is one, has over {} nodes", grouped(MAX_NORMAL_FORM))
        }
        (Stop::Size, _) => format!("the term outgrew {} nodes after {how_far}", grouped(MAX_SUBSTITUTED_NODES.into())),
        _ => format!("no {goal} after {how_far}"),
    };
    let mut diagnostic =
        if has_value { Diagnostic::note(format!("this is the value; {message}")) } else { Diagnostic::error(message) };
    let switch = if context.channel.is_interactive() { ":strategy need" } else { "-s need" };
    let loops = diagnosis.closed.is_some();
    if !loops {
        diagnostic = diagnostic.maybe_help(how_to_raise(stop, context));
    }
    if diagnosis.need_gets_there {
        diagnostic = diagnostic.help(format!("call-by-need gets to the end of it: try `{switch}`"));
    }
    if context.channel.is_prompt() {
        if loops {
            diagnostic = diagnostic.help("`:reduce` shows the loop");
        } else if !has_value && total.total() > 0 {
            diagnostic = diagnostic.help("`:step` and `:continue` go on from here");
        }
    }
    Some(diagnostic)
}

pub fn how_to_raise(stop: Stop, context: Context<'_>) -> Option<String> {
    let set = if context.channel.is_interactive() { ":set " } else { "--" };
    match stop {
        Stop::Limit => Some(format!("it may never end; `{set}limit N` allows more, and 0 is no limit")),
        Stop::Memory => context.settings.memory.doubled().map(|more| format!("`{set}memory {more}` allows more")),
        _ => None,
    }
}

/// Why a command that has no answer to give was stopped.
pub fn stopped(stop: Stop, context: Context<'_>) -> Diagnostic {
    Diagnostic::error(match stop {
        Stop::Interrupt => "interrupted".to_owned(),
        Stop::Limit => "stopped at the limit on transitions; `:set limit N` changes it".to_owned(),
        Stop::Memory => format!("the graph outgrew {} of memory; `:set memory` changes that", context.settings.memory),
        Stop::Arithmetic => "an operation has no result".to_owned(),
        Stop::Size => "the term has grown too large to go on".to_owned(),
    })
}

pub fn arithmetic(error: &ArithmeticError, context: Context<'_>) -> Diagnostic {
    const NODES_SHOWN: usize = 60;
    match error {
        ArithmeticError::NoResult(left, operator @ (Operator::Divide | Operator::Remainder), right) => {
            Diagnostic::error(format!("division by zero: {left} {} {right}", operator.symbol()))
        }
        ArithmeticError::NoResult(left, operator, right) => {
            Diagnostic::error(format!("overflow: {left} {} {right} does not fit in 64 bits", operator.symbol()))
        }
        ArithmeticError::WrongOperand(operator, operand) => {
            let printer = context.printer(context.settings.strategy);
            let shown =
                printer.print(abbreviate(operand, context.names()), NODES_SHOWN).text.spelled(context.settings.charset);
            let wanted = if *operator == Operator::If { "boolean" } else { "number" };
            let error =
                Diagnostic::error(format!("`{}` needs a {wanted}, and `{shown}` is not one", operator.symbol()));
            if *operator == Operator::Equal { error.help("`:assert A == B` compares any two terms") } else { error }
        }
        ArithmeticError::TooLargeToApply(value) => {
            Diagnostic::error(format!("{value} is too large to apply: the largest is {}", grouped(MAX_NUMERAL.into())))
                .help("a Church numeral has a node for each unit; operators take any number of 64 bits")
        }
    }
}
