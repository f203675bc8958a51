//! The signs between the lines of a derivation: the textbook's, and Elsa's.

use std::fmt;

use super::word::is_word_char;

/// What a sign says of the terms before and after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    // The textbook's signs hold up to renaming, and with names unfolded.
    StrategyStep,
    BetaStep,
    EtaStep,
    DeltaStep,
    AnySteps,
    Same,
    /// The two terms reduce to a common one.
    Convertible,

    // Elsa's signs.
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
    /// The form that the sign also requires of the term after it.
    pub form: Option<Normality>,
    pub eta: EtaUse,
}

/// What a sign says about η, as `↠βη` and `=η` do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EtaUse {
    Unsaid,
    Also,
    Only,
}

/// The main symbol of a textbook's sign.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shaft {
    Step,
    Steps,
    /// Hindley and Seldin's, which is any number of steps unless a 1 follows it.
    Triangle,
    StepBack,
    StepsBack,
    Equal,
}

/// Where one spelling starts with another, the longer comes first.
const SHAFTS: &[(&[&str], Shaft)] = &[
    (&["↠", "->>", "-->>", "⇉", "→→", "▷▷"], Shaft::Steps),
    (&["▷", "⊳"], Shaft::Triangle),
    (&["→", "->", "-->", "--->", "⟶", "⇒", "⟹", "=>", "==>", "↦", "⟼", "⇝", "⤳", "~>"], Shaft::Step),
    (&["↞", "<<-"], Shaft::StepsBack),
    (&["←", "<-", "⟵", "⇐"], Shaft::StepBack),
    (&["=", "≡"], Shaft::Equal),
];

/// The rules that may be written after a shaft.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subscript {
    BetaEta,
    Beta,
    Eta,
    Delta,
    Alpha,
}

const SUBSCRIPTS: &[(&[&str], Subscript)] = &[
    (&["βη", "ηβ", "betaeta"], Subscript::BetaEta),
    (&["β", "ᵦ", "ᵝ", "𝛽", "ß", "\\beta", "beta", "b"], Subscript::Beta),
    (&["η", "𝜂", "\\eta", "eta", "e"], Subscript::Eta),
    (&["δ", "𝛿", "\\delta", "delta", "d"], Subscript::Delta),
    (&["α", "𝛼", "\\alpha", "alpha", "a"], Subscript::Alpha),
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

    /// Whether the sign may stand for more than one step.
    pub fn skips(self) -> bool {
        matches!(
            self,
            Self::AnySteps
                | Self::Transitive
                | Self::NormalSteps
                | Self::ApplicativeSteps
                | Self::NormalForm
                | Self::Convertible
        )
    }

    pub fn reduces(self) -> bool {
        !matches!(self, Self::Same | Self::Alpha | Self::Definitions)
    }

    pub fn can_go_backwards(self) -> bool {
        self.reduces() && !matches!(self, Self::NormalForm | Self::Convertible)
    }
}

impl From<Claim> for StepSign {
    fn from(claim: Claim) -> Self {
        Self { claim, is_backwards: false, form: None, eta: EtaUse::Unsaid }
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

/// A shaft, and then a star and a subscript in either order, each of which may be left out.
fn textbook(text: &str) -> Option<(StepSign, &str)> {
    if let Some(rest) = text.strip_prefix("-β->") {
        return Some((Claim::BetaStep.into(), rest));
    }
    let (shaft, _, rest) = spelled(SHAFTS, text)?;
    let is_one = rest.trim_start_matches(['_', '{']).starts_with(['1', '₁']);
    let shaft = if shaft == Shaft::Triangle && !is_one { Shaft::Steps } else { shaft };
    let (star_before, rest) = star(rest);
    let (subscript, rest) = subscript(rest, shaft).map_or((None, rest), |(subscript, rest)| (Some(subscript), rest));
    let (star_after, rest) = star(rest);
    let is_many = star_before || star_after || matches!(shaft, Shaft::Steps | Shaft::StepsBack);
    let claim = match subscript {
        Some(Subscript::Alpha) => Claim::Same,
        None if shaft == Shaft::Equal => Claim::Same,
        Some(_) if shaft == Shaft::Equal => Claim::Convertible,
        _ if is_many => Claim::AnySteps,
        Some(Subscript::Beta | Subscript::BetaEta) => Claim::BetaStep,
        Some(Subscript::Eta) => Claim::EtaStep,
        Some(Subscript::Delta) => Claim::DeltaStep,
        None => Claim::StrategyStep,
    };
    let eta = match subscript {
        Some(Subscript::BetaEta) => EtaUse::Also,
        Some(Subscript::Eta) if claim.skips() => EtaUse::Only,
        _ => EtaUse::Unsaid,
    };
    let is_backwards = matches!(shaft, Shaft::StepBack | Shaft::StepsBack) && claim.reduces();
    Some((StepSign { is_backwards, eta, ..claim.into() }, rest))
}

/// The row of `table` that `text` starts with, its spelling, and the text after it.
fn spelled<'a, T: Copy>(table: &[(&[&'static str], T)], text: &'a str) -> Option<(T, &'static str, &'a str)> {
    let mut spellings =
        table.iter().flat_map(|(spellings, meaning)| spellings.iter().map(move |each| (*each, *meaning)));
    spellings.find_map(|(spelling, meaning)| Some((meaning, spelling, text.strip_prefix(spelling)?)))
}

fn star(text: &str) -> (bool, &str) {
    match text.strip_prefix('^').unwrap_or(text).strip_prefix(['*', '∗', '⋆']) {
        Some(rest) => (true, rest),
        None => (false, text),
    }
}

/// `β`, `_β`, `_{β}` or, as in `▷1β`, with a 1 for one step.
fn subscript(text: &str, shaft: Shaft) -> Option<(Subscript, &str)> {
    if let Some(braced) = text.strip_prefix("_{") {
        let (subscript, _, rest) = spelled(SUBSCRIPTS, braced.strip_prefix('1').unwrap_or(braced))?;
        return Some((subscript, rest.strip_prefix('}')?));
    }
    let bare = text.strip_prefix(['_', '1', '₁']).unwrap_or(text);
    let (subscript, spelling, rest) = spelled(SUBSCRIPTS, bare)?;
    if !spelling.is_ascii() {
        return Some((subscript, rest));
    }
    // In `->bar`, in `->b` with nothing after it, and in `=b`, the letter belongs to the term.
    let has_term = rest.trim_start_matches([' ', '\t']).starts_with(|c: char| c != '\n' && !"-#;".contains(c));
    let is_word = text.starts_with('_') || (bare == text && !spelling.starts_with('\\'));
    let may_follow = shaft != Shaft::Equal || subscript == Subscript::Alpha || spelling.len() > 1;
    (is_word && may_follow && has_term && !rest.starts_with(is_word_char)).then_some((subscript, rest))
}

impl fmt::Display for StepSign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((code, _)) = ELSA.iter().find(|(_, claim)| *claim == self.claim) {
            let form = FORMS.iter().find(|(_, form)| Some(*form) == self.form).map_or("", |(code, _)| code);
            return if self.is_backwards { write!(f, "<{code}=") } else { write!(f, "={code}{form}>") };
        }
        let shaft = match self.claim {
            Claim::Same | Claim::Convertible => "=",
            _ if self.is_backwards => "←",
            _ => "→",
        };
        let subscript = match (self.claim, self.eta) {
            (_, EtaUse::Also) => "βη",
            (_, EtaUse::Only) | (Claim::EtaStep, _) => "η",
            (Claim::BetaStep | Claim::Convertible, _) => "β",
            (Claim::DeltaStep, _) => "δ",
            _ => "",
        };
        write!(f, "{shaft}{}{subscript}", if self.claim == Claim::AnySteps { "*" } else { "" })
    }
}
