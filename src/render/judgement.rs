//! A big-step derivation as indented lines, with each conclusion before its premises.

use super::environment::{ClosureWriter, address, cell_name, env_name};
use super::layout::spaces;
use crate::base::text::{Role, Text};
use crate::machines::MachineState;
use crate::machines::big_step::{HeapVersion, Judgement, JudgementRule, TreeState};
use crate::machines::environment::HeapChange;
use crate::run::Trace;
use crate::settings::Strategy;

/// A deeper judgement is not indented further, and shows its depth instead.
const DEEPEST_INDENTED: usize = 10;
/// How many judgements, and how many changes to the heap, a step shows.
const SHOWN_AT_A_STEP: usize = 8;

pub fn title(strategy: Strategy) -> String {
    let form = if strategy == Strategy::Need { "heap, env ⊢ term ⇓ heap, value" } else { "env ⊢ term ⇓ value" };
    format!("big steps for {}: {form}", strategy.title())
}

pub fn sentence(rule: JudgementRule, strategy: Strategy) -> &'static str {
    match (rule, strategy) {
        (JudgementRule::Lam, _) => "a λ is a value, so there is no premise",
        (JudgementRule::Var, _) if strategy.is_by_value() => "the environment has the variable's value",
        (JudgementRule::Var, _) => "the premise evaluates the variable's closure",
        (JudgementRule::App, Strategy::LeftToRight) => "the premises evaluate the function, the argument and the body",
        (JudgementRule::App, Strategy::RightToLeft) => "the premises evaluate the argument, the function and the body",
        (JudgementRule::App, _) => "the premises evaluate the function, and then its body",
        (JudgementRule::Where, _) => "the premise evaluates the body, with the variable bound",
        (JudgementRule::Op, _) => "the premises evaluate the operands",
        (JudgementRule::If, _) => "the premises evaluate the test, and then one branch",
        (JudgementRule::Free, _) => "a free variable is in the way, so this is a value as it stands",
    }
}

fn states(trace: &Trace) -> impl Iterator<Item = &TreeState> {
    trace
        .steps
        .iter()
        .filter_map(|step| if let MachineState::Tree(state) = &step.machine_state { Some(state) } else { None })
}

/// Every judgement of a trace in the order of opening, with its result if the trace gets that far.
pub fn all(trace: &Trace) -> Vec<&Judgement> {
    let mut judgements = Vec::new();
    for judgement in states(trace).flat_map(|state| &state.spine) {
        match judgements.get_mut(judgement.number) {
            Some(earlier) => *earlier = judgement,
            None => judgements.push(judgement),
        }
    }
    judgements
}

fn heap_name(HeapVersion(number): HeapVersion) -> Text {
    address('H', number)
}

impl ClosureWriter<'_> {
    /// `heap, env ⊢ term ⇓ heap, value`, where only call-by-need has heaps.
    pub fn judgement(self, judgement: &Judgement, width: usize) -> Text {
        let heap = |version| if self.has_heap() { heap_name(version).and(Role::Quiet, ", ") } else { Text::default() };
        let lead = heap(judgement.heap).then(env_name(&judgement.closure.env)).and(Role::Quiet, " ⊢ ");
        let room = width.saturating_sub(self.width(&lead));
        let result = |width| match &judgement.result {
            Some((after, value)) => {
                self.between(Text::of(Role::Quiet, " ⇓ ").then(heap(*after)), value, Text::default(), width)
            }
            None => Text::of(Role::Quiet, " ⇓ ?"),
        };
        let term = self.term(&judgement.closure, room.saturating_sub(self.width(&result(room / 2))));
        let result = result(room.saturating_sub(self.width(&term)));
        lead.then(term).then(result)
    }

    /// A judgement after its rule's name, `depth` levels in.
    fn judgement_line(self, judgement: &Judgement, depth: usize, width: usize) -> Text {
        let mut lead = spaces(2 * depth.min(DEEPEST_INDENTED));
        if depth > DEEPEST_INDENTED {
            lead = Text::of(Role::Quiet, format!("{:>1$} ", format!("depth {depth}"), 2 * DEEPEST_INDENTED + 1));
        }
        let lead = lead.and(Role::Strong, format!("{:4} ", judgement.rule.name()));
        let room = width.saturating_sub(self.width(&lead));
        lead.then(self.judgement(judgement, room))
    }

    /// The definitions of the environment and the heap that a change has made.
    fn definition(self, (version, change): &(HeapVersion, HeapChange), width: usize) -> Text {
        if !self.has_heap() {
            return self.change(change, width);
        }
        let env = if change.is_new { self.extension_by_cell(&change.entry).then(spaces(3)) } else { Text::default() };
        let heap = heap_name(*version).and(Role::Quiet, " = ").then(heap_name(HeapVersion(version.0 - 1)));
        let lead = env.then(heap).and(Role::Quiet, "[").then(cell_name(&change.entry)).and(Role::Quiet, " ↦ ");
        self.between(lead, &change.closure, Text::of(Role::Quiet, "]"), width)
    }

    /// The definitions of all the environments and heaps of a trace.
    pub fn definitions(self, trace: &Trace, width: usize) -> Vec<Text> {
        let empty =
            self.has_heap().then(|| heap_name(HeapVersion::default()).and(Role::Quiet, " = ").and(Role::Address, "∅"));
        let changes = states(trace).flat_map(|state| &state.changes);
        empty.into_iter().chain(changes.map(|change| self.definition(change, width))).collect()
    }

    pub fn tree(self, trace: &Trace, width: usize) -> Vec<Text> {
        let judgements = all(trace).into_iter().map(|judgement| self.judgement_line(judgement, judgement.depth, width));
        judgements.chain(self.definitions(trace, width)).collect()
    }

    /// The judgement that a step has opened, under those that it is a premise of.
    pub fn spine(self, TreeState { spine, changes }: &TreeState, width: usize) -> Vec<Text> {
        let spine = &spine[spine.len().saturating_sub(SHOWN_AT_A_STEP)..];
        let more = |is_cut: bool| is_cut.then(|| Text::of(Role::Quiet, "…"));
        let mut lines = Vec::from_iter(more(spine.first().is_some_and(|first| first.depth > 0)));
        lines.extend(spine.iter().enumerate().map(|(depth, judgement)| self.judgement_line(judgement, depth, width)));
        lines.extend(changes.iter().take(SHOWN_AT_A_STEP).map(|change| self.definition(change, width)));
        lines.extend(more(changes.len() > SHOWN_AT_A_STEP));
        lines
    }
}
