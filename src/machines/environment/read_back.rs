//! From a closure back to a term.

use rustc_hash::FxHashMap;

use super::closure::{CellId, Closure};
use super::heap::Heap;
use crate::base::cancel;
use crate::base::cost::Stop;
use crate::base::limits::{MAX_NORMAL_FORM, MAX_SUBSTITUTED_NODES};
use crate::base::stack_guard;
use crate::machines::dgoim::{Application, Dgoim};
use crate::settings::Limit;
use crate::term::Term;

/// The code of `closure`, with the term of each variable's cell in that variable's place.
pub fn read_back(closure: &Closure, heap: &Heap) -> Result<Term, Stop> {
    unfold(closure, heap, &mut FxHashMap::default())
}

fn unfold(closure: &Closure, heap: &Heap, done: &mut FxHashMap<CellId, Term>) -> Result<Term, Stop> {
    for entry in closure.mentioned() {
        if !done.contains_key(&entry.cell) {
            let term = stack_guard::guard(|| unfold(heap.get(entry), heap, done))?;
            done.insert(entry.cell, term);
        }
    }
    let code = closure.code.term(MAX_SUBSTITUTED_NODES);
    Ok(code.as_term().ok_or(Stop::Size)?.instantiate(&mut |index| done[&closure.env.entry(index).cell].clone()))
}

/// The normal form of an operand. No environment machine goes under λ, so the graph machine finds it.
pub fn normal_form(operand: &Term, application: Application, limit: Limit, memory: usize) -> Result<Term, Stop> {
    const BETWEEN_CHECKPOINTS: u64 = 1 << 16;
    let mut machine = Dgoim::new(operand, application, memory)?;
    machine.go_on();
    while !machine.is_finished() {
        if machine.cost().total() >= limit.allowance() {
            return Err(Stop::Limit);
        }
        machine.run(BETWEEN_CHECKPOINTS)?;
        cancel::checkpoint();
    }
    machine.normal_form(MAX_NORMAL_FORM)?.to_term().ok_or(Stop::Size)
}
