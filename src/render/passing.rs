//! The rules and the token of token passing, in words and symbols.

use crate::base::text::{Charset, Role, Text};
use crate::machines::passing::{Going, PassRule, ShownEntry};

pub const TITLE: &str = "token passing, which is always call-by-name";

pub fn sentence(rule: PassRule) -> &'static str {
    match rule {
        PassRule::AppIn => "into the function; a mark records that an argument waits",
        PassRule::LamIn => "into the body; the mark shows that this λ has an argument",
        PassRule::Var => "a variable: out of its λ, to find what it stands for",
        PassRule::VarBack => "a λ with a position waiting: back to that variable",
        PassRule::AppOut => "out of the application, whose argument is not the one wanted",
        PassRule::Arg => "into the argument that the variable stands for",
        PassRule::LamOut => "out of a λ; a mark records that its argument is to be passed",
        PassRule::ArgBack => "out of an argument: back to the variable that led to it",
    }
}

pub fn going(going: Going) -> &'static str {
    match going {
        Going::In => "in",
        Going::Out => "out",
    }
}

/// The tape or the log, top first, in at most `width` columns.
pub fn entries(entries: &[ShownEntry], width: usize, charset: Charset) -> Text {
    let written = |mut room| if entries.is_empty() { Text::of(Role::Quiet, "□") } else { list(entries, &mut room) };
    (1..=width).rev().map(written).find(|text| text.width(charset) <= width).unwrap_or_else(|| written(0))
}

/// At most `room` marks and positions, those inside positions included.
fn list(entries: &[ShownEntry], room: &mut usize) -> Text {
    let mut parts = Vec::new();
    for entry in entries {
        let has_room = *room > 0;
        *room = room.saturating_sub(1);
        match entry {
            ShownEntry::Mark if has_room => parts.push(Text::of(Role::Plain, "•")),
            ShownEntry::Position { variable, occurrence, entries } if has_room => {
                let number = occurrence.map(|number| format!("#{number}")).unwrap_or_default();
                let name = Text::of(Role::Bound, &**variable).and(Role::Plain, number);
                parts.push(if entries.is_empty() {
                    name
                } else {
                    name.and(Role::Quiet, "(").then(list(entries, room)).and(Role::Quiet, ")")
                });
            }
            _ => {
                parts.push(Text::of(Role::Quiet, "…"));
                break;
            }
        }
    }
    Text::join(parts, Role::Quiet, ":")
}
