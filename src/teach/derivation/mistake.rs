//! The mistakes that make a step wrong.

use crate::settings::Strategy;
use crate::syntax::sign::{Normality, StepSign};
use crate::term::{Name, Term};

#[derive(Clone, Debug)]
pub enum Mistake {
    /// A λ with this name has captured a variable of the argument.
    Captured(Name),
    /// The step is right, but Elsa's sign requires this binder to be renamed on an earlier line.
    RenameFirst(Name),
    /// The step is right but for the names of binders.
    Renamed,
    /// A renaming has changed which λ a variable belongs to.
    BadRenaming,
    /// The redex lies behind this name.
    NotUnfolded(Name),
    /// The step is right, but also unfolds or folds a name.
    UnfoldsToo,
    /// The line takes several steps at once: how many, if that is known.
    SeveralSteps(Option<usize>),
    /// The strategy that was asked for, and one that takes this redex.
    OtherRedex(Strategy, Option<Strategy>),
    StrategyHasStopped(Strategy),
    /// The step holds under this other sign.
    WrongSign(StepSign),
    /// It is the later term that reduces to the earlier.
    Backwards,
    LostBrackets,
    /// These two have changed places.
    Swapped([Term; 2]),
    /// An operation, its result, and what was written for that.
    WrongArithmetic([Term; 3]),
    /// A name or a number has been folded from, or unfolded to, an `other` term than it stands for.
    WrongFolding {
        name: Term,
        other: Term,
    },
    /// This `f (λx. t) u` has been reduced as if the λ were applied to `u`.
    NotApplied(Term),
    /// `λx. t x` has been η-reduced, though this variable is free in `t`.
    EtaVariableIsFree(Name),
    NotConvertible,
    /// The argument has been substituted for this variable under a λ that shadows it.
    Shadowed(Name),
    /// Not every use of this variable has been replaced.
    LeftBehind(Name),
    /// The λ of this variable is still there after its β-step.
    KeptLambda(Name),
    KeptArgument,
    /// The result of a β-step is given as its argument, and not as the function's body.
    GaveArgument,
    /// This variable is free in the line, and not in the term before.
    NewVariable(Name),
    NotInForm(Normality),
    /// There is no redex of the kind that the sign names.
    NoRedex,
    /// Work that call-by-need shares has been copied.
    CopiedWork,
    /// The line shares work that the term before does not.
    SharedWork,
    /// The step reduces something that call-by-need does not need yet.
    NotNeeded,
    /// A binding has been reduced at one of its uses, and is itself unchanged.
    NotUpdated,
    /// The line is the term before, without a `$!`.
    LostByValue,
    /// The function of a `$!` has been applied before its argument is a value.
    NotForced,
    /// The sign skips steps, which this required derivation may not do.
    Skips,
    /// The two lines have these different normal forms.
    NormalFormsDiffer([Term; 2]),
    NotReached,
    /// The subterm that was written, and the subterm that the correct line has in its place.
    Differs(Option<[Term; 2]>),
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub mistake: Mistake,
    /// Lines that could replace the wrong line.
    pub right: Vec<(StepSign, Term)>,
}
