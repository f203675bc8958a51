//! What `:set` and the command line can change.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use super::strategy::{Strategy, UnknownStrategy};
use crate::base::text::{Charset, grouped};

pub const MAX_TRACE_STEPS: u64 = 1_000_000;

#[derive(Clone, Debug)]
pub struct Settings {
    pub strategy: Strategy,
    pub view: View,
    pub limit: Limit,
    pub memory: Memory,
    pub weak: bool,
    pub eta: bool,
    pub folding: Folding,
    /// Whether a reduction has lines that only unfold a name.
    pub shows_unfolding: bool,
    pub spelling: Spelling,
    pub always_cost: bool,
    pub always_trace: bool,
    pub trace_steps: u64,
    /// Whether the output is for a program to read.
    pub json: bool,
    pub measure: Measure,
    pub charset: Charset,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            strategy: Strategy::default(),
            view: View::Token,
            limit: Limit::of(500_000_000),
            memory: Memory::mebibytes(2 << 10),
            weak: false,
            eta: false,
            folding: Folding::Folded,
            shows_unfolding: true,
            spelling: Spelling::Words,
            always_cost: false,
            always_trace: false,
            trace_steps: 1_000,
            json: false,
            measure: Measure::Beta,
            charset: Charset::Unicode,
        }
    }
}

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
    /// Abbreviations stay, wherever they would read back.
    Folded,
}

/// The transitions allowed for one term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    AtMost(NonZeroU64),
    Unlimited,
}

impl Limit {
    /// The limit as users write it, where 0 is none.
    pub fn of(count: u64) -> Self {
        NonZeroU64::new(count).map_or(Self::Unlimited, Self::AtMost)
    }

    pub fn written(self) -> u64 {
        match self {
            Self::AtMost(count) => count.get(),
            Self::Unlimited => 0,
        }
    }

    /// How far a run may count.
    pub fn allowance(self) -> u64 {
        match self {
            Self::AtMost(count) => count.get(),
            Self::Unlimited => u64::MAX,
        }
    }
}

/// Why a word is no value for a setting.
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

        impl FromStr for $name {
            type Err = BadValue;

            fn from_str(word: &str) -> Result<Self, BadValue> {
                let found = Self::ALL.iter().copied().find(|choice| choice.name() == word);
                found.ok_or_else(|| BadValue::Choice { noun: $noun, word: word.into(), choices: &[$($word),+] })
            }
        }
    };
}

choice! {
    /// What counts as one step of a run.
    View, "view" { Token = "token", Rule = "rule", Beta = "beta" }
}

choice! {
    /// What `:growth` shows.
    Measure, "measure" {
        Beta = "beta",
        Sigma = "sigma",
        Epsilon = "epsilon",
        Delta = "delta",
        Total = "total",
        /// All transitions over |t|·β, which the paper proves bounded.
        Bound = "bound",
    }
}

choice! {
    Setting, "setting" {
        Strategy = "strategy",
        View = "view",
        Limit = "limit",
        Memory = "memory",
        Weak = "weak",
        Eta = "eta",
        Fold = "fold",
        Unfold = "unfold",
        Letters = "letters",
        Cost = "cost",
        Trace = "trace",
        Measure = "measure",
        Ascii = "ascii",
    }
}

/// A new value for a setting.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Strategy(Strategy),
    View(View),
    Limit(Limit),
    Memory(Memory),
    Weak(bool),
    Eta(bool),
    Fold(Folding),
    Unfold(bool),
    Letters(Spelling),
    Cost(bool),
    Trace(u64),
    Measure(Measure),
    Ascii(Charset),
}

impl Setting {
    pub fn changed_to(self, value: &str) -> Result<Change, BadValue> {
        Ok(match self {
            Self::Strategy => Change::Strategy(value.parse().map_err(BadValue::Strategy)?),
            Self::View => Change::View(value.parse()?),
            Self::Limit => Change::Limit(Limit::of(parse_count(value)?)),
            Self::Memory => Change::Memory(value.parse()?),
            Self::Weak => Change::Weak(parse_switch(value)?),
            Self::Eta => Change::Eta(parse_switch(value)?),
            Self::Fold => Change::Fold(if parse_switch(value)? { Folding::Folded } else { Folding::Plain }),
            Self::Unfold => Change::Unfold(parse_switch(value)?),
            Self::Letters => Change::Letters(if parse_switch(value)? { Spelling::Letters } else { Spelling::Words }),
            Self::Cost => Change::Cost(parse_switch(value)?),
            Self::Trace => match parse_count(value)? {
                steps @ 1..=MAX_TRACE_STEPS => Change::Trace(steps),
                _ => return Err(BadValue::TraceOutOfRange),
            },
            Self::Measure => Change::Measure(value.parse()?),
            Self::Ascii => Change::Ascii(if parse_switch(value)? { Charset::Ascii } else { Charset::Unicode }),
        })
    }

    /// The words that it can be set to, if they are few.
    pub fn choices(self) -> Vec<&'static str> {
        match self {
            Self::Strategy => Strategy::ALL.map(Strategy::name).into(),
            Self::View => View::ALL.iter().map(|view| view.name()).collect(),
            Self::Measure => Measure::ALL.iter().map(|measure| measure.name()).collect(),
            Self::Weak | Self::Eta | Self::Fold | Self::Unfold | Self::Letters | Self::Cost | Self::Ascii => {
                vec!["on", "off"]
            }
            Self::Limit | Self::Memory | Self::Trace => Vec::new(),
        }
    }
}

impl Settings {
    pub fn get(&self, setting: Setting) -> String {
        let switch = |on: bool| if on { "on" } else { "off" }.to_owned();
        match setting {
            Setting::Strategy => self.strategy.to_string(),
            Setting::View => self.view.name().to_owned(),
            Setting::Limit => grouped(self.limit.written()),
            Setting::Memory => self.memory.to_string(),
            Setting::Weak => switch(self.weak),
            Setting::Eta => switch(self.eta),
            Setting::Fold => switch(self.folding == Folding::Folded),
            Setting::Unfold => switch(self.shows_unfolding),
            Setting::Letters => switch(self.spelling == Spelling::Letters),
            Setting::Cost => switch(self.always_cost),
            Setting::Trace => grouped(self.trace_steps),
            Setting::Measure => self.measure.name().to_owned(),
            Setting::Ascii => switch(self.charset == Charset::Ascii),
        }
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Strategy(strategy) => self.strategy = strategy,
            Change::View(view) => self.view = view,
            Change::Limit(limit) => self.limit = limit,
            Change::Memory(memory) => self.memory = memory,
            Change::Weak(on) => self.weak = on,
            Change::Eta(on) => self.eta = on,
            Change::Fold(folding) => self.folding = folding,
            Change::Unfold(on) => self.shows_unfolding = on,
            Change::Letters(spelling) => self.spelling = spelling,
            Change::Cost(on) => self.always_cost = on,
            Change::Trace(steps) => self.trace_steps = steps,
            Change::Measure(measure) => self.measure = measure,
            Change::Ascii(charset) => self.charset = charset,
        }
    }
}

fn parse_switch(word: &str) -> Result<bool, BadValue> {
    match word {
        "on" | "true" | "yes" => Ok(true),
        "off" | "false" | "no" => Ok(false),
        _ => Err(BadValue::Switch(word.into())),
    }
}

/// A whole number, whose digits may be grouped as dgoi prints them.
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
    /// Less would not hold the nursery, and more could not be addressed by a link.
    const MEBIBYTES: std::ops::RangeInclusive<u64> = 4..=8 << 10;

    pub const fn mebibytes(count: u64) -> Self {
        Self(count << 20)
    }

    pub fn bytes(self) -> usize {
        usize::try_from(self.0).unwrap_or(usize::MAX)
    }

    pub fn doubled(self) -> Option<Self> {
        Some(Self((2 * self.0).min(*Self::MEBIBYTES.end() << 20))).filter(|more| *more != self)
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
