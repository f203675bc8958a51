//! A quiz in progress: what is being asked, what has been missed, and the score.

use std::collections::VecDeque;

use super::question::{Question, QuestionGenerator};
use crate::print::Printer;

/// How many other questions are asked before a missed question is repeated.
const PAUSE: u32 = 3;

#[derive(Clone)]
pub struct Asked {
    pub question: Question,
    /// The question's number, from 1. A repeated question keeps its number.
    pub number: u32,
    pub is_again: bool,
}

/// The score, in which only first tries count.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub right: u32,
    pub answered: u32,
}

pub struct Round {
    generator: QuestionGenerator,
    /// How many fresh questions the round has, if it has an end.
    length: Option<u32>,
    pub asked: Asked,
    pub score: Score,
    /// How many questions have been asked. `missed` has the count at which each missed question is due.
    times_asked: u32,
    missed: VecDeque<(u32, Asked)>,
}

impl Round {
    pub fn new(mut generator: QuestionGenerator, length: Option<u32>, printer: &Printer<'_>) -> Self {
        let asked = Asked { question: generator.question(printer), number: 1, is_again: false };
        Self { generator, length, asked, score: Score::default(), times_asked: 0, missed: VecDeque::new() }
    }

    /// Records whether the answer was right. A question that is missed twice is not asked again.
    pub fn record(&mut self, was_right: bool) {
        self.times_asked += 1;
        if !self.asked.is_again {
            self.score = Score { right: self.score.right + u32::from(was_right), answered: self.score.answered + 1 };
            if !was_right {
                self.missed.push_back((self.times_asked + PAUSE, Asked { is_again: true, ..self.asked.clone() }));
            }
        }
    }

    /// Moves on to the next question, and returns whether there is one.
    pub fn advance(&mut self, printer: &Printer<'_>) -> bool {
        let has_fresh = self.length.is_none_or(|length| self.score.answered < length);
        // Someone who misses everything still gets a new question every other time.
        let may_repeat = |due: u32| !has_fresh || (due <= self.times_asked && !self.asked.is_again);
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
