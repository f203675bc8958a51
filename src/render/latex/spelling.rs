//! Spelling terms and prose in LaTeX, as someone would type them.

use unicode_normalization::UnicodeNormalization;

use crate::base::text::{Role, Text};

/// From α to ω.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho
    \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
/// From Α to Ω. Unicode has a gap after Ρ.
const GREEK_CAPITALS: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X
    \Psi \Omega";

/// The signs that TeX itself puts space round, and breaks a line after.
const INFIXES: &[&str] = &[
    "+",
    "-",
    r"\times",
    "/",
    "=",
    "==",
    r"\ne",
    "<",
    r"\le",
    ">",
    r"\ge",
    ":=",
    r"\to",
    r"\mapsto",
    r"\vdash",
    r"\Downarrow",
];

/// `text` for math mode.
pub fn math(text: &Text) -> String {
    let words = words(text);
    let mut latex = words[0].clone();
    for pair in words.windows(2) {
        let is_spaced = pair.iter().any(|word| INFIXES.contains(&&**word));
        latex += if is_spaced { " " } else { r"\ " };
        latex += &pair[1];
    }
    latex
}

/// Like [`math`], with the focus inside `\redex`, which can break only where a space is written out.
pub fn math_with_redex(text: &Text) -> String {
    let mut latex = String::new();
    for (is_redex, part) in text.stretches() {
        append(&mut latex, &if is_redex { format!(r"\redex{{{}}}", words(&part).join(r"\ ")) } else { math(&part) });
    }
    latex
}

/// `text` for text mode.
pub fn prose(text: &str) -> String {
    let mut latex = String::new();
    for c in text.chars() {
        match in_text_mode(c) {
            Some(spelled) => latex += &spelled,
            None => latex += &format!("${}$", symbol(c)),
        }
    }
    latex
}

/// The parts of `text` between its spaces, for math mode. There is at least one, and they may be empty.
fn words(text: &Text) -> Vec<String> {
    let (mut words, mut word) = (Vec::new(), String::new());
    for piece in text.pieces() {
        for (index, part) in piece.text.split(' ').enumerate() {
            if index > 0 {
                words.push(std::mem::take(&mut word));
            }
            append(&mut word, &spell(part, piece.role));
        }
    }
    words.push(word);
    words
}

fn spell(word: &str, role: Role) -> String {
    let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic());
    match role {
        Role::Bound | Role::Free => name(word, "it"),
        Role::Defined => name(word, "bf"),
        Role::Address if is_word => format!("{}_{{{}}}", &word[..1], &word[1..]),
        Role::Lambda if is_word => format!(r"\mathsf{{{word}}}"),
        _ if is_word => format!(r"\textrm{{{}}}", prose(word)),
        _ => match word {
            "/=" => r"\ne".into(),
            "<=" => r"\le".into(),
            ">=" => r"\ge".into(),
            ":=" => word.into(),
            _ => symbols(word),
        },
    }
}

/// A name in the font `it` or `bf`. Its closing subscript and primes stand outside the font's braces.
fn name(name: &str, font: &str) -> String {
    let unprimed = name.trim_end_matches(is_prime);
    let stem = unprimed.trim_end_matches(|c| matches!(c, '₀'..='₉'));
    let mut latex = if stem.contains(|c| c == '-' || latin(c).is_some()) {
        format!(r"\text{font}{{{}}}", prose(stem))
    } else if stem.is_empty() || font == "it" && stem.chars().count() == 1 {
        symbols(stem)
    } else {
        format!(r"\math{font}{{{}}}", symbols(stem))
    };
    let subscript: String = unprimed[stem.len()..].nfkd().collect();
    match subscript.len() {
        0 => {}
        1 => latex += &format!("_{subscript}"),
        _ => latex += &format!("_{{{subscript}}}"),
    }
    latex + &"'".repeat(name[unprimed.len()..].chars().count())
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’')
}

/// Adds `more`, after a space if it would otherwise lengthen the name of a command.
fn append(latex: &mut String, more: &str) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if more.starts_with(is_letter) && latex.trim_end_matches(is_letter).ends_with('\\') {
        latex.push(' ');
    }
    *latex += more;
}

fn symbols(text: &str) -> String {
    let mut latex = String::new();
    for c in text.chars() {
        append(&mut latex, &symbol(c));
    }
    latex
}

/// `c` for math mode.
fn symbol(c: char) -> String {
    match c {
        '⟦' => r"\llbracket",
        '⟧' => r"\rrbracket",
        '→' => r"\to",
        '←' => r"\gets",
        '↑' => r"{\uparrow}",
        '↓' => r"{\downarrow}",
        '…' => r"\ldots",
        '⋆' => r"{\star}",
        '◇' => r"{\diamond}",
        '□' => r"\square",
        '⟨' => r"\langle",
        '⟩' => r"\rangle",
        '↦' => r"\mapsto",
        '⊢' => r"\vdash",
        '⇓' => r"\Downarrow",
        '∅' => r"\emptyset",
        '•' => r"{\bullet}",
        '*' => r"\times",
        ':' => "{:}",
        '%' | '_' | '{' | '}' | '#' | '&' | '$' => return format!(r"\{c}"),
        'α'..='ω' => greek(GREEK, 'α', c),
        'Α'..='Ω' => greek(GREEK_CAPITALS, 'Α', c),
        // The empty braces keep a second prime or subscript in one name from being an error.
        '₀'..='₉' => return format!("{{}}_{}", c as u32 - '₀' as u32),
        c if is_prime(c) => "{}'",
        c if c.is_ascii() => return c.to_string(),
        c => return foreign(c),
    }
    .to_owned()
}

fn greek(alphabet: &'static str, first: char, letter: char) -> &'static str {
    alphabet.split_whitespace().nth(letter as usize - first as usize).unwrap_or_default()
}

/// A character that math mode has no glyph for: the letter that it is a form of, or else its code point.
fn foreign(c: char) -> String {
    match (latin(c), &c.nfkd().collect::<Vec<_>>()[..]) {
        (Some(spelled), _) => format!(r"\textrm{{{spelled}}}"),
        (_, &[letter @ ('α'..='ω' | 'Α'..='Ω' | 'a'..='z' | 'A'..='Z' | '0'..='9')]) => symbol(letter),
        _ => format!(r"\codepoint{{{:04X}}}", u32::from(c)),
    }
}

/// `c` for text mode, if that has it.
fn in_text_mode(c: char) -> Option<String> {
    match c {
        '_' => Some(r"\_".into()),
        c if c.is_ascii_alphanumeric() || " .,;:-'?!()/".contains(c) => Some(c.to_string()),
        c => latin(c),
    }
}

/// A Latin letter beyond ASCII for text mode, if LaTeX's default fonts have it.
fn latin(c: char) -> Option<String> {
    let command = match c {
        'ß' => "ss",
        'æ' => "ae",
        'Æ' => "AE",
        'œ' => "oe",
        'Œ' => "OE",
        'ø' => "o",
        'Ø' => "O",
        'å' => "aa",
        'Å' => "AA",
        'ł' => "l",
        'Ł' => "L",
        'ı' => "i",
        _ => return accented(c),
    };
    Some(format!(r"{{\{command}}}"))
}

fn accented(c: char) -> Option<String> {
    let [letter @ ('a'..='z' | 'A'..='Z'), mark] = c.nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30b}' => 'H',
        '\u{30c}' => 'v',
        '\u{323}' => 'd',
        '\u{326}' | '\u{327}' => 'c',
        _ => return None,
    };
    // An accent above takes the place of the dot.
    let is_dotless = matches!(letter, 'i' | 'j') && !matches!(accent, 'c' | 'd');
    Some(format!(r"\{accent}{{{}{letter}}}", if is_dotless { "\\" } else { "" }))
}
