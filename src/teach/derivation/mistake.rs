//! The ways in which a step goes wrong.

use crate::settings::Strategy;
use crate::syntax::sign::{Normality, StepSign};
use crate::term::{Name, Term};

#[derive(Clone, Debug)]
pub enum Mistake {
    /// A λ of this name has caught a variable of the argument.
    Captured(Name),
    /// The step is right, but a sign of Elsa's wants this binder renamed on a line before.
    RenameFirst(Name),
    /// The step is right but for the names of binders.
    Renamed,
    /// A renaming has changed which λ a variable belongs to.
    BadRenaming,
    /// The redex lies behind this name.
    NotUnfolded(Name),
    /// The step is right, but also unfolds or folds a name.
    UnfoldsToo,
    /// How many, if that is known.
    SeveralSteps(Option<usize>),
    /// The strategy that was asked for, and one that takes this redex.
    OtherRedex(Strategy, Option<Strategy>),
    StrategyHasStopped(Strategy),
    /// The sign that holds.
    WrongSign(StepSign),
    /// It is the later term that reduces to the earlier.
    Backwards,
    LostBrackets,
    /// The argument has been put for this variable under a λ that binds it again.
    Shadowed(Name),
    /// Not every use of this variable has been replaced.
    LeftBehind(Name),
    NotInForm(Normality),
    /// There is no redex of the kind that the sign names.
    NoRedex,
    ByNeed,
    /// A required derivation may not do that.
    Skips,
    /// Those of the two lines.
    NormalFormsDiffer([Term; 2]),
    NotReached,
    /// What was written, where the right line has the other.
    Differs(Option<[Term; 2]>),
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub mistake: Mistake,
    /// Lines that could stand in place of the wrong one.
    pub right: Vec<(StepSign, Term)>,
}
