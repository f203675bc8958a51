//! Errors and notes, with the source and a caret.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::diagnostic::{Diagnostic, Severity};
use crate::base::text::{Charset, Role, Text, printable, to_ascii};
use crate::render::layout::hanging;
use crate::render::screen::Screen;
use crate::syntax::{Place, is_number};

/// How many characters of a long line are shown before a place, and from it on.
const BEFORE: usize = 30;
const FROM: usize = 70;

pub fn lines(diagnostic: &Diagnostic, screen: Screen<'_>) -> Vec<Text> {
    match diagnostic.labels.first() {
        Some((place, _)) => located(diagnostic, place, screen),
        None => placeless(diagnostic, screen),
    }
}

/// A message with no source to show.
fn placeless(diagnostic: &Diagnostic, screen: Screen<'_>) -> Vec<Text> {
    let lead = match diagnostic.severity {
        Severity::Error => Text::of(Role::Error, "error: "),
        Severity::Note => Text::of(Role::Warning, "note: "),
    };
    let help = diagnostic.help.iter().map(|help| (Text::of(Role::Quiet, "  help: "), help));
    let width = screen.columns.unwrap_or(usize::MAX);
    let parts = std::iter::once((lead, &diagnostic.message)).chain(help);
    parts.flat_map(|(lead, text)| hanging(lead, &Text::of(Role::Plain, text), width, screen.charset())).collect()
}

/// The part of a line round a place, made safe to print.
struct Excerpt<'a> {
    line: usize,
    /// The bytes of the source that the excerpt shows.
    range: Range<usize>,
    text: String,
    labels: Vec<(Range<usize>, &'a str)>,
}

impl<'a> Excerpt<'a> {
    fn round(place: &Place) -> Self {
        let (source, line, at) = (place.source.text(), place.line_range(), place.span.start());
        let start = source[line.start..at].char_indices().nth_back(BEFORE).filter(|_| line.len() > BEFORE + FROM);
        let start = start.map_or(line.start, |(offset, _)| line.start + offset);
        let end = source[at..line.end].char_indices().nth(FROM).map_or(line.end, |(offset, _)| at + offset);
        let gap = |is_cut| if is_cut { "..." } else { "" };
        let text = format!("{}{}{}", gap(start > line.start), printable(&source[start..end]), gap(end < line.end));
        Self { line: place.line(), range: start..end, text, labels: Vec::new() }
    }

    fn label(&mut self, place: &Place, label: &'a str) {
        let lead = if self.range.start > place.line_range().start { "...".len() } else { 0 };
        let offset = |at: usize| lead + printable(&place.source.text()[self.range.start..at.min(self.range.end)]).len();
        self.labels.push((offset(place.span.start())..offset(place.span.end()), label));
    }
}

/// A message whose first label is `place`.
fn located(diagnostic: &Diagnostic, place: &Place, screen: Screen<'_>) -> Vec<Text> {
    let spell = |text: &str| {
        if screen.charset() == Charset::Ascii { to_ascii(&printable(text)) } else { printable(text).into_owned() }
    };
    let mut excerpts: Vec<Excerpt<'_>> = Vec::new();
    for (place, label) in &diagnostic.labels {
        let shared = excerpts
            .pop_if(|excerpt| excerpt.range.contains(&place.span.start()) || excerpt.range.end == place.span.start());
        let mut excerpt = shared.unwrap_or_else(|| Excerpt::round(place));
        excerpt.label(place, label);
        excerpts.push(excerpt);
    }
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::NOTE };
    let origin =
        Origin::path(printable(place.source.name()).into_owned()).line(place.line()).char_column(place.column());
    let mut group = Group::with_title(level.primary_title(spell(&diagnostic.message))).element(origin);
    for excerpt in &excerpts {
        let annotations = excerpt.labels.iter().map(|(range, label)| {
            let label = spell(label);
            AnnotationKind::Primary.span(range.clone()).label(if label.is_empty() { None } else { Some(label) })
        });
        group =
            group.element(Snippet::source(&excerpt.text).line_start(excerpt.line).fold(false).annotations(annotations));
    }
    let group = group.elements(diagnostic.help.iter().map(|help| Level::HELP.message(spell(help))));
    let rendered = Renderer::plain().term_width(screen.columns.unwrap_or(140).max(60)).render(&[group]);
    let role = if diagnostic.severity == Severity::Error { Role::Error } else { Role::Warning };
    // The file position is given separately, since a cut line has lost its columns. So each excerpt has an empty
    // heading, which is dropped.
    rendered.lines().filter(|line| line.trim() != ":::").map(|line| marked(line, role)).collect()
}

/// A rendered line, marked by what stands in its margin.
fn marked(line: &str, severity: Role) -> Text {
    if let Some((level @ ("error" | "note"), message)) = line.split_once(':') {
        return Text::of(severity, level).and(Role::Strong, format!(":{message}"));
    }
    match line.split_once('|') {
        Some((margin, carets)) if margin.trim().is_empty() => {
            Text::of(Role::Quiet, format!("{margin}|")).and(severity, carets)
        }
        Some((number, source)) if is_number(number.trim()) => {
            Text::of(Role::Quiet, format!("{number}|")).and(Role::Verbatim, source)
        }
        _ => Text::of(Role::Verbatim, line),
    }
}
