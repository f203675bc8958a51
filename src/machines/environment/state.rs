//! Where an environment machine stands, for a person to see.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use super::closure::{Closure, EnvEntry};
use super::heap::{CellContent, HeapChange};
use super::rules::EnvironmentMachine;
use super::stack::StackFrame;

const FRAMES_SHOWN: usize = 6;
const CELLS_SHOWN: usize = 12;

#[derive(Clone)]
pub struct EnvironmentState {
    pub window: Closure,
    /// The top of the stack, topmost first.
    pub stack: Vec<StackFrame>,
    /// How many more frames lie below.
    pub frames_left_out: usize,
    /// The cells that the window and those frames lead to, and the newest garbage, oldest first.
    pub cells: Vec<ShownCell>,
    pub has_more_cells: bool,
    pub change: Option<HeapChange>,
    pub space: u64,
}

#[derive(Clone)]
pub struct ShownCell {
    pub entry: Rc<EnvEntry>,
    pub content: CellContent,
}

impl EnvironmentState {
    pub(super) fn of(machine: &EnvironmentMachine) -> Self {
        let stack: Vec<_> = machine.stack.iter().rev().take(FRAMES_SHOWN).cloned().collect();
        let mut pending = VecDeque::new();
        let follow = |closure: &Closure, pending: &mut VecDeque<_>| {
            pending.extend(closure.env.0.iter().chain(closure.mentioned()).take(CELLS_SHOWN + 1).cloned());
        };
        follow(&machine.window, &mut pending);
        pending.extend(machine.heap.new_garbage().cloned());
        for frame in &stack {
            if let StackFrame::Update { entry, .. } = frame {
                pending.push_back(Rc::clone(entry));
            }
            frame.closures().iter().for_each(|closure| follow(closure, &mut pending));
        }
        let mut cells = BTreeMap::new();
        while cells.len() < CELLS_SHOWN
            && let Some(entry) = pending.pop_front()
        {
            cells.entry(entry.number).or_insert_with(|| {
                let content = machine.heap.content(&entry);
                if let CellContent::Live(closure) = &content {
                    follow(closure, &mut pending);
                }
                pending.extend(entry.outer.0.clone());
                ShownCell { entry, content }
            });
        }
        Self {
            window: machine.window.clone(),
            frames_left_out: machine.stack.len() - stack.len(),
            stack,
            has_more_cells: pending.iter().any(|entry| !cells.contains_key(&entry.number)),
            cells: cells.into_values().collect(),
            change: machine.change.clone(),
            space: machine.current_space(),
        }
    }
}
