//! The words for a wrong answer in a worksheet, and for a faulty original. None shows the right line or value.

use super::derivation::{advice, cause, rule_of};
use super::diagnostic::Diagnostic;
use crate::analysis::Context;
use crate::base::phrases::quoted;
use crate::settings::Strategy;
use crate::syntax::exercise::{Relation, ShortQuestion};
use crate::syntax::sign::StepSign;
use crate::teach::assertion::AssertionError;
use crate::teach::derivation::{DerivationError, Mistake};
use crate::teach::marking::{AnswerError, MarkingNote, OriginalError};
use crate::teach::short_answer::ShortMistake;

const MOVE_ABOVE: &str = "a definition that the class is to have goes above the first `:ask`";

pub fn answer_error(failed: &AnswerError, context: Context<'_>) -> Diagnostic {
    let error = Diagnostic::error;
    match failed {
        AnswerError::NotAnswered => Diagnostic::note("this question is not answered yet"),
        AnswerError::NeedsEarlier(name) => {
            Diagnostic::note(format!("this question needs {}, which an earlier one asks for", quoted(name)))
        }
        AnswerError::OnlyHiddenChecks => Diagnostic::note("only the original has checks for this question"),
        AnswerError::FailsCheck { answer, check, error: failed, undefined } => {
            let failed = error(format!("the check {} fails: {}", quoted(check), failure(failed)));
            let help = undefined.as_ref().map(|name| format!("the answer uses {}, which is not defined", quoted(name)));
            answer.iter().cloned().fold(failed.maybe_help(help), Diagnostic::at)
        }
        AnswerError::Forbidden(place, name) => error(format!("this question does not allow {}", quoted(name)))
            .at(place.clone())
            .help("an answer may use what `using` lists, and helpers of its own that stand under a question"),
        AnswerError::ForbiddenRecursion(place) => {
            error("this question does not allow recursion, since `using` does not list `Y`".into()).at(place.clone())
        }
        AnswerError::Step(failed) => step_error(failed, context).at(failed.place().clone()),
        AnswerError::OtherStart(place) => {
            error("the derivation has to start at the question's term".into()).at(place.clone())
        }
        AnswerError::StopsEarly(place) => {
            error("the steps are right so far, but the derivation stops too soon".into()).at(place.clone())
        }
        AnswerError::EtaStep(place) => {
            error("this question asks for β-steps, and allows no η".into()).at(place.clone())
        }
        AnswerError::Short(place, mistake) => error(short_mistake(mistake).into()).at(place.clone()),
        AnswerError::WrongForm(place, kind) => {
            error(format!("this question asks for {}", form_of_answer(kind))).at(place.clone())
        }
        AnswerError::AnsweredTwice(place) => {
            error("this question has another answer above".into()).at(place.clone()).help("keep only one")
        }
        AnswerError::NoRightAnswer => error("the question's term does not come to an end within the limits".into()),
    }
}

fn form_of_answer(kind: &ShortQuestion<()>) -> &'static str {
    match kind {
        ShortQuestion::Free(()) => "a list of variables, or `none`",
        ShortQuestion::Indices(()) => "a term with no name after any `λ`, and an index for each bound variable",
        ShortQuestion::Alpha(_) => "`yes` or `no`",
        ShortQuestion::Count(()) => "a number",
        ShortQuestion::Brackets(()) | ShortQuestion::Substitution(()) | ShortQuestion::Normal(()) => "a term",
    }
}

/// Why an assertion does not hold, as a clause that shows no term.
pub fn failure(failed: &AssertionError) -> String {
    match failed {
        AssertionError::False(Relation::Convertible, _) => "the two sides reduce to different terms".into(),
        AssertionError::False(Relation::Identical, _) => "the terms differ by more than their bound names".into(),
        AssertionError::Undecided(_) => "it is undecided within the limits, and may never end".into(),
        AssertionError::Arithmetic(_) => "an operation has no result".into(),
        AssertionError::Loops(strategy) => format!("under {} the term comes back to itself", strategy.title()),
        AssertionError::NoValueInTime(_) => "the term has no value within the limits".into(),
        AssertionError::HasValue(strategy) => format!("under {} the term has a value", strategy.title()),
    }
}

fn step_error(failed: &DerivationError, context: Context<'_>) -> Diagnostic {
    match failed {
        DerivationError::Invalid(_, sign, explanation) => wrong_step(&explanation.mistake, *sign, context),
        DerivationError::Unfinished(..) => Diagnostic::error("the derivation is not finished: its last term can go on"),
        DerivationError::Undecided(_) => Diagnostic::error("this step is undecided within the limits"),
    }
}

/// The usual words, except where they would show a part of the right line or suggest a step that the question forbids.
fn wrong_step(mistake: &Mistake, sign: StepSign, context: Context<'_>) -> Diagnostic {
    let usual = |mistake: &Mistake| Diagnostic::error(cause(mistake, sign, context));
    match mistake {
        Mistake::Differs(Some(_)) => usual(&Mistake::Differs(None)),
        Mistake::NormalFormsDiffer(_) => usual(&Mistake::NotConvertible),
        Mistake::SeveralSteps(_) => usual(&Mistake::SeveralSteps(None)),
        Mistake::Swapped(_) => Diagnostic::error("two parts of the term have changed places"),
        Mistake::WrongArithmetic(_) => Diagnostic::error("the arithmetic is wrong"),
        Mistake::WrongFolding { .. } => {
            Diagnostic::error("a name or a number here stands for another term than it should")
        }
        Mistake::CopiedWork => usual(mistake).help("call-by-need binds an argument with `where`"),
        Mistake::NotNeeded => usual(mistake).help(rule_of(Strategy::Need)),
        _ => usual(mistake).maybe_help(advice(mistake, sign)),
    }
}

/// What is wrong with a short answer, as a clause.
pub fn short_mistake(mistake: &ShortMistake) -> &'static str {
    match mistake {
        ShortMistake::Variables { extra, .. } if extra.is_empty() => "a free variable is missing",
        ShortMistake::Variables { .. } => "this lists a variable that is not free in the term",
        ShortMistake::Brackets => "this is the right term, but each λ and each application needs brackets of its own",
        ShortMistake::OtherTerm => "this stands for another term than the question's",
        ShortMistake::LooseIndex => {
            "an index points past every λ; the nearest λ is 0, and a free variable keeps its name"
        }
        ShortMistake::NotCarriedOut => "the substitution is written down, but not carried out",
        ShortMistake::LostVariable => "a free variable has been captured, or is lost",
        ShortMistake::NotNormal => "this term is not in normal form",
        ShortMistake::Other => "this answer is wrong",
    }
}

pub fn original_error(failed: &OriginalError) -> Diagnostic {
    let error = |message: &str| Diagnostic::error(message);
    match failed {
        OriginalError::AnswerElsewhere(question) => {
            error("the model answer has to stand under its question, or the class's copy would keep it")
                .at(question.clone())
        }
        OriginalError::NoAssertion(question) => error("this question has no assertion, so any definition would do")
            .at(question.clone())
            .help("put an `:assert` or a `:hidden :assert` under the model answer"),
        OriginalError::UnknownName(name) => {
            error(&format!("`using` lists {}, which is not defined here", quoted(name.text())))
                .at(name.clone())
                .help(MOVE_ABOVE)
        }
        OriginalError::UsesHelper(place, helper) => {
            error(&format!("this uses the helper {}, which the class's copy lacks", quoted(helper)))
                .at(place.clone())
                .help(MOVE_ABOVE)
        }
        OriginalError::StrayAnswer(place) => error("no question above this takes an `:answer`")
            .at(place.clone())
            .help("`define` is answered with definitions, and `reduce`, `loop` and `equal` with a derivation"),
        OriginalError::NoColon(place) => error("this command lacks the `:` before its name").at(place.clone()),
        OriginalError::NoQuestions(name) => error(&format!("`{name}` is not a worksheet: it has no `:ask`")),
    }
}

pub fn marking_note(note: &MarkingNote) -> Diagnostic {
    match note {
        MarkingNote::MentionsNothingRequired(check) => {
            Diagnostic::note("this check mentions no required name, so every hand-in gets the same mark for it")
                .at(check.clone())
        }
        MarkingNote::NeverChecked(statement, name) => {
            Diagnostic::note(format!("{} is required, but no check mentions it", quoted(name))).at(statement.clone())
        }
        MarkingNote::NotRun(statement) => Diagnostic::note("a worksheet does not run this")
            .at(statement.clone())
            .help("a remark goes after `--`. To try a term, load the file at the prompt"),
    }
}
