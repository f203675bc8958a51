//! The token: where it stands, and its tape and log. An entry is only ever moved, and a copy of the token shares it.

use std::collections::VecDeque;
use std::rc::Rc;

use super::sites::{SiteId, Sites};
use crate::base::stack_guard;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Going {
    In,
    Out,
}

/// An occurrence of a variable, with one entry of the log for each argument between it and its binder.
#[derive(Clone)]
pub struct LoggedPosition {
    pub occurrence: SiteId,
    pub entries: PositionLog,
}

/// The top is at the back.
pub type PositionLog = VecDeque<Rc<LoggedPosition>>;

impl Drop for LoggedPosition {
    fn drop(&mut self) {
        if !self.entries.is_empty() {
            stack_guard::drop_guarded(std::mem::take(&mut self.entries));
        }
    }
}

#[derive(Clone)]
pub enum TapeEntry {
    Mark,
    Position(Rc<LoggedPosition>),
}

#[derive(Clone)]
pub struct PassingToken {
    pub site: SiteId,
    pub going: Going,
    /// The top is last.
    pub tape: Vec<TapeEntry>,
    pub log: PositionLog,
    /// The number of marks and positions, those inside positions included.
    pub size: u64,
}

impl PassingToken {
    pub fn at_root() -> Self {
        Self { site: Sites::ROOT, going: Going::In, tape: Vec::new(), log: VecDeque::new(), size: 0 }
    }

    pub fn go(&mut self, going: Going, site: SiteId) {
        (self.going, self.site) = (going, site);
    }

    pub fn turn_round(&mut self) {
        self.going = if self.going == Going::In { Going::Out } else { Going::In };
    }

    pub fn has_mark_on_top(&self) -> bool {
        matches!(self.tape.last(), Some(TapeEntry::Mark))
    }

    pub fn push_mark(&mut self) {
        self.tape.push(TapeEntry::Mark);
        self.size += 1;
    }

    pub fn pop_mark(&mut self) {
        self.tape.pop();
        self.size -= 1;
    }

    /// Pushes the position of the variable at the token on the tape, with the top `count` entries of the log.
    pub fn push_position(&mut self, count: usize) {
        let staying = self.log.len() - count;
        // Only the shorter part is moved, or a numeral's thousands of arguments would be moved at each of its variables.
        let entries = if count <= staying {
            self.log.split_off(staying)
        } else {
            let rest = self.log.drain(..staying).collect();
            std::mem::replace(&mut self.log, rest)
        };
        self.tape.push(TapeEntry::Position(Rc::new(LoggedPosition { occurrence: self.site, entries })));
        self.size += 1;
    }

    /// Pops a position, puts its entries back on the log, and returns its occurrence.
    pub fn pop_position(&mut self) -> SiteId {
        let mut position = Rc::unwrap_or_clone(self.take_from_tape());
        if position.entries.len() <= self.log.len() {
            self.log.append(&mut position.entries);
        } else {
            std::mem::swap(&mut self.log, &mut position.entries);
            position.entries.drain(..).rev().for_each(|entry| self.log.push_front(entry));
        }
        self.size -= 1;
        position.occurrence
    }

    pub fn move_from_tape_to_log(&mut self) {
        let position = self.take_from_tape();
        self.log.push_back(position);
    }

    pub fn move_from_log_to_tape(&mut self) {
        let position = self.log.pop_back().expect("the log has an entry for each argument that the token is inside");
        self.tape.push(TapeEntry::Position(position));
    }

    fn take_from_tape(&mut self) -> Rc<LoggedPosition> {
        let Some(TapeEntry::Position(position)) = self.tape.pop() else { unreachable!("the rule has seen a position") };
        position
    }
}
