//! The signs between the lines of a derivation: the textbook's, and Elsa's.

use std::fmt;

use super::word::is_word_char;

/// What a sign says of the terms before and after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    // The textbook's hold up to renaming, and with names unfolded.
    StrategyStep,
    BetaStep,
    EtaStep,
    DeltaStep,
    AnySteps,
    Same,

    // Elsa's.
    Alpha,
    Beta,
    Definitions,
    Eta,
    NormalStep,
    ApplicativeStep,
    Transitive,
    NormalSteps,
    ApplicativeSteps,
    NormalForm,
}

/// How far a term is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Normality {
    Normal,
    /// No redex is outside a λ.
    Weak,
    Head,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepSign {
    pub claim: Claim,
    pub is_backwards: bool,
    /// What it also asks of the term after it.
    pub form: Option<Normality>,
}

/// Each claim as it is printed comes first. Where one spelling starts with another, the longer comes first.
const TEXTBOOK: &[(&[&str], Claim)] = &[
    (&["→β", "->β", "->beta", "->b", "→b"], Claim::BetaStep),
    (&["→η", "->η", "->eta", "->e", "→e"], Claim::EtaStep),
    (&["→δ", "->δ", "->delta", "->d", "→d"], Claim::DeltaStep),
    (&["→*", "↠β", "↠", "->*", "->>"], Claim::AnySteps),
    (&["→", "->"], Claim::StrategyStep),
    (&["=α", "≡α", "=alpha", "=a", "≡", "="], Claim::Same),
];

/// What stands between the `=` and the `>`.
const ELSA: &[(&str, Claim)] = &[
    ("n*", Claim::NormalSteps),
    ("p*", Claim::ApplicativeSteps),
    ("*", Claim::Transitive),
    ("b", Claim::Beta),
    ("e", Claim::Eta),
    ("n", Claim::NormalStep),
    ("p", Claim::ApplicativeStep),
    ("a", Claim::Alpha),
    ("d", Claim::Definitions),
    ("~", Claim::NormalForm),
];

const FORMS: [(&str, Normality); 3] = [(":s", Normality::Normal), (":w", Normality::Weak), (":h", Normality::Head)];

impl Claim {
    pub fn is_elsas(self) -> bool {
        ELSA.iter().any(|(_, claim)| *claim == self)
    }

    /// Whether it may stand for more than one step.
    pub fn skips(self) -> bool {
        matches!(
            self,
            Self::AnySteps | Self::Transitive | Self::NormalSteps | Self::ApplicativeSteps | Self::NormalForm
        )
    }

    pub fn reduces(self) -> bool {
        !matches!(self, Self::Same | Self::Alpha | Self::Definitions)
    }

    pub fn can_go_backwards(self) -> bool {
        self.is_elsas() && self.reduces() && self != Self::NormalForm
    }
}

impl From<Claim> for StepSign {
    fn from(claim: Claim) -> Self {
        Self { claim, is_backwards: false, form: None }
    }
}

impl StepSign {
    /// The sign that `text` starts with, and its length.
    pub fn at_start_of(text: &str) -> Option<(Self, usize)> {
        let (sign, rest) = forwards(text).or_else(|| backwards(text)).or_else(|| textbook(text))?;
        Some((sign, text.len() - rest.len()))
    }
}

/// Whether `text` starts like a sign of Elsa's, as `=x>` does.
pub fn looks_like_elsas(text: &str) -> bool {
    let is_code = |c: char| c.is_ascii_alphabetic() || "*~:".contains(c);
    text.strip_prefix('=').is_some_and(|rest| rest.trim_start_matches(is_code).starts_with('>'))
}

fn elsa_claim(text: &str) -> Option<(Claim, &str)> {
    ELSA.iter().find_map(|(code, claim)| Some((*claim, text.strip_prefix(code)?)))
}

fn forwards(text: &str) -> Option<(StepSign, &str)> {
    let (claim, rest) = elsa_claim(text.strip_prefix('=')?)?;
    let with_form = FORMS.iter().find_map(|(code, form)| Some((Some(*form), rest.strip_prefix(code)?)));
    let (form, rest) = with_form.unwrap_or((None, rest));
    Some((StepSign { form, ..claim.into() }, rest.strip_prefix('>')?))
}

fn backwards(text: &str) -> Option<(StepSign, &str)> {
    let (claim, rest) = elsa_claim(text.strip_prefix('<')?).filter(|(claim, _)| claim.can_go_backwards())?;
    Some((StepSign { is_backwards: true, ..claim.into() }, rest.strip_prefix('=')?))
}

fn textbook(text: &str) -> Option<(StepSign, &str)> {
    // In `->b` with nothing after it, and in `->bar`, the letter is the term's.
    let stands_apart = |spelling: &str, rest: &str| {
        let after = rest.trim_start_matches([' ', '\t']);
        let has_term = after.starts_with(|c: char| c != '\n' && !"-#;".contains(c));
        !spelling.ends_with(char::is_alphabetic)
            || (!rest.starts_with(is_word_char) && (has_term || !spelling.ends_with(|c: char| c.is_ascii())))
    };
    let mut spellings = TEXTBOOK.iter().flat_map(|(spellings, claim)| spellings.iter().map(move |each| (each, *claim)));
    spellings.find_map(|(spelling, claim)| {
        Some((claim.into(), text.strip_prefix(spelling).filter(|rest| stands_apart(spelling, rest))?))
    })
}

impl fmt::Display for StepSign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let form = FORMS.iter().find(|(_, form)| Some(*form) == self.form).map_or("", |(code, _)| code);
        match ELSA.iter().find(|(_, claim)| *claim == self.claim) {
            Some((code, _)) if self.is_backwards => write!(f, "<{code}="),
            Some((code, _)) => write!(f, "={code}{form}>"),
            None if self.claim == Claim::Same => f.write_str("="),
            None => f.write_str(TEXTBOOK.iter().find(|(_, claim)| *claim == self.claim).map_or("", |(all, _)| all[0])),
        }
    }
}
