//! The sub-machine semantics: the ten rules of the paper's Fig. 1, on terms with explicit substitutions and a window.
//!
//! In the comments `⦇t⦈` is the window, `A` a context of substitutions, `E` an evaluation context and `v` a value.

use rustc_hash::FxHashSet;

use super::application::Application;
use super::transition::Transition;
use crate::base::cost::Label;
use crate::base::stack_guard;
use crate::print::{CUT_NUMERAL, DisplayKind, DisplayTerm, Mark};
use crate::term::{Combinator, FreshNames, Name};

/// A rule, with its number in the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    NeedToFunction = 1,
    NeedBeta = 2,
    LeftToFunction = 3,
    LeftToArgument = 4,
    LeftBeta = 5,
    RightToArgument = 6,
    RightToFunction = 7,
    RightBeta = 8,
    ToBinding = 9,
    Copy = 10,
}

impl Rule {
    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn label(self) -> Label {
        match self {
            Self::NeedBeta | Self::LeftBeta | Self::RightBeta => Label::Beta,
            Self::Copy => Label::Sigma,
            _ => Label::Epsilon,
        }
    }

    /// How many transitions the graph machine takes to simulate the rule.
    pub fn transitions(self) -> u64 {
        match self {
            Self::RightToArgument | Self::ToBinding => 1,
            Self::NeedToFunction | Self::LeftToFunction | Self::Copy => 2,
            Self::RightToFunction => 3,
            _ => 4,
        }
    }

    /// The rule whose simulation by the graph machine ends with `transition`.
    pub fn ended_by(transition: Transition, application: Application) -> Option<Self> {
        use Application::{LeftToRight, Name, Need, RightToLeft};
        Some(match (application, transition) {
            (Name, _) => return None,
            (Need, Transition::Der) => Self::NeedToFunction,
            (Need, Transition::Beta) => Self::NeedBeta,
            (LeftToRight, Transition::Der) => Self::LeftToFunction,
            (LeftToRight, Transition::AppToArg) => Self::LeftToArgument,
            (LeftToRight, Transition::Beta) => Self::LeftBeta,
            (RightToLeft, Transition::App) => Self::RightToArgument,
            (RightToLeft, Transition::Der) => Self::RightToFunction,
            (RightToLeft, Transition::Beta) => Self::RightBeta,
            (_, Transition::Con) => Self::ToBinding,
            (_, Transition::Copy) => Self::Copy,
            _ => return None,
        })
    }
}

/// Why no rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoRule {
    /// The term is an answer, `A⟨⦇v⦈⟩`.
    Answer,
    FreeVariable,
    /// The paper has no call-by-name application.
    CallByName,
    Arithmetic,
}

impl NoRule {
    /// Why no rule covers `transition`, or `None` if a rule does.
    pub fn of(transition: Transition, application: Application) -> Option<Self> {
        match transition {
            Transition::Under | Transition::NextArg => Some(Self::Answer),
            _ if transition.is_arithmetic() => Some(Self::Arithmetic),
            _ if application == Application::Name => Some(Self::CallByName),
            _ => (!transition.is_in_paper()).then_some(Self::FreeVariable),
        }
    }
}

/// One layer of an evaluation context.
enum ContextFrame {
    /// `⟨·⟩ u`
    Function { argument: DisplayTerm },
    /// `t ⟨·⟩`
    Argument { function: DisplayTerm },
    /// `⟨·⟩[x←u]`
    Body { name: Name, value: DisplayTerm },
    /// `E⟨x⟩[x←⟨·⟩]`, where the `x` is marked as waiting.
    Binding { body: DisplayTerm, name: Name },
}

fn plug(frames: impl DoubleEndedIterator<Item = ContextFrame>, term: DisplayTerm) -> DisplayTerm {
    frames.rfold(term, |term, frame| match frame {
        ContextFrame::Function { argument } => DisplayTerm::application(term, argument),
        ContextFrame::Argument { function } => DisplayTerm::application(function, term),
        ContextFrame::Body { name, value } => DisplayTerm::substitution(term, name, value),
        ContextFrame::Binding { body, name } => DisplayTerm::substitution(body, name, term),
    })
}

/// Splits a term into its evaluation context, outermost first, and what is in the window.
fn split_at_window(term: &DisplayTerm) -> (Vec<ContextFrame>, DisplayTerm) {
    let (mut frames, mut term) = (Vec::new(), term.clone());
    loop {
        let (frame, inner) = match term.form() {
            DisplayKind::Marked(mark, inner) if mark != Mark::Focus => (None, inner),
            DisplayKind::Application(function, argument) if function.has_focus() => {
                (Some(ContextFrame::Function { argument }), function)
            }
            DisplayKind::Application(function, argument) => (Some(ContextFrame::Argument { function }), argument),
            DisplayKind::Substitution { body, name, value } if body.has_focus() => {
                (Some(ContextFrame::Body { name, value }), body)
            }
            DisplayKind::Substitution { body, name, value } => (Some(ContextFrame::Binding { body, name }), value),
            _ => return (frames, term.unmarked()),
        };
        frames.extend(frame);
        term = inner;
    }
}

/// Splits `A⟨t⟩` into `A` and `t`.
fn split_substitutions(term: &DisplayTerm) -> (Vec<ContextFrame>, DisplayTerm) {
    let (mut frames, mut term) = (Vec::new(), term.unmarked());
    while let DisplayKind::Substitution { body, name, value } = term.form() {
        frames.push(ContextFrame::Body { name, value });
        term = body.unmarked();
    }
    (frames, term)
}

fn window(term: DisplayTerm) -> DisplayTerm {
    term.marked(Mark::Focus)
}

/// Turns `A⟨t⟩` into `A⟨⦇t⦈⟩`.
fn window_under_substitutions(term: &DisplayTerm) -> DisplayTerm {
    let (substitutions, inner) = split_substitutions(term);
    plug(substitutions.into_iter(), window(inner))
}

/// Turns `E⟨x⟩` into `E⟨filling⟩`.
fn fill_waiting(term: &DisplayTerm, name: &Name, filling: &DisplayTerm) -> DisplayTerm {
    match term.form() {
        DisplayKind::Marked(Mark::Waiting, variable) if matches!(variable.form(), DisplayKind::Free(own) if own == *name) => {
            filling.clone()
        }
        _ if term.has_waiting() => term.map(|child| fill_waiting(child, name, filling)),
        _ => term.clone(),
    }
}

/// Drops the substitutions whose variables do not occur. Adds the free variables of what is left to `used`.
fn without_garbage(term: &DisplayTerm, used: &mut FxHashSet<Name>) -> DisplayTerm {
    stack_guard::guard(|| match term.form() {
        DisplayKind::Substitution { body, name, value } => {
            let body = without_garbage(&body, used);
            if used.contains(&name) {
                DisplayTerm::substitution(body, name, without_garbage(&value, used))
            } else {
                body
            }
        }
        // No substitution ever gets under a λ.
        DisplayKind::Abstraction(..) | DisplayKind::Collection(_) | DisplayKind::Free(_) => {
            term.for_each_free(&mut |name, _| used.extend([name.clone()]));
            term.clone()
        }
        _ if term.has_substitution() || term.has_free() => term.map(|child| without_garbage(child, used)),
        _ => term.clone(),
    })
}

#[derive(Clone)]
pub struct SubMachine {
    term: DisplayTerm,
    application: Application,
    combinator: Combinator,
    names: FreshNames,
}

impl SubMachine {
    /// Starts from a term that has one window, in an evaluation context.
    pub fn new(term: DisplayTerm, application: Application, combinator: Combinator, names: FreshNames) -> Self {
        Self { term, application, combinator, names }
    }

    pub fn term(&self) -> &DisplayTerm {
        &self.term
    }

    pub fn step(&mut self) -> Result<Rule, NoRule> {
        if self.application == Application::Name {
            return Err(NoRule::CallByName);
        }
        let (mut context, focus) = split_at_window(&self.term);
        let (rule, result) = match focus.bare().form() {
            DisplayKind::Application(function, argument) => self.application(function, argument),
            DisplayKind::Free(name) => Self::variable(&mut context, &name)?,
            _ => self.value(&mut context, focus)?,
        };
        self.term = without_garbage(&plug(context.into_iter(), result), &mut FxHashSet::default());
        Ok(rule)
    }

    fn application(&self, function: DisplayTerm, argument: DisplayTerm) -> (Rule, DisplayTerm) {
        match self.application {
            // (6) ⦇t u⦈ → t ⦇u⦈
            Application::RightToLeft => (Rule::RightToArgument, DisplayTerm::application(function, window(argument))),
            // (3) ⦇t u⦈ → ⦇t⦈ u
            Application::LeftToRight => (Rule::LeftToFunction, DisplayTerm::application(window(function), argument)),
            // (1) ⦇t u⦈ → ⦇t⦈ u
            _ => (Rule::NeedToFunction, DisplayTerm::application(window(function), argument)),
        }
    }

    /// (9) E⟨⦇x⦈⟩[x←A⟨u⟩] → E⟨x⟩[x←A⟨⦇u⦈⟩]
    fn variable(context: &mut Vec<ContextFrame>, x: &Name) -> Result<(Rule, DisplayTerm), NoRule> {
        let binder = context.iter().rposition(|frame| matches!(frame, ContextFrame::Body { name, .. } if name == x));
        let body = plug(
            context.drain(binder.ok_or(NoRule::FreeVariable)? + 1..),
            DisplayTerm::free(x.clone()).marked(Mark::Waiting),
        );
        let Some(ContextFrame::Body { name, value }) = context.pop() else { unreachable!("it was just found") };
        Ok((Rule::ToBinding, DisplayTerm::substitution(body, name, window_under_substitutions(&value))))
    }

    /// The rules whose left sides have `A⟨⦇v⦈⟩`.
    fn value(&mut self, context: &mut Vec<ContextFrame>, v: DisplayTerm) -> Result<(Rule, DisplayTerm), NoRule> {
        let surrounding =
            context.iter().rposition(|frame| !matches!(frame, ContextFrame::Body { .. })).ok_or(NoRule::Answer)?;
        let a = context.split_off(surrounding + 1).into_iter();
        Ok(match (context.pop(), self.application) {
            // (4) A⟨⦇λx.t⦈⟩ u → A⟨λx.t⟩ ⦇u⦈
            (Some(ContextFrame::Function { argument }), Application::LeftToRight) => {
                (Rule::LeftToArgument, DisplayTerm::application(plug(a, v), window(argument)))
            }
            // (8) A⟨⦇λx.t⦈⟩ A'⟨v⟩ → A⟨⦇t⦈[x←A'⟨v⟩]⟩
            (Some(ContextFrame::Function { argument }), Application::RightToLeft) => {
                (Rule::RightBeta, plug(a, self.beta(&v, argument)?))
            }
            // (2) A⟨⦇λx.t⦈⟩ u → A⟨⦇t⦈[x←u]⟩
            (Some(ContextFrame::Function { argument }), _) => (Rule::NeedBeta, plug(a, self.beta(&v, argument)?)),
            // (5) A⟨λx.t⟩ A'⟨⦇v⦈⟩ → A⟨⦇t⦈[x←A'⟨v⟩]⟩
            (Some(ContextFrame::Argument { function }), Application::LeftToRight) => {
                let (around_function, lambda) = split_substitutions(&function);
                (Rule::LeftBeta, plug(around_function.into_iter(), self.beta(&lambda, plug(a, v))?))
            }
            // (7) t A⟨⦇v⦈⟩ → ⦇t⦈ A⟨v⟩
            (Some(ContextFrame::Argument { function }), _) => {
                (Rule::RightToFunction, DisplayTerm::application(window(function), plug(a, v)))
            }
            // (10) E⟨x⟩[x←A⟨⦇v⦈⟩] → A⟨E⟨⦇v⦈⟩[x←v]⟩
            (Some(ContextFrame::Binding { body, name }), _) => (
                Rule::Copy,
                plug(a, DisplayTerm::substitution(fill_waiting(&body, &name, &window(v.clone())), name, v)),
            ),
            (Some(ContextFrame::Body { .. }) | None, _) => unreachable!("the substitutions were split off"),
        })
    }

    /// Turns `λx.t` and `u` into `⦇t⦈[x←u]`, where `x` is renamed apart from every other variable.
    fn beta(&mut self, lambda: &DisplayTerm, argument: DisplayTerm) -> Result<DisplayTerm, NoRule> {
        let written_out = match lambda.bare().form() {
            DisplayKind::Numeral(numeral) => {
                let body = DisplayTerm::numeral_body(numeral.value, CUT_NUMERAL);
                numeral
                    .binders
                    .iter()
                    .rfold(body, |body, name| DisplayKind::Abstraction(name.clone().into(), body).into())
            }
            DisplayKind::Fixpoint => self.combinator.term().into(),
            _ => lambda.bare(),
        };
        let DisplayKind::Abstraction(binder, body) = written_out.form() else { return Err(NoRule::FreeVariable) };
        let name = self.names.next(&binder.name);
        let variable = DisplayTerm::free(name.clone());
        Ok(DisplayTerm::substitution(window(body.instantiate(&mut |_| variable.clone())), name, argument))
    }
}
