//! The sub-machine semantics: the ten rules of the paper's Fig. 1, on terms with explicit substitutions and a window.
//!
//! In the comments `⦇t⦈` is the window, `A` a context of substitutions, `E` an evaluation context and `v` a value.

use rustc_hash::FxHashSet;

use crate::cost::Label;
use crate::machine::{Application, Transition};
use crate::stack;
use crate::term::{Combinator, FreshNames, Kind, Mark, Name, Term};

/// A rule, by its number in the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(u8);

impl Rule {
    pub fn number(self) -> u8 {
        self.0
    }

    pub fn label(self) -> Label {
        match self.0 {
            2 | 5 | 8 => Label::Beta,
            10 => Label::Sigma,
            _ => Label::Epsilon,
        }
    }

    /// How many transitions the graph machine takes to simulate it.
    pub fn transitions(self) -> u64 {
        match self.0 {
            6 | 9 => 1,
            1 | 3 | 10 => 2,
            7 => 3,
            _ => 4,
        }
    }

    /// The rule whose simulation by the graph machine ends with `transition`.
    pub fn ended_by(transition: Transition, application: Application) -> Option<Self> {
        use Application::{LeftToRight, Name, Need, RightToLeft};
        Some(Self(match (application, transition) {
            (Name, _) => return None,
            (Need, Transition::Der) => 1,
            (Need, Transition::Beta) => 2,
            (LeftToRight, Transition::Der) => 3,
            (LeftToRight, Transition::AppToArg) => 4,
            (LeftToRight, Transition::Beta) => 5,
            (RightToLeft, Transition::App) => 6,
            (RightToLeft, Transition::Der) => 7,
            (RightToLeft, Transition::Beta) => 8,
            (_, Transition::Con) => 9,
            (_, Transition::Copy) => 10,
            _ => return None,
        }))
    }
}

/// Why no rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoRule {
    /// The term is an answer, `A⟨⦇v⦈⟩`.
    Answer,
    FreeVariable,
    /// The paper has no such application.
    CallByName,
}

/// One layer of an evaluation context.
enum Frame {
    /// `⟨·⟩ u`
    Function { argument: Term },
    /// `t ⟨·⟩`
    Argument { function: Term },
    /// `⟨·⟩[x←u]`
    Body { name: Name, value: Term },
    /// `E⟨x⟩[x←⟨·⟩]`, where the `x` is marked as waiting.
    Binding { body: Term, name: Name },
}

fn plug(frames: impl DoubleEndedIterator<Item = Frame>, term: Term) -> Term {
    frames.rfold(term, |term, frame| match frame {
        Frame::Function { argument } => Term::application(term, argument),
        Frame::Argument { function } => Term::application(function, term),
        Frame::Body { name, value } => Term::substitution(term, name, value),
        Frame::Binding { body, name } => Term::substitution(body, name, term),
    })
}

/// Splits a term into its evaluation context, outermost first, and what is in the window.
fn split_at_window(mut term: &Term) -> (Vec<Frame>, Term) {
    let mut frames = Vec::new();
    loop {
        let (frame, inner) = match term.kind() {
            Kind::Marked(Mark::Focus, inside) => return (frames, inside.unmarked().clone()),
            Kind::Marked(_, inner) => {
                term = inner;
                continue;
            }
            Kind::Application(function, argument) if function.has_focus() => {
                (Frame::Function { argument: argument.clone() }, function)
            }
            Kind::Application(function, argument) => (Frame::Argument { function: function.clone() }, argument),
            Kind::Substitution { body, name, value } if body.has_focus() => {
                (Frame::Body { name: name.clone(), value: value.clone() }, body)
            }
            Kind::Substitution { body, name, value } => {
                (Frame::Binding { body: body.clone(), name: name.clone() }, value)
            }
            _ => unreachable!("the window stands in an evaluation context"),
        };
        frames.push(frame);
        term = inner;
    }
}

/// Splits `A⟨t⟩` into `A` and `t`.
fn split_substitutions(mut term: &Term) -> (Vec<Frame>, Term) {
    let mut frames = Vec::new();
    while let Kind::Substitution { body, name, value } = term.unmarked().kind() {
        frames.push(Frame::Body { name: name.clone(), value: value.clone() });
        term = body;
    }
    (frames, term.unmarked().clone())
}

fn window(term: Term) -> Term {
    term.marked(Mark::Focus)
}

/// `A⟨t⟩` to `A⟨⦇t⦈⟩`.
fn window_under_substitutions(term: &Term) -> Term {
    let (substitutions, inner) = split_substitutions(term);
    plug(substitutions.into_iter(), window(inner))
}

/// `E⟨x⟩` to `E⟨filling⟩`.
fn fill_waiting(term: &Term, name: &Name, filling: &Term) -> Term {
    match term.kind() {
        Kind::Marked(Mark::Waiting, variable) if matches!(variable.kind(), Kind::Free(own) if own == name) => {
            filling.clone()
        }
        _ if term.has_waiting() => term.map(|child| fill_waiting(child, name, filling)),
        _ => term.clone(),
    }
}

/// Drops the substitutions whose variables do not occur. Adds the free variables of what is left to `used`.
fn without_garbage(term: &Term, used: &mut FxHashSet<Name>) -> Term {
    stack::guard(|| match term.kind() {
        Kind::Substitution { body, name, value } => {
            let body = without_garbage(body, used);
            if used.contains(name) {
                Term::substitution(body, name.clone(), without_garbage(value, used))
            } else {
                body
            }
        }
        // No substitution ever gets under a λ.
        Kind::Abstraction(..) | Kind::Collection(_) | Kind::Free(_) => {
            term.for_each_free(&mut |name, _| used.extend([name.clone()]));
            term.clone()
        }
        _ if term.has_substitution() || term.has_free() => term.map(|child| without_garbage(child, used)),
        _ => term.clone(),
    })
}

#[derive(Clone)]
pub struct SubMachine {
    term: Term,
    application: Application,
    combinator: Combinator,
    names: FreshNames,
}

impl SubMachine {
    /// Starts from a term that has one window, in an evaluation context.
    pub fn new(term: Term, application: Application, combinator: Combinator, names: FreshNames) -> Self {
        Self { term, application, combinator, names }
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    pub fn step(&mut self) -> Result<Rule, NoRule> {
        if self.application == Application::Name {
            return Err(NoRule::CallByName);
        }
        let (mut context, focus) = split_at_window(&self.term);
        let (rule, result) = match focus.bare().kind() {
            Kind::Application(function, argument) => self.application(function.clone(), argument.clone()),
            Kind::Free(name) => Self::variable(&mut context, name)?,
            _ => self.value(&mut context, focus)?,
        };
        self.term = without_garbage(&plug(context.into_iter(), result), &mut FxHashSet::default());
        Ok(rule)
    }

    fn application(&self, function: Term, argument: Term) -> (Rule, Term) {
        match self.application {
            // (6) ⦇t u⦈ → t ⦇u⦈
            Application::RightToLeft => (Rule(6), Term::application(function, window(argument))),
            // (3) ⦇t u⦈ → ⦇t⦈ u
            Application::LeftToRight => (Rule(3), Term::application(window(function), argument)),
            // (1) ⦇t u⦈ → ⦇t⦈ u
            _ => (Rule(1), Term::application(window(function), argument)),
        }
    }

    /// (9) E⟨⦇x⦈⟩[x←A⟨u⟩] → E⟨x⟩[x←A⟨⦇u⦈⟩]
    fn variable(context: &mut Vec<Frame>, x: &Name) -> Result<(Rule, Term), NoRule> {
        let binder = context.iter().rposition(|frame| matches!(frame, Frame::Body { name, .. } if name == x));
        let body =
            plug(context.drain(binder.ok_or(NoRule::FreeVariable)? + 1..), Term::free(x.clone()).marked(Mark::Waiting));
        let Some(Frame::Body { name, value }) = context.pop() else { unreachable!("it was just found") };
        Ok((Rule(9), Term::substitution(body, name, window_under_substitutions(&value))))
    }

    /// The rules whose left sides have `A⟨⦇v⦈⟩`.
    fn value(&mut self, context: &mut Vec<Frame>, v: Term) -> Result<(Rule, Term), NoRule> {
        let surrounding =
            context.iter().rposition(|frame| !matches!(frame, Frame::Body { .. })).ok_or(NoRule::Answer)?;
        let a = context.split_off(surrounding + 1).into_iter();
        Ok(match (context.pop(), self.application) {
            // (4) A⟨⦇λx.t⦈⟩ u → A⟨λx.t⟩ ⦇u⦈
            (Some(Frame::Function { argument }), Application::LeftToRight) => {
                (Rule(4), Term::application(plug(a, v), window(argument)))
            }
            // (8) A⟨⦇λx.t⦈⟩ A'⟨v⟩ → A⟨⦇t⦈[x←A'⟨v⟩]⟩
            (Some(Frame::Function { argument }), Application::RightToLeft) => {
                (Rule(8), plug(a, self.beta(&v, argument)?))
            }
            // (2) A⟨⦇λx.t⦈⟩ u → A⟨⦇t⦈[x←u]⟩
            (Some(Frame::Function { argument }), _) => (Rule(2), plug(a, self.beta(&v, argument)?)),
            // (5) A⟨λx.t⟩ A'⟨⦇v⦈⟩ → A⟨⦇t⦈[x←A'⟨v⟩]⟩
            (Some(Frame::Argument { function }), Application::LeftToRight) => {
                let (around_function, lambda) = split_substitutions(&function);
                (Rule(5), plug(around_function.into_iter(), self.beta(&lambda, plug(a, v))?))
            }
            // (7) t A⟨⦇v⦈⟩ → ⦇t⦈ A⟨v⟩
            (Some(Frame::Argument { function }), _) => (Rule(7), Term::application(window(function), plug(a, v))),
            // (10) E⟨x⟩[x←A⟨⦇v⦈⟩] → A⟨E⟨⦇v⦈⟩[x←v]⟩
            (Some(Frame::Binding { body, name }), _) => {
                (Rule(10), plug(a, Term::substitution(fill_waiting(&body, &name, &window(v.clone())), name, v)))
            }
            (Some(Frame::Body { .. }) | None, _) => unreachable!("the substitutions were split off"),
        })
    }

    /// `λx.t` and `u` to `⦇t⦈[x←u]`, where `x` is renamed apart from every other variable.
    fn beta(&mut self, lambda: &Term, argument: Term) -> Result<Term, NoRule> {
        let written_out = match lambda.bare().kind() {
            Kind::Numeral(numeral) => numeral.written_out(),
            Kind::Fixpoint => self.combinator.term(),
            _ => lambda.bare().clone(),
        };
        let Kind::Abstraction(binder, body) = written_out.kind() else { return Err(NoRule::FreeVariable) };
        let name = self.names.next(binder);
        let variable = Term::free(name.clone());
        Ok(Term::substitution(window(body.instantiate(&mut |_| variable.clone())), name, argument))
    }
}
