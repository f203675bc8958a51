//! The JSON object for an evaluated term. Its keys are a promise: more may come, and none may go.

use serde::Serialize;

use super::{answer, trace};
use crate::cost::{Cost, Stop};
use crate::session::{Context, Evaluation, Log, Move, Steps, View};

#[derive(Serialize)]
struct Object<'a> {
    strategy: &'static str,
    size: u64,
    value: Option<String>,
    normal: Option<String>,
    answer: Option<String>,
    cost: Counts,
    total: Counts,
    stopped: Option<&'static str>,
    #[serde(flatten)]
    trace: Option<StepList<'a>>,
}

#[derive(Serialize)]
struct Counts {
    beta: u64,
    sigma: u64,
    epsilon: u64,
}

#[derive(Serialize)]
struct StepList<'a> {
    steps: Vec<StepObject<'a>>,
    steps_cut: bool,
}

#[derive(Serialize)]
#[serde(untagged)]
enum StepObject<'a> {
    Token { label: &'static str, name: &'static str },
    Rule { label: &'static str, rule: u8 },
    Unruled { label: &'static str, rule: (), name: &'static str },
    Beta { label: &'static str, term: Option<&'a str> },
}

fn counts(cost: Cost) -> Counts {
    Counts { beta: cost.beta(), sigma: cost.sigma(), epsilon: cost.epsilon() }
}

fn steps(log: &Log) -> StepList<'_> {
    let steps = log.steps.iter().filter_map(|(made, term)| {
        Some(match *made {
            Move::None => return None,
            Move::Transition(made) if log.view == View::Beta => {
                StepObject::Beta { label: made.label().name(), term: term.as_deref() }
            }
            Move::Transition(made) => StepObject::Token { label: made.label().name(), name: made.name() },
            Move::Rule(rule) => StepObject::Rule { label: rule.label().name(), rule: rule.number() },
            Move::Unruled(made, _) => StepObject::Unruled { label: made.label().name(), rule: (), name: made.name() },
        })
    });
    StepList { steps: steps.collect(), steps_cut: log.cut }
}

/// What a person who runs a program for its JSON should still be told.
pub fn remarks(steps: Option<&Steps>) -> Vec<String> {
    if let Some(Steps::Logged(log)) = steps {
        trace::unruled(log.steps.iter().map(|(made, _)| *made))
    } else {
        Vec::new()
    }
}

pub fn object(evaluation: &Evaluation, traced: Option<&Steps>, context: Context<'_>) -> String {
    let plain = |term: &Option<_>| context.plain(term.as_ref()?, evaluation.strategy);
    let object = Object {
        strategy: evaluation.strategy.name(),
        size: evaluation.size,
        value: plain(&evaluation.value),
        normal: plain(&evaluation.normal),
        answer: answer::line(evaluation, context).map(|printed| printed.text.spelled(context.settings.charset)),
        cost: counts(evaluation.cost),
        total: counts(evaluation.total),
        stopped: evaluation.stopped.map(Stop::name),
        trace: if let Some(Steps::Logged(log)) = traced { Some(steps(log)) } else { None },
    };
    serde_json::to_string(&object).expect("the object has only strings for keys")
}
