//! The token: its position, direction and flag, its two stacks, and its path back to the root.

use super::application::Application;
use super::graph::Link;
use super::reserved_stack::Stack;
use crate::syntax::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Into the term.
    Up,
    /// Back towards the root.
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// □
    Lowered,
    /// λ
    Lambda,
    /// !
    Bang,
    /// δ
    Delta,
}

/// A symbol of the computation stack S.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Computation {
    /// ⋆: is there a function here?
    Query,
    /// λ: there is a function.
    Lambda,
    /// @: apply the function here.
    Apply,
    /// The operator that waits for this operand.
    Operator(Operator),
}

/// A symbol of the box stack B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boxes {
    /// ⋆: is there a value here?
    Query,
    /// !: there is a value.
    Bang,
    /// Also shown as !: there is a value, but normalising it gave no number or boolean.
    Settled,
    /// ◇: open the box here.
    Open,
    /// The link by which the token entered a C-node: copy the box here to it.
    Link,
}

/// What stands between the token and the node that its link leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ahead {
    /// Nothing.
    Node,
    /// A D-node.
    Dereliction,
    /// Not even the !-door: the box has been opened, so the λ-node comes first.
    Opened,
}

/// How the token left a node that it will come back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Via {
    /// From the root. The row has no link.
    Root,
    /// By an application's function link. The row holds the argument.
    Function,
    /// By an application's argument link. The row holds the function.
    Argument,
    /// Like `Function` and `Argument`, at the node of a `$!`.
    StrictFunction,
    StrictArgument,
    /// By the output of the C-node that the row holds.
    Contraction,
    /// By the output of each C-node of the chain that the row holds.
    Chain,
    /// To the operand that is evaluated first. The row holds the other operand.
    FirstOperand,
    /// To the last operand. The row holds the value of the first, or the branches of an `if`.
    LastOperand,
    /// Under the λ of an operand, which the row holds.
    Settling,
    /// Not visited yet: the row holds an inert node's argument, which is waiting to be normalised.
    Waiting,
}

/// A node on the path from the root to the token, and the symbols that the token pushed there.
///
/// No node adds more than one symbol to each stack. So the two stacks are two columns of one table, and a single push
/// serves both.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub link: Link,
    pub via: Via,
    pub computation: Option<Computation>,
    pub boxes: Option<Boxes>,
    /// Whether a collection has seen this row, and so all rows below it, since it was written.
    aged: bool,
}

impl Row {
    pub const ROOT: Self = Self::new(Via::Root, Link(0), None, Some(Boxes::Query));

    #[inline(always)]
    const fn new(via: Via, link: Link, computation: Option<Computation>, boxes: Option<Boxes>) -> Self {
        Self { link, via, computation, boxes, aged: false }
    }

    #[inline(always)]
    pub fn function(argument: Link, computation: Computation, boxes: Option<Boxes>) -> Self {
        Self::new(Via::Function, argument, Some(computation), boxes)
    }

    #[inline(always)]
    pub fn argument(function: Link) -> Self {
        Self::new(Via::Argument, function, None, Some(Boxes::Query))
    }

    #[inline(always)]
    pub fn contraction(node: Link) -> Self {
        Self::new(Via::Contraction, node, None, Some(Boxes::Link))
    }

    #[inline(always)]
    pub fn operand(via: Via, operator: Operator, other: Link) -> Self {
        Self::new(via, other, Some(Computation::Operator(operator)), Some(Boxes::Query))
    }

    #[inline(always)]
    pub fn holding(self, link: Link) -> Self {
        Self { link, ..self }
    }

    /// The same row at the node of a `$!`.
    pub fn strict(self) -> Self {
        Self { via: if self.via == Via::Function { Via::StrictFunction } else { Via::StrictArgument }, ..self }
    }

    pub fn chain(chain: Link) -> Self {
        Self::new(Via::Chain, chain, None, Some(Boxes::Link))
    }

    pub fn settling(operand: Link) -> Self {
        Self::new(Via::Settling, operand, None, None)
    }

    /// The operator that the token has gone up from, if this row's node is an operator.
    #[inline(always)]
    pub fn operator(&self) -> Option<Operator> {
        if let Some(Computation::Operator(operator)) = self.computation { Some(operator) } else { None }
    }

    pub fn waiting(argument: Link) -> Self {
        Self::new(Via::Waiting, argument, None, None)
    }
}

/// The rows from the root to the token.
pub type Trail = Stack<Row>;

impl Trail {
    /// Updates the links of the rows that are new since the last collection or, with `all`, of every row.
    pub fn age(&mut self, all: bool, mut moved: impl FnMut(Link) -> Link) {
        for row in self.room[..self.len].iter_mut().rev().take_while(|row| all || !row.aged) {
            row.aged = true;
            if row.via != Via::Root {
                row.link = moved(row.link);
            }
        }
    }
}

#[derive(Clone)]
pub struct Token {
    /// The token's position. While a flag is raised, this is still the link into the box.
    pub link: Link,
    pub ahead: Ahead,
    pub direction: Direction,
    pub flag: Flag,
    pub trail: Trail,
}

impl Token {
    /// The initial token: (↑, □, □, ⋆) at the root.
    pub fn at_root(link: Link) -> Self {
        let mut trail = Trail::new(Row::ROOT);
        trail.push(Row::ROOT);
        Self { link, ahead: Ahead::Node, direction: Direction::Up, flag: Flag::Lowered, trail }
    }

    /// Whether the token is final: (↓, □, □, !) at the root.
    pub fn is_final(&self) -> bool {
        self.direction == Direction::Down && self.trail.items().last().is_some_and(|row| row.via == Via::Root)
    }

    /// Whether the token stands where a fused sequence of transitions can start.
    pub fn is_between_sequences(&self, application: Application) -> bool {
        // Under call-by-name, a `con` is followed at once by the copy.
        let is_copying = application == Application::Name
            && self.trail.items().last().is_some_and(|row| row.via == Via::Contraction);
        (self.direction, self.flag, self.ahead) == (Direction::Up, Flag::Lowered, Ahead::Node) && !is_copying
    }

    pub fn go_up(&mut self, link: Link, ahead: Ahead) {
        (self.link, self.ahead, self.direction, self.flag) = (link, ahead, Direction::Up, Flag::Lowered);
    }
}
