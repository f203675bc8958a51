//! The βη-normal form of a β-normal term.

use super::redex::RedexKind;
use crate::base::cost::Stop;
use crate::term::{Effort, Has, Term};

/// Contracts every η-redex, innermost first. That makes no new β-redex in a β-normal term.
pub fn eta_normal(term: &Term, effort: &mut Effort) -> Result<Term, Stop> {
    if !term.has(Has::ETA_SHAPE) {
        return Ok(term.clone());
    }
    effort.spend(1)?;
    let unfolded = term.unfolded();
    let inside = unfolded.try_map(|child| eta_normal(child, effort))?;
    if RedexKind::Eta.applies_to(&inside) {
        return RedexKind::Eta.contract(&inside, effort);
    }
    Ok(if inside.id() == unfolded.id() { term.clone() } else { inside })
}
