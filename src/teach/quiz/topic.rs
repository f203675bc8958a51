//! What `:quiz` asks about.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Free,
    Alpha,
    Substitution,
    Redex,
    Step,
    Normal,
    Work,
    Token,
    Brackets,
    Indices,
    Count,
}

impl Topic {
    /// In the order of a quiz on all topics.
    pub const ALL: [Self; 11] = [
        Self::Free,
        Self::Alpha,
        Self::Substitution,
        Self::Redex,
        Self::Step,
        Self::Normal,
        Self::Work,
        Self::Token,
        Self::Brackets,
        Self::Indices,
        Self::Count,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Free => "free",
            Self::Alpha => "alpha",
            Self::Substitution => "substitution",
            Self::Redex => "redex",
            Self::Step => "step",
            Self::Normal => "normal",
            Self::Work => "work",
            Self::Token => "token",
            Self::Brackets => "brackets",
            Self::Indices => "indices",
            Self::Count => "count",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Free => "Free variables",
            Self::Alpha => "α-equivalence",
            Self::Substitution => "Substitution",
            Self::Redex => "A strategy's redex",
            Self::Step => "A strategy's next step",
            Self::Normal => "Normal forms",
            Self::Work => "By name or by value?",
            Self::Token => "The token's next move",
            Self::Brackets => "Writing every bracket",
            Self::Indices => "De Bruijn indices",
            Self::Count => "Counting β-steps",
        }
    }

    /// The one that `word` names or begins. `step` is a worksheet's `reduce`, a line at a time.
    pub fn named(word: &str) -> Option<Self> {
        if word == "reduce" {
            return Some(Self::Step);
        }
        let mut begun = Self::ALL.into_iter().filter(|topic| topic.name().starts_with(word));
        begun.next().filter(|_| begun.next().is_none())
    }
}

/// What `:quiz KIND N seed S` asks for. Each part may be left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct QuizPlan {
    pub topic: Option<Topic>,
    pub questions: Option<u32>,
    pub seed: Option<u64>,
}
