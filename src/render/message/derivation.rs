//! The words for a derivation that does not hold.

use super::diagnostic::Diagnostic;
use crate::analysis::Context;
use crate::base::phrases::quoted;
use crate::print::{Printer, abbreviate};
use crate::settings::Strategy;
use crate::syntax::Place;
use crate::syntax::sign::{Claim, EtaUse, Normality, StepSign};
use crate::teach::derivation::{DerivationError, Explanation, Mistake};
use crate::term::{Kind, Term};

/// How much of a term a message shows.
const SHOWN_NODES: usize = 300;
/// A message writes out no larger numeral.
const LARGEST_UNFOLDED: u64 = 8;
const ETA_RULE: &str = "η takes `λx. t x` to `t`, and only if `x` is not free in `t`";

fn shown(term: &Term, context: Context<'_>) -> String {
    context.textbook_printer(context.settings.strategy).print(term, SHOWN_NODES).text.spelled(context.settings.charset)
}

pub fn error(name: &Place, error: &DerivationError, context: Context<'_>) -> Diagnostic {
    let (name, place) = (quoted(name.text()), error.place().clone());
    let with_lines = |error: Diagnostic, first: &str, lines: &[(StepSign, Term)]| {
        // A line that had to be cut could not be typed in.
        let are_whole = lines
            .iter()
            .all(|(_, term)| context.textbook_printer(context.settings.strategy).print(term, SHOWN_NODES).complete);
        lines.iter().filter(|_| are_whole).enumerate().fold(error, |error, (number, (sign, term))| {
            let lead = if number == 0 { first } else { "and then" };
            error.help(format!("{lead:0$}  {sign} {1}", first.len(), shown(term, context)))
        })
    };
    match error {
        DerivationError::Invalid(_, sign, Explanation { mistake, right }) => {
            let error = Diagnostic::error(format!("in {name}, {}", cause(mistake, *sign, context))).at(place);
            with_lines(error.maybe_help(advice(mistake, *sign)), "a right line is", right)
        }
        DerivationError::Unfinished(_, next) => {
            let error = Diagnostic::error(format!("{name} is not finished: its last term can go on")).at(place);
            with_lines(error, "the next line is", next)
        }
        DerivationError::Undecided(_) => {
            Diagnostic::error(format!("in {name}, this step is undecided within the limits"))
                .at(place)
                .help("put in a line between the two, so that each step is shorter")
        }
    }
}

pub fn wrong_end(end: &str, place: &Place, wanted: &Term, context: Context<'_>) -> Diagnostic {
    let error =
        Diagnostic::error(format!("the derivation has to {end} at `{}`", shown(wanted, context))).at(place.clone());
    let is_named_alike = shown(wanted, context) == place.text();
    error.maybe_help(is_named_alike.then(|| "the hand-in gives one of these names another meaning".into()))
}

/// What went wrong, as a clause.
pub fn cause(mistake: &Mistake, sign: StepSign, context: Context<'_>) -> String {
    let code = |term: &Term| format!("`{}`", shown(term, context));
    let answer = |term: &Term| {
        let printer: Printer<'_> = context.printer(context.settings.strategy);
        printer.print(abbreviate(term, context.names()), SHOWN_NODES).text.spelled(context.settings.charset)
    };
    match mistake {
        Mistake::Captured(name) => format!("the argument's `{name}` is captured by `λ{name}`"),
        Mistake::RenameFirst(name) => format!("`λ{name}` has to be renamed first, or it would capture the argument"),
        Mistake::Renamed => format!("a bound variable is renamed too, which `{sign}` does not allow"),
        Mistake::BadRenaming => "this is no renaming: a variable now belongs to another λ, or to none".into(),
        Mistake::NotUnfolded(name) => format!("`{name}` has to be unfolded first"),
        Mistake::UnfoldsToo => format!("a name is unfolded or folded too, which `{sign}` does not allow"),
        Mistake::SeveralSteps(Some(2)) => "this is two steps in one".into(),
        Mistake::SeveralSteps(Some(steps)) => format!("this is {steps} steps in one"),
        Mistake::SeveralSteps(None) => "this is several steps in one".into(),
        Mistake::OtherRedex(strategy, taker) => {
            let whose = taker.map(|taker| format!(" of {}", taker.title())).unwrap_or_default();
            format!("this is a right step{whose}, but {} takes another redex", strategy.title())
        }
        Mistake::StrategyHasStopped(strategy) => format!("{} has stopped before this step", strategy.title()),
        Mistake::WrongSign(right) => format!("the sign is wrong: this is `{right}`, {}", meaning(*right)),
        Mistake::Backwards => "this goes backwards: it is the later term that reduces to the earlier".into(),
        Mistake::LostBrackets => "brackets are lost or out of place".into(),
        Mistake::Shadowed(name) => {
            format!("an inner `λ{name}` binds `{name}` again, and its `{name}` is not to be replaced")
        }
        Mistake::LeftBehind(name) => format!("`{name}` is left behind, with its λ gone"),
        Mistake::Swapped([one, other]) => format!("{} and {} have changed places", code(one), code(other)),
        Mistake::WrongArithmetic([operation, result, written]) => {
            format!("{} gives {}, and not {}", code(operation), code(result), code(written))
        }
        Mistake::WrongFolding { name, other } => match name.kind() {
            Kind::Numeral(_) if matches!(other.kind(), Kind::Numeral(_)) => {
                format!("this has {} where it should have {}", code(name), code(other))
            }
            Kind::Numeral(numeral) if numeral.value > LARGEST_UNFOLDED => {
                format!("{} does not stand for {}", code(name), code(other))
            }
            _ => format!("{} stands for {}, and not for {}", code(name), code(&name.unfolded()), code(other)),
        },
        Mistake::NotApplied(term) => match term.kind() {
            Kind::Application(function, last) => {
                let bracketed = if last.children().next().is_some() {
                    format!("({})", shown(last, context))
                } else {
                    shown(last, context)
                };
                format!(
                    "{} is `({}) {bracketed}`, so its λ is an argument, and makes no redex",
                    code(term),
                    shown(function, context)
                )
            }
            _ => format!("{} is no redex", code(term)),
        },
        Mistake::EtaVariableIsFree(name) => {
            format!("this is no η-step, since `{name}` is free in the function that is applied to it")
        }
        Mistake::NotConvertible if sign.eta == EtaUse::Only => {
            "η-steps alone do not lead the two terms to a common one".into()
        }
        Mistake::NotConvertible => "the two terms do not reduce to a common one".into(),
        Mistake::KeptLambda(name) => format!("`λ{name}` is still there after its step"),
        Mistake::KeptArgument => "the argument is still there after it has been substituted".into(),
        Mistake::GaveArgument => "this has the argument where it should have the function's body".into(),
        Mistake::NewVariable(name) => format!("`{name}` is read as a free variable, and no step brings in a new one"),
        Mistake::NotInForm(Normality::Normal) => "this term is not in normal form".into(),
        Mistake::NotInForm(Normality::Weak) => {
            "this term is not in weak normal form: it has a redex outside any λ".into()
        }
        Mistake::NotInForm(Normality::Head) => "this term is not in head normal form".into(),
        Mistake::NoRedex => format!("the term before has no redex for `{sign}`"),
        Mistake::CopiedWork => "work that is shared has been copied, which is call-by-name".into(),
        Mistake::SharedWork => "this shares work that the term before does twice".into(),
        Mistake::NotNeeded => "this works something out before it is needed".into(),
        Mistake::NotUpdated => "a binding has been used, but not updated".into(),
        Mistake::LostByValue => "a `$!` has been left out".into(),
        Mistake::NotForced => "the function is applied before the argument after `$!` has been worked out".into(),
        Mistake::Skips => format!("`{sign}` skips steps, and each one has to be written"),
        Mistake::NormalFormsDiffer([earlier, later]) => {
            format!(
                "the normal forms differ: the term before has `{}`, and this one `{}`",
                answer(earlier),
                answer(later)
            )
        }
        Mistake::NotReached if sign.is_backwards => {
            "this term does not reduce to the one before, as the sign says".into()
        }
        Mistake::NotReached => "the term before never reduces to this one".into(),
        Mistake::Differs(Some([written, right])) if code(written) == code(right) => {
            format!("this {} belongs to another λ than it should, or to none", code(written))
        }
        Mistake::Differs(Some([written, right])) => {
            format!("this has {} where it should have {}", code(written), code(right))
        }
        Mistake::Differs(None) if sign.claim.reduces() => "this is not what a step makes of the term before".into(),
        Mistake::Differs(None) => "this is not the same term as the one before".into(),
    }
}

fn meaning(sign: StepSign) -> &'static str {
    match sign.claim {
        Claim::Same | Claim::Definitions => "since nothing is reduced",
        Claim::Alpha => "a renaming",
        Claim::Beta | Claim::BetaStep => "a β-step",
        Claim::Eta | Claim::EtaStep => "an η-step",
        Claim::DeltaStep => "a step of arithmetic",
        Claim::AnySteps | Claim::Transitive => "any number of steps",
        _ => "which goes forwards",
    }
}

/// The rule that the slip breaks.
pub fn advice(mistake: &Mistake, sign: StepSign) -> Option<String> {
    Some(match mistake {
        Mistake::Captured(name) => format!("rename `λ{name}` first, so that the argument's `{name}` keeps its meaning"),
        Mistake::Renamed => "`=a>` renames, on a line of its own".into(),
        Mistake::UnfoldsToo => "`=d>` unfolds and folds, on a line of its own".into(),
        Mistake::OtherRedex(strategy, _) | Mistake::StrategyHasStopped(strategy) => rule_of(*strategy).into(),
        Mistake::Backwards if sign.claim.can_go_backwards() => {
            format!("the sign for that is `{}`", StepSign { is_backwards: true, form: None, ..sign })
        }
        Mistake::NoRedex | Mistake::Differs(_) if matches!(sign.claim, Claim::EtaStep | Claim::Eta) => ETA_RULE.into(),
        Mistake::EtaVariableIsFree(_) => ETA_RULE.into(),
        Mistake::KeptLambda(_) | Mistake::KeptArgument | Mistake::GaveArgument => {
            "`(λx. t) u` becomes `t`, with `u` in place of each `x`".into()
        }
        Mistake::NewVariable(_) => {
            "only β, η, δ or α may follow an arrow, with no space between; a remark goes after `--`".into()
        }
        Mistake::Swapped(_) => {
            "a function takes its arguments from the left, and a step leaves the rest of the term as it is".into()
        }
        Mistake::LostBrackets | Mistake::NotApplied(_) => {
            "`f a b` is `(f a) b`, and a λ reaches as far right as it can".into()
        }
        Mistake::LeftBehind(name) => {
            format!("the argument takes the place of every `{name}` that the λ binds, or by need a `where` binds it")
        }
        Mistake::CopiedWork => {
            "call-by-need binds an argument with `where`; for plain substitution, write `→β` or choose another strategy"
                .into()
        }
        Mistake::NotNeeded => format!("{}. For a step anywhere, write `→β`", rule_of(Strategy::Need)),
        Mistake::LostByValue | Mistake::NotForced => {
            "`f $! a` stays until `a` is a value, and then one β-step applies `f`".into()
        }
        Mistake::NotUpdated => "the step is made inside the binding, so that every use sees it".into(),
        _ => return None,
    })
}

/// How a strategy chooses its redex.
pub fn rule_of(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Need => {
            "call-by-need takes the leftmost outermost redex, in the term or in the binding that it waits for; never under a λ"
        }
        Strategy::Name => "call-by-name takes the leftmost outermost redex, but none under a λ or in an argument",
        Strategy::LeftToRight => {
            "call-by-value reduces the function, then the argument, and only then applies; never under a λ"
        }
        Strategy::RightToLeft => {
            "right to left, the argument is reduced, then the function, and only then is it applied; never under a λ"
        }
        Strategy::Normal => "normal order takes the leftmost outermost redex, even under a λ",
        Strategy::Applicative => "applicative order takes the leftmost redex that holds no other, even under a λ",
        Strategy::Head => "head reduction takes only the redex at the head, after any λs",
    }
}
