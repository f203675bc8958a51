//! The runs that are made only to be measured: for space, and by token passing.

use super::evaluation::{Evaluation, Measures, PassingCost};
use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::base::limits::MAX_MEASURED_PASSES;
use crate::machines::Space;
use crate::settings::{Settings, Strategy, View};
use crate::term::{Has, Term};

impl Run {
    /// The run that measures the space of `term`, if `strategy` has one.
    pub fn for_space(term: &Term, strategy: Strategy, settings: &Settings) -> Option<Self> {
        strategy.is_on_machine().then(|| Self::in_own_view(term, View::Env, strategy, settings).ok())?
    }

    /// The run of `term` by token passing, unless the term has an operator.
    pub fn by_passing(term: &Term, settings: &Settings) -> Option<Self> {
        (!term.has(Has::OPERATOR)).then(|| Self::in_own_view(term, View::Pass, Strategy::Name, settings).ok())?
    }

    /// The space of a run that has reached its value.
    pub fn space(&self) -> Option<Space> {
        self.machine().space().filter(|_| self.is_finished())
    }

    pub fn passing_cost(&self) -> Option<PassingCost> {
        Some(PassingCost { transitions: self.position(), space: self.space()?.most })
    }
}

/// The most passes that a run may make when it is only measured beside others.
pub fn passing_allowance(settings: &Settings) -> u64 {
    settings.limit.allowance().min(MAX_MEASURED_PASSES)
}

/// `run`, taken as far as `allowance` moves and the memory let it go.
fn finished(run: Option<Run>, allowance: u64, watch: &mut dyn Watch) -> Result<Option<Run>, Stop> {
    let Some(mut run) = run else { return Ok(None) };
    match run.run_to(allowance, watch) {
        Err(Stop::Interrupt) => Err(Stop::Interrupt),
        _ => Ok(Some(run)),
    }
}

/// The space of a term that is known to have a value under `strategy`, so that its run needs no limit.
pub fn space(
    term: &Term,
    strategy: Strategy,
    settings: &Settings,
    watch: &mut dyn Watch,
) -> Result<Option<Space>, Stop> {
    Ok(finished(Run::for_space(term, strategy, settings), u64::MAX, watch)?.and_then(|run| run.space()))
}

impl Measures {
    /// Only a program is told about passing, since a person has `:compare` for that.
    pub fn of(evaluation: &Evaluation, settings: &Settings, watch: &mut dyn Watch) -> Result<Self, Stop> {
        let Evaluation { term, strategy, value, stopped, .. } = evaluation;
        if *stopped == Some(Stop::Interrupt) {
            return Ok(Self { space: None, passing: None });
        }
        let space = if value.is_some() { space(term, *strategy, settings, watch)? } else { None };
        let passing = if settings.json { Run::by_passing(term, settings) } else { None };
        let passing = finished(passing, passing_allowance(settings), watch)?.and_then(|run| run.passing_cost());
        Ok(Self { space, passing })
    }
}
