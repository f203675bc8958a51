//! Whether two terms have a common reduct, whatever the current strategy.
//!
//! Two call-by-need machines compute the normal forms side by side, and each node is dropped once it is compared.
//! Terms with no normal form are left to substitution.

use std::collections::VecDeque;

use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::machines::dgoim::{Application, Dgoim, NormalFormNode};
use crate::print::DisplayTerm;
use crate::reduce::{Goal, convertible, through_combinator};
use crate::settings::{Settings, Strategy};
use crate::term::{Effort, Has, Term};

/// How many transitions a machine makes before the two are compared again.
const TURN: u64 = 100_000;
/// Most assertions are decided within this many transitions, and substitution need not be tried.
const FIRST_TRY: u64 = 3_000_000;
/// The effort for substitution: about a fifth of a second.
const BY_SUBSTITUTION: Effort = Effort::of(1_500_000);

struct Side {
    machine: Dgoim,
    found: VecDeque<(NormalFormNode, u32)>,
    is_drained: bool,
}

impl Side {
    fn new(term: &Term, settings: &Settings) -> Result<Self, Stop> {
        let mut machine = Dgoim::new(term, Application::Need, settings.memory.bytes())?;
        machine.go_on();
        Ok(Self { machine, found: VecDeque::new(), is_drained: false })
    }
}

/// Goes on comparing until either machine has made `end` transitions in all.
fn compare_as_found([left, right]: &mut [Side; 2], end: u64, watch: &mut dyn Watch) -> Result<bool, Stop> {
    loop {
        while let (Some((one, ones)), Some((other, others))) = (left.found.front_mut(), right.found.front_mut()) {
            if one != other {
                return Ok(false);
            }
            let both = (*ones).min(*others);
            (*ones, *others) = (*ones - both, *others - both);
            left.found.pop_front_if(|(_, times)| *times == 0);
            right.found.pop_front_if(|(_, times)| *times == 0);
        }
        // No normal form is a prefix of another, so both end at once.
        let behind = if left.found.is_empty() { &mut *left } else { &mut *right };
        if behind.is_drained {
            return Ok(true);
        }
        let left_over = end.checked_sub(behind.machine.cost().total()).filter(|&left| left > 0).ok_or(Stop::Limit)?;
        behind.machine.run(left_over.min(TURN))?;
        behind.machine.drain_normal_form(&mut behind.found);
        behind.is_drained = behind.machine.is_finished();
        watch.poll(Some(behind.machine.cost()))?;
    }
}

/// Compares whole normal forms, since an η-step can take away what has been found already, and a number is found whole.
fn compare_whole(terms: [&Term; 2], end: u64, settings: &Settings, watch: &mut dyn Watch) -> Result<bool, Stop> {
    let mut normal = |term| normal_form(term, end, settings, watch);
    Ok(normal(terms[0])?.is_alpha_equivalent(&normal(terms[1])?))
}

/// The normal form under call-by-need, in at most `allowance` transitions.
pub fn normal_form(term: &Term, allowance: u64, settings: &Settings, watch: &mut dyn Watch) -> Result<Term, Stop> {
    let evaluation = Run::new(term, Strategy::Need, Goal::NormalForm, settings)?.briefly().finish(allowance, watch);
    evaluation.normal.as_ref().and_then(DisplayTerm::as_term).cloned().ok_or(evaluation.stopped.unwrap_or(Stop::Size))
}

/// Whether the two terms have a common reduct. The error says why that could not be decided.
pub fn are_equal(left: &Term, right: &Term, settings: &Settings, watch: &mut dyn Watch) -> Result<bool, Stop> {
    let [left, right] = [left, right].map(|term| through_combinator(term, Strategy::Name));
    if left.is_alpha_equivalent(&right) {
        return Ok(true);
    }
    let needs_whole_forms =
        settings.eta || [&left, &right].iter().any(|side| side.has(Has::OPERATOR | Has::HUGE_NUMERAL));
    let mut sides = None;
    let mut on_machine = |end: u64| match &mut sides {
        _ if needs_whole_forms => compare_whole([&left, &right], end, settings, watch),
        Some(sides) => compare_as_found(sides, end, watch),
        None => compare_as_found(sides.insert([Side::new(&left, settings)?, Side::new(&right, settings)?]), end, watch),
    };
    let allowance = settings.limit.allowance();
    let stop = match on_machine(allowance.min(FIRST_TRY)) {
        Err(stop) if !matches!(stop, Stop::Interrupt | Stop::Arithmetic) => stop,
        settled => return settled,
    };
    match convertible(&left, &right, settings.eta, &mut { BY_SUBSTITUTION }) {
        Truth::Unknown if stop == Stop::Limit && allowance > FIRST_TRY => on_machine(allowance),
        Truth::Unknown => Err(stop),
        settled => Ok(settled == Truth::Yes),
    }
}
