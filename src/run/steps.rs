//! A run as an iterator. Traces, reductions, the visualiser's frames and the search for loops are all read from it.

use super::run::Run;
use super::watch::Watch;
use crate::base::cost::Stop;
use crate::machines::Move;
use crate::settings::View;

/// Yields an observation of the run where it stands, and another after each step of one view.
///
/// The iterator ends when the run does. If the run is cut short, the last item says why.
pub struct Steps<'a, Observe> {
    run: &'a mut Run,
    view: View,
    /// The position at which the run is cut short.
    end: u64,
    watch: &'a mut dyn Watch,
    observe: Observe,
    progress: Progress,
}

enum Progress {
    NotStarted,
    Stepping,
    Over,
}

impl Run {
    /// Steps through at most `allowance` more moves. `observe` is given the run, and the step that it has just made.
    pub fn steps<'a, T, Observe: FnMut(&mut Self, Option<Move>) -> T>(
        &'a mut self,
        view: View,
        allowance: u64,
        watch: &'a mut dyn Watch,
        observe: Observe,
    ) -> Steps<'a, Observe> {
        let end = self.position().saturating_add(allowance);
        Steps { run: self, view, end, watch, observe, progress: Progress::NotStarted }
    }
}

impl<Observe> Steps<'_, Observe> {
    fn step(&mut self) -> Result<Option<Move>, Stop> {
        self.watch.poll(Some(self.run.cost()))?;
        match self.run.next_step(self.view, self.end, self.watch)? {
            None if !self.run.is_finished() => Err(Stop::Limit),
            made => Ok(made),
        }
    }
}

impl<T, Observe: FnMut(&mut Run, Option<Move>) -> T> Iterator for Steps<'_, Observe> {
    type Item = Result<T, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        let made = match std::mem::replace(&mut self.progress, Progress::Over) {
            Progress::NotStarted => None,
            Progress::Stepping => match self.step() {
                Ok(made) => Some(made?),
                Err(stop) => return Some(Err(stop)),
            },
            Progress::Over => return None,
        };
        self.progress = Progress::Stepping;
        Some(Ok((self.observe)(self.run, made)))
    }
}

/// The observation in `item`, if it has one. A record ends quietly where its run stops, unless the user interrupted it.
pub fn observation<T>(item: Option<Result<T, Stop>>) -> Result<Option<T>, Stop> {
    match item {
        Some(Err(Stop::Interrupt)) => Err(Stop::Interrupt),
        item => Ok(item.and_then(Result::ok)),
    }
}
