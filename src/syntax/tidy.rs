//! One spelling for text that looks the same, and the way back to the text as it was written.

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::base::cancel;

/// An offset in the tidy text, and the offset of the same place in the written text.
#[derive(Clone, Copy, Debug, Default)]
struct Anchor {
    tidy: usize,
    written: usize,
}

/// Translates offsets between a written text and its tidy form. It has an anchor after each change of length.
#[derive(Debug, Default)]
pub struct OffsetMap(Vec<Anchor>);

impl OffsetMap {
    pub fn to_written(&self, offset: usize) -> usize {
        self.translate(offset, |anchor| anchor.tidy, |anchor| anchor.written)
    }

    pub fn to_tidy(&self, offset: usize) -> usize {
        self.translate(offset, |anchor| anchor.written, |anchor| anchor.tidy)
    }

    fn translate(&self, offset: usize, from: fn(&Anchor) -> usize, to: fn(&Anchor) -> usize) -> usize {
        let (before, after) = self.0.split_at(self.0.partition_point(|anchor| from(anchor) <= offset));
        let last = before.last().copied().unwrap_or_default();
        (to(&last) + offset - from(&last)).min(after.first().map_or(usize::MAX, to))
    }
}

/// `written` with `\n` for each line end, plain spaces, composed accents, and nothing invisible.
pub fn tidy(written: &str) -> String {
    tidy_with_offsets(written).0
}

pub fn tidy_with_offsets(written: &str) -> (String, OffsetMap) {
    // DOS editors end a file with Ctrl-Z.
    let written = written.trim_end_matches('\u{1a}');
    if written.chars().all(|c| (c.is_ascii() && c != '\r') || c == 'λ') {
        return (written.to_owned(), OffsetMap::default());
    }
    let mut text = String::with_capacity(written.len());
    let mut anchors = Vec::new();
    let mut start = 0;
    for (end, _) in written.match_indices(starts_cluster).chain([(written.len(), "")]) {
        cancel::checkpoint();
        let length_before = text.len();
        match &written[start..end] {
            "\r" if written[end..].starts_with('\n') => {}
            cluster if cluster.len() == 1 => text.extend(cluster.chars().filter_map(plain)),
            cluster => text.extend(cluster.chars().filter_map(plain).nfc()),
        }
        if text.len() - length_before != end - start {
            anchors.push(Anchor { tidy: text.len(), written: end });
        }
        start = end;
    }
    (text, OffsetMap(anchors))
}

fn plain(c: char) -> Option<char> {
    match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        c if c.is_whitespace() && !c.is_ascii() => Some(' '),
        c => Some(c),
    }
}

/// Whether `c` is tidied without regard to the characters before it.
fn starts_cluster(c: char) -> bool {
    c.is_ascii()
        || (plain(c).is_some()
            && canonical_combining_class(c) == 0
            && is_nfc_quick([c].into_iter()) == IsNormalized::Yes)
}
