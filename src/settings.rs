//! What `:set` and the command line can change.

use std::fmt;
use std::str::FromStr;

use crate::strategy::{Strategy, UnknownStrategy};
use crate::suggest::nearest;
use crate::term::Spelling;
use crate::text::{Charset, grouped, quoted};

const MAX_TRACE_STEPS: u64 = 1_000_000;

#[derive(Clone, Debug)]
pub struct Settings {
    pub strategy: Strategy,
    pub view: View,
    /// The transitions allowed for one term, or 0 for any number.
    pub limit: u64,
    pub memory: Memory,
    pub weak: bool,
    pub spelling: Spelling,
    pub always_cost: bool,
    pub always_trace: bool,
    pub trace_steps: u64,
    /// Whether traces are for a program to read.
    pub log_traces: bool,
    pub measure: Measure,
    pub charset: Charset,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            strategy: Strategy::default(),
            view: View::Token,
            limit: 500_000_000,
            memory: Memory(2 << 30),
            weak: false,
            spelling: Spelling::Words,
            always_cost: false,
            always_trace: false,
            trace_steps: 1_000,
            log_traces: false,
            measure: Measure::Beta,
            charset: Charset::Unicode,
        }
    }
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
            type Err = String;

            fn from_str(word: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().copied().find(|choice| choice.name() == word);
                found.ok_or_else(|| unknown_choice($noun, word, &[$($word),+]))
            }
        }
    };
}

fn unknown_choice(noun: &str, word: &str, choices: &[&str]) -> String {
    match nearest(word, choices.iter().copied()) {
        Some(meant) => format!("there is no {noun} {}; did you mean `{meant}`?", quoted(word)),
        None => format!("there is no {noun} {}; choose from {}", quoted(word), choices.join(", ")),
    }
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
        Letters = "letters",
        Cost = "cost",
        Trace = "trace",
        Measure = "measure",
        Ascii = "ascii",
    }
}

impl Setting {
    pub fn summary(self) -> &'static str {
        match self {
            Self::Strategy => "need, ltr, rtl, name or normal",
            Self::View => "what one step is: token, rule or beta",
            Self::Limit => "transitions allowed for one term; 0 is no limit",
            Self::Memory => "the most that one run may take",
            Self::Weak => "stop at the value, as the paper does",
            Self::Letters => "each letter is a variable, as in λxy.yx",
            Self::Cost => "show the cost after each answer",
            Self::Trace => "the most steps that a trace shows",
            Self::Measure => "for :growth: beta, sigma, epsilon, total or bound",
            Self::Ascii => "print no symbols beyond ASCII",
        }
    }

    /// The words that it can be set to, if they are few.
    pub fn choices(self) -> Vec<&'static str> {
        match self {
            Self::Strategy => Strategy::ALL.map(Strategy::name).into(),
            Self::View => View::ALL.iter().map(|view| view.name()).collect(),
            Self::Measure => Measure::ALL.iter().map(|measure| measure.name()).collect(),
            Self::Weak | Self::Letters | Self::Cost | Self::Ascii => vec!["on", "off"],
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
            Setting::Limit => grouped(self.limit),
            Setting::Memory => self.memory.to_string(),
            Setting::Weak => switch(self.weak),
            Setting::Letters => switch(self.spelling == Spelling::Letters),
            Setting::Cost => switch(self.always_cost),
            Setting::Trace => grouped(self.trace_steps),
            Setting::Measure => self.measure.name().to_owned(),
            Setting::Ascii => switch(self.charset == Charset::Ascii),
        }
    }

    pub fn set(&mut self, setting: Setting, value: &str) -> Result<(), String> {
        match setting {
            Setting::Strategy => {
                self.strategy = value.parse().map_err(|unknown: UnknownStrategy| unknown.to_string())?
            }
            Setting::View => self.view = value.parse()?,
            Setting::Limit => self.limit = parse_count(value)?,
            Setting::Memory => self.memory = value.parse()?,
            Setting::Weak => self.weak = parse_switch(value)?,
            Setting::Letters => self.spelling = if parse_switch(value)? { Spelling::Letters } else { Spelling::Words },
            Setting::Cost => self.always_cost = parse_switch(value)?,
            Setting::Trace => match parse_count(value)? {
                steps @ 1..=MAX_TRACE_STEPS => self.trace_steps = steps,
                _ => return Err(format!("a trace shows from 1 to {} steps", grouped(MAX_TRACE_STEPS))),
            },
            Setting::Measure => self.measure = value.parse()?,
            Setting::Ascii => self.charset = if parse_switch(value)? { Charset::Ascii } else { Charset::Unicode },
        }
        Ok(())
    }

    pub fn allowance(&self) -> u64 {
        if self.limit == 0 { u64::MAX } else { self.limit }
    }
}

fn parse_switch(word: &str) -> Result<bool, String> {
    match word {
        "on" | "true" | "yes" => Ok(true),
        "off" | "false" | "no" => Ok(false),
        _ => Err(format!("expected `on` or `off`, found {}", quoted(word))),
    }
}

/// A whole number, whose digits may be grouped as dgoi prints them.
pub fn parse_count(word: &str) -> Result<u64, String> {
    word.replace([',', '_'], "").parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        std::num::IntErrorKind::PosOverflow => format!("{} is too large a number", quoted(word)),
        _ => format!("expected a whole number, found {}", quoted(word)),
    })
}

/// An amount of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory(u64);

impl Memory {
    /// Less would not hold the nursery, and more could not be addressed by a link.
    const MEBIBYTES: std::ops::RangeInclusive<u64> = 4..=8 << 10;

    pub fn bytes(self) -> usize {
        usize::try_from(self.0).unwrap_or(usize::MAX)
    }

    pub fn doubled(self) -> Option<Self> {
        Some(Self((2 * self.0).min(*Self::MEBIBYTES.end() << 20))).filter(|more| *more != self)
    }
}

impl FromStr for Memory {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let scale = match &*unit.to_lowercase() {
            "" | "m" | "mb" | "mib" => 1,
            "g" | "gb" | "gib" => 1 << 10,
            _ => return Err(format!("expected an amount such as `500M` or `2G`, found {}", quoted(text))),
        };
        let mebibytes = parse_count(number.trim())?.saturating_mul(scale);
        if !Self::MEBIBYTES.contains(&mebibytes) {
            return Err("the memory limit can be from 4M to 8G".into());
        }
        Ok(Self(mebibytes << 20))
    }
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_multiple_of(1 << 30) { write!(f, "{}G", self.0 >> 30) } else { write!(f, "{}M", self.0 >> 20) }
    }
}
