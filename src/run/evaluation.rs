//! What a run came to, and what to tell the user if it was cut short.

use super::{Channel, Context};
use crate::cost::{Cost, Stop};
use crate::machine::MAX_NORMAL_FORM;
use crate::print::{Folding, Shown};
use crate::strategy::Strategy;
use crate::syntax::{Diagnostic, Place};
use crate::term::Term;
use crate::text::{counted, grouped};

/// The most nodes that a plain term in JSON has.
pub const MAX_PLAIN_NODES: u64 = 1_000_000;

#[derive(Clone, Debug)]
pub struct Evaluation {
    pub term: Term,
    pub strategy: Strategy,
    /// The paper's |t|. It saturates.
    pub size: u64,
    /// Parts of a very large one are elided.
    pub value: Option<Shown>,
    pub normal: Option<Shown>,
    /// Up to the value, or to where the run stopped before it.
    pub cost: Cost,
    /// Up to the end of the run.
    pub total: Cost,
    pub stopped: Option<Stop>,
}

impl Evaluation {
    /// That of a term whose first graph could not even be made.
    pub fn never_started(term: &Term, strategy: Strategy, stop: Stop) -> Self {
        let (cost, total) = Default::default();
        Self {
            term: term.clone(),
            strategy,
            size: term.size(),
            value: None,
            normal: None,
            cost,
            total,
            stopped: Some(stop),
        }
    }

    /// The furthest that it got.
    pub fn result(&self) -> Option<&Shown> {
        self.normal.as_ref().or(self.value.as_ref())
    }

    /// Says why it was cut short, if it was: an error if there is no value, and a note otherwise.
    pub(super) fn explain_stop(&self, place: &Place, context: Context<'_>) -> Option<Diagnostic> {
        let stop = self.stopped?;
        let how_far = format!("{} ({} β)", counted(self.total.total(), "transition"), grouped(self.total.beta()));
        let memory = context.settings.memory;
        let mut diagnostic = match (stop, &self.value) {
            (Stop::Interrupt, None) => Diagnostic::error(format!("interrupted after {how_far}")),
            (Stop::Interrupt, _) => Diagnostic::note(format!("this is the value; interrupted after {how_far}")),
            (Stop::Memory, None) => Diagnostic::error(format!("the graph outgrew {memory} of memory after {how_far}")),
            (_, None) => Diagnostic::error(format!("no value after {how_far}")),
            (Stop::Size, _) => Diagnostic::note(format!(
                "this is the value; a normal form, if there is one, has over {} nodes",
                grouped(MAX_NORMAL_FORM)
            )),
            (Stop::Memory, _) => {
                Diagnostic::note(format!("this is the value; no normal form within {memory} of memory"))
            }
            (_, _) => Diagnostic::note(format!("this is the value; no normal form after {how_far}")),
        };
        let at_prompt = context.channel.is_chatty();
        if !at_prompt {
            diagnostic = diagnostic.at(place.clone());
        }
        diagnostic = diagnostic.maybe_help(self.how_to_raise(stop, context));
        if self.strategy.is_by_value() && stop != Stop::Size {
            let switch = if at_prompt { ":strategy need" } else { "-s need" };
            diagnostic = diagnostic.help(format!("call-by-value evaluates even unused arguments: try `{switch}`"));
        }
        let can_step = *context.channel == Channel::Prompt && self.value.is_none() && self.total.total() > 0;
        Some(diagnostic.maybe_help(can_step.then(|| "`:step` and `:continue` go on from here".to_owned())))
    }

    pub(super) fn how_to_raise(&self, stop: Stop, context: Context<'_>) -> Option<String> {
        let set = if context.channel.is_chatty() { ":set " } else { "--" };
        match stop {
            Stop::Limit => Some(format!("it may never end; `{set}limit N` allows more, and 0 is no limit")),
            Stop::Memory => context.settings.memory.doubled().map(|more| format!("`{set}memory {more}` allows more")),
            _ => None,
        }
    }
}

impl Context<'_> {
    /// `term` with no abbreviation, unless that has too many nodes.
    pub fn plain(&self, term: &Shown, strategy: Strategy) -> Option<String> {
        if term.has_elided() || term.size() > MAX_PLAIN_NODES {
            return None;
        }
        let printed = self.printer(strategy, Folding::Plain).print(term, MAX_PLAIN_NODES as usize);
        printed.complete.then(|| printed.text.spelled(self.settings.charset))
    }
}
