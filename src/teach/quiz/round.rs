//! A quiz in progress: what is being asked, what has been missed, and the score.

use std::collections::VecDeque;

use super::question::{Question, QuestionGenerator};
use crate::print::Printer;

/// How many other questions come before one that was missed comes back.
const PAUSE: u32 = 3;

#[derive(Clone)]
pub struct Asked {
    pub question: Question,
    /// From 1. A question that comes back keeps its number.
    pub number: u32,
    pub is_again: bool,
}

/// Only first tries count.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub right: u32,
    pub answered: u32,
}

pub struct Round {
    generator: QuestionGenerator,
    /// How many fresh questions there are to be, if it has an end.
    length: Option<u32>,
    pub asked: Asked,
    pub score: Score,
    /// How many times it has asked, and at which count each missed question is due.
    turn: u32,
    missed: VecDeque<(u32, Asked)>,
}

impl Round {
    pub fn new(mut generator: QuestionGenerator, length: Option<u32>, printer: &Printer<'_>) -> Self {
        let asked = Asked { question: generator.question(printer), number: 1, is_again: false };
        Self { generator, length, asked, score: Score::default(), turn: 0, missed: VecDeque::new() }
    }

    /// Records how the question went. One that is missed twice is let go.
    pub fn record(&mut self, was_right: bool) {
        self.turn += 1;
        if !self.asked.is_again {
            self.score = Score { right: self.score.right + u32::from(was_right), answered: self.score.answered + 1 };
            self.missed
                .extend((!was_right).then(|| (self.turn + PAUSE, Asked { is_again: true, ..self.asked.clone() })));
        }
    }

    /// Moves on to the next question, and says whether there is one.
    pub fn advance(&mut self, printer: &Printer<'_>) -> bool {
        let has_fresh = self.length.is_none_or(|length| self.score.answered < length);
        // Someone who misses everything still gets a new question every other time.
        let may_repeat = |due: u32| !has_fresh || (due <= self.turn && !self.asked.is_again);
        self.asked = match self.missed.pop_front_if(|(due, _)| may_repeat(*due)) {
            Some((_, again)) => again,
            None if has_fresh => {
                Asked { question: self.generator.question(printer), number: self.score.answered + 1, is_again: false }
            }
            None => return false,
        };
        true
    }
}
