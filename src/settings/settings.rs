//! What `:set` and the command line can change.

use super::strategy::Strategy;
use super::values::{self, BadValue, Folding, Limit, Measure, Memory, Spelling, View, parse_count, parse_switch};
use crate::base::limits::MAX_TRACE_STEPS;
use crate::base::phrases::grouped;
use crate::base::text::Charset;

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

values::choice! {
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

    /// Reads `name`, `name value` or `name = value`.
    pub fn parse_with_value(words: &str) -> Result<(Self, Option<Change>), BadValue> {
        const BETWEEN: [char; 3] = [' ', '\t', '='];
        let Some((name, value)) = words.split_once(BETWEEN) else { return Ok((words.parse()?, None)) };
        let setting: Self = name.parse()?;
        Ok((setting, Some(setting.changed_to(value.trim_start_matches(BETWEEN))?)))
    }

    /// The words that this setting can be set to. Empty for a numeric setting.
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
