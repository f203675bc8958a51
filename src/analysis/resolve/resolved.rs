//! What resolving a term gives, besides the term.

use crate::syntax::{Place, Span};

/// Why well-formed text is no term.
#[derive(Clone, Debug)]
pub enum ResolveError {
    NumeralTooLarge(Place),
    SubstitutionTooLarge(Place),
    BoundTwice {
        first: Place,
        again: Place,
    },
    /// The binding of this name has to be evaluated before it can be evaluated.
    NeedsItself(Place),
    /// What looks like a definition has this value in place of a parameter.
    Equation(Place),
    /// This conditional was read before a `:load` defined `then` or `else`.
    ThenIsDefined(Place),
}

/// Why a word may not mean what its author thinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ambiguity {
    /// A free word whose letters are all bound or defined, as `xx` is in `λx. xx`.
    RunTogether,
    /// A short free word that has a bound letter.
    PartlyRunTogether,
    /// A name of the prelude or of a module.
    Bundled,
    /// A word that has been read as letters, or as a subtraction.
    Split,
    /// Read as letters, `N0` is one variable although `N` is defined.
    DigitsAfterName,
    /// Read as letters, the word is a defined name although it could be bound variables.
    NameOfLetters,
    /// A list of one quotient, which some books write for a substitution.
    QuotientInBrackets,
    /// A substitution applies to `body` alone, though it is set apart as if it were for the `whole`.
    SubstitutionApart { body: Span, whole: Span },
    /// The definition could be an equation between terms.
    Equation,
}

/// A term or definition, with what a hint may need to know of it.
pub struct Resolved<T> {
    pub value: T,
    /// The first use of each free variable.
    pub free: Vec<Span>,
    /// The words that may have been meant in another way.
    pub ambiguities: Vec<(Span, Ambiguity)>,
    /// Whether the term uses a bound variable of several letters.
    pub has_long_variable: bool,
    /// The binders whose variables are never used.
    pub unused: Vec<Span>,
    /// The names of the local bindings that turned out recursive.
    pub recursive: Vec<Span>,
}
