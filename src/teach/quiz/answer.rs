//! Marking an answer in a quiz. It is marked as in a worksheet, and a wrong one is explained in full.

use super::question::Question;
use crate::analysis::Environment;
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::machines::dgoim::Transition;
use crate::reduce::strategies_taking;
use crate::run::Watch;
use crate::settings::{Settings, Strategy};
use crate::syntax::sign::{Claim, StepSign};
use crate::syntax::{Place, Source};
use crate::teach::derivation::{Explanation, Judge, Mistake};
use crate::teach::short_answer::{Response, ShortMistake, mark_short_answer, readings, shows_substitution};
use crate::term::{Scope, Term};

pub enum WrongAnswer {
    /// A wrong step, as the derivation checker explains it.
    Step(StepSign, Explanation),
    Short(ShortMistake),
    /// The strategies that do take the chosen redex.
    Redex(Vec<Strategy>),
    Transition(Transition),
}

/// A wrong answer that needs no explanation, as when there were only two choices.
const PLAINLY_WRONG: WrongAnswer = WrongAnswer::Short(ShortMistake::Other);

type QuizResponse = Response<WrongAnswer>;

impl Question {
    /// Marks `answer`. The names in a term are resolved in `scope`.
    pub fn mark(&self, answer: &str, scope: &Scope, watch: &mut dyn Watch) -> Result<QuizResponse, Stop> {
        let answer = Source::new("<prompt>", answer.trim()).whole();
        let Some((question, strategy)) = self.as_short() else { return self.mark_own_kind(&answer, scope, watch) };
        let environment = Environment { scope: scope.clone(), settings: Settings { strategy, ..Settings::default() } };
        let mistake = match mark_short_answer(&question, &answer, &environment, watch)? {
            Response::Right => return Ok(Response::Right),
            Response::NoAnswer(error) => return Ok(Response::NoAnswer(error)),
            Response::Wrong(ShortMistake::NotCarriedOut) => return Ok(Response::NoAnswer(None)),
            Response::Wrong(mistake) => mistake,
        };
        let explained = match self {
            Self::Normal(terms) => mark_step(&answer, &terms[0], Claim::NormalForm, strategy, scope, watch)?,
            Self::Substitution { redex, .. } => mark_step(&answer, redex, Claim::StrategyStep, strategy, scope, watch)?,
            _ => Response::NoAnswer(None),
        };
        Ok(Response::Wrong(match explained {
            Response::Wrong(WrongAnswer::Step(_, ref explanation))
                if matches!(self, Self::Substitution { .. }) && !is_about_substituting(&explanation.mistake) =>
            {
                PLAINLY_WRONG
            }
            Response::Wrong(wrong_answer) => wrong_answer,
            Response::Right | Response::NoAnswer(_) => WrongAnswer::Short(mistake),
        }))
    }

    /// Marks the answer to a question that only a quiz asks.
    fn mark_own_kind(&self, answer: &Place, scope: &Scope, watch: &mut dyn Watch) -> Result<QuizResponse, Stop> {
        let word = answer.text().trim_end_matches(['.', '!']).to_lowercase();
        let number = |count: usize| {
            word.parse::<usize>().ok().filter(|number| (1..=count).contains(number)).map(|number| number - 1)
        };
        let response = match self {
            Self::Step { term, strategy, .. } => {
                return mark_step(answer, term, Claim::StrategyStep, *strategy, scope, watch);
            }
            Self::Redex { term, redexes, right, .. } => {
                let written = readings(answer, scope).ok();
                let is_written = |path| {
                    written.iter().flatten().any(|(reading, _)| term.subterm(path).is_alpha_equivalent(&reading.term))
                };
                number(redexes.len()).or_else(|| redexes.iter().position(|redex| is_written(&redex.path))).map(
                    |chosen| {
                        Response::of(chosen == *right, || {
                            WrongAnswer::Redex(strategies_taking(term, &redexes[chosen], false).collect())
                        })
                    },
                )
            }
            Self::Work([by_name, by_value]) => {
                let chosen = word
                    .replace(' ', "-")
                    .parse::<Strategy>()
                    .ok()
                    .filter(|chosen| *chosen == Strategy::Name || chosen.is_by_value());
                chosen.map(|chosen| {
                    Response::of(chosen.is_by_value() == (by_value.len() < by_name.len()), || PLAINLY_WRONG)
                })
            }
            Self::Token { choices, right, .. } => {
                let name = word.replace([' ', '_'], "-").replace('β', "beta");
                let chosen = number(choices.len()).or_else(|| choices.iter().position(|choice| choice.name() == name));
                chosen.map(|chosen| Response::of(chosen == *right, || WrongAnswer::Transition(choices[chosen])))
            }
            _ => None,
        };
        Ok(response.unwrap_or(Response::NoAnswer(None)))
    }
}

fn mark_step(
    answer: &Place,
    from: &Term,
    claim: Claim,
    strategy: Strategy,
    scope: &Scope,
    watch: &mut dyn Watch,
) -> Result<QuizResponse, Stop> {
    let [(in_words, _), (in_letters, _)] = match readings(answer, scope) {
        Ok(readings) => readings,
        Err(error) => return Ok(Response::NoAnswer(Some(error))),
    };
    if shows_substitution(&in_words, from) {
        return Ok(Response::NoAnswer(None));
    }
    let sign = claim.into();
    let mut judge = Judge { settings: &Settings { strategy, ..Settings::default() }, watch };
    for reading in [&in_letters, &in_words] {
        if judge.holds(from, sign, &reading.term)? == Truth::Yes {
            return Ok(Response::Right);
        }
    }
    // A word of several letters is no variable of any question, so letters are the likelier reading.
    Ok(Response::Wrong(WrongAnswer::Step(sign, judge.explain(from, sign, &in_letters.term)?)))
}

/// A student who was asked for a substitution has been shown no redex, so no other mistake is worth explaining.
fn is_about_substituting(mistake: &Mistake) -> bool {
    matches!(mistake, Mistake::Captured(_) | Mistake::Shadowed(_) | Mistake::LostBrackets | Mistake::Differs(Some(_)))
}
