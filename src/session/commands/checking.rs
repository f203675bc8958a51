//! `:assert` and `:require`.

use super::command::{Command, Handler};
use crate::analysis::WrittenTerm;
use crate::session::error::{Done, StatementError};
use crate::session::remark::Remark;
use crate::session::reply::Reply;
use crate::syntax::Effect;
use crate::syntax::ast::Relation;
use crate::teach::assertion::check_assertion;

pub const ASSERT: Command = Command {
    name: "assert",
    arguments: "A == B",
    summary: "check that two terms reduce to the same term",
    details: "`A === B` asks instead that they be α-equivalent, with nothing reduced. An assertion that \
              is false, or undecided within the limits, fails its file.",
    example: ":assert add 2 3 == 5",
    handler: Handler::Equation(assert),
    ..Command::USUAL
};

pub const REQUIRE: Command = Command {
    name: "require",
    arguments: "NAME... | NAME from TERM",
    summary: "in a sheet, take something from the hand-in",
    details: "It takes definitions, or wants the derivation of that name to start at the term, skip no step and \
              be finished. `dgoi --mark SHEET FILE...` runs a sheet on each hand-in.",
    example: ":require double",
    handler: Handler::Requirement(|| Err(StatementError::NotMarking.into())),
    effect: Effect::Require,
    is_minor: true,
    ..Command::USUAL
};

fn assert(relation: Relation, sides: &[WrittenTerm; 2], reply: &mut Reply<'_>) -> Done {
    if let Some(error) = check_assertion(relation, sides, reply.settings(), reply.watch())? {
        return Err(StatementError::Assertion(error).into());
    }
    if reply.is_at_prompt() {
        reply.remark(Remark::AssertionHolds(relation));
    }
    Ok(())
}
