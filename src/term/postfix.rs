//! A postfix walk that traverses `f a b …` and `f (g (…))` in a loop, since either may have millions of applications.

use super::term::{Kind, Term};

pub enum Postfix<'a> {
    Part(&'a Term),
    /// The application of the two terms before it.
    Application(&'a Term),
}

/// Yields a term's applications and their parts, each part before its application.
pub struct PostfixWalk<'a> {
    next: Option<&'a Term>,
    /// Each application that is under way, and whether its argument has been begun.
    open: Vec<&'a Term>,
    begun: Vec<bool>,
}

impl<'a> PostfixWalk<'a> {
    pub fn of(term: &'a Term) -> Self {
        Self { next: Some(term), open: Vec::new(), begun: Vec::new() }
    }

    /// The next item. A shared inner application is yielded whole, as a part, if the caller already knows it.
    pub fn next(&mut self, is_known: impl Fn(&Term) -> bool) -> Option<Postfix<'a>> {
        loop {
            match self.next.take() {
                Some(term)
                    if matches!(term.kind(), Kind::Application(..))
                        && (self.open.is_empty() || !(term.is_shared() && is_known(term))) =>
                {
                    self.open.push(term);
                    self.begun.push(false);
                    self.next = term.children().next();
                }
                Some(part) => return Some(Postfix::Part(part)),
                None if self.begun.pop()? => return self.open.pop().map(Postfix::Application),
                None => {
                    self.begun.push(true);
                    self.next = self.open.last()?.children().last();
                }
            }
        }
    }
}
