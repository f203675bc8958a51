//! Snapshots of a run for the views: its state as a term, and its token.

use super::Dgoim;
use super::application::Application;
use super::output::OpenNode;
use super::reader::Substitutions;
use super::reader::{Contraction, GraphReader};
use super::token::{Ahead, Boxes, Computation, Direction, Flag, Row, Via};
use crate::machines::budget::Budget;
use crate::print::{Mark, State};
use crate::syntax::Operator;
use crate::term::{FreshNames, Name, PathStep};

/// How many symbols of a stack a snapshot holds.
const STACK_SHOWN: usize = 32;

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub application: Application,
    pub state: State,
    pub token: TokenState,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenState {
    pub ahead: Ahead,
    pub direction: Direction,
    pub flag: Flag,
    pub computation: StackTop<Computation>,
    /// The box stack. A link comes with the name of the variable that it is a use of.
    pub boxes: StackTop<(Boxes, Option<Name>)>,
}

impl TokenState {
    /// A token that carries nothing.
    pub fn bare(direction: Direction) -> Self {
        let (computation, boxes) = (StackTop::from_iter([]), StackTop::from_iter([]));
        Self { ahead: Ahead::Node, direction, flag: Flag::Lowered, computation, boxes }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackTop<T> {
    /// Topmost first.
    pub symbols: Vec<T>,
    pub more: bool,
}

impl<T> FromIterator<T> for StackTop<T> {
    fn from_iter<I: IntoIterator<Item = T>>(symbols: I) -> Self {
        let mut symbols = symbols.into_iter();
        Self { symbols: symbols.by_ref().take(STACK_SHOWN).collect(), more: symbols.next().is_some() }
    }
}

impl Dgoim {
    /// The state as it stands, with `mark` at the token.
    pub fn snapshot(&self, substitutions: Substitutions, mark: Option<Mark>, budget: Budget) -> Snapshot {
        let mut reader = GraphReader::new(self, substitutions, budget);
        let mut state = reader.state(mark);
        if substitutions == Substitutions::Shared {
            state.keep_shared();
        }
        let rows =
            self.token.trail.items().iter().rev().take_while(|row| !matches!(row.via, Via::Waiting | Via::Settling));
        let variable = |node| reader.variables.get(&node).cloned();
        let on_b = |row: &Row| {
            let (symbol, is_link) = (row.boxes, matches!(row.via, Via::Contraction | Via::Chain));
            self.passed(row).filter_map(move |node| Some((symbol?, variable(node).filter(|_| is_link))))
        };
        let token = TokenState {
            ahead: self.token.ahead,
            direction: self.token.direction,
            flag: self.token.flag,
            computation: rows.clone().filter_map(|row| row.computation).collect(),
            boxes: rows.flat_map(on_b).collect(),
        };
        Snapshot { application: self.application, state, token }
    }

    /// The path from the root of the term to the token, unless it is longer than `budget` allows.
    pub fn path(&self, budget: Budget) -> Option<Vec<PathStep>> {
        let (reader, mut path, mut level) = (GraphReader::new(self, Substitutions::Unfolded, budget), Vec::new(), 0);
        for row in self.token.trail.items() {
            match row.via {
                Via::Function | Via::StrictFunction => path.push(PathStep::Function),
                Via::Argument | Via::StrictArgument => path.push(PathStep::Argument),
                Via::FirstOperand | Via::LastOperand => path.push(PathStep::Part(self.part_left_by(row))),
                Via::Root => path.extend(reader.frames(level)?.iter().flat_map(OpenNode::path)),
                Via::Settling => level += 1,
                Via::Contraction | Via::Chain | Via::Waiting => {}
            }
            if path.len() > budget.nodes as usize {
                return None;
            }
        }
        Some(path)
    }

    /// The C-nodes that a row stands for, if it stands for any.
    pub(super) fn passed(&self, row: &Row) -> impl Iterator<Item = Contraction> + use<> {
        let length = if row.via == Via::Chain { self.graph.chain(row.link).map_or(1, |chain| chain.length) } else { 1 };
        let link = row.link;
        (0..length).map(move |later| Contraction { link, later })
    }

    /// Which part of the operation in `row` the token is in.
    pub(super) fn part_left_by(&self, row: &Row) -> u8 {
        let is_reversed = self.application == Application::RightToLeft;
        (row.operator() != Some(Operator::If) && (row.via == Via::LastOperand) != is_reversed).into()
    }

    /// Names for a run's variables, which differ from every name in its term.
    pub fn fresh_names(&self) -> FreshNames {
        FreshNames::avoiding(self.blueprint.names.iter().cloned())
    }
}
