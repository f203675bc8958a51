//! Bytes to text, in whichever encoding an editor has saved them.

use std::borrow::Cow;

/// The text that `bytes` hold, or `None` if they are no text.
///
/// Bytes of a legacy code page become U+FFFD, which the lexer refuses anywhere but in a comment.
pub fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ if bytes.contains(&0) => unmarked_utf16(bytes)?.into(),
        _ => String::from_utf8_lossy(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)),
    };
    (!looks_binary(&text)).then_some(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    let mut text: String = chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    text.extend(odd_byte.iter().map(|_| char::REPLACEMENT_CHARACTER));
    text
}

/// Any program has ASCII spaces or punctuation, so the right byte order is the one that shows more of them.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let readings = [u16::from_be_bytes, u16::from_le_bytes].map(|unit| utf16(bytes, unit));
    let ascii = |text: &String| text.chars().filter(char::is_ascii).count();
    let best = readings.into_iter().max_by_key(ascii)?;
    (!best.contains(char::REPLACEMENT_CHARACTER) && ascii(&best) * 20 >= best.chars().count()).then_some(best)
}

/// Text has no NUL. Where it is not even Unicode, it has few other control characters too.
fn looks_binary(text: &str) -> bool {
    let controls = || text.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    text.contains('\0') || (text.contains(char::REPLACEMENT_CHARACTER) && controls() > 2 + text.len() / 50)
}
