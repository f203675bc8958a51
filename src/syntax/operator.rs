//! The operators, and what each computes.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `if … then … else …`, whose test alone is an operand that is evaluated.
    If,
}

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Conditional,
    Comparison,
    Sum,
    Product,
}

/// What an operand has to be. `false` is the numeral 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datum {
    Number(u64),
    True,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Computed {
    Number(u64),
    Boolean(bool),
}

impl Operator {
    pub const ALL: [Self; 12] = [
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Remainder,
        Self::Equal,
        Self::Unequal,
        Self::Less,
        Self::AtMost,
        Self::Greater,
        Self::AtLeast,
        Self::If,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Equal => "==",
            Self::Unequal => "/=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::If => "if",
        }
    }

    pub fn precedence(self) -> Precedence {
        match self {
            Self::If => Precedence::Conditional,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide | Self::Remainder => Precedence::Product,
            _ => Precedence::Comparison,
        }
    }

    pub fn arity(self) -> usize {
        if self == Self::If { 3 } else { 2 }
    }

    /// How many of its parts, from the left, are evaluated before it acts.
    pub fn operands(self) -> usize {
        if self == Self::If { 1 } else { 2 }
    }

    pub fn accepts(self, operand: Datum) -> bool {
        match self {
            Self::If => matches!(operand, Datum::True | Datum::Number(0)),
            _ => operand != Datum::True,
        }
    }

    /// There is none if it overflows or divides by zero.
    pub fn compute(self, left: u64, right: u64) -> Option<Computed> {
        use Computed::{Boolean, Number};
        match self {
            Self::Add => left.checked_add(right).map(Number),
            Self::Subtract => Some(Number(left.saturating_sub(right))),
            Self::Multiply => left.checked_mul(right).map(Number),
            Self::Divide => left.checked_div(right).map(Number),
            Self::Remainder => left.checked_rem(right).map(Number),
            Self::Equal => Some(Boolean(left == right)),
            Self::Unequal => Some(Boolean(left != right)),
            Self::Less => Some(Boolean(left < right)),
            Self::AtMost => Some(Boolean(left <= right)),
            Self::Greater => Some(Boolean(left > right)),
            Self::AtLeast => Some(Boolean(left >= right)),
            Self::If => None,
        }
    }
}
