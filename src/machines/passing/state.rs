//! Where the passing token stands, for a person to see.

use super::sites::{Parent, SiteId, SiteKind, Sites};
use super::token::{Going, LoggedPosition, PassingToken, TapeEntry};
use crate::base::stack_guard;
use crate::print::{DisplayKind, DisplayTerm, Mark};
use crate::term::{Binder, Kind, Name, Term};

/// How many entries of the tape, and of the log, a state holds.
const ENTRIES_SHOWN: usize = 24;
/// The occurrences of a variable are numbered only in a λ of at most this weight.
const HEAVIEST_NUMBERED: u32 = 2_000;

#[derive(Clone, Debug)]
pub struct PassingState {
    /// The whole term, with the focus at the token.
    pub term: DisplayTerm,
    pub going: Going,
    /// The top is first.
    pub tape: Vec<ShownEntry>,
    pub log: Vec<ShownEntry>,
    pub space: u64,
}

#[derive(Clone, Debug)]
pub enum ShownEntry {
    Mark,
    Position {
        variable: Name,
        /// Which occurrence of the variable this is, counting from 1, if it has several.
        occurrence: Option<usize>,
        entries: Vec<ShownEntry>,
    },
    /// The entries from here on are left out.
    Elided,
}

impl PassingState {
    pub(super) fn of(token: &PassingToken, sites: &Sites) -> Self {
        let tape = token.tape.iter().rev().map(|entry| match entry {
            TapeEntry::Mark => None,
            TapeEntry::Position(position) => Some(&**position),
        });
        Self {
            term: focused(token.site, sites),
            going: token.going,
            tape: shown(tape, sites, &mut { ENTRIES_SHOWN }),
            log: shown(token.log.iter().rev().map(|position| Some(&**position)), sites, &mut { ENTRIES_SHOWN }),
            space: token.size,
        }
    }
}

/// The first of `entries`, for as long as there is `room`. A mark is `None`.
fn shown<'a>(
    entries: impl Iterator<Item = Option<&'a LoggedPosition>>,
    sites: &Sites,
    room: &mut usize,
) -> Vec<ShownEntry> {
    let mut kept = Vec::new();
    for entry in entries {
        if *room == 0 {
            kept.push(ShownEntry::Elided);
            break;
        }
        *room -= 1;
        kept.push(entry.map_or(ShownEntry::Mark, |position| shown_position(position, sites, room)));
    }
    kept
}

fn shown_position(position: &LoggedPosition, sites: &Sites, room: &mut usize) -> ShownEntry {
    let SiteKind::Variable { binder, .. } = sites[position.occurrence].kind else { return ShownEntry::Elided };
    let entries: Vec<_> = position.entries.iter().rev().take(ENTRIES_SHOWN + 1).map(|entry| Some(&**entry)).collect();
    ShownEntry::Position {
        variable: binder_of(&sites[binder].term).name,
        occurrence: number(position.occurrence, binder, sites),
        entries: shown(entries.into_iter(), sites, room),
    }
}

/// The first binder of an abstraction, which may be abbreviated.
pub fn binder_of(abstraction: &Term) -> Binder {
    match abstraction.bare().kind() {
        Kind::Abstraction(binder, _) => binder.clone(),
        Kind::Numeral(numeral) => numeral.binders[0].clone().into(),
        _ => "f".into(),
    }
}

/// The number of an occurrence among those of its variable, if there are several.
fn number(occurrence: SiteId, binder: SiteId, sites: &Sites) -> Option<usize> {
    let SiteKind::Abstraction { body } = sites[binder].kind else { return None };
    if sites[body].term.weight() > HEAVIEST_NUMBERED || uses(&sites[body].term, 0) == 1 {
        return None;
    }
    let mut index = sites.binders(occurrence).position(|each| each == binder)? as u32;
    let (mut site, mut before) = (occurrence, 0);
    while site != body {
        site = match sites[site].parent {
            Parent::ArgumentOf(parent) if let SiteKind::Application { function, .. } = sites[parent].kind => {
                before += uses(&sites[function].term, index);
                parent
            }
            Parent::BodyOf(parent) => {
                index -= 1;
                parent
            }
            Parent::FunctionOf(parent) | Parent::ArgumentOf(parent) => parent,
            Parent::None => return None,
        };
    }
    Some(before + 1)
}

fn uses(term: &Term, index: u32) -> usize {
    if term.loose() <= index || term.is_bound(index) {
        return term.is_bound(index).into();
    }
    stack_guard::guard(|| term.children().map(|child| uses(child, index + term.binders())).sum())
}

/// The whole term with the focus at `site`. The abbreviations that the token is inside are written out.
fn focused(mut site: SiteId, sites: &Sites) -> DisplayTerm {
    let mut term = DisplayTerm::from(&sites[site].term).marked(Mark::Focus);
    while let Parent::FunctionOf(parent) | Parent::ArgumentOf(parent) | Parent::BodyOf(parent) = sites[site].parent {
        let part = |id| if id == site { term.clone() } else { DisplayTerm::from(&sites[id].term) };
        term = match sites[parent].kind {
            SiteKind::Application { function, argument } => DisplayTerm::application(part(function), part(argument)),
            _ => DisplayKind::Abstraction(binder_of(&sites[parent].term), term).into(),
        };
        site = parent;
    }
    term
}

/// The term at `site`, with each abbreviation that the token has gone into written out.
pub fn as_visited(site: SiteId, sites: &Sites) -> Term {
    let part = |id| stack_guard::guard(|| as_visited(id, sites));
    match sites[site].kind {
        SiteKind::Application { function, argument } => Term::application(part(function), part(argument)),
        SiteKind::Abstraction { body } => Term::abstraction(binder_of(&sites[site].term), part(body)),
        SiteKind::Free => sites[site].term.bare().clone(),
        SiteKind::Unvisited | SiteKind::Variable { .. } => sites[site].term.clone(),
    }
}
