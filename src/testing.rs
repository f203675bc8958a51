//! What the unit tests share: reading terms, and making random ones.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::analysis::read_term;
use crate::machines::dgoim::Application;
use crate::print::{Printer, Style};
use crate::settings::{Folding, Spelling};
use crate::syntax::{Operator, Source};
use crate::term::{Combinator, Scope, Term};

pub const MEMORY: usize = 1 << 30;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..ProptestConfig::default() }
}

/// The same samples each time, for a test that counts how many of them told it something.
pub fn samples<S: Strategy>(count: u32, strategy: S) -> Vec<S::Value> {
    let mut runner = TestRunner::new(seeded(count));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

pub fn read_in(text: &str, scope: &Scope, spelling: Spelling) -> Term {
    read_term(&Source::new("<test>", text).whole(), scope, spelling).expect(text)
}

pub fn read(text: &str) -> Term {
    read_in(text, &Scope::default(), Spelling::Words)
}

pub fn node(strategy: crate::Strategy) -> Application {
    Application::of(strategy).expect("the strategy is the machine's")
}

pub fn printer(scope: &Scope) -> Printer<'_> {
    Printer {
        scope,
        spelling: Spelling::Words,
        combinator: Combinator::Y,
        folding: Folding::Folded,
        style: Style::Compact,
    }
}

/// Terms whose binders are drawn from `binders`, and whose free variables from `free`. With none they are closed.
pub fn terms(binders: &'static [&'static str], free: &'static [&'static str]) -> impl Strategy<Value = Term> {
    made(binders, free, Just(false))
}

/// The same, and half of them may have operators.
pub fn terms_with_operators(
    binders: &'static [&'static str],
    free: &'static [&'static str],
) -> impl Strategy<Value = Term> {
    made(binders, free, any::<bool>())
}

fn made(
    binders: &'static [&'static str],
    free: &'static [&'static str],
    has_operators: impl Strategy<Value = bool>,
) -> impl Strategy<Value = Term> {
    (prop::collection::vec(any::<u8>(), 4..120), has_operators).prop_map(move |(choices, has_operators)| {
        let mut maker = Maker { choices: choices.into_iter(), binders, free, has_operators };
        // An application at the top makes for longer runs.
        Term::application(Term::application(maker.term(0, 6), maker.term(0, 5)), maker.term(0, 5))
    })
}

struct Maker {
    choices: std::vec::IntoIter<u8>,
    binders: &'static [&'static str],
    free: &'static [&'static str],
    has_operators: bool,
}

impl Maker {
    fn choose(&mut self, among: usize) -> usize {
        usize::from(self.choices.next().unwrap_or(0)) % among
    }

    fn term(&mut self, depth: u32, height: u32) -> Term {
        let variables = depth as usize + self.free.len();
        match if height == 0 { 0 } else { self.choose(10) } {
            0..=1 if variables > 0 => match self.choose(variables) {
                index if index < depth as usize => Term::bound(index as u32),
                index => Term::free(self.free[index - depth as usize].into()),
            },
            0..=5 => Term::abstraction(
                self.binders[self.choose(self.binders.len())].into(),
                self.term(depth + 1, height.saturating_sub(1)),
            ),
            6 => Term::numeral(self.choose(4) as u64),
            7 if self.has_operators => {
                let operator = Operator::ALL[self.choose(Operator::ALL.len())];
                let mut part = || {
                    if self.choose(3) == 0 {
                        Term::numeral(self.choose(5) as u64)
                    } else {
                        self.term(depth, height - 1)
                    }
                };
                Term::operation(operator, (0..operator.arity()).map(|_| part()).collect::<Vec<_>>())
            }
            _ => Term::application(self.term(depth, height - 1), self.term(depth, height - 1)),
        }
    }
}
