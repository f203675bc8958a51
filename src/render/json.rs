//! The JSON object for an evaluated term. Its keys are a promise: more may come, and none may go.

use serde::Serialize;
use serde_json::{Value, json};

use super::screen::Screen;
use super::{answer, trace};
use crate::analysis::Context;
use crate::base::cost::{Cost, Label, Stop};
use crate::base::limits::MAX_PLAIN_NODES;
use crate::base::text::{Role, Text};
use crate::machines::Move;
use crate::print::{Printer, Style};
use crate::reduce::{Choice, Inspection, RedexKind, ReductionGraph};
use crate::run::{Ending, Evaluation, Log, Measures, Reduction, TracedSteps};
use crate::session::Report;
use crate::teach::derivation::{CheckedDerivation, DerivationError};
use crate::term::Term;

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
    measures: Option<MeasuresObject>,
    #[serde(flatten)]
    trace: Option<StepList<'a>>,
}

#[derive(Serialize)]
struct Counts {
    beta: u64,
    sigma: Option<u64>,
    epsilon: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    delta: Option<u64>,
}

#[derive(Serialize)]
struct MeasuresObject {
    space: Option<u64>,
    passing: Option<Value>,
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
    Named { name: &'static str },
    Judgement { depth: usize, name: &'static str },
}

fn counts(cost: Cost, labels: &[Label]) -> Counts {
    let count = |label| labels.contains(&label).then(|| cost.of(label));
    Counts { beta: cost.beta(), sigma: count(Label::Sigma), epsilon: count(Label::Epsilon), delta: count(Label::Delta) }
}

fn steps(log: &Log) -> StepList<'_> {
    let steps = log.steps.iter().map(|(made, term)| match *made {
        Move::Reduction(made) => StepObject::Beta { label: made.label().name(), term: term.as_deref() },
        Move::Transition(made) => StepObject::Token { label: made.label().name(), name: made.name() },
        Move::Rule(rule) => StepObject::Rule { label: rule.label().name(), rule: rule.number() },
        Move::Unruled(made, _) => StepObject::Unruled { label: made.label().name(), rule: (), name: made.name() },
        Move::Pass(rule) => StepObject::Named { name: rule.name() },
        Move::Environment(rule) => StepObject::Named { name: rule.name() },
        Move::Judgement { rule, depth } => StepObject::Judgement { depth, name: rule.name() },
    });
    StepList { steps: steps.collect(), steps_cut: log.cut }
}

/// The remarks for people that go with a line of JSON.
pub fn asides(report: Report<'_>, screen: Screen<'_>) -> Vec<Text> {
    let Report::Evaluated { steps: Some(TracedSteps::Logged(log)), .. } = report else { return Vec::new() };
    let remarks = trace::unruled(log.steps.iter().map(|(made, _)| *made));
    remarks.iter().flat_map(|remark| screen.prose(Role::Quiet, remark)).collect()
}

/// The line of JSON for `report`, if it has one.
pub fn object(report: Report<'_>, context: Context<'_>) -> Option<String> {
    match report {
        Report::Evaluated { evaluation, steps } => Some(evaluated(evaluation, steps, context)),
        Report::Reduction(steps) => Some(reduction(steps).to_string()),
        Report::Inspection(inspection) => Some(inspected(inspection, context).to_string()),
        Report::Paths(graph) => Some(paths(graph).to_string()),
        Report::Marks(marks) | Report::Score(marks) => Some(super::grade_book::object(marks).to_string()),
        Report::Checked(checked) => Some(verdict(checked).to_string()),
        _ => None,
    }
}

fn paths(graph: &ReductionGraph) -> Value {
    json!({
        "terms": graph.terms.len(),
        "complete": graph.complete,
        "shortest": graph.shortest,
        "longest": graph.longest(),
    })
}

fn verdict(CheckedDerivation { name, error, .. }: &CheckedDerivation) -> Value {
    let verdict = match error {
        None => "ok",
        Some(DerivationError::Invalid(..)) => "invalid",
        Some(DerivationError::Unfinished(..)) => "unfinished",
        Some(DerivationError::Undecided(_)) => "undecided",
    };
    json!({ "derivation": name.text(), "verdict": verdict, "line": error.as_ref().map(|error| error.place().line()) })
}

fn reduction(reduction: &Reduction) -> Value {
    let step = |(kind, term): &(RedexKind, Option<String>)| json!({ "label": kind.label().name(), "term": term });
    let end = match reduction.ending {
        Some(Ending::NormalForm | Ending::Stops(_)) => "stops",
        Some(Ending::Loops(_)) => "loops",
        Some(Ending::Cut(_) | Ending::UnfoldsForEver) | None => "cut",
    };
    let steps: Value = reduction.steps.iter().map(step).collect();
    json!({ "strategy": reduction.strategy.name(), "steps": steps, "end": end })
}

fn inspected(inspection: &Inspection, context: Context<'_>) -> Value {
    let strategy = context.settings.strategy;
    let printer = Printer { style: Style::DeBruijn, ..context.printer(strategy) };
    let indexed = printer.print(&inspection.term, MAX_PLAIN_NODES as usize);
    let de_bruijn = if indexed.complete { Some(indexed.text.spelled(context.settings.charset)) } else { None };
    // The results share one allowance of nodes, since each is the whole term again.
    let mut nodes = 10 * MAX_PLAIN_NODES;
    let redex = |choice: &Choice| {
        let result = choice.result.as_ref().filter(|result| result.size() <= nodes);
        nodes -= result.map_or(0, Term::size);
        json!({
            "label": choice.redex.kind.label().name(),
            "result": result.and_then(|result| context.plain(&result.into(), strategy)),
            "strategies": choice.strategies.iter().map(|strategy| strategy.name()).collect::<Value>(),
        })
    };
    json!({
        "free": inspection.term.free_variables().iter().map(|name| &**name).collect::<Value>(),
        "de_bruijn": de_bruijn,
        "redexes": inspection.choices.iter().map(redex).collect::<Value>(),
        "redexes_cut": inspection.has_more_choices,
        "forms": {
            "normal": inspection.is_normal,
            "head": inspection.is_head_normal,
            "weak_head": inspection.is_weak_head_normal,
        },
    })
}

fn evaluated(evaluation: &Evaluation, traced: Option<&TracedSteps>, context: Context<'_>) -> String {
    let plain = |term: &Option<_>| context.plain(term.as_ref()?, evaluation.strategy);
    let object = Object {
        strategy: evaluation.strategy.name(),
        size: evaluation.size,
        value: plain(&evaluation.value),
        normal: plain(&evaluation.normal),
        answer: answer::line(evaluation, context).map(|printed| printed.text.spelled(context.settings.charset)),
        cost: counts(evaluation.cost, &evaluation.labels()),
        total: counts(evaluation.total, &evaluation.labels()),
        stopped: evaluation.stopped.map(Stop::name),
        measures: evaluation.measures.as_ref().map(|Measures { space, passing }| MeasuresObject {
            space: space.as_ref().map(|space| space.most),
            passing: passing.map(|passing| json!({ "transitions": passing.transitions, "space": passing.space })),
        }),
        trace: if let Some(TracedSteps::Logged(log)) = traced { Some(steps(log)) } else { None },
    };
    serde_json::to_string(&object).expect("the object has only strings for keys")
}
