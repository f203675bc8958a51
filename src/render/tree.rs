//! A term as a tree. Each λ has a number, which its variable shares.

use super::layout::spaces;
use super::screen::Screen;
use crate::base::text::{Charset, Role, Text};
use crate::term::{Index, Kind, Name, Term};

/// A larger term's tree would not fit a screen.
const MOST_NODES: u32 = 120;

pub struct Tree {
    pub role: Role,
    /// `@`, `λx`, or a leaf's text.
    pub label: String,
    /// The number of a λ, or of the λ that binds a variable.
    pub binder: Option<usize>,
    pub branches: Vec<Tree>,
}

impl Tree {
    /// The tree of `term`, or `None` if the term is too large.
    pub fn of(term: &Term) -> Option<Self> {
        (term.weight() <= MOST_NODES).then(|| Self::grow(term, &mut Vec::new(), &mut 0))
    }

    fn grow(term: &Term, binders: &mut Vec<(Name, usize)>, lambdas: &mut usize) -> Self {
        let outside = binders.len();
        let (role, label, binder) = match term.kind() {
            Kind::Collection(inner) | Kind::Annotated(_, inner) => return Self::grow(inner, binders, lambdas),
            Kind::Bound(Index(index)) => {
                let (name, number) = &binders[outside - 1 - *index as usize];
                (Role::Bound, name.to_string(), Some(*number))
            }
            Kind::Free(name) => (Role::Free, name.to_string(), None),
            Kind::Defined(definition) => (Role::Defined, definition.name.to_string(), None),
            Kind::Numeral(numeral) => (Role::Number, numeral.value.to_string(), None),
            Kind::Fixpoint => (Role::Defined, "Y".to_owned(), None),
            Kind::Operation(operator, _) => (Role::Strong, operator.symbol().to_owned(), None),
            Kind::Application(..) => (Role::Plain, "@".to_owned(), None),
            Kind::Abstraction(binder, _) => {
                *lambdas += 1;
                binders.push((binder.name.clone(), *lambdas));
                (Role::Lambda, format!("λ{}", binder.name), Some(*lambdas))
            }
        };
        let branches = term.children().map(|child| Self::grow(child, binders, lambdas)).collect();
        binders.truncate(outside);
        Self { role, label, binder, branches }
    }

    /// Draws the tree from left to right, so that it takes a line for each leaf.
    fn rows(&self, charset: Charset) -> Vec<Text> {
        let number = self.binder.map(|number| raised(number, charset)).unwrap_or_default();
        let own = Text::of(self.role, &self.label).and(Role::Quiet, number);
        let own = if self.role == Role::Free { own.and(Role::Quiet, "  free") } else { own };
        let (width, mut rows) = (own.width(charset), Vec::new());
        for (index, branch) in self.branches.iter().enumerate() {
            let (first, later) = match (index == 0, index + 1 == self.branches.len()) {
                (true, true) => ("─", " "),
                (true, false) => ("─┬─", " │ "),
                (false, false) => (" ├─", " │ "),
                (false, true) => (" └─", "   "),
            };
            for (row, line) in branch.rows(charset).into_iter().enumerate() {
                let lead = if rows.is_empty() { own.clone() } else { spaces(width) };
                rows.push(lead.and(Role::Quiet, if row == 0 { first } else { later }).then(line));
            }
        }
        if rows.is_empty() { vec![own] } else { rows }
    }
}

pub fn raised(number: usize, charset: Charset) -> String {
    let digit = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    match charset {
        Charset::Ascii => format!("^{number}"),
        Charset::Unicode => number.to_string().chars().filter_map(digit).collect(),
    }
}

pub fn lines(term: &Term, screen: Screen<'_>) -> Vec<Text> {
    let charset = screen.charset();
    let rows = Tree::of(term).map(|tree| tree.rows(charset));
    match rows.filter(|rows| rows.iter().all(|row| row.width(charset) <= screen.room(0))) {
        Some(mut rows) => {
            rows.push(Text::of(Role::Quiet, "@ applies; a bound variable has the number of its λ"));
            rows
        }
        None => vec![Text::of(Role::Quiet, "too large to draw here")],
    }
}
