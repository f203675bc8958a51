//! The judgements of a big-step derivation.

use crate::machines::environment::{Closure, CodeShape, HeapChange};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JudgementRule {
    Lam,
    Var,
    App,
    Where,
    Op,
    If,
    Free,
}

impl JudgementRule {
    /// The one rule that can conclude a judgement on a term of this shape.
    pub fn of(shape: &CodeShape) -> Self {
        match shape {
            CodeShape::Abstraction { .. } => Self::Lam,
            CodeShape::Variable(_) => Self::Var,
            CodeShape::Application { .. } | CodeShape::ByValue { .. } => Self::App,
            CodeShape::Where { .. } => Self::Where,
            CodeShape::Operation(..) => Self::Op,
            CodeShape::If { .. } => Self::If,
            CodeShape::Inert => Self::Free,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lam => "lam",
            Self::Var => "var",
            Self::App => "app",
            Self::Where => "where",
            Self::Op => "op",
            Self::If => "if",
            Self::Free => "free",
        }
    }
}

/// The heap after this many changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HeapVersion(pub u64);

/// `heap, env ⊢ code ⇓ result`
#[derive(Clone)]
pub struct Judgement {
    /// Judgements are numbered from 0 as they are opened.
    pub number: usize,
    pub depth: usize,
    pub rule: JudgementRule,
    pub heap: HeapVersion,
    pub closure: Closure,
    /// `None` until the premises are complete.
    pub result: Option<(HeapVersion, Closure)>,
}

/// Where a derivation stands after a step.
#[derive(Clone)]
pub struct TreeState {
    /// The judgement that the step opened, and before it those that it is a premise of, as far as they matter: all that
    /// the step concluded, and a few more.
    pub spine: Vec<Judgement>,
    /// What the step put in cells, each with the heap that resulted.
    pub changes: Vec<(HeapVersion, HeapChange)>,
}
