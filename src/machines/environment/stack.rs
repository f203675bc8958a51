//! The frames that wait on the stack.

use std::rc::Rc;

use super::closure::{Closure, EnvEntry};
use crate::syntax::Operator;

/// In the comments, `□` is where the value that is being worked out will go.
#[derive(Clone)]
pub enum StackFrame {
    /// `□ u`, where `u` is passed as it is.
    Argument(Closure),
    /// `□ u`, where `u` is to be evaluated next.
    ArgumentNext(Closure),
    /// `t □`, where `t` is to be evaluated next.
    FunctionNext(Closure),
    /// `v □`
    Function(Closure),
    /// The entry whose cell is to get the value, and whether the cell held a thunk.
    Update { entry: Rc<EnvEntry>, was_thunk: bool },
    /// An operator whose other operand is to be evaluated next.
    OperandNext(Operator, Closure),
    /// An operator whose other operand is a value.
    Operand(Operator, Closure),
    /// `if □ then t else u`
    Branches(Box<[Closure; 2]>),
}

impl StackFrame {
    #[inline]
    pub fn closures(&self) -> &[Closure] {
        match self {
            Self::Argument(only)
            | Self::ArgumentNext(only)
            | Self::FunctionNext(only)
            | Self::Function(only)
            | Self::OperandNext(_, only)
            | Self::Operand(_, only) => std::slice::from_ref(only),
            Self::Branches(both) => &both[..],
            Self::Update { .. } => &[],
        }
    }

    /// The operator that waits for an operand.
    pub fn operator(&self) -> Option<Operator> {
        match self {
            Self::OperandNext(operator, _) | Self::Operand(operator, _) => Some(*operator),
            Self::Branches(_) => Some(Operator::If),
            _ => None,
        }
    }
}
