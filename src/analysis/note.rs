//! Notes on a source, as data. `render/message/note.rs` has their words.

use crate::syntax::{Place, Span};
use crate::term::Term;

/// Something that looks like a mistake, in a statement that runs all the same.
#[derive(Debug)]
pub enum SourceNote {
    /// `λxy.` for `λx y.`
    BinderRunTogether(Place),
    /// `fx` for `f x`.
    WordRunTogether(Place),
    /// The term as it has been read, with a variable for each letter.
    ReadAsLetters(Term),
    DigitsAfterName(Place),
    NameOfLetters(Place),
    SplitBeforeDefined {
        used: Place,
        defined: Place,
    },
    BundledNameUsed {
        used: Place,
        defined: Place,
    },
    /// A capital letter that is defined, beside others that are not.
    PlaceholderDefined(Place),
    MayBeEquation(Place),
    KeywordDefined(Place),
    WhereDefined(Place),
    SemicolonIsNoComment(Place),
    DefinitionsAreComments(Place),
    UnequalIsNoDefinition(Place),
    QuotientInBrackets(Place),
    /// The substitution applies to `body` alone, and not to the `whole` application.
    SubstitutionApart {
        substitution: Place,
        body: Span,
        whole: Span,
    },
    /// The `conf` derivation of this name has no step, so it claims nothing.
    NoSteps(Place),
    Scheme(Place),
    NearMiss {
        word: Place,
        meant: String,
    },
}
