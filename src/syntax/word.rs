//! What names are made of.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// `\`, the Greek letter, and its mathematical bold, italic and sans-serif forms.
pub const LAMBDAS: &str = "\\λ𝛌𝜆𝝀𝝺𝞴";

pub fn is_word_start(c: char) -> bool {
    c == '_' || (c.is_alphanumeric() && (c.is_ascii() || !LAMBDAS.contains(c)))
}

pub fn is_word_char(c: char) -> bool {
    is_word_start(c) || matches!(c, '\'' | '′' | '’' | '″' | '‴' | '?') || (!c.is_ascii() && is_combining_mark(c))
}

pub fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A word's letters, each with the digits, primes and subscripts that follow it.
pub fn letters(mut word: &str) -> impl Iterator<Item = &str> {
    let is_subscript = |c| matches!(c, '\u{1d62}'..='\u{1d6a}' | '\u{2090}'..='\u{209c}' | '\u{2c7c}');
    std::iter::from_fn(move || {
        let next = word.char_indices().skip(1).find(|&(_, c)| c.is_alphabetic() && !is_subscript(c));
        let letter;
        (letter, word) = word.split_at(next.map_or(word.len(), |(start, _)| start));
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

/// The names in a command's words, which spaces or commas separate.
pub fn names_in(words: &str) -> impl Iterator<Item = &str> {
    words.split([' ', '\t', ',']).filter(|name| !name.is_empty())
}

/// `word` in ordinary letters, if it has any of the italic or bold letters of mathematics.
pub fn upright(word: &str) -> Option<String> {
    let is_mathematical = |c| matches!(c, '\u{1d400}'..='\u{1d7cb}' | 'ℎ');
    let plain = |c: char| if is_mathematical(c) { c.nfkd().next().unwrap_or(c) } else { c };
    word.contains(is_mathematical).then(|| word.chars().map(plain).collect())
}
