//! `:assert`, and the commands that marking reads: `:ask`, `:answer`, `:hidden` and `:require`.

use super::command::{Command, Handler};
use crate::analysis::WrittenTerm;
use crate::session::error::{Done, StatementError};
use crate::session::remark::Remark;
use crate::session::reply::Reply;
use crate::syntax::exercise::Assertion;
use crate::syntax::{Effect, Takes};
use crate::teach::assertion::check_assertion;

pub const ASSERT: Command = Command {
    name: "assert",
    arguments: "A == B",
    summary: "check that two terms reduce to the same term",
    details: "`A === B` asks instead that they be α-equivalent, with nothing reduced. `T ends` and \
              `T diverges` say whether a term has a value under the strategy. An assertion that is false, \
              or undecided within the limits, fails its file.",
    example: ":assert add 2 3 == 5",
    handler: Handler::Assertion(Takes::Equation, assert),
    ..Command::USUAL
};

pub const ASK: Command = Command {
    name: "ask",
    arguments: "[POINTS] KIND ...",
    summary: "in a worksheet, open a question",
    details: "The kinds are define, reduce, loop, equal, free, brackets, indices, alpha, substitution, normal and count. \
              The model answer follows. `dgoi --handout FILE` makes the class's copy, and `dgoi --mark FILE CLASS` \
              marks the hand-ins.",
    example: ":ask [2] define double using succ",
    handler: Handler::ForMarking(Takes::Question, || StatementError::NotInWorksheet("ask")),
    ..Command::USUAL
};

pub const ANSWER: Command = Command {
    name: "answer",
    arguments: "TEXT",
    summary: "in a worksheet, answer the question above",
    details: "`dgoi FILE` gives the score so far. `?` is a blank, for a question that is not answered yet.",
    example: ":answer x y",
    handler: Handler::ForMarking(Takes::Answer, || StatementError::NotInWorksheet("answer")),
    ..Command::USUAL
};

pub const HIDDEN: Command = Command {
    name: "hidden",
    arguments: ":assert A == B",
    summary: "in a worksheet, keep a check from the class",
    details: "The class's copy lacks the check, and a student who fails it is not shown its terms.",
    example: ":hidden :assert add 7 7 == 14",
    handler: Handler::Assertion(Takes::HiddenAssertion, assert),
    ..Command::USUAL
};

pub const REQUIRE: Command = Command {
    name: "require",
    arguments: "NAME... | NAME from TERM",
    summary: "in a sheet, take something from the hand-in",
    details: "It takes definitions, or wants the derivation of that name to start at the term, skip no step and \
              be finished. `dgoi --mark SHEET FILE...` runs a sheet on each hand-in.",
    example: ":require double",
    handler: Handler::ForMarking(Takes::Requirement, || StatementError::NotMarking),
    effect: Effect::Require,
    ..Command::USUAL
};

fn assert(assertion: &Assertion<WrittenTerm>, reply: &mut Reply<'_>) -> Done {
    if let Some(error) = check_assertion(assertion, reply.settings(), reply.watch())? {
        return Err(StatementError::Assertion(error).into());
    }
    if reply.is_at_prompt() {
        reply.remark(Remark::AssertionHolds(assertion.map(|_| ())));
    }
    Ok(())
}
