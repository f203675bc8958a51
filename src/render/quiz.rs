//! Questions, hints and answers, as blocks that the screen, Markdown and LaTeX each set in their own way.

use super::layout::{hanging, spaces};
use super::message::{derivation, short_mistake};
use super::screen::Screen;
use super::{step, wording};
use crate::analysis::Context;
use crate::base::phrases::{capitalised, counted, listed};
use crate::base::text::{BinderLink, Piece, Role, Text};
use crate::print::{Printer, Style};
use crate::session::Feedback;
use crate::settings::Strategy;
use crate::syntax::sign::Claim;
use crate::teach::derivation::Mistake;
use crate::teach::quiz::{Asked, Question, QuizPlan, Score, Topic, WrongAnswer};
use crate::teach::short_answer::ShortMistake;
use crate::term::{Kind, Name, Term};

pub enum QuizBlock {
    /// Prose, with code between backticks.
    Prose(String),
    /// A term on a line of its own.
    Formula(Text),
}

use QuizBlock::{Formula, Prose};

fn text(term: &Term, context: Context<'_>) -> Text {
    context.textbook_printer(Strategy::Normal).print(term, 500).text
}

fn formula(term: &Term, context: Context<'_>) -> QuizBlock {
    Formula(text(term, context))
}

/// `text` with nothing to show which variables are free, or which λ binds each.
fn unrevealing(text: &Text) -> QuizBlock {
    let mut alike = Text::default();
    for piece in text.pieces() {
        let role = if piece.role == Role::Free { Role::Bound } else { piece.role };
        alike.push(Piece { role, link: BinderLink::None, ..piece });
    }
    Formula(alike)
}

fn in_style(term: &Term, style: Style, context: Context<'_>) -> QuizBlock {
    Formula(Printer { style, ..context.printer(Strategy::Normal) }.print(term, 500).text)
}

fn reduction(terms: &[Term], context: Context<'_>) -> impl Iterator<Item = QuizBlock> {
    let line = move |(number, term)| {
        Formula(Text::of(Role::Beta, if number == 0 { "  " } else { "→ " }).then(text(term, context)))
    };
    terms.iter().enumerate().map(line)
}

fn names<'a>(names: impl IntoIterator<Item = &'a Name>) -> String {
    listed(names.into_iter().map(|name| format!("`{name}`")), "and")
}

/// The strategy's title. `ltr` is just "call-by-value", since a beginner knows no other kind.
pub fn title(strategy: Strategy) -> &'static str {
    if strategy == Strategy::LeftToRight { "call-by-value" } else { strategy.title() }
}

pub fn substitution(redex: &Term, context: Context<'_>) -> Option<Text> {
    let Kind::Application(function, value) = redex.kind() else { return None };
    let Kind::Abstraction(binder, body) = function.kind() else { return None };
    let body = text(&body.instantiate(&mut |_| Term::free(binder.name.clone())), context);
    let opening = Text::of(Role::Plain, "(").then(body).and(Role::Plain, ")[").and(Role::Free, &*binder.name);
    Some(opening.and(Role::Plain, " := ").then(text(value, context)).and(Role::Plain, "]"))
}

pub fn question(question: &Question, screen: Screen<'_>) -> Vec<QuizBlock> {
    let (context, ask) = (screen.context, |words: &str| Prose(words.into()));
    let posed = |term: &Term| unrevealing(&text(term, context));
    let choice = |number: usize, text: Text| Formula(Text::of(Role::Strong, format!("{number})  ")).then(text));
    match question {
        Question::Free(term) => vec![ask("Which variables are free in this term?"), posed(term)],
        Question::Brackets(term) => vec![ask("Write this term with every bracket."), formula(term, context)],
        Question::Indices(term) => vec![ask("Write this term with de Bruijn indices."), posed(term)],
        Question::Alpha([one, other], _) => vec![ask("Are these α-equivalent, yes or no?"), posed(one), posed(other)],
        Question::Count(strategy, terms) => {
            vec![Prose(format!("How many β-steps does {} take?", title(*strategy))), formula(&terms[0], context)]
        }
        Question::Substitution { redex, .. } => {
            vec![ask("Carry out this substitution."), Formula(substitution(redex, context).unwrap_or_default())]
        }
        Question::Redex { term, strategy, redexes, .. } => {
            let choices =
                (1..).zip(redexes).map(|(number, redex)| choice(number, text(&term.subterm(&redex.path), context)));
            [Prose(format!("Which redex does {} take first?", title(*strategy))), formula(term, context)]
                .into_iter()
                .chain(choices)
                .collect()
        }
        Question::Step { term, strategy, .. } => {
            vec![Prose(format!("Make one step of {}.", title(*strategy))), formula(term, context)]
        }
        Question::Normal(terms) => vec![ask("What is the normal form?"), formula(&terms[0], context)],
        Question::Work([terms, _]) => {
            vec![
                ask("Which gets to its result in fewer β-steps, call-by-name or call-by-value?"),
                formula(&terms[0], context),
            ]
        }
        Question::Sharing([terms, _]) => {
            vec![ask("How many β-steps does call-by-need take?"), formula(&terms[0], context)]
        }
        Question::Token { before, choices, .. } => {
            let words = format!("The token is at ⟦ ⟧, under {}. Which transition is next?", before.strategy.title());
            let state = [Prose(words), Formula(step::term(before, 70, screen)), Formula(step::token(before, 8))];
            let choices = (1..).zip(choices).map(|(number, each)| choice(number, Text::of(Role::Plain, each.name())));
            state.into_iter().chain(choices).collect()
        }
    }
}

/// The right answer, with its reason.
pub fn key(question: &Question, context: Context<'_>) -> Vec<QuizBlock> {
    let steps = |terms: &[Term]| counted(terms.len() as u64 - 1, "step");
    match question {
        Question::Free(term) => {
            let free = term.free_variables();
            vec![Prose(format!("{} {} free.", names(&free), if free.len() == 1 { "alone is" } else { "are" }))]
        }
        Question::Brackets(term) => {
            vec![Prose("With every bracket, it is".into()), in_style(term, Style::Bracketed, context)]
        }
        Question::Indices(term) => vec![Prose("With indices, it is".into()), in_style(term, Style::DeBruijn, context)],
        Question::Count(_, terms) => {
            [Prose(format!("It takes {}:", steps(terms)))].into_iter().chain(reduction(terms, context)).collect()
        }
        Question::Alpha(_, None) => {
            vec![Prose("Yes: each variable belongs to the λ in the same place, and the free ones agree.".into())]
        }
        Question::Alpha(_, Some(name)) => {
            vec![Prose(format!(
                "No: `λ{name}` in the second binds a variable that in the first is free, or belongs to another λ."
            ))]
        }
        Question::Substitution { result, .. } => {
            vec![Prose("With a binder renamed, it is".into()), formula(result, context)]
        }
        Question::Redex { strategy, right, .. } => {
            vec![Prose(format!("It is redex {}: {}.", right + 1, derivation::rule_of(*strategy)))]
        }
        Question::Step { result, .. } => vec![Prose("The step gives".into()), formula(result, context)],
        Question::Normal(terms) => {
            [Prose("In normal order:".into())].into_iter().chain(reduction(terms, context)).collect()
        }
        Question::Work([by_name, by_value]) => {
            let (winner, reason) = if by_name.len() < by_value.len() {
                ("Call-by-name", "it reduces nothing that is not needed")
            } else {
                ("Call-by-value", "it reduces the argument once, before that is copied")
            };
            vec![Prose(format!(
                "{winner} wins, since {reason}. By name it takes {}, and by value {}.",
                steps(by_name),
                steps(by_value)
            ))]
        }
        Question::Sharing([by_need, by_name]) => {
            let words = format!("It takes {}, where call-by-name takes {}:", steps(by_need), by_name.len() - 1);
            [Prose(words)].into_iter().chain(reduction(by_need, context)).collect()
        }
        Question::Token { after, choices, right, .. } => {
            vec![Prose(format!(
                "It is `{}` ({}).",
                choices[*right].name(),
                wording::transition(choices[*right], after.strategy)
            ))]
        }
    }
}

fn hint(question: &Question) -> String {
    match question {
        Question::Free(_) => "A λ binds its name only in its own body, which ends at the bracket round the λ. \
             A name can be bound in one place and free in another."
            .into(),
        Question::Alpha(..) => "Draw an arrow from each variable to the nearest λ of its name round it. \
             The arrows have to match, and so do the free variables."
            .into(),
        Question::Substitution { .. } => {
            "The term that is put in has a free variable, and goes under a λ of the same name. \
             Rename that λ first."
                .into()
        }
        Question::Brackets(_) => "`f a b` is `((f a) b)`, and a λ reaches as far right as it can.".into(),
        Question::Indices(_) => {
            "An index counts the λs between a variable and its own: `λx. λy. x` is `λ. λ. 1`.".into()
        }
        Question::Step { strategy: Strategy::Need, .. } | Question::Count(Strategy::Need, _) | Question::Sharing(_) => {
            "An argument that is used twice is bound, as in `x x where x = u`. It is reduced once, inside that binding."
                .into()
        }
        Question::Redex { strategy, .. } | Question::Step { strategy, .. } | Question::Count(strategy, _) => {
            capitalised(derivation::rule_of(*strategy)) + "."
        }
        Question::Normal(terms) => {
            format!("Take the leftmost outermost redex each time, also under a λ. There are {} steps.", terms.len() - 1)
        }
        Question::Work(_) => "By value the argument is reduced once. \
             By name it is reduced each time that it is needed: how often is that?"
            .into(),
        Question::Token { .. } => {
            "A raised flag means a rewrite: λ is beta, and ! is open if ◇ is on B, or else copy. \
             A function is behind a D-node until ◇ is on B. \
             Look at where the token is, which way it faces, and the top of each stack."
                .into()
        }
    }
}

fn what_is_wanted(question: &Question) -> String {
    match question {
        Question::Free(_) => "List the variables, as in `x y`".into(),
        Question::Alpha(..) => "Answer `yes` or `no`".into(),
        Question::Sharing(_) | Question::Count(..) => "Answer with a number".into(),
        Question::Indices(_) => "Answer with indices, as in `λ. λ. 1 0`; `\\` is λ".into(),
        Question::Work(_) => "Answer `name` or `value`".into(),
        Question::Redex { redexes, .. } => format!("Answer with a number from 1 to {}", redexes.len()),
        Question::Token { choices, .. } => format!("Answer with a number from 1 to {}", choices.len()),
        _ => "Answer with one term, written out; `\\` is λ".into(),
    }
}

fn what_went_wrong(question: &Question, wrong_answer: &WrongAnswer, context: Context<'_>) -> Vec<String> {
    match wrong_answer {
        WrongAnswer::Step(sign, explanation) => {
            let cause = match &explanation.mistake {
                // The student has written no sign.
                Mistake::WrongSign(right) if right.claim == Claim::Same => {
                    "this is the same term, with no step made".into()
                }
                Mistake::Differs(None) => "no one step gives this".into(),
                Mistake::WrongSign(_) | Mistake::NormalFormsDiffer(_) | Mistake::NotReached => {
                    "the term does not come to this".into()
                }
                mistake => derivation::cause(mistake, *sign, context),
            };
            [cause].into_iter().chain(derivation::advice(&explanation.mistake, *sign)).collect()
        }
        WrongAnswer::Short(ShortMistake::Variables { missed, extra }) => {
            let missed = missed.iter().map(|name| format!("you have missed a `{name}` that no λ binds"));
            missed.chain(extra.iter().map(|name| format!("no `{name}` in it is free"))).collect()
        }
        WrongAnswer::Redex(strategies) if strategies.is_empty() => Vec::new(),
        WrongAnswer::Redex(strategies) => {
            vec![format!(
                "that is the redex of {}",
                listed(strategies.iter().take(2).map(|strategy| title(*strategy)), "and")
            )]
        }
        WrongAnswer::Transition(chosen) if let Question::Token { after, .. } = question => {
            vec![format!(
                "`{}` is for another moment ({})",
                chosen.name(),
                wording::transition(*chosen, after.strategy)
            )]
        }
        WrongAnswer::Transition(_) | WrongAnswer::Short(ShortMistake::Other) => Vec::new(),
        WrongAnswer::Short(mistake) => vec![short_mistake(mistake).into()],
    }
}

/// `blocks` for a screen, with `lead` in front of the first.
fn set(lead: Text, blocks: Vec<QuizBlock>, screen: Screen<'_>) -> Vec<Text> {
    let mut lead = Some(lead);
    let mut lines = |block| match block {
        Prose(words) => hanging(
            lead.take().unwrap_or_default(),
            &Text::prose(Role::Plain, &words),
            screen.width(),
            screen.charset(),
        ),
        Formula(text) => vec![spaces(4).then(text)],
    };
    blocks.into_iter().flat_map(&mut lines).collect()
}

pub fn asked(asked: &Asked, screen: Screen<'_>) -> Vec<Text> {
    let lead = Text::of(Role::Strong, format!("{}{}. ", asked.number, if asked.is_again { " again" } else { "" }));
    [vec![Text::default()], set(lead, question(&asked.question, screen), screen)].concat()
}

pub fn feedback(question: &Question, feedback: Feedback<'_>, screen: Screen<'_>) -> Vec<Text> {
    let key = || set(Text::default(), key(question, screen.context), screen);
    match feedback {
        Feedback::Hint => screen.prose(Role::Plain, &hint(question)),
        Feedback::NoAnswer => {
            screen.prose(Role::Quiet, &format!("{}. Or type `hint`, `skip` or `stop`.", what_is_wanted(question)))
        }
        Feedback::Right(Score { right, answered }) => {
            vec![Text::of(Role::Good, "Right.").and(Role::Quiet, format!(" Your score is {right} of {answered}."))]
        }
        Feedback::RightThisTime => vec![Text::of(Role::Good, "Right this time.")],
        Feedback::Wrong(wrong_answer) => {
            let sentences: Vec<_> = what_went_wrong(question, wrong_answer, screen.context)
                .iter()
                .map(|clause| capitalised(clause) + ".")
                .collect();
            let lead = Text::of(Role::Error, "Not quite.");
            let opening = if sentences.is_empty() {
                vec![lead]
            } else {
                set(lead.then(spaces(1)), vec![Prose(sentences.join(" "))], screen)
            };
            [opening, key()].concat()
        }
        Feedback::Skipped => key(),
    }
}

/// The command that sets the same sheet again.
pub fn command(plan: QuizPlan) -> String {
    let (topic, questions) = (plan.topic.map_or("all", Topic::name), plan.questions.unwrap_or_default());
    format!(":quiz {topic} {questions} seed {}", plan.seed.unwrap_or_default())
}

/// The questions and then the answers, each part with its heading.
pub fn sheet(questions: &[Question], screen: Screen<'_>) -> [(&'static str, Vec<Vec<QuizBlock>>); 2] {
    let answers = questions.iter().map(|each| key(each, screen.context)).collect();
    [("Questions", questions.iter().map(|each| question(each, screen)).collect()), ("Answers", answers)]
}

pub fn sheet_lines(questions: &[Question], plan: QuizPlan, screen: Screen<'_>) -> Vec<Text> {
    let mut lines = Vec::new();
    for (heading, items) in sheet(questions, screen) {
        lines.push(Text::of(Role::Strong, heading));
        for (number, blocks) in (1..).zip(items) {
            lines.extend(set(Text::of(Role::Strong, format!("{number}. ")), blocks, screen));
        }
        lines.push(Text::default());
    }
    lines.extend(screen.prose(Role::Quiet, &format!("Set by `{}`.", command(plan))));
    lines
}
