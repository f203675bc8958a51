//! The words for confirmations and guidance. Code stands between backticks.

use crate::analysis::Context;
use crate::base::phrases::{counted, quoted};
use crate::reduce::Goal;
use crate::render::wording;
use crate::session::Remark;
use crate::settings::View;
use crate::syntax::exercise::{Assertion, Relation};
use crate::teach::quiz::Score;

pub fn remark(remark: &Remark, context: Context<'_>) -> String {
    let definitions = |count: &usize, noun| counted(*count as u64, noun);
    match remark {
        Remark::Welcome => format!(
            "dgoi {}. Try `:reduce (\\x. x x) (\\y. y)` to see a term reduced step by step. `:tutorial` is a short \
             course, and `:help` lists the commands.",
            env!("CARGO_PKG_VERSION")
        ),
        Remark::Defined { name, again, recursive } => {
            let how = if *recursive { ", recursively: it goes through `Y`, or `Z` under call-by-value" } else { "" };
            format!("{} is {}{how}.", quoted(name), if *again { "redefined" } else { "defined" })
        }
        Remark::StaysFree(name) => {
            format!("{} is free in it, and stays so even if you define that name afterwards.", quoted(name))
        }
        Remark::LocalIsRecursive(name) => format!("The local {} mentions itself, so it is recursive.", quoted(name)),
        Remark::Forgotten(name) => format!("{} is forgotten.", quoted(name)),
        Remark::SettingChanged(setting) => {
            format!("The {} setting is now {}.", setting.name(), context.settings.get(*setting))
        }
        Remark::StrategyChanged { dropped_a_run } => {
            let again = if *dropped_a_run { " `:step` starts the run again under it." } else { "" };
            format!("The strategy is {}.{again}", context.settings.strategy.title())
        }
        Remark::Reset => "Definitions and settings are as they were at the start.".into(),
        Remark::AssertionHolds(Assertion::Equation(Relation::Convertible, _)) => {
            "✓ They reduce to the same term.".into()
        }
        Remark::AssertionHolds(Assertion::Equation(Relation::Identical, _)) => {
            "✓ They are the same term, up to bound names.".into()
        }
        Remark::AssertionHolds(Assertion::Ends(())) => "✓ The term has a value.".into(),
        Remark::AssertionHolds(Assertion::Diverges(())) => "✓ The term has no value within the limits.".into(),
        Remark::NoMachine(view) => format!(
            "The machine has no node for {}, so the {} view does not apply. These are β-steps by substitution.",
            context.settings.strategy.title(),
            view.name()
        ),
        Remark::HowToAnswer => "Type your answer, or `hint`, `skip` or `stop`. What you miss comes back.".into(),
        Remark::QuizOver(Score { answered: 0, .. }) => "The quiz is over.".into(),
        Remark::QuizOver(Score { right, answered }) => {
            format!("The quiz is over: {right} of {answered} right at the first try.")
        }
        Remark::HowToPick => "Type a redex's number, or Enter for the strategy's. `:back` undoes.".into(),
        Remark::LoadedModule { name, definitions: count } => {
            format!("Loaded `{name}`: {}. `:defs` lists them.", definitions(count, "definition"))
        }
        Remark::LoadedFile { name, definitions: count, succeeded } => {
            let failures = if *succeeded { "" } else { ", but not every statement succeeded" };
            format!("Loaded {}: {}{failures}.", quoted(name), definitions(count, "new definition"))
        }
        Remark::Saved(count) => format!("Saved {}.", definitions(count, "definition")),
        Remark::Wrote(name) => format!("Wrote `{name}`."),
        Remark::WrotePage { name, opened: true } => format!("Wrote `{name}`. It should open in your browser."),
        Remark::WrotePage { name, opened: false } => format!("Wrote `{name}`. Open it in a browser."),
        Remark::HowToStep if context.settings.view == View::Token && context.settings.strategy.is_on_machine() => {
            "Enter steps, `:back` undoes, `:view` changes the size of a step, `:continue` ends. These are the \
             machine's own moves: for a textbook's β-steps, try `:reduce`."
                .into()
        }
        Remark::HowToStep => {
            "Enter steps, `:back` undoes, `:view` changes the size of a step, `:continue` ends.".into()
        }
        Remark::StepsLater(steps) => format!("{} later:", counted(*steps, "step")),
        Remark::RunIsOver => "The run is over. `:back` goes back into it, and `:step TERM` starts another.".into(),
        Remark::RunIsAtStart => "The run is at its start.".into(),
        Remark::Reached(goal, own) => {
            let reached = if *goal == Goal::Value { "value" } else { "normal form" };
            let answer = if context.channel.is_interactive() { "" } else { " The answer:" };
            format!("The {reached} is reached: {}.{answer}", wording::counts(own.total, &own.labels()))
        }
        Remark::ReachedInView(view, own) => {
            let (steps, answer) =
                (own.total.total(), if context.channel.is_interactive() { "" } else { " The answer:" });
            match (view, &own.value) {
                (View::Pass, Some(head)) => {
                    let head = context.printer(own.strategy).print(head, 3).text;
                    let passes = counted(steps, "transition");
                    format!("The token builds no value, but has found its head, `{head}`, in {passes}.{answer}")
                }
                (View::Tree, _) => format!("The derivation is complete, with {}.{answer}", counted(steps, "judgement")),
                _ => format!("The value is reached, in {}.{answer}", counted(steps, "step")),
            }
        }
        Remark::AnotherMachine => "This view needs another machine, so the run starts again.".into(),
        Remark::StepsLeftUnderLambda => "`:step` goes on to the normal form.".into(),
        Remark::HowToTurnThePage(page) => format!("Page {page}. Press Enter to go on, or type `back` or `stop`."),
        Remark::HowToDoTheTask => "Type your answer, or `skip`, `back` or `stop`.".into(),
        Remark::TaskSkipped => "Here is an answer:".into(),
        Remark::NoLesson => "No lesson is open. `:tutorial` starts the first.".into(),
        Remark::TutorialClosed(page) => format!("The tutorial is closed. `:tutorial {page}` takes it up again."),
        Remark::TutorialOver => "That is the end of the tutorial. To watch the token, try `:visualize add 2 3`.".into(),
    }
}
