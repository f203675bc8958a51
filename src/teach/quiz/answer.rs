//! Marking an answer, however it is spelled.

use std::collections::BTreeSet;

use super::question::Question;
use crate::analysis::{SourceError, read_term};
use crate::base::cost::Stop;
use crate::base::truth::Truth;
use crate::machines::dgoim::Transition;
use crate::reduce::strategies_taking;
use crate::run::Watch;
use crate::settings::{Settings, Spelling, Strategy};
use crate::syntax::sign::{Claim, StepSign};
use crate::syntax::{Source, is_word_char, letters};
use crate::teach::derivation::{Explanation, Judge, Mistake};
use crate::term::{Name, Scope, Term};

pub enum Response {
    Right,
    Wrong(WrongAnswer),
    /// The input is not the kind of answer that was asked for, and does not count as wrong.
    NoAnswer(Option<SourceError>),
}

pub enum WrongAnswer {
    /// A wrong step, as the derivation checker explains it.
    Step(StepSign, Explanation),
    Variables {
        missed: Vec<Name>,
        extra: Vec<Name>,
    },
    /// The strategies that do take the chosen redex.
    Redex(Vec<Strategy>),
    Transition(Transition),
    /// A wrong answer that needs no explanation, as when there were only two choices.
    Other,
}

impl Response {
    fn of(is_right: bool, wrong_answer: impl FnOnce() -> WrongAnswer) -> Self {
        if is_right { Self::Right } else { Self::Wrong(wrong_answer()) }
    }
}

impl Question {
    /// Marks `answer`. The names in a term are resolved in `scope`.
    pub fn mark(&self, answer: &str, scope: &Scope, watch: &mut dyn Watch) -> Result<Response, Stop> {
        let word = answer.trim().trim_end_matches(['.', '!']).to_lowercase();
        let number = |count: usize| {
            word.parse::<usize>().ok().filter(|number| (1..=count).contains(number)).map(|number| number - 1)
        };
        let mut as_step = |from, claim: Claim, strategy| mark_step(answer, from, claim.into(), strategy, scope, watch);
        let response = match self {
            Self::Step { term, strategy, .. } => return as_step(term, Claim::StrategyStep, *strategy),
            Self::Normal(terms) => return as_step(&terms[0], Claim::NormalForm, Strategy::Normal),
            Self::Substitution { redex, .. } => {
                return Ok(about_substitution(as_step(redex, Claim::StrategyStep, Strategy::Normal)?));
            }
            Self::Free(term) => variables(answer).map(|given| {
                let free = term.free_variables();
                let [missed, extra] =
                    [free.difference(&given), given.difference(&free)].map(|names| names.cloned().collect());
                Response::of(given == free, || WrongAnswer::Variables { missed, extra })
            }),
            Self::Alpha(_, captured) => {
                yes_or_no(&word).map(|yes| Response::of(yes == captured.is_none(), || WrongAnswer::Other))
            }
            Self::Redex { term, redexes, right, .. } => {
                let written = terms(answer, scope).unwrap_or_default();
                let is_written = |path| written.iter().any(|written| term.subterm(path).is_alpha_equivalent(written));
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
                    Response::of(chosen.is_by_value() == (by_value.len() < by_name.len()), || WrongAnswer::Other)
                })
            }
            Self::Sharing([by_need, _]) => {
                word.parse::<usize>().ok().map(|steps| Response::of(steps == by_need.len() - 1, || WrongAnswer::Other))
            }
            Self::Token { choices, right, .. } => {
                let name = word.replace([' ', '_'], "-").replace('β', "beta");
                let chosen = number(choices.len()).or_else(|| choices.iter().position(|choice| choice.name() == name));
                chosen.map(|chosen| Response::of(chosen == *right, || WrongAnswer::Transition(choices[chosen])))
            }
        };
        Ok(response.unwrap_or(Response::NoAnswer(None)))
    }
}

fn yes_or_no(word: &str) -> Option<bool> {
    match word {
        "yes" | "y" | "true" | "same" | "equal" | "equivalent" => Some(true),
        "no" | "n" | "false" | "different" => Some(false),
        _ => None,
    }
}

/// Parses a set of variables: `x y`, `{x, y}`, `x and y`, `xy`, `none` and the like.
fn variables(answer: &str) -> Option<BTreeSet<Name>> {
    let words = answer.split(|c| !is_word_char(c)).filter(|word| !matches!(*word, "and" | "none" | "nothing" | "only"));
    let names: BTreeSet<_> = words.flat_map(letters).map(Name::from).collect();
    let is_list = answer.chars().all(|c| is_word_char(c) || " ,;.{}[]()∅&".contains(c));
    (is_list && names.iter().all(|name| matches!(&**name, "w" | "x" | "y" | "z"))).then_some(names)
}

/// The answer parsed twice: with single letters for variables, and with words.
fn terms(answer: &str, scope: &Scope) -> Result<Vec<Term>, Option<SourceError>> {
    let answer = answer.trim();
    let term = &answer[StepSign::at_start_of(answer).map_or(0, |(_, length)| length)..];
    // The parser would carry out a substitution for the student. No answer needs a list.
    if term.contains(['[', '{']) {
        return Err(None);
    }
    let source = Source::new("<prompt>", term);
    [Spelling::Letters, Spelling::Words].into_iter().map(|spelling| read_term(&source, scope, spelling)).collect()
}

fn mark_step(
    answer: &str,
    from: &Term,
    sign: StepSign,
    strategy: Strategy,
    scope: &Scope,
    watch: &mut dyn Watch,
) -> Result<Response, Stop> {
    let readings = match terms(answer, scope) {
        Ok(readings) => readings,
        Err(error) => return Ok(Response::NoAnswer(error)),
    };
    let mut judge = Judge { settings: &Settings { strategy, ..Settings::default() }, watch };
    for reading in &readings {
        if judge.holds(from, sign, reading)? == Truth::Yes {
            return Ok(Response::Right);
        }
    }
    // A word of several letters is no variable of any question, so letters are the likelier reading.
    Ok(Response::Wrong(WrongAnswer::Step(sign, judge.explain(from, sign, &readings[0])?)))
}

/// The student has been shown no redex, so only a mistake in substituting is worth explaining.
fn about_substitution(response: Response) -> Response {
    match response {
        Response::Wrong(WrongAnswer::Step(_, Explanation { ref mistake, .. }))
            if !matches!(
                mistake,
                Mistake::Captured(_) | Mistake::Shadowed(_) | Mistake::LostBrackets | Mistake::Differs(Some(_))
            ) =>
        {
            Response::Wrong(WrongAnswer::Other)
        }
        response => response,
    }
}
