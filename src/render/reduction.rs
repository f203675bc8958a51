//! A reduction as text, and the words that end one.

use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use super::layout::{spaces, wrap};
use super::screen::Screen;
use super::wording;
use crate::base::cost::Stop;
use crate::base::phrases::{capitalised, grouped, listed};
use crate::base::text::{Charset, Emphasis, Role, Text};
use crate::reduce::RedexKind;
use crate::run::{Ending, LineSign, Reduction, ReductionLine};
use crate::session::WriteError;
use crate::settings::Settings;
use crate::term::Combinator;

/// The columns of the widest sign, with the space after it.
const MARGIN: usize = 3;

pub fn sign(sign: &LineSign, charset: Charset) -> Text {
    let (role, unicode, ascii) = match sign {
        LineSign::Start => (Role::Plain, "", ""),
        LineSign::Call => (Role::Beta, "→*", "->*"),
        LineSign::Unfold | LineSign::Step(RedexKind::Unfold) => (Role::Quiet, "=", "="),
        LineSign::Rename(_) => (Role::Quiet, "=α", "=a"),
        LineSign::Step(RedexKind::Beta) => (Role::Beta, "→", "->"),
        LineSign::Step(RedexKind::Delta) => (Role::Beta, "→δ", "->d"),
        LineSign::Step(RedexKind::Eta) => (Role::Beta, "→η", "->e"),
    };
    Text::of(role, if charset == Charset::Ascii { ascii } else { unicode })
}

/// Why a line is there, if that is not plain to see.
pub fn reason(line: &ReductionLine) -> Option<String> {
    let LineSign::Rename(names) = &line.sign else { return None };
    let names: IndexSet<_> = names.iter().collect();
    let (verb, pronoun) = if names.len() == 1 { ("is", "it") } else { ("are", "they") };
    Some(format!("{} {verb} renamed, or {pronoun} would capture the argument", listed(names, "and")))
}

/// Carets under what is emphasised in `line`.
pub fn carets(line: &Text, charset: Charset) -> Option<Text> {
    let (mut before, mut marked) = (0, 0);
    for piece in line.pieces() {
        let width = piece.spelled(charset).width();
        match piece.emphasis {
            Emphasis::Focus => marked += width,
            _ if marked == 0 => before += width,
            _ => {}
        }
    }
    (marked > 0).then(|| spaces(before).and(Role::Mark, "^".repeat(marked)))
}

/// Like [`wrap`], but a term that is too wide breaks first before its `where`.
fn wrap_term(term: &Text, width: usize, charset: Charset) -> Vec<Text> {
    let (mut body, mut bindings) = (Text::default(), Text::default());
    for piece in term.pieces() {
        let has_reached_where =
            !bindings.is_empty() || (piece.role == Role::Quiet && piece.text.starts_with(" where "));
        if has_reached_where { &mut bindings } else { &mut body }.push(piece);
    }
    if term.width(charset) <= width || body.width(charset).max(bindings.width(charset)) > width {
        return wrap(term, width, charset);
    }
    [wrap(&body, width, charset), wrap(&bindings, width, charset)].concat()
}

/// `sign` and then `term`, wrapped, with its redex shown in the way that the screen allows.
pub fn row(sign_before: &LineSign, term: &Text, screen: Screen<'_>) -> Vec<Text> {
    let charset = screen.charset();
    let (sign, margin) = (sign(sign_before, charset), MARGIN + usize::from(charset == Charset::Ascii));
    let mut lead = sign.clone().then(spaces(margin - sign.width(charset)));
    let mut lines = Vec::new();
    for part in wrap_term(term, screen.room(margin + 2), charset) {
        let line = std::mem::replace(&mut lead, spaces(margin + 2)).then(part);
        let carets = if screen.has_colour { None } else { carets(&line, charset) };
        lines.extend([line].into_iter().chain(carets));
    }
    lines
}

pub fn lines(reduction: &Reduction, onwards: &str, screen: Screen<'_>) -> Vec<Text> {
    let mut lines = Vec::new();
    for line in &reduction.lines {
        let mut row = row(&line.sign, &line.term, screen);
        // The reason is a comment, so that the line can still be pasted back.
        if let Some(reason) = reason(line).map(|reason| Text::of(Role::Quiet, format!("   -- {reason}"))) {
            if row[0].width(screen.charset()) + reason.width(screen.charset()) <= screen.room(0) {
                row[0] = std::mem::take(&mut row[0]).then(reason);
            } else {
                row.push(reason);
            }
        }
        lines.extend(row);
    }
    [lines, ending(reduction, onwards, screen)].concat()
}

pub fn can_go_on(reduction: &Reduction) -> bool {
    matches!(reduction.ending, Some(Ending::Stops(_) | Ending::Cut(None | Some(Stop::Limit))))
}

/// The words under the last line. `onwards` is the command that goes on.
pub fn ending(reduction: &Reduction, onwards: &str, screen: Screen<'_>) -> Vec<Text> {
    let onwards = match reduction.ending {
        _ if !can_go_on(reduction) || !screen.context.channel.is_prompt() => String::new(),
        Some(Ending::Stops(_)) => format!(" `{onwards}` goes on to the normal form."),
        _ => format!(" `{onwards}` goes on."),
    };
    conclusion(reduction).into_iter().flat_map(|words| screen.prose(Role::Quiet, &(words + &onwards))).collect()
}

pub fn conclusion(reduction: &Reduction) -> Option<String> {
    let steps = wording::reductions(reduction.cost);
    let ending = match reduction.ending? {
        Ending::NormalForm if reduction.cost.reductions() == 0 => "This is in normal form already.".to_owned(),
        Ending::NormalForm => format!("This is the normal form, after {steps}."),
        Ending::Stops(hidden) => {
            format!(
                "{} stops here, after {steps}: {}.",
                capitalised(reduction.strategy.title()),
                wording::hidden(hidden)
            )
        }
        Ending::Loops(0) => "That is the first line again, so this never ends.".to_owned(),
        Ending::Loops(step) => format!("That is the term after step {} again, so this never ends.", grouped(step)),
        Ending::UnfoldsForEver => {
            "Applicative order reduces under λ, so it unfolds a recursive name inside its own body for ever.".to_owned()
        }
        Ending::Cut(None) => format!("The reduction is cut after {steps}."),
        Ending::Cut(Some(Stop::Size | Stop::Memory)) => format!("The term grows too large to go on, after {steps}."),
        Ending::Cut(Some(Stop::Arithmetic)) => format!("The reduction is stuck here, after {steps}."),
        Ending::Cut(Some(_)) => format!("The reduction stops at the limit, after {steps}."),
    };
    let Some(betas) = reduction.betas_on_machine else { return Some(ending) };
    let combinator = Combinator::suiting(reduction.strategy).name();
    Some(format!("{ending} The machine goes through {combinator}, and so makes {} β.", grouped(betas)))
}

/// The reduction as a file with a derivation that dgoi can check. `preamble` has the definitions that it needs.
pub fn derivation(reduction: &Reduction, preamble: &str, settings: &Settings) -> Result<String, WriteError> {
    if reduction.lines.iter().any(|line| !line.is_whole) {
        return Err(WriteError::TermsTooLarge);
    }
    let is_finished = matches!(reduction.ending, Some(Ending::NormalForm | Ending::Stops(_))) && !settings.weak;
    let mut text = format!("{preamble}\n:strategy {}\n", reduction.strategy);
    if settings.eta {
        text += ":set eta on\n";
    }
    text += &format!("\n{} reduction :\n", if is_finished { "eval" } else { "conf" });
    for line in &reduction.lines {
        // A bare arrow is the strategy's own step, of whatever kind.
        let own = if let LineSign::Step(_) = line.sign { &LineSign::Step(RedexKind::Beta) } else { &line.sign };
        text += &format!("  {:3}{}\n", sign(own, settings.charset).to_string(), line.term.spelled(settings.charset));
    }
    Ok(text)
}
