//! The evaluation strategies, and their names.

use std::fmt;
use std::str::FromStr;

use crate::base::phrases::quoted;
use crate::base::suggest::nearest;

/// The order in which a term is evaluated.
///
/// ```
/// use dgoi::Strategy;
///
/// assert_eq!("call-by-value".parse(), Ok(Strategy::LeftToRight));
/// assert_eq!(Strategy::LeftToRight.to_string(), "ltr");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Call-by-need: an argument is evaluated at its first use, and shared.
    #[default]
    Need,
    /// Call-by-value, the function before its argument.
    LeftToRight,
    /// Call-by-value, the argument before its function.
    RightToLeft,
    /// Call-by-name: an argument is evaluated afresh at each use.
    Name,
    /// Normal order: call-by-name, whose steps and traces go on to the normal form.
    Normal,
    /// Applicative order: the leftmost innermost redex, also under λ. Its cost has no σ or ε.
    Applicative,
    /// Head reduction, whose answer is the head normal form. Its cost has no σ or ε.
    Head,
}

impl Strategy {
    pub(crate) const ALL: [Self; 7] =
        [Self::Need, Self::LeftToRight, Self::RightToLeft, Self::Name, Self::Normal, Self::Applicative, Self::Head];
    /// The strategies that the graph machine has an application node for.
    pub(crate) const ON_MACHINE: [Self; 5] =
        [Self::Need, Self::LeftToRight, Self::RightToLeft, Self::Name, Self::Normal];

    pub(crate) fn name(self) -> &'static str {
        self.spellings()[0]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Need => &["need", "call-by-need", "by-need", "cbneed", "lazy"],
            Self::LeftToRight => &[
                "ltr",
                "value",
                "call-by-value",
                "by-value",
                "cbv",
                "left-to-right",
                "left-to-right-call-by-value",
                "call-by-value-left-to-right",
                "cbv-ltr",
                "eager",
            ],
            Self::RightToLeft => {
                &["rtl", "right-to-left", "right-to-left-call-by-value", "call-by-value-right-to-left", "cbv-rtl"]
            }
            Self::Name => &["name", "call-by-name", "by-name", "cbn"],
            Self::Normal => &["normal", "normal-order"],
            Self::Applicative => &["applicative", "applicative-order"],
            Self::Head => &["head", "head-reduction"],
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Need => "call-by-need",
            Self::LeftToRight => "left-to-right call-by-value",
            Self::RightToLeft => "right-to-left call-by-value",
            Self::Name => "call-by-name",
            Self::Normal => "normal order",
            Self::Applicative => "applicative order",
            Self::Head => "head reduction",
        }
    }

    pub(crate) fn is_on_machine(self) -> bool {
        Self::ON_MACHINE.contains(&self)
    }

    /// Whether the strategy's own steps go on to the normal form.
    pub(crate) fn is_strong(self) -> bool {
        matches!(self, Self::Normal | Self::Applicative)
    }

    pub(crate) fn is_by_value(self) -> bool {
        matches!(self, Self::LeftToRight | Self::RightToLeft)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A word that names no [`Strategy`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownStrategy(String);

impl fmt::Display for UnknownStrategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there is no strategy {}; ", quoted(&self.0))?;
        match nearest(&self.0, Strategy::ALL.iter().flat_map(|strategy| strategy.spellings()).copied()) {
            Some(meant) => write!(f, "did you mean `{meant}`?"),
            None => f.write_str("choose need, ltr, rtl, name, normal, applicative or head"),
        }
    }
}

impl std::error::Error for UnknownStrategy {}

impl FromStr for Strategy {
    type Err = UnknownStrategy;

    fn from_str(word: &str) -> Result<Self, UnknownStrategy> {
        let plain = word.to_lowercase().replace([' ', '_'], "-");
        let found = Self::ALL.into_iter().find(|strategy| strategy.spellings().contains(&&*plain));
        found.ok_or_else(|| UnknownStrategy(word.to_owned()))
    }
}
