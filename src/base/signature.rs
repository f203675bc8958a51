//! How dgoi knows the files that it wrote, and whether they have been edited since.

/// Stands in the first two lines of each, with a full stop after it.
pub const SIGNATURE: &str = "Written by dgoi";

const CHECKSUM: &str = " Checksum ";

/// `text` up to the end of its signature, and the rest.
fn split(text: &str) -> Option<(&str, &str)> {
    let head: usize = text.split_inclusive('\n').take(2).map(str::len).sum();
    let end = text[..head].find(SIGNATURE)? + SIGNATURE.len();
    Some(text.split_at(end + usize::from(text[end..].starts_with('.'))))
}

pub fn is_signed(text: &str) -> bool {
    split(text).is_some()
}

/// `text` with a checksum after its signature, if it has one.
pub fn seal(text: &str) -> String {
    match split(text) {
        Some((head, rest)) => format!("{head}{CHECKSUM}{:08x}.{rest}", crc32fast::hash(text.as_bytes())),
        None => text.to_owned(),
    }
}

/// Whether `text` is just as it was sealed.
pub fn is_intact(text: &str) -> bool {
    let unsealed =
        |(head, rest): (&str, &str)| Some(format!("{head}{}", rest.strip_prefix(CHECKSUM)?.split_once('.')?.1));
    split(text).and_then(unsealed).is_some_and(|unsealed| seal(&unsealed) == text)
}
