//! Guessing what a mistyped word was meant to be.

/// No one mistypes a longer word than this, and edit distance takes quadratic time.
const LONGEST_WORD: usize = 64;

/// The candidate nearest to `word`, if any is within a typo or two.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typos = match word.chars().count() {
        0..=2 => 0,
        3..=5 => 1,
        6..=LONGEST_WORD => 2,
        _ => return None,
    };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * typos)
        .map(|candidate| (candidate.to_lowercase(), candidate))
        // Short words are near too many others, unless they at least start alike.
        .filter(|(other, _)| word.len() > 3 || other.chars().next() == lower.chars().next())
        .map(|(other, candidate)| (strsim::osa_distance(&lower, &other), candidate))
        .filter(|&(distance, _)| distance <= typos)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
