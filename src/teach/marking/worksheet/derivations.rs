//! Marking `:ask reduce`, `:ask loop` and `:ask equal`.

use std::rc::Rc;

use super::plan::PlannedQuestion;
use crate::analysis::{WrittenDerivation, WrittenStep, WrittenTerm};
use crate::base::cost::Stop;
use crate::base::limits::MAX_ANSWER_LINES;
use crate::base::truth::Truth;
use crate::reduce::{RedexKind, are_one_line, on_paper, plain_on_paper, take_step, taken_by};
use crate::run::Watch;
use crate::settings::{Settings, Strategy};
use crate::syntax::exercise::DerivationQuestion;
use crate::syntax::sign::{Claim, EtaUse, StepSign};
use crate::teach::derivation::{Demands, Judge, check};
use crate::teach::marking::error::{AnswerError, MarkingError};
use crate::teach::marking::hand_in::{OfferedDerivation, is_blank};
use crate::teach::marking::marks::Check;
use crate::teach::short_answer::{ShortMistake, shows_substitution, shows_substitution_or_where};
use crate::term::{Effort, Term};

/// The most derivations that are tried for one question.
const MOST_TRIED: usize = 4;
/// The effort for counting the strategy's steps. A reduction that is done by hand needs far less.
const COUNTING: Effort = Effort::of(1_000_000);

type Posed = DerivationQuestion<WrittenTerm>;

/// Marks the best of the `candidates` that start at the question's term, of which the likelier come first.
/// Returns `None` if none starts there.
pub fn mark_derivations<'a>(
    question: &PlannedQuestion,
    posed: &Posed,
    candidates: impl Iterator<Item = &'a OfferedDerivation<'a>>,
    watch: &mut dyn Watch,
) -> Result<Option<Check>, Stop> {
    let settings = &question.check.environment.settings;
    let starts: Vec<_> = posed.starts().iter().map(|start| start.term.with_combinator_for(settings.strategy)).collect();
    let resolved = candidates.filter_map(|offered| {
        let (written, error) = offered.resolve(&question.environment_for(&offered.environment));
        let side = starts
            .iter()
            .position(|start| written.as_ref().is_some_and(|it| it.start.term.is_alpha_equivalent(start)))?;
        Some((written?, error, side))
    });
    let mut best: Option<Check> = None;
    for (written, unreadable, side) in resolved.take(MOST_TRIED) {
        let mut marker = DerivationMarker { posed, side, judge: Judge { settings, watch } };
        let check = marker.mark(written, unreadable, question.check.clone())?;
        let rank = |check: &Check| (check.points, check.error.is_none(), check.mistake().is_some());
        if best.as_ref().is_none_or(|best| rank(&check) > rank(best)) {
            best = Some(check);
        }
    }
    Ok(best)
}

struct DerivationMarker<'a> {
    posed: &'a Posed,
    /// Which of the question's terms the derivation starts at.
    side: usize,
    judge: Judge<'a>,
}

impl DerivationMarker<'_> {
    /// `written` has the lines above `unreadable`, which is the first blank or syntax error.
    fn mark(
        &mut self,
        mut written: WrittenDerivation,
        unreadable: Option<Rc<MarkingError>>,
        mut marked: Check,
    ) -> Result<Check, Stop> {
        let is_equation = matches!(self.posed, DerivationQuestion::Equal(_));
        written.steps.truncate(MAX_ANSWER_LINES);
        let eta_step = if is_equation { self.take_as_beta_steps(&mut written)? } else { None };
        let demands = Demands { must_finish: false, may_skip: false, follows_strategy: !is_equation };
        let checked = check(&written, demands, &mut self.judge)?;
        let held = &written.steps[..checked.held.len()];
        let wrong_step = checked.error.map(AnswerError::Step).or(eta_step).map(Rc::from).or(unreadable);
        let (results, skipped) = self.results(&written.start.term, held, wrong_step.is_none());
        let error = skipped.map(Rc::from).or(wrong_step);
        marked.held = checked.held;

        let steps = results.len() - 1;
        let has_blank = error.as_deref().is_some_and(is_blank);
        // A blank stays no answer even where the right answer takes no step.
        let has_arrived = self.has_arrived(&results) && !(has_blank && steps == 0);
        let may_go_on = !matches!(self.posed, DerivationQuestion::Reduce(_, None));
        if has_arrived && (error.is_none() || has_blank || may_go_on) {
            return Ok(Check { points: marked.of, ..marked });
        }
        if let DerivationQuestion::Reduce(_, end) = self.posed {
            let wanted = strategy_steps(&written.start.term, end.as_ref(), self.judge.settings);
            marked.points = marked.of.share(steps, wanted.max(steps + 1));
        }
        let early = || {
            if written.steps.is_empty() {
                AnswerError::NotAnswered
            } else {
                AnswerError::StopsEarly(written.last().place.clone())
            }
        };
        Ok(Check { error: Some(error.unwrap_or_else(|| early().into())), ..marked })
    }

    /// Reads `→` and `=β` as the single β-steps that the question asks for, and cuts the derivation at an η-step.
    fn take_as_beta_steps(&mut self, written: &mut WrittenDerivation) -> Result<Option<AnswerError>, Stop> {
        let forwards = StepSign::from(Claim::BetaStep);
        let mut from = written.start.term.clone();
        for index in 0..written.steps.len() {
            let WrittenStep { sign, place, to } = &mut written.steps[index];
            if !self.judge.settings.eta
                && (sign.eta != EtaUse::Unsaid || matches!(sign.claim, Claim::Eta | Claim::EtaStep))
            {
                let error = AnswerError::EtaStep(place.clone());
                written.steps.truncate(index);
                return Ok(Some(error));
            }
            if sign.claim == Claim::StrategyStep && self.judge.holds(&from, *sign, &to.term)? != Truth::Yes {
                sign.claim = Claim::BetaStep;
            } else if sign.claim == Claim::Convertible {
                for single in [forwards, StepSign { is_backwards: true, ..forwards }] {
                    if self.judge.holds(&from, single, &to.term)? == Truth::Yes {
                        *sign = single;
                    }
                }
            }
            from = to.term.clone();
        }
        Ok(None)
    }

    /// The first term, and the result of each step that is written out before the next is taken. The error is at the
    /// first step that leaves its substitution undone.
    fn results(&self, start: &Term, held: &[WrittenStep], is_whole: bool) -> (Vec<Term>, Option<AnswerError>) {
        let strategy = self.judge.settings.strategy;
        let question = &self.posed.starts()[self.side].term;
        let is_undone = if strategy == Strategy::Need { shows_substitution } else { shows_substitution_or_where };
        let not_carried_out = |line: &WrittenTerm| AnswerError::Short(line.place.clone(), ShortMistake::NotCarriedOut);
        let mut results = vec![on_paper(start, strategy)];
        let mut undone = None;
        for step in held {
            let reduces = step.sign.claim.reduces();
            if let Some(line) = undone.filter(|_| reduces) {
                return (results, Some(not_carried_out(line)));
            }
            if reduces || undone.is_some() {
                undone = Some(&step.to).filter(|line| is_undone(line, question));
                if undone.is_none() {
                    results.push(on_paper(&step.to.term, strategy));
                }
            }
        }
        (results, undone.filter(|_| is_whole).map(not_carried_out))
    }

    fn has_arrived(&self, results: &[Term]) -> bool {
        let Settings { strategy, eta, .. } = *self.judge.settings;
        let reaches = |end: &WrittenTerm| {
            let end = on_paper(&end.term, strategy);
            results.iter().any(|result| are_one_line(result, &end))
        };
        match self.posed {
            DerivationQuestion::Reduce(_, Some(end)) => reaches(end),
            DerivationQuestion::Reduce(_, None) => {
                results.last().is_some_and(|last| taken_by(strategy, &plain_on_paper(last, strategy), eta).is_none())
            }
            DerivationQuestion::Equal(sides) => reaches(&sides[1 - self.side]),
            DerivationQuestion::Loop(_) => (1..results.len())
                .any(|later| results[..later].iter().any(|earlier| are_one_line(earlier, &results[later]))),
        }
    }
}

/// How many steps the strategy takes from `start` to `end`, or to where it stops. Unfolding a name is no step.
fn strategy_steps(start: &Term, end: Option<&WrittenTerm>, settings: &Settings) -> usize {
    let Settings { strategy, eta, .. } = *settings;
    let end = end.map(|end| on_paper(&end.term, strategy));
    let mut term = on_paper(start, strategy);
    let mut effort = COUNTING;
    let mut steps = 0;
    for _ in 0..MAX_ANSWER_LINES {
        let redex =
            taken_by(strategy, &term, eta).filter(|_| !end.as_ref().is_some_and(|end| are_one_line(&term, end)));
        let Some(redex) = redex else { break };
        let Ok(next) = take_step(&term, &redex, strategy, &mut effort) else { break };
        steps += usize::from(redex.kind != RedexKind::Unfold);
        term = next;
    }
    steps
}
