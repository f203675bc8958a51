//! The JSON object for an evaluated term. Its keys are a promise: more may come, and none may go.

use serde::Serialize;

use super::screen::Screen;
use super::{answer, trace};
use crate::cost::{Cost, Stop};
use crate::run::{Evaluation, Log, Move, Steps};
use crate::session::{Context, Report};
use crate::settings::View;
use crate::text::{Role, Text};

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
    let steps = log.steps.iter().map(|(made, term)| match *made {
        Move::Transition(made) if log.view == View::Beta => {
            StepObject::Beta { label: made.label().name(), term: term.as_deref() }
        }
        Move::Transition(made) => StepObject::Token { label: made.label().name(), name: made.name() },
        Move::Rule(rule) => StepObject::Rule { label: rule.label().name(), rule: rule.number() },
        Move::Unruled(made, _) => StepObject::Unruled { label: made.label().name(), rule: (), name: made.name() },
    });
    StepList { steps: steps.collect(), steps_cut: log.cut }
}

/// What a person who runs a program for its JSON should still be told.
pub fn asides(report: Report<'_>, screen: Screen<'_>) -> Vec<Text> {
    let Report::Evaluated { steps: Some(Steps::Logged(log)), .. } = report else { return Vec::new() };
    let remarks = trace::unruled(log.steps.iter().map(|(made, _)| *made));
    remarks.iter().flat_map(|remark| screen.prose(Role::Quiet, remark)).collect()
}

/// The line of JSON for `report`, if it has one.
pub fn object(report: Report<'_>, context: Context<'_>) -> Option<String> {
    match report {
        Report::Evaluated { evaluation, steps } => Some(evaluated(evaluation, steps, context)),
        _ => None,
    }
}

fn evaluated(evaluation: &Evaluation, traced: Option<&Steps>, context: Context<'_>) -> String {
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
