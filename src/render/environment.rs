//! The states of the environment machines: closures, frames, environments and heap cells.

use super::layout::spaces;
use super::screen::Screen;
use crate::base::phrases::grouped;
use crate::base::text::{Role, Text};
use crate::machines::environment::{
    CellContent, Closure, Env, EnvEntry, EnvironmentRule, EnvironmentState, HeapChange, ShownCell, StackFrame,
};
use crate::print::fit;
use crate::settings::Strategy;

/// The fewest columns that a term is cut to.
const NARROWEST_TERM: usize = 6;

pub fn title(strategy: Strategy) -> String {
    let machine = match strategy {
        Strategy::Need => "Sestoft's machine",
        _ if strategy.is_by_value() => "the CEK machine",
        _ => "Krivine's machine",
    };
    format!("{machine}, for {}", strategy.title())
}

pub fn sentence(rule: EnvironmentRule, strategy: Strategy) -> &'static str {
    match (rule, strategy) {
        (EnvironmentRule::Push, _) => "one part is evaluated, and the rest waits on the stack",
        (EnvironmentRule::Swap, _) => "the value waits on the stack, and the other side is evaluated",
        (EnvironmentRule::Apply, Strategy::Need) => "a β-step: the argument gets a heap cell, and the body runs",
        (EnvironmentRule::Apply, _) => "a β-step: the body runs, with its variable bound",
        (EnvironmentRule::LookUp, Strategy::Need) => "the closure in the variable's cell runs, and an update waits",
        (EnvironmentRule::LookUp, _) => "the variable's closure runs",
        (EnvironmentRule::Update, _) => "the value is written to the cell that waited for it",
        (EnvironmentRule::Bind, _) => "a `where` binds its variable, and the body runs",
        (EnvironmentRule::Delta, _) => "the operator gives way to its result",
        (EnvironmentRule::Branch, _) => "the test has chosen the branch that runs",
        (EnvironmentRule::Settle, _) => "the operand is replaced by its normal form",
        (EnvironmentRule::Inert, _) => "a free variable is in the way, so this is a value as it stands",
    }
}

pub fn env_name(env: &Env) -> Text {
    env.0.as_ref().map_or(Text::of(Role::Address, "∅"), |entry| address('e', entry.number))
}

pub fn cell_name(entry: &EnvEntry) -> Text {
    address('a', entry.number)
}

pub fn address(letter: char, number: u64) -> Text {
    Text::of(Role::Address, format!("{letter}{number}"))
}

/// Writes the parts of a state, each within a width.
#[derive(Clone, Copy)]
pub struct ClosureWriter<'a> {
    pub strategy: Strategy,
    pub screen: Screen<'a>,
}

impl ClosureWriter<'_> {
    pub fn width(self, text: &Text) -> usize {
        text.width(self.screen.charset())
    }

    /// Only by need are a binding's cell and its environment shown apart.
    pub fn has_heap(self) -> bool {
        self.strategy == Strategy::Need
    }

    pub fn term(self, closure: &Closure, width: usize) -> Text {
        let printer = self.screen.context.printer(self.strategy);
        fit(&closure.term().into(), &printer, width.max(NARROWEST_TERM), self.screen.charset())
    }

    /// `⟨term, environment⟩`, or just the term if that is a name, a number or inert.
    pub fn closure(self, closure: &Closure, width: usize) -> Text {
        if closure.code.stands_alone() {
            return self.term(closure, width);
        }
        let ending = Text::of(Role::Quiet, ", ").then(env_name(&closure.env)).and(Role::Quiet, "⟩");
        Text::of(Role::Quiet, "⟨").then(self.term(closure, width.saturating_sub(1 + self.width(&ending)))).then(ending)
    }

    /// `lead`, and then as much of `closure` as leaves room for `ending`.
    pub fn between(self, lead: Text, closure: &Closure, ending: Text, width: usize) -> Text {
        let room = width.saturating_sub(self.width(&lead) + self.width(&ending));
        lead.then(self.closure(closure, room)).then(ending)
    }

    pub fn frame(self, frame: &StackFrame, width: usize) -> Text {
        let (word, nothing) = (|word: &str| Text::of(Role::Quiet, word), Text::default());
        match frame {
            StackFrame::Argument(side) | StackFrame::ArgumentNext(side) => {
                self.between(word("arg "), side, nothing, width)
            }
            StackFrame::Function(side) | StackFrame::FunctionNext(side) => {
                self.between(word("fun "), side, nothing, width)
            }
            StackFrame::Update { entry, .. } => word("update ").then(cell_name(entry)),
            StackFrame::OperandNext(operator, other) | StackFrame::Operand(operator, other) => {
                if matches!(frame, StackFrame::Operand(..)) == (self.strategy == Strategy::RightToLeft) {
                    self.between(word(&format!("_ {} ", operator.symbol())), other, nothing, width)
                } else {
                    self.between(nothing, other, word(&format!(" {} _", operator.symbol())), width)
                }
            }
            StackFrame::Branches(branches) => {
                let lead = self.between(word("if _ then "), &branches[0], word(" else "), width / 2 + 8);
                let whole = self.between(lead, &branches[1], nothing, width);
                if self.width(&whole) <= width { whole } else { word("if _ then … else …") }
            }
        }
    }

    /// The stack on one line, top first.
    pub fn stack(self, state: &EnvironmentState, width: usize) -> Text {
        let Some((top, below)) = state.stack.split_first() else { return Text::of(Role::Quiet, "□") };
        let room = width.saturating_sub(self.width(&Text::of(Role::Quiet, if below.is_empty() { "" } else { " : …" })));
        let mut line = self.frame(top, room);
        for frame in below {
            let longer = line.clone().and(Role::Quiet, " : ").then(self.frame(frame, width));
            if self.width(&longer) > room {
                return line.and(Role::Quiet, " : …");
            }
            line = longer;
        }
        line.and(Role::Quiet, if state.frames_left_out > 0 { " : …" } else { "" })
    }

    /// `e2 = e1[x ↦ `, which is to be closed.
    fn extension(self, entry: &EnvEntry) -> Text {
        let outer = if entry.outer.0.is_some() { env_name(&entry.outer) } else { Text::default() };
        let opening = address('e', entry.number).and(Role::Quiet, " = ").then(outer).and(Role::Quiet, "[");
        opening.and(Role::Free, &*entry.variable()).and(Role::Quiet, " ↦ ")
    }

    /// `e2 = e1[x ↦ a2]`
    pub fn extension_by_cell(self, entry: &EnvEntry) -> Text {
        self.extension(entry).then(cell_name(entry)).and(Role::Quiet, "]")
    }

    /// The environment that `entry` makes, and what its variable stands for, with `note` after it.
    fn binding(self, entry: &EnvEntry, closure: &Closure, note: &str, width: usize) -> Text {
        if self.has_heap() {
            let lead = self.extension_by_cell(entry).then(spaces(3)).then(cell_name(entry)).and(Role::Quiet, " = ");
            self.between(lead, closure, Text::of(Role::Quiet, note), width)
        } else {
            self.between(self.extension(entry), closure, Text::of(Role::Quiet, format!("]{note}")), width)
        }
    }

    pub fn change(self, HeapChange { entry, closure, is_new }: &HeapChange, width: usize) -> Text {
        if *is_new || !self.has_heap() {
            return self.binding(entry, closure, "", width);
        }
        self.between(cell_name(entry).and(Role::Quiet, " = "), closure, Text::default(), width)
    }

    fn cell(self, ShownCell { entry, content }: &ShownCell, width: usize) -> Text {
        let without_closure = |note| {
            let binding = if self.has_heap() {
                self.extension_by_cell(entry)
            } else {
                self.extension(entry).and(Role::Quiet, "…]")
            };
            binding.and(Role::Quiet, note)
        };
        match content {
            CellContent::Live(closure) if self.has_heap() && !closure.code.is_value() => {
                self.binding(entry, closure, "  thunk", width)
            }
            CellContent::Live(closure) => self.binding(entry, closure, "", width),
            CellContent::LookedUp => without_closure("   being evaluated"),
            CellContent::NewGarbage(closure) => self.binding(entry, closure, "  garbage", width).quietly(),
            CellContent::Gone => without_closure("   garbage").quietly(),
        }
    }

    /// The whole state, with a line for each frame and each environment.
    pub fn state(self, state: &EnvironmentState, width: usize) -> Vec<Text> {
        const HEADING: usize = "stack  ".len();
        let room = width.saturating_sub(HEADING);
        let headed = |heading: &str, text| Text::of(Role::Quiet, format!("{heading:HEADING$}")).then(text);
        let mut frames: Vec<_> = state.stack.iter().map(|frame| self.frame(frame, room)).collect();
        match state.frames_left_out {
            0 if frames.is_empty() => frames.push(Text::of(Role::Quiet, "□")),
            0 => {}
            more => frames.push(Text::of(Role::Quiet, format!("… and {} more", grouped(more as u64)))),
        }
        let mut lines =
            vec![headed("term", self.term(&state.window, room)), headed("env", env_name(&state.window.env))];
        lines.extend(
            frames.into_iter().enumerate().map(|(row, frame)| headed(if row == 0 { "stack" } else { "" }, frame)),
        );
        lines.extend(state.has_more_cells.then(|| Text::of(Role::Quiet, "…")));
        lines.extend(state.cells.iter().map(|cell| self.cell(cell, width)));
        lines
    }
}
