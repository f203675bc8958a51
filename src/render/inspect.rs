//! What `:inspect` and `:pick` show.

use std::collections::BTreeSet;

use super::layout::{Align, described, spaces};
use super::reduction::{carets, row};
use super::screen::Screen;
use super::{tree, wording};
use crate::base::phrases::{counted, grouped};
use crate::base::text::{Charset, Role, Text};
use crate::print::{Printer, State, Style, fit};
use crate::reduce::{Choice, Inspection, Redex, RedexKind};
use crate::run::{Evaluation, LineSign};
use crate::session::Picked;
use crate::settings::Strategy;
use crate::term::{Name, Term};

/// The limit on redexes that a screen lists.
pub const REDEXES_SHOWN: usize = 12;
/// The limit on the width of a printed term, in columns.
pub const WIDEST: usize = 600;
const LABEL_COLUMNS: usize = 11;

pub fn written(term: impl Into<State>, style: Style, width: usize, screen: Screen<'_>) -> Text {
    let printer = Printer { style, ..screen.context.printer(screen.context.settings.strategy) };
    fit(&term.into(), &printer, width, screen.charset())
}

/// The facts about the term that take one row each.
pub fn facts(inspection: &Inspection, screen: Screen<'_>) -> Vec<Text> {
    let term = &inspection.term;
    let names = |role, names: Vec<Name>| match names.len() {
        0 => Text::of(Role::Quiet, "none"),
        count => {
            let shown = names.iter().take(40).map(|name| Text::of(role, &**name));
            Text::join(shown.chain((count > 40).then(|| Text::of(Role::Quiet, "…"))), Role::Plain, ", ")
        }
    };
    let mut rows = vec![
        ("brackets", written(term, Style::Bracketed, WIDEST, screen)),
        ("de Bruijn", written(term, Style::DeBruijn, WIDEST, screen)),
        ("free", names(Role::Free, term.free_variables().into_iter().collect())),
    ];
    let defined =
        term.definitions_named().into_iter().map(|definition| definition.name.clone()).collect::<BTreeSet<_>>();
    if !defined.is_empty() {
        rows.push(("defined", names(Role::Defined, defined.into_iter().collect())));
    }
    rows.push(("forms", Text::of(Role::Plain, forms(inspection))));
    let rows = rows.into_iter().map(|(label, text)| (vec![Text::of(Role::Quiet, label)], text)).collect();
    described(&[Align::Left], rows, screen.width(), screen.charset())
}

pub fn lines(inspection: &Inspection, screen: Screen<'_>) -> Vec<Text> {
    let (term, mut lines) = (&inspection.term, facts(inspection, screen));
    let labelled = |label: &str, block: Vec<Text>| {
        let leads = std::iter::once(label).chain(std::iter::repeat(""));
        let lead = |label| Text::of(Role::Quiet, format!("{label:LABEL_COLUMNS$}"));
        leads.zip(block).map(|(label, line)| lead(label).then(line)).collect::<Vec<_>>()
    };
    let narrower = Screen { columns: Some(screen.room(LABEL_COLUMNS)), ..screen };
    lines.extend(labelled("tree", tree::lines(term, narrower)));
    let redexes = if inspection.is_normal {
        vec![Text::of(Role::Quiet, "none")]
    } else {
        choices(inspection, &LineSign::Start, narrower)
    };
    lines.extend(labelled("redexes", redexes));
    lines
}

pub fn forms(inspection: &Inspection) -> &'static str {
    match (inspection.is_normal, inspection.is_head_normal, inspection.is_weak_head_normal) {
        (true, ..) => "normal, and so head normal and weak head normal",
        (_, true, _) => "head normal and weak head normal, but not normal",
        (_, _, true) => "weak head normal, but not head normal or normal",
        _ => "not normal, not head normal, not weak head normal",
    }
}

/// The kind of a redex, unless it is β, and the strategies that take it.
pub fn notes(choice: &Choice) -> String {
    let kind = match choice.redex.kind {
        RedexKind::Beta => None,
        RedexKind::Unfold => Some("unfold".to_owned()),
        kind => Some(wording::label(kind.label()).to_string()),
    };
    kind.into_iter().chain(choice.strategies.iter().map(Strategy::to_string)).collect::<Vec<_>>().join(", ")
}

/// The term with `redex` emphasised.
pub fn marked(term: &Term, redex: &Redex, width: usize, screen: Screen<'_>) -> Text {
    let mut state = State::from(term);
    state.mark_redex(&redex.path);
    written(state, Style::AsWritten, width, screen)
}

/// The term, and under it a numbered line for each redex.
pub fn choices(inspection: &Inspection, sign: &LineSign, screen: Screen<'_>) -> Vec<Text> {
    let (term, charset) = (&inspection.term, screen.charset());
    let mut lines = row(sign, &written(term, Style::AsWritten, WIDEST, screen), screen);
    let margin = if charset == Charset::Ascii { 4 } else { 3 };
    // Carets can point into a term of one line. Otherwise each redex is written out.
    let (is_one_line, full) = (lines.len() == 1, lines[0].width(charset));
    for (index, choice) in inspection.choices.iter().enumerate().take(REDEXES_SHOWN) {
        let lead = Text::of(Role::Strong, format!("{:<margin$}", index + 1));
        let marked = marked(term, &choice.redex, WIDEST, screen);
        let is_aligned = is_one_line && margin + marked.width(charset) == full;
        let line = lead.then(match carets(&marked, charset) {
            Some(carets) if is_aligned => carets,
            _ => written(term.subterm(&choice.redex.path), Style::AsWritten, screen.room(margin), screen),
        });
        let (notes, used) = (Text::of(Role::Quiet, notes(choice)), line.width(charset));
        let column = if is_aligned { full.max(used) } else { used } + 2;
        match notes.width(charset) {
            0 => lines.push(line),
            width if column + width <= screen.room(0) => lines.push(line.then(spaces(column - used)).then(notes)),
            _ => lines.extend([line, spaces(margin).then(notes)]),
        }
    }
    if inspection.has_more_choices || inspection.choices.len() > REDEXES_SHOWN {
        lines.push(Text::of(Role::Quiet, "… and more"));
    }
    lines
}

pub fn picked(picked: &Picked, screen: Screen<'_>) -> Vec<Text> {
    let term = written(&picked.normal_form, Style::AsWritten, WIDEST, screen);
    let mut lines = row(&picked.last.map_or(LineSign::Start, LineSign::Step), &term, screen);
    if picked.steps == 0 {
        lines.extend(screen.prose(Role::Quiet, "This is in normal form already: there is no redex to pick."));
        return lines;
    }
    let shortest = match picked.shortest {
        Some(steps) if steps == picked.steps => " No way is shorter.".to_owned(),
        Some(steps) => format!(" The shortest way takes {steps}."),
        None => String::new(),
    };
    let others = picked.strategies.iter().filter(|each| each.evaluation.strategy != Strategy::Head).map(|each| {
        let Evaluation { strategy, total, normal, .. } = &each.evaluation;
        match (normal, each.closed) {
            (Some(_), _) => format!("{strategy} {}", grouped(total.reductions())),
            (None, Some(_)) => format!("{strategy} never ends"),
            (None, None) => format!("{strategy} over {}", grouped(total.reductions())),
        }
    });
    let steps = counted(picked.steps as u64, "step");
    lines.extend(screen.prose(Role::Plain, &format!("This is the normal form. You took {steps}.{shortest}")));
    lines.extend(screen.prose(Role::Quiet, &format!("Steps by strategy: {}.", others.collect::<Vec<_>>().join(", "))));
    lines
}
