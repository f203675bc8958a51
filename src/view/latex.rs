//! Marked text as LaTeX that needs no package.

use unicode_normalization::UnicodeNormalization;

use crate::text::{Role, Text};

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit o",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// `text` as a formula, which may break at its spaces.
pub fn math(text: &Text) -> String {
    let mut latex = String::new();
    for piece in text.pieces() {
        let body: String = piece.text.chars().map(|c| symbol(c, piece.role)).collect();
        latex += &match piece.role {
            Role::Bound | Role::Free if piece.text.chars().count() > 1 => format!("\\mathit{{{body}}}"),
            Role::Defined => format!("\\mathbf{{{body}}}"),
            Role::Plain | Role::Quiet if piece.text.contains(|c: char| c.is_ascii_alphabetic()) => {
                format!("\\mathrm{{{body}}}")
            }
            _ => body,
        };
    }
    if latex.is_empty() { latex } else { format!("${latex}$") }
}

/// Prose, whose only characters that need care are dgoi's own symbols.
pub fn prose(text: &str) -> String {
    let spell = |c: char| {
        if c.is_ascii_alphanumeric() || " .,;:-'".contains(c) {
            c.to_string()
        } else {
            format!("${}$", symbol(c, Role::Plain))
        }
    };
    text.chars().map(spell).collect()
}

fn symbol(c: char, role: Role) -> String {
    match c {
        ' ' if role == Role::Lambda => "\\,\\allowbreak ",
        ' ' => "\\;\\allowbreak ",
        '⟦' => "[\\![",
        '⟧' => "]\\!]",
        '{' => "\\{",
        '}' => "\\}",
        '←' => "{\\leftarrow}",
        '↑' => "{\\uparrow}",
        '↓' => "{\\downarrow}",
        '…' => "{\\ldots}",
        '⋆' => "{\\star}",
        '◇' => "{\\diamond}",
        '□' => "\\mbox{\\setlength{\\fboxsep}{0.55ex}\\raisebox{0.6ex}{\\fbox{}}}",
        ':' => "{:}",
        '=' => "{=}",
        '_' => "\\_",
        '-' => "\\mbox{-}",
        '\'' | '′' | '’' => "{}'",
        'α'..='ω' => return format!("{{\\{}}}", GREEK[c as usize - 'α' as usize]),
        '₀'..='₉' => return format!("{{}}_{}", c as u32 - '₀' as u32),
        c if c.is_ascii() => return c.to_string(),
        c => return foreign(c),
    }
    .to_owned()
}

/// A letter that pdfLaTeX has no glyph for: a Latin letter with its accent, or else its code point.
fn foreign(c: char) -> String {
    let accent = |mark| {
        [
            ('\u{300}', "grave"),
            ('\u{301}', "acute"),
            ('\u{302}', "hat"),
            ('\u{303}', "tilde"),
            ('\u{308}', "ddot"),
            ('\u{30c}', "check"),
        ]
        .into_iter()
        .find(|(own, _)| *own == mark)
    };
    match c.nfkd().collect::<Vec<_>>()[..] {
        [letter] if letter.is_ascii_alphanumeric() => letter.to_string(),
        [letter, mark]
            if letter.is_ascii_alphabetic()
                && let Some((_, name)) = accent(mark) =>
        {
            format!("\\{name}{{{letter}}}")
        }
        _ => format!("\\mbox{{\\tiny U+{:04X}}}", u32::from(c)),
    }
}
