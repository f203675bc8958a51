//! The term as a tree that can be walked in both directions. A site is made only when the token gets next to it.

use std::iter::successors;

use crate::base::cost::Stop;
use crate::term::{Index, Kind, Term};

/// One occurrence of a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SiteId(u32);

#[derive(Clone, Copy)]
pub enum SiteKind {
    /// The token has not gone into this site yet.
    Unvisited,
    Application {
        function: SiteId,
        argument: SiteId,
    },
    Abstraction {
        body: SiteId,
    },
    Variable {
        binder: SiteId,
        /// How many arguments the variable is inside, and its binder is not.
        arguments_between: u32,
    },
    Free,
}

/// What a site is to the site round it.
#[derive(Clone, Copy)]
pub enum Parent {
    None,
    FunctionOf(SiteId),
    ArgumentOf(SiteId),
    BodyOf(SiteId),
}

#[derive(Clone)]
pub struct Site {
    pub term: Term,
    pub kind: SiteKind,
    pub parent: Parent,
    /// How many arguments the site is inside.
    level: u32,
    nearest_binder: Option<SiteId>,
}

#[derive(Clone)]
pub struct Sites(Vec<Site>);

impl std::ops::Index<SiteId> for Sites {
    type Output = Site;

    fn index(&self, id: SiteId) -> &Site {
        &self.0[id.0 as usize]
    }
}

impl Sites {
    pub const ROOT: SiteId = SiteId(0);

    /// `term` has no operator.
    pub fn of(term: &Term) -> Self {
        let mut sites = Self(Vec::new());
        sites.add(term, Parent::None, 0, None);
        sites
    }

    pub fn bytes(&self) -> usize {
        self.0.len() * size_of::<Site>()
    }

    fn add(&mut self, term: &Term, parent: Parent, level: u32, nearest_binder: Option<SiteId>) -> SiteId {
        self.0.push(Site { term: term.clone(), kind: SiteKind::Unvisited, parent, level, nearest_binder });
        SiteId(self.0.len() as u32 - 1)
    }

    /// The λs round a site, innermost first.
    pub fn binders(&self, id: SiteId) -> impl Iterator<Item = SiteId> {
        successors(self[id].nearest_binder, |&binder| self[binder].nearest_binder)
    }

    /// Finds out what kind of site `id` is, and makes its parts. Writing out a numeral may take `memory` bytes.
    #[cold]
    pub fn visit(&mut self, id: SiteId, memory: usize) -> Result<(), Stop> {
        let Site { mut term, level, nearest_binder, .. } = self[id].clone();
        while let Kind::Defined(definition) = term.bare().kind() {
            term = definition.term.clone();
        }
        if matches!(term.bare().kind(), Kind::Numeral(_)) && term.size() > Term::nodes_in(memory).into() {
            return Err(Stop::Memory);
        }
        self.0[id.0 as usize].kind = match term.unfolded().kind() {
            Kind::Application(function, argument) => SiteKind::Application {
                function: self.add(function, Parent::FunctionOf(id), level, nearest_binder),
                argument: self.add(argument, Parent::ArgumentOf(id), level + 1, nearest_binder),
            },
            Kind::Abstraction(_, body) => {
                SiteKind::Abstraction { body: self.add(body, Parent::BodyOf(id), level, Some(id)) }
            }
            Kind::Bound(Index(index)) if let Some(binder) = self.binders(id).nth(*index as usize) => {
                SiteKind::Variable { binder, arguments_between: level - self[binder].level }
            }
            _ => SiteKind::Free,
        };
        Ok(())
    }
}
