//! Random terms.

use fastrand::Rng;

use crate::term::{Binder, Kind, Name, Term};

/// Binder names: so few that they often clash, which is where mistakes are made.
const BINDERS: [&str; 3] = ["x", "y", "z"];

/// A generator of random terms. The same seed gives the same terms on every platform.
pub struct RandomTerms(Rng);

impl RandomTerms {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.0.u32(..limit)
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }

    /// Shuffles with 32-bit draws, which are the same on every platform.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }

    /// A term of about `nodes` nodes, whose free variables are among `free`.
    pub fn term(&mut self, nodes: u32, free: &[&str]) -> Term {
        self.inside(&mut Vec::new(), nodes, free)
    }

    pub fn function(&mut self, nodes: u32, free: &[&str]) -> Term {
        self.abstraction(&mut Vec::new(), nodes, free)
    }

    /// The term with random new names for its binders, whatever they then capture.
    pub fn renamed(&mut self, term: &Term) -> Term {
        let term = term.map(|child| self.renamed(child));
        match term.kind() {
            Kind::Abstraction(_, body) => Term::abstraction(binder(self.one_of(&BINDERS)), body.clone()),
            _ => term,
        }
    }

    fn inside(&mut self, binders: &mut Vec<&'static str>, nodes: u32, free: &[&str]) -> Term {
        match (nodes, self.below(10)) {
            (..=1, _) if !(binders.is_empty() && free.is_empty()) => self.variable(binders, free),
            (..=2, _) | (_, 0..=1) => self.abstraction(binders, nodes, free),
            (_, roll) => {
                let left = 1 + self.below(nodes - 2);
                let function = if roll < 6 && left > 1 {
                    self.abstraction(binders, left, free)
                } else {
                    self.inside(binders, left, free)
                };
                Term::application(function, self.inside(binders, nodes - 1 - left, free))
            }
        }
    }

    fn abstraction(&mut self, binders: &mut Vec<&'static str>, nodes: u32, free: &[&str]) -> Term {
        // A name in use is drawn again, so that one λ seldom shadows another.
        let first = self.one_of(&BINDERS);
        let name = if binders.contains(&first) { self.one_of(&BINDERS) } else { first };
        binders.push(name);
        let body = self.inside(binders, nodes.saturating_sub(1), free);
        binders.pop();
        Term::abstraction(binder(name), body)
    }

    fn variable(&mut self, binders: &[&str], free: &[&str]) -> Term {
        let is_bound = free.is_empty() || (!binders.is_empty() && self.below(10) < 7);
        let name = self.one_of(if is_bound { binders } else { free });
        let index = binders.iter().rev().position(|binder| *binder == name);
        index.map_or_else(|| Term::free(name.into()), |index| Term::bound(index as u32))
    }
}

/// A binder that is printed with a λ of its own, as in a first course.
fn binder(name: &str) -> Binder {
    Binder { name: Name::from(name), joins_next: false }
}
