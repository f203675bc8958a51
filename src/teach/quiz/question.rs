//! Questions. Each is thrown at random until one comes that has its point.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::random_terms::RandomTerms;
use super::topic::Topic;
use crate::base::text::Charset;
use crate::machines::Move;
use crate::machines::dgoim::Transition;
use crate::print::Printer;
use crate::reduce::{Goal, Inspection, Redex, RedexKind, contract_on_paper, rename_apart, taken_by};
use crate::run::{Run, Step};
use crate::settings::{Settings, Strategy, View};
use crate::teach::derivation::rebound_by_name;
use crate::term::{Effort, Has, Name, Term};

/// Those that a textbook has.
const STRATEGIES: [Strategy; 4] = [Strategy::Name, Strategy::LeftToRight, Strategy::Normal, Strategy::Applicative];
/// No term that a student has to write is larger.
const MOST_NODES: u32 = 18;
const MOST_STEPS: usize = 5;
/// A question comes again only if no other is found in so many tries.
const TRIES_FOR_A_NEW_ONE: usize = 20;

#[derive(Clone)]
pub enum Question {
    /// Some name in it is both free and bound.
    Free(Term),
    /// The second is the first with its binders renamed. If that captures a variable, it is this one.
    Alpha([Term; 2], Option<Name>),
    /// Put as a substitution, in which a binder has to be renamed.
    Substitution {
        redex: Term,
        result: Term,
    },
    /// The strategies differ on these two.
    Redex {
        term: Term,
        strategy: Strategy,
        redexes: Vec<Redex>,
        right: usize,
    },
    Step {
        term: Term,
        strategy: Strategy,
        result: Term,
    },
    /// Each term of its reduction in normal order.
    Normal(Vec<Term>),
    /// Its reductions by name and by value, which end alike.
    Work([Vec<Term>; 2]),
    Token {
        before: Box<Step>,
        after: Box<Step>,
        choices: Vec<Transition>,
        right: usize,
    },
}

impl Question {
    /// The same for two questions that would feel the same.
    fn key(&self) -> u64 {
        match self {
            Self::Free(term)
            | Self::Alpha([term, _], _)
            | Self::Substitution { redex: term, .. }
            | Self::Redex { term, .. }
            | Self::Step { term, .. } => term.shape_hash().into(),
            Self::Normal(terms) | Self::Work([terms, _]) => terms[0].shape_hash().into(),
            Self::Token { before, .. } => {
                before.cost.total() << 8 | u64::from(before.scene.state.weight()) << 3 | before.strategy as u64
            }
        }
    }
}

/// Sets one question after another.
pub struct QuestionGenerator {
    random: RandomTerms,
    topic: Option<Topic>,
    /// How many it has set, and their keys.
    count: usize,
    keys: FxHashSet<u64>,
}

impl QuestionGenerator {
    /// With no topic, it takes each in turn.
    pub fn new(topic: Option<Topic>, seed: u64) -> Self {
        Self { random: RandomTerms::new(seed), topic, count: 0, keys: FxHashSet::default() }
    }

    pub fn question(&mut self, printer: &Printer<'_>) -> Question {
        let topic = self.topic.unwrap_or(Topic::ALL[self.count % Topic::ALL.len()]);
        // Chosen first, so that no answer is more common for being easier to find.
        let (strategy, coin, mut repeats) = (self.random.one_of(&STRATEGIES), self.random.below(2) == 0, 0);
        self.count += 1;
        loop {
            let random = &mut self.random;
            let thrown = match topic {
                Topic::Free => free(random),
                Topic::Alpha => alpha(random, coin),
                Topic::Substitution => substitution(random),
                Topic::Redex => contested(random, strategy).map(|(term, redexes, right)| Question::Redex {
                    term,
                    strategy,
                    redexes,
                    right,
                }),
                Topic::Step => step(random, strategy),
                Topic::Normal => normal(random),
                Topic::Work => work(random, coin),
                Topic::Token => token(random, printer),
            };
            match thrown {
                Some(question) if self.keys.insert(question.key()) || repeats == TRIES_FOR_A_NEW_ONE => {
                    return question;
                }
                Some(_) => repeats += 1,
                None => {}
            }
        }
    }
}

fn binder_names(term: &Term) -> Vec<Name> {
    term.binder_name().cloned().into_iter().chain(term.children().flat_map(binder_names)).collect()
}

/// How many of its λs have a variable that is used.
fn used_binders(term: &Term) -> usize {
    usize::from(term.body().is_some_and(|body| body.uses(0))) + term.children().map(used_binders).sum::<usize>()
}

fn contracted(term: &Term, redex: &Redex) -> Option<Term> {
    contract_on_paper(term, redex, &mut Effort::of(1_000)).ok().filter(|result| result.weight() <= MOST_NODES)
}

/// Each term on the way, if the way is short.
fn reduction(term: &Term, strategy: Strategy) -> Option<Vec<Term>> {
    let mut terms = vec![term.clone()];
    while let Some(redex) = taken_by(strategy, &terms[terms.len() - 1], false) {
        terms.push(contracted(&terms[terms.len() - 1], &redex).filter(|_| terms.len() <= MOST_STEPS)?);
    }
    Some(terms)
}

fn free(random: &mut RandomTerms) -> Option<Question> {
    let term = random.term(11, &["x", "y", "z", "w"]);
    let (free, bound) = (term.free_variables(), binder_names(&term).into_iter().collect::<BTreeSet<_>>());
    let has_point = !free.is_disjoint(&bound) && !bound.is_subset(&free) && used_binders(&term) >= 2;
    has_point.then_some(Question::Free(term))
}

fn alpha(random: &mut RandomTerms, are_equal: bool) -> Option<Question> {
    let term = random.function(7, &["x", "y", "z"]);
    let (other, captured) = rebound_by_name(&random.renamed(&term));
    let has_point = used_binders(&term) >= 2 && binder_names(&term) != binder_names(&other);
    (has_point && captured.is_none() == are_equal).then_some(Question::Alpha([term, other], captured))
}

fn substitution(random: &mut RandomTerms) -> Option<Question> {
    let nodes = 1 + random.below(4);
    let redex = Term::application(random.function(7, &["z", "w"]), random.term(nodes, &["x", "y", "z"]));
    let whole = Redex { kind: RedexKind::Beta, path: Vec::new() };
    rename_apart(&redex, &whole).filter(|renaming| renaming.binders.len() == 1)?;
    let result = contracted(&redex, &whole).filter(|_| used_binders(&redex) >= 2)?;
    // With a redex in it, a student would wonder whether to go on.
    (!result.has(Has::REDEX)).then_some(Question::Substitution { redex, result })
}

/// A term on which another strategy parts from this one, its redexes, and which of them this one takes.
fn contested(random: &mut RandomTerms, strategy: Strategy) -> Option<(Term, Vec<Redex>, usize)> {
    let nodes = 11 + random.below(4);
    // Books differ on whether a free variable is a value.
    let term = random.term(nodes, if strategy.is_by_value() { &[] } else { &["a", "b"] });
    let choices = Inspection::of(&term, false).choices;
    let right = choices.iter().position(|choice| choice.strategies.contains(&strategy))?;
    let results =
        choices.iter().map(|choice| Some(choice.result.as_ref()?.shape_hash())).collect::<Option<BTreeSet<_>>>()?;
    let is_contested = STRATEGIES
        .iter()
        .any(|other| taken_by(*other, &term, false).is_some_and(|redex| redex != choices[right].redex));
    let has_point = is_contested && choices.len() <= 3 && results.len() == choices.len() && used_binders(&term) >= 2;
    has_point.then(|| (term, choices.into_iter().map(|choice| choice.redex).collect(), right))
}

fn step(random: &mut RandomTerms, strategy: Strategy) -> Option<Question> {
    let (term, redexes, right) = contested(random, strategy)?;
    let result = contracted(&term, &redexes[right]).filter(|result| !result.is_alpha_equivalent(&term))?;
    Some(Question::Step { term, strategy, result })
}

fn normal(random: &mut RandomTerms) -> Option<Question> {
    let nodes = 10 + random.below(4);
    let terms = reduction(&random.term(nodes, &["a", "b", "y"]), Strategy::Normal)?;
    let has_point =
        matches!(terms.len(), 3..=4) && used_binders(&terms[0]) >= 3 && terms[terms.len() - 1].weight() >= 3;
    has_point.then_some(Question::Normal(terms))
}

fn work(random: &mut RandomTerms, name_wins: bool) -> Option<Question> {
    let [function, inner, value] = [4, 2, 2].map(|least| {
        let nodes = least + random.below(3);
        random.function(nodes, &[])
    });
    let term = Term::application(function, Term::application(inner, value));
    let (by_name, by_value) = (reduction(&term, Strategy::Name)?, reduction(&term, Strategy::LeftToRight)?);
    let end_alike = by_name.last()?.is_alpha_equivalent(by_value.last()?);
    let has_point = end_alike && by_name.len() != by_value.len() && (by_name.len() < by_value.len()) == name_wins;
    has_point.then_some(Question::Work([by_name, by_value]))
}

fn token(random: &mut RandomTerms, printer: &Printer<'_>) -> Option<Question> {
    use Transition::{App, AppToArg, AppToFun, Beta, BoxBounce, BoxEnter, Con, Copy, Der, LamBounce, LamEnter, Open};
    let strategy = random.one_of(&[Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft]);
    let term = Term::application(random.function(4, &[]), random.function(2, &[]));
    let mut run = Run::new(&term, strategy, Goal::Value, &Settings::default()).ok()?;
    let step = |run: &mut Run| (!run.is_finished()).then(|| run.step().ok())?;
    (0..random.below(20)).try_for_each(|_| step(&mut run))?;
    let before = Step::of(&mut run, View::Token, printer, Charset::Unicode)?;
    step(&mut run)?;
    let after = Step::of(&mut run, View::Token, printer, Charset::Unicode)?;
    let Some(Move::Transition(made)) = after.made else { return None };
    let mut choices =
        vec![App, AppToArg, AppToFun, Der, Con, BoxBounce, BoxEnter, LamBounce, LamEnter, Beta, Open, Copy];
    while choices.len() > 4 {
        let dropped = random.one_of(&choices);
        choices.retain(|&choice| choice != dropped || choice == made);
    }
    let right = choices.iter().position(|&choice| choice == made)?;
    Some(Question::Token { before: Box::new(before), after: Box::new(after), choices, right })
}
