//! Choosing the names of bound variables: the user's own, unless one would capture.
//!
//! The printer first flattens a term into a list of items. A binder then captures exactly when its name's current owner
//! is used between two positions. A binary search decides that, so printing stays close to linear at any depth.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::cancel;
use crate::base::text::{BinderLink, Emphasis, Piece, Role, Text};
use crate::settings::Spelling;
use crate::syntax::{Operator, letters};
use crate::term::Name;

/// A binder, or a name that the term takes from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinderId(u32);

#[derive(Clone, Copy)]
pub enum Item {
    Punctuation(Punctuation),
    Binder(BinderId),
    /// Where the scope of a `where`'s binder starts. Nothing is printed until the binding.
    LaterBinder(BinderId),
    Variable(BinderId),
    /// The next entry of [`Draft::names`]: a name from outside the term.
    Name(Role),
    Emphasise(Emphasis),
    EndEmphasis,
}

#[derive(Clone, Copy)]
pub enum Punctuation {
    Lambda,
    Dot,
    Space,
    Open,
    Close,
    OpenList,
    CloseList,
    Comma,
    Operator(Operator),
    Ellipsis,
    OpenSubstitution,
    Gets,
    CloseSubstitution,
    OpenFocus,
    CloseFocus,
    ByValue,
    Where,
    Equals,
    Semicolon,
}

impl Punctuation {
    fn spelled(self) -> (Role, &'static str) {
        match self {
            Self::Lambda => (Role::Lambda, "λ"),
            Self::Dot => (Role::Lambda, ". "),
            Self::Space => (Role::Plain, " "),
            Self::Open => (Role::Plain, "("),
            Self::Close => (Role::Plain, ")"),
            Self::OpenList => (Role::Plain, "["),
            Self::CloseList => (Role::Plain, "]"),
            Self::Comma => (Role::Plain, ", "),
            Self::Operator(operator) => (Role::Plain, operator.symbol()),
            Self::Ellipsis => (Role::Quiet, "…"),
            Self::OpenSubstitution => (Role::Quiet, "["),
            Self::Gets => (Role::Quiet, "←"),
            Self::CloseSubstitution => (Role::Quiet, "]"),
            Self::OpenFocus => (Role::Mark, "⟦"),
            Self::CloseFocus => (Role::Mark, "⟧"),
            Self::ByValue => (Role::Plain, " $! "),
            Self::Where => (Role::Quiet, " where "),
            Self::Equals => (Role::Quiet, " = "),
            Self::Semicolon => (Role::Quiet, "; "),
        }
    }
}

struct Owner {
    name: Name,
    /// The items in the owner's scope.
    scope: Range<usize>,
    /// The items that use the owner, in order.
    uses: Vec<u32>,
}

impl Owner {
    fn add(owners: &mut Vec<Self>, name: &Name, start: usize) -> BinderId {
        owners.push(Self { name: name.clone(), scope: start..usize::MAX, uses: Vec::new() });
        BinderId(owners.len() as u32 - 1)
    }

    fn is_used_in(&self, items: &Range<usize>) -> bool {
        let first = self.uses.partition_point(|&item| (item as usize) < items.start);
        self.uses.get(first).is_some_and(|&item| (item as usize) < items.end)
    }
}

/// A printed term whose bound variables have no names yet.
#[derive(Default)]
pub struct Draft {
    items: Vec<Item>,
    owners: Vec<Owner>,
    /// Each use of a name from outside, in order.
    names: Vec<Name>,
    /// For each name, the owners that have held it, innermost last.
    holders: FxHashMap<Name, Vec<BinderId>>,
}

impl Draft {
    pub fn push(&mut self, item: Item) {
        self.items.push(item);
    }

    pub fn open_binder(&mut self, name: &Name) -> BinderId {
        let binder = Owner::add(&mut self.owners, name, self.items.len());
        self.push(Item::Binder(binder));
        binder
    }

    /// Opens the scope of a binder that is written after its uses.
    pub fn open_later_binder(&mut self, name: &Name) -> BinderId {
        let binder = Owner::add(&mut self.owners, name, self.items.len());
        self.push(Item::LaterBinder(binder));
        binder
    }

    pub fn close_binder(&mut self, binder: BinderId) {
        self.owners[binder.0 as usize].scope.end = self.items.len();
    }

    pub fn use_binder(&mut self, binder: BinderId) {
        self.owners[binder.0 as usize].uses.push(self.items.len() as u32);
        self.push(Item::Variable(binder));
    }

    /// Uses a name that no binder in the term may capture.
    pub fn use_name(&mut self, name: &Name, role: Role) {
        self.names.push(name.clone());
        self.push(Item::Name(role));
    }

    /// Gives an owner to each outside name that a binder might clash with. Renaming never changes a first letter.
    fn hold_outside_names(&mut self) {
        let initials: FxHashSet<_> = self.owners.iter().map(|binder| binder.name.chars().next()).collect();
        let places = (0..).zip(&self.items).filter(|(_, item)| matches!(item, Item::Name(_)));
        for ((place, _), name) in places.zip(&self.names).filter(|(_, name)| initials.contains(&name.chars().next())) {
            let holders =
                self.holders.entry(name.clone()).or_insert_with(|| vec![Owner::add(&mut self.owners, name, 0)]);
            self.owners[holders[0].0 as usize].uses.push(place);
        }
    }

    pub fn spell(mut self, spelling: Spelling) -> Text {
        self.hold_outside_names();
        let mut names = std::mem::take(&mut self.names).into_iter();
        let (mut text, mut emphases, mut serials) = (Text::default(), Vec::new(), FxHashMap::default());
        for item in std::mem::take(&mut self.items) {
            cancel::checkpoint();
            let emphasis = emphases.last().copied().unwrap_or_default();
            let mut write = |role, link, part: &str| text.push(Piece { role, emphasis, link, text: part });
            match item {
                Item::Punctuation(sign) => write(sign.spelled().0, BinderLink::None, sign.spelled().1),
                Item::Binder(binder) => {
                    write(
                        Role::Bound,
                        BinderLink::Binder(binder.0 as u16),
                        &self.choose(binder, spelling, &mut serials),
                    );
                }
                Item::LaterBinder(binder) => drop(self.choose(binder, spelling, &mut serials)),
                Item::Variable(binder) => {
                    write(Role::Bound, BinderLink::Variable(binder.0 as u16), &self.owners[binder.0 as usize].name);
                }
                Item::Name(role) => write(role, BinderLink::None, names.next().as_deref().unwrap_or_default()),
                Item::Emphasise(emphasis) => emphases.push(emphasis),
                Item::EndEmphasis => drop(emphases.pop()),
            }
        }
        text
    }

    /// Chooses a binder's name: tries `x`, `x'`, `x''`, and then numbers that only ever go up.
    fn choose(&mut self, binder: BinderId, spelling: Spelling, serials: &mut FxHashMap<Name, u32>) -> Name {
        let Owner { name, scope, .. } = &self.owners[binder.0 as usize];
        let scope = scope.clone();
        let base = match letters(name).next() {
            Some(first) if spelling == Spelling::Letters => first.trim_end_matches('-').into(),
            _ => name.clone(),
        };
        let primed = ["'", "''"].into_iter().map(|primes| format!("{base}{primes}").into());
        let numbered = std::iter::repeat_with(|| {
            let serial = serials.entry(base.clone()).and_modify(|serial| *serial += 1).or_insert(3);
            format!("{base}{serial}").into()
        });
        let mut candidates = std::iter::once(base.clone()).chain(primed).chain(numbered);
        let name = candidates.find(|name| self.is_safe(name, &scope)).expect("the numbers never run out");
        self.holders.entry(name.clone()).or_default().push(binder);
        self.owners[binder.0 as usize].name = name.clone();
        name
    }

    /// Whether a binder over `scope` may take `name` from its current holder.
    fn is_safe(&mut self, name: &Name, scope: &Range<usize>) -> bool {
        let Some(holders) = self.holders.get_mut(name) else { return true };
        while holders.pop_if(|holder| self.owners[holder.0 as usize].scope.end <= scope.start).is_some() {}
        holders.last().is_none_or(|holder| !self.owners[holder.0 as usize].is_used_in(scope))
    }
}
