//! How dgoi recognises the files that it wrote, and whether they have been edited since.

/// Appears in the first two lines of each file that dgoi writes, followed by a full stop.
pub const SIGNATURE: &str = "Written by dgoi";

const CHECKSUM: &str = " Checksum ";

/// Splits `text` just after its signature.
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

/// Whether `text` is unchanged since it was sealed.
pub fn is_intact(text: &str) -> bool {
    let unsealed =
        |(head, rest): (&str, &str)| Some(format!("{head}{}", rest.strip_prefix(CHECKSUM)?.split_once('.')?.1));
    split(text).and_then(unsealed).is_some_and(|unsealed| seal(&unsealed) == text)
}
