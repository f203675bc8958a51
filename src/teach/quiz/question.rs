//! Quiz questions. Random terms are generated until one shows what the question is about.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::random_terms::RandomTerms;
use super::topic::Topic;
use crate::base::text::Charset;
use crate::machines::Move;
use crate::machines::dgoim::Transition;
use crate::print::Printer;
use crate::reduce::{Goal, Inspection, Redex, RedexKind, contract_on_paper, rename_apart, take_step, taken_by};
use crate::run::{Run, Step};
use crate::settings::{Settings, Strategy, View};
use crate::syntax::exercise::ShortQuestion;
use crate::teach::derivation::rebound_by_name;
use crate::term::{Effort, Has, Kind, Name, Term};

/// The strategies that textbooks cover.
const STRATEGIES: [Strategy; 4] = [Strategy::Name, Strategy::LeftToRight, Strategy::Normal, Strategy::Applicative];
/// The most nodes in a term that a student has to write.
const MOST_NODES: u32 = 18;
const MOST_STEPS: usize = 5;
/// One question in this many is about call-by-need, if its topic has such questions.
const BY_NEED_EVERY: usize = 3;
/// A question is repeated only if this many tries find no new one.
const TRIES_FOR_A_NEW_ONE: usize = 20;

#[derive(Clone)]
pub enum Question {
    /// Asks for the free variables of a term in which some name is both free and bound.
    Free(Term),
    /// A term, the term with its binders renamed, and the variable that the renaming captures, if any.
    Alpha([Term; 2], Option<Name>),
    /// A redex, posed as a substitution in which a binder has to be renamed.
    Substitution {
        redex: Term,
        result: Term,
    },
    /// Asks for the next redex. Here and in `Step`, the strategies differ on the term.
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
    /// Asks for a normal form. Holds each term of the normal-order reduction.
    Normal(Vec<Term>),
    /// A term's call-by-name and call-by-value reductions, which end in the same term.
    Work([Vec<Term>; 2]),
    /// Asks how many steps call-by-need takes. Holds its reduction, and the longer one by name.
    Sharing([Vec<Term>; 2]),
    Token {
        before: Box<Step>,
        after: Box<Step>,
        choices: Vec<Transition>,
        right: usize,
    },
    /// Asks for every bracket of a term that leaves several out.
    Brackets(Term),
    Indices(Term),
    /// Asks how many steps a strategy takes. Holds each term of its reduction.
    Count(Strategy, Vec<Term>),
}

impl Question {
    /// The question as `:ask` has it, with its strategy, if it is one that an `:answer` answers.
    pub fn as_short(&self) -> Option<(ShortQuestion<Term>, Strategy)> {
        let question = match self {
            Self::Free(term) => ShortQuestion::Free(term.clone()),
            Self::Brackets(term) => ShortQuestion::Brackets(term.clone()),
            Self::Indices(term) => ShortQuestion::Indices(term.clone()),
            Self::Alpha(sides, _) => ShortQuestion::Alpha(sides.clone()),
            Self::Substitution { result, .. } => ShortQuestion::Substitution(result.clone()),
            Self::Normal(terms) => ShortQuestion::Normal(terms[0].clone()),
            Self::Count(strategy, terms) => return Some((ShortQuestion::Count(terms[0].clone()), *strategy)),
            Self::Sharing([terms, _]) => return Some((ShortQuestion::Count(terms[0].clone()), Strategy::Need)),
            Self::Redex { .. } | Self::Step { .. } | Self::Work(_) | Self::Token { .. } => return None,
        };
        Some((question, Strategy::Normal))
    }

    /// A key that is equal for two questions that would feel the same.
    fn key(&self) -> u64 {
        match self {
            Self::Free(term)
            | Self::Brackets(term)
            | Self::Indices(term)
            | Self::Alpha([term, _], _)
            | Self::Substitution { redex: term, .. }
            | Self::Redex { term, .. }
            | Self::Step { term, .. } => term.shape_hash().into(),
            Self::Normal(terms) | Self::Count(_, terms) | Self::Work([terms, _]) | Self::Sharing([terms, _]) => {
                terms[0].shape_hash().into()
            }
            Self::Token { before, .. } => {
                let weight = before.machine_state.graph().map_or(0, |graph| graph.state.weight());
                before.cost.total() << 8 | u64::from(weight) << 3 | before.strategy as u64
            }
        }
    }
}

pub struct QuestionGenerator {
    random: RandomTerms,
    /// The choices are shuffled with draws of their own, which leave a seed's terms as they are.
    shuffler: RandomTerms,
    topic: Option<Topic>,
    /// How many questions have been generated, and their keys.
    count: usize,
    keys: FxHashSet<u64>,
}

impl QuestionGenerator {
    /// With no topic, the generator cycles through all topics.
    pub fn new(topic: Option<Topic>, seed: u64) -> Self {
        Self {
            random: RandomTerms::new(seed),
            shuffler: RandomTerms::new(!seed),
            topic,
            count: 0,
            keys: FxHashSet::default(),
        }
    }

    pub fn question(&mut self, printer: &Printer<'_>) -> Question {
        let topic = self.topic.unwrap_or(Topic::ALL[self.count % Topic::ALL.len()]);
        // These are chosen first, so that no answer is more common for being easier to generate.
        let (strategy, coin, mut repeats) = (self.random.one_of(&STRATEGIES), self.random.below(2) == 0, 0);
        self.count += 1;
        let is_by_need = self.count.is_multiple_of(BY_NEED_EVERY);
        loop {
            let random = &mut self.random;
            let generated = match topic {
                Topic::Free => free(random),
                Topic::Alpha => alpha(random, coin),
                Topic::Substitution => substitution(random),
                Topic::Redex => redex(random, &mut self.shuffler, strategy),
                Topic::Step if is_by_need => step_by_need(random, coin),
                Topic::Step => step(random, strategy),
                Topic::Normal => normal(random),
                Topic::Work if is_by_need => sharing(random),
                Topic::Work => work(random, coin),
                Topic::Token => token(random, printer),
                Topic::Brackets => brackets(random),
                Topic::Indices => indices(random),
                Topic::Count => count(random, if is_by_need { Strategy::Need } else { strategy }),
            };
            match generated {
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

/// How many λs in `term` have a variable that is used.
fn used_binders(term: &Term) -> usize {
    usize::from(term.body().is_some_and(|body| body.uses(0))) + term.children().map(used_binders).sum::<usize>()
}

fn contracted(term: &Term, redex: &Redex) -> Option<Term> {
    contract_on_paper(term, redex, &mut Effort::of(1_000)).ok().filter(|result| result.weight() <= MOST_NODES)
}

/// Each term of the reduction under `strategy`, if the reduction is short.
pub fn reduction(term: &Term, strategy: Strategy) -> Option<Vec<Term>> {
    let mut terms = vec![term.clone()];
    while let Some(redex) = taken_by(strategy, &terms[terms.len() - 1], false) {
        let next = take_step(&terms[terms.len() - 1], &redex, strategy, &mut Effort::of(1_000)).ok()?;
        terms.push(Some(next).filter(|next| next.weight() <= MOST_NODES && terms.len() <= MOST_STEPS)?);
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
    // With a redex in the result, a student would wonder whether to go on.
    (!result.has(Has::REDEX)).then_some(Question::Substitution { redex, result })
}

/// A term on which another strategy differs from `strategy`, its redexes, and which of them `strategy` takes.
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

/// The choices are shuffled, since from the left the first would always be that of call-by-name and of normal order.
fn redex(random: &mut RandomTerms, shuffler: &mut RandomTerms, strategy: Strategy) -> Option<Question> {
    let (term, mut redexes, right) = contested(random, strategy)?;
    let taken = redexes[right].clone();
    let shapes: BTreeSet<_> = redexes.iter().map(|redex| term.subterm(&redex.path).shape_hash()).collect();
    if shapes.len() < redexes.len() {
        return None;
    }
    shuffler.shuffle(&mut redexes);
    let right = redexes.iter().position(|redex| *redex == taken)?;
    Some(Question::Redex { term, strategy, redexes, right })
}

fn brackets(random: &mut RandomTerms) -> Option<Question> {
    let term = random.term(10, &["a", "b"]);
    let is_applied_twice = |term: &Term| matches!(term.kind(), Kind::Application(function, _) if matches!(function.kind(), Kind::Application(..)));
    (has_part(&term, &is_applied_twice) && used_binders(&term) >= 2).then_some(Question::Brackets(term))
}

fn has_part(term: &Term, is_it: &dyn Fn(&Term) -> bool) -> bool {
    is_it(term) || term.children().any(|child| has_part(child, is_it))
}

/// A closed term in which some variable reaches past another λ.
fn indices(random: &mut RandomTerms) -> Option<Question> {
    let term = random.function(10, &[]);
    (has_part(&term, &|part| part.is_bound(1)) && used_binders(&term) >= 3).then_some(Question::Indices(term))
}

fn count(random: &mut RandomTerms, strategy: Strategy) -> Option<Question> {
    let terms = reduction(&applied_to_work(random), strategy)?;
    Some(Question::Count(strategy, terms))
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

/// A function, applied to a redex.
fn applied_to_work(random: &mut RandomTerms) -> Term {
    let [function, inner, value] = [4, 2, 2].map(|least| {
        let nodes = least + random.below(3);
        random.function(nodes, &[])
    });
    Term::application(function, Term::application(inner, value))
}

/// The step that makes a `where` or, if `is_inside`, the step after that.
fn step_by_need(random: &mut RandomTerms, is_inside: bool) -> Option<Question> {
    let terms = reduction(&applied_to_work(random), Strategy::Need)?;
    let shared = terms.iter().position(|term| term.has(Has::WHERE))?;
    let [term, result, ..] = &terms[shared - usize::from(!is_inside)..] else { return None };
    Some(Question::Step { term: term.clone(), strategy: Strategy::Need, result: result.clone() })
}

fn sharing(random: &mut RandomTerms) -> Option<Question> {
    let term = applied_to_work(random);
    let (by_need, by_name) = (reduction(&term, Strategy::Need)?, reduction(&term, Strategy::Name)?);
    (by_need.len() < by_name.len()).then_some(Question::Sharing([by_need, by_name]))
}

fn work(random: &mut RandomTerms, name_wins: bool) -> Option<Question> {
    let term = applied_to_work(random);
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
    let step = |run: &mut Run| if run.is_finished() { None } else { run.step().ok() };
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
