//! The right answer to each kind of short question, and whether a text gives it, however it is spelled.

use super::brackets::has_every_bracket;
use super::indices::mark_indices;
use super::notation::shows_substitution_or_where;
use super::response::{Response, ShortMistake};
use super::variables::mark_free_variables;
use crate::analysis::{Environment, SourceError, WrittenTerm, read_term};
use crate::base::cost::Stop;
use crate::reduce::{Goal, plain_on_paper};
use crate::run::{Run, Watch, normal_form};
use crate::settings::{Settings, Spelling};
use crate::syntax::exercise::ShortQuestion;
use crate::syntax::sign::StepSign;
use crate::syntax::{Place, Span};
use crate::term::{Has, Scope, Term};

/// The transitions allowed for working out the right answer. A question that is answered by hand needs far fewer.
const TRANSITIONS: u64 = 40_000_000;

/// Marks `answer`, whose names are resolved in `environment`. The error says why the question has no right answer.
pub fn mark_short_answer(
    question: &ShortQuestion<Term>,
    answer: &Place,
    environment: &Environment,
    watch: &mut dyn Watch,
) -> Result<Response<ShortMistake>, Stop> {
    let Environment { scope, settings } = environment;
    let allowance = TRANSITIONS.min(settings.limit.allowance());
    let word = answer.text().trim().trim_end_matches(['.', '!']).to_lowercase();
    let is_it = |is_right: Option<bool>| {
        is_right.map_or(Response::NoAnswer(None), |is_right| Response::of(is_right, || ShortMistake::Other))
    };
    Ok(match question {
        ShortQuestion::Free(term) => mark_free_variables(term, answer),
        ShortQuestion::Indices(term) => mark_indices(term, answer),
        ShortQuestion::Alpha([one, other]) => is_it(yes_or_no(&word).map(|yes| yes == one.is_alpha_equivalent(other))),
        ShortQuestion::Count(term) => {
            let steps = beta_steps(term, allowance, settings, watch)?;
            is_it(word.trim_end_matches("steps").trim().parse::<u64>().ok().map(|count| count == steps))
        }
        ShortQuestion::Brackets(term) => mark_term(answer, term, scope, |reading, spelling| {
            // A name in the place of a λ would hide its brackets.
            if !reading.term.is_alpha_equivalent(term) || reading.term.weight() != term.weight() {
                return Some(ShortMistake::OtherTerm);
            }
            if has_every_bracket(&reading.place, &reading.term, scope, spelling) {
                None
            } else {
                Some(ShortMistake::Brackets)
            }
        }),
        ShortQuestion::Substitution(result) => mark_term(answer, result, scope, |reading, _| {
            if reading.term.is_alpha_equivalent(result) {
                return None;
            }
            let has_all = result.free_variables().is_subset(&reading.term.free_variables());
            Some(if has_all { ShortMistake::Other } else { ShortMistake::LostVariable })
        }),
        ShortQuestion::Normal(term) => {
            let normal = normal_form(term, allowance, settings, watch)?;
            mark_term(answer, term, scope, |reading, _| {
                if reading.term.is_alpha_equivalent(&normal) {
                    return None;
                }
                let has_redex = plain_on_paper(&reading.term, settings.strategy).has(Has::REDEX);
                Some(if has_redex { ShortMistake::NotNormal } else { ShortMistake::Other })
            })
        }
    })
}

fn yes_or_no(word: &str) -> Option<bool> {
    match word {
        "yes" | "y" | "true" | "same" | "equal" | "equivalent" => Some(true),
        "no" | "n" | "false" | "different" => Some(false),
        _ => None,
    }
}

/// The β-steps that `:reduce` would show for `term`.
fn beta_steps(term: &Term, allowance: u64, settings: &Settings, watch: &mut dyn Watch) -> Result<u64, Stop> {
    let mut run = Run::on_paper(term, settings.strategy, Goal::of(settings.strategy), settings)?.briefly();
    run.run_to(allowance, watch)?;
    if run.is_finished() { Ok(run.cost().beta()) } else { Err(Stop::Limit) }
}

/// The term at `answer`, after any sign, read twice: with words for variables, and with single letters.
pub fn readings(answer: &Place, scope: &Scope) -> Result<[(WrittenTerm, Spelling); 2], SourceError> {
    let sign = StepSign::at_start_of(answer.text()).map_or(0, |(_, length)| length);
    let place = answer.source.place(Span::new(answer.span.start() + sign..answer.span.end()));
    let read = |spelling| {
        read_term(&place, scope, spelling).map(|term| (WrittenTerm { place: place.clone(), term }, spelling))
    };
    Ok([read(Spelling::Words)?, read(Spelling::Letters)?])
}

/// An answer that is a term is right if `mistake_in` finds none in one of its readings.
fn mark_term(
    answer: &Place,
    question: &Term,
    scope: &Scope,
    mistake_in: impl Fn(&WrittenTerm, Spelling) -> Option<ShortMistake>,
) -> Response<ShortMistake> {
    let readings = match readings(answer, scope) {
        Ok(readings) => readings,
        Err(error) => return Response::NoAnswer(Some(error)),
    };
    if readings.iter().any(|(reading, _)| shows_substitution_or_where(reading, question)) {
        return Response::Wrong(ShortMistake::NotCarriedOut);
    }
    // The likelier reading is the one that brings in no free variable of its own.
    let is_in_words = readings[0].0.term.free_variables().is_subset(&question.free_variables());
    match readings.map(|(reading, spelling)| mistake_in(&reading, spelling)) {
        [Some(in_words), Some(in_letters)] => Response::Wrong(if is_in_words { in_words } else { in_letters }),
        _ => Response::Right,
    }
}
