//! Which part of a hand-in stands under each of the original's questions, whatever has been done to the `:ask`s.

use super::outline::{Section, sections};
use crate::analysis::Program;
use crate::syntax::Span;

/// What a question is recognised by.
struct Features {
    /// The `:ask` without its points and spaces, with one spelling for λ.
    wording: String,
    title: String,
    /// The word for the kind of question.
    kind: String,
}

impl Features {
    fn of(section: &Section<'_>, program: &Program) -> Self {
        let wording = program.source.slice(section.ask.wording);
        let squeezed = |text: &str| text.split_whitespace().collect::<String>().replace('\\', "λ");
        Self {
            wording: squeezed(wording),
            title: squeezed(&section.comment.concat()),
            kind: wording.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().into(),
        }
    }

    fn has_title_of(&self, other: &Self) -> bool {
        !self.title.is_empty() && self.title == other.title
    }
}

/// For each question of `original`, the part of `hand_in` from its `:ask` to the next, if the hand-in has that `:ask`.
pub fn parts_under_questions(original: &Program, hand_in: &Program) -> Vec<Option<Span>> {
    let (asked, offered) = (sections(original), sections(hand_in));
    let wanted: Vec<_> = asked.iter().map(|section| Features::of(section, original)).collect();
    let found: Vec<_> = offered.iter().map(|section| Features::of(section, hand_in)).collect();
    let mut matches: Vec<Option<usize>> = vec![None; asked.len()];
    // The surest sign comes first. Questions that are alike are matched in their order.
    let signs: [&dyn Fn(usize, usize) -> bool; 4] = [
        &|one, other| wanted[one].wording == found[other].wording && wanted[one].has_title_of(&found[other]),
        &|one, other| wanted[one].wording == found[other].wording,
        &|one, other| wanted[one].has_title_of(&found[other]),
        &|one, other| one == other && wanted.len() == found.len() && wanted[one].kind == found[other].kind,
    ];
    for is_match in signs {
        for question in 0..asked.len() {
            if matches[question].is_none() {
                matches[question] =
                    (0..offered.len()).find(|&other| is_match(question, other) && !matches.contains(&Some(other)));
            }
        }
    }
    matches.into_iter().map(|other| Some(offered[other?].span)).collect()
}
