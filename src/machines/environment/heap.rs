//! The heap, which has a cell for each live binding.
//!
//! A cell counts the closures whose code mentions it. No cell can come to mention itself, even through others, so a cell
//! is garbage exactly when its count is zero.

use std::rc::Rc;

use super::closure::{CellId, Closure, Env, EnvEntry};
use super::code::Code;

/// How many of the cells that a step has made garbage are remembered for showing.
const GARBAGE_SHOWN: usize = 4;

#[derive(Clone)]
struct HeapCell {
    entry: Rc<EnvEntry>,
    mentions: u32,
    /// `None` while the cell is being looked up.
    closure: Option<Closure>,
}

#[derive(Clone)]
pub enum CellContent {
    Live(Closure),
    /// The cell's closure is being evaluated, and an update waits for the value.
    LookedUp,
    /// The last step has left nothing that mentions the cell.
    NewGarbage(Closure),
    Gone,
}

/// What a step has put in a cell.
#[derive(Clone)]
pub struct HeapChange {
    pub entry: Rc<EnvEntry>,
    pub closure: Closure,
    /// Whether the cell is new, and not updated.
    pub is_new: bool,
}

#[derive(Clone, Default)]
pub struct Heap {
    cells: Vec<Option<HeapCell>>,
    vacant: Vec<CellId>,
    entries_made: u64,
    looked_up: usize,
    /// The mentions that the current step has dropped. They count until the step is over.
    dropped: Vec<CellId>,
    new_garbage: Vec<(Rc<EnvEntry>, Closure)>,
}

impl Heap {
    /// The number of live cells, apart from those that are being looked up.
    pub fn live(&self) -> usize {
        self.cells.len() - self.vacant.len() - self.looked_up
    }

    pub fn bytes(&self) -> usize {
        self.cells.len() * (size_of::<HeapCell>() + 2 * size_of::<EnvEntry>())
    }

    #[inline]
    fn cell(&mut self, id: CellId) -> &mut HeapCell {
        self.cells[id.0 as usize].as_mut().expect("a cell that is mentioned is live")
    }

    #[inline]
    pub fn mention(&mut self, closure: &Closure) {
        closure.mentioned().for_each(|entry| self.cell(entry.cell).mentions += 1);
    }

    #[inline]
    pub fn forget(&mut self, closure: &Closure) {
        closure.mentioned().for_each(|entry| self.dropped.push(entry.cell));
    }

    /// Puts `closure` in a new cell, and extends `outer` with the variable of the abstraction `binder`.
    pub fn bind(&mut self, outer: &Env, binder: &Code, closure: &Closure) -> Rc<EnvEntry> {
        let cell = self.vacant.pop().unwrap_or_else(|| {
            self.cells.push(None);
            CellId(self.cells.len() as u32 - 1)
        });
        self.entries_made += 1;
        let entry = Rc::new(EnvEntry { number: self.entries_made, outer: outer.clone(), cell, binder: binder.clone() });
        self.mention(closure);
        self.cells[cell.0 as usize] =
            Some(HeapCell { entry: Rc::clone(&entry), mentions: 1, closure: Some(closure.clone()) });
        self.dropped.push(cell);
        entry
    }

    /// The closure of a live cell.
    pub fn get(&self, entry: &EnvEntry) -> &Closure {
        let closure = self.cells[entry.cell.0 as usize].as_ref().and_then(|cell| cell.closure.as_ref());
        closure.expect("no closure needs a cell that waits for its value")
    }

    /// Empties a cell, which stays until [`Self::update`].
    pub fn take(&mut self, entry: &EnvEntry) -> Closure {
        let closure = self.get(entry).clone();
        let cell = self.cell(entry.cell);
        (cell.closure, cell.mentions) = (None, cell.mentions + 1);
        self.looked_up += 1;
        self.forget(&closure);
        closure
    }

    pub fn update(&mut self, entry: &EnvEntry, value: &Closure) {
        self.mention(value);
        self.cell(entry.cell).closure = Some(value.clone());
        self.looked_up -= 1;
        self.dropped.push(entry.cell);
    }

    /// Ends a step, and removes the cells that nothing mentions any more.
    pub fn collect(&mut self) {
        self.new_garbage.clear();
        while let Some(id) = self.dropped.pop() {
            self.cell(id).mentions -= 1;
            if let Some(HeapCell { entry, closure: Some(closure), .. }) =
                self.cells[id.0 as usize].take_if(|cell| cell.mentions == 0)
            {
                self.forget(&closure);
                self.vacant.push(id);
                if self.new_garbage.len() < GARBAGE_SHOWN {
                    self.new_garbage.push((entry, closure));
                }
            }
        }
    }

    pub fn new_garbage(&self) -> impl Iterator<Item = &Rc<EnvEntry>> {
        self.new_garbage.iter().map(|(entry, _)| entry)
    }

    /// What has become of the cell of any entry.
    pub fn content(&self, entry: &EnvEntry) -> CellContent {
        match self.cells[entry.cell.0 as usize].as_ref().filter(|cell| cell.entry.number == entry.number) {
            Some(cell) => cell.closure.clone().map_or(CellContent::LookedUp, CellContent::Live),
            None => match self.new_garbage.iter().find(|(garbage, _)| garbage.number == entry.number) {
                Some((_, closure)) => CellContent::NewGarbage(closure.clone()),
                None => CellContent::Gone,
            },
        }
    }
}
