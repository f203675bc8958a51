//! The values that settings can have, and how they are parsed.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use super::strategy::UnknownStrategy;

/// How a word is split into variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    #[default]
    Words,
    /// `xy` is `x y`.
    Letters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Only variables, λ and application: no name, number, list or pair.
    Plain,
    /// Abbreviations are kept, wherever they would parse back as the same term.
    Folded,
}

/// The limit on the number of transitions for one term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    AtMost(NonZeroU64),
    Unlimited,
}

impl Limit {
    /// Makes a limit from the number that users write, where 0 means unlimited.
    pub fn of(count: u64) -> Self {
        NonZeroU64::new(count).map_or(Self::Unlimited, Self::AtMost)
    }

    pub fn written(self) -> u64 {
        match self {
            Self::AtMost(count) => count.get(),
            Self::Unlimited => 0,
        }
    }

    /// The most transitions that a run may make.
    pub fn allowance(self) -> u64 {
        match self {
            Self::AtMost(count) => count.get(),
            Self::Unlimited => u64::MAX,
        }
    }
}

/// Why a word is not a valid value for a setting.
#[derive(Clone, Debug)]
pub enum BadValue {
    Strategy(UnknownStrategy),
    Choice { noun: &'static str, word: String, choices: &'static [&'static str] },
    Switch(String),
    Count(String),
    CountTooLarge(String),
    Amount(String),
    MemoryOutOfRange,
    TraceOutOfRange,
}

/// Defines an enum whose variants the user chooses by name.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident, $noun:literal { $($(#[$variant_doc:meta])* $variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$variant_doc])* $variant),+
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word),+
                }
            }
        }

        impl std::str::FromStr for $name {
            type Err = BadValue;

            fn from_str(word: &str) -> Result<Self, BadValue> {
                let found = Self::ALL.iter().copied().find(|choice| choice.name() == word);
                found.ok_or_else(|| BadValue::Choice { noun: $noun, word: word.into(), choices: &[$($word),+] })
            }
        }
    };
}
pub(super) use choice;

choice! {
    /// What counts as one step of a run.
    View, "view" { Token = "token", Rule = "rule", Beta = "beta", Pass = "pass", Env = "env", Tree = "tree" }
}

impl View {
    /// Whether the view runs the term on a machine of its own, which stops at the value.
    pub fn has_own_machine(self) -> bool {
        matches!(self, Self::Pass | Self::Env | Self::Tree)
    }

    /// Whether each move of the view's machine is a step.
    pub fn shows_each_move(self) -> bool {
        !matches!(self, Self::Rule | Self::Beta)
    }
}

choice! {
    /// What `:growth` shows.
    Measure, "measure" {
        Beta = "beta",
        Sigma = "sigma",
        Epsilon = "epsilon",
        Delta = "delta",
        Total = "total",
        /// The total of transitions divided by |t|·β. The paper proves this ratio bounded for its three strategies.
        Bound = "bound",
        Space = "space",
    }
}

pub fn parse_switch(word: &str) -> Result<bool, BadValue> {
    match word {
        "on" | "true" | "yes" => Ok(true),
        "off" | "false" | "no" => Ok(false),
        _ => Err(BadValue::Switch(word.into())),
    }
}

/// Parses a whole number, whose digits may be grouped as dgoi prints them.
pub fn parse_count(word: &str) -> Result<u64, BadValue> {
    word.replace([',', '_'], "").parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        std::num::IntErrorKind::PosOverflow => BadValue::CountTooLarge(word.into()),
        _ => BadValue::Count(word.into()),
    })
}

/// An amount of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory(u64);

impl Memory {
    /// The valid range. Less would not hold the nursery, and more could not be addressed by a link.
    const MEBIBYTES: std::ops::RangeInclusive<u64> = 4..=8 << 10;

    pub const fn mebibytes(count: u64) -> Self {
        Self(count << 20)
    }

    pub fn bytes(self) -> usize {
        usize::try_from(self.0).unwrap_or(usize::MAX)
    }

    pub fn doubled(self) -> Option<Self> {
        let more = Self((2 * self.0).min(*Self::MEBIBYTES.end() << 20));
        if more == self { None } else { Some(more) }
    }
}

impl FromStr for Memory {
    type Err = BadValue;

    fn from_str(text: &str) -> Result<Self, BadValue> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let scale = match &*unit.to_lowercase() {
            "" | "m" | "mb" | "mib" => 1,
            "g" | "gb" | "gib" => 1 << 10,
            _ => return Err(BadValue::Amount(text.into())),
        };
        let mebibytes = parse_count(number.trim())?.saturating_mul(scale);
        if !Self::MEBIBYTES.contains(&mebibytes) {
            return Err(BadValue::MemoryOutOfRange);
        }
        Ok(Self::mebibytes(mebibytes))
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_multiple_of(1 << 30) { write!(f, "{}G", self.0 >> 30) } else { write!(f, "{}M", self.0 >> 20) }
    }
}
