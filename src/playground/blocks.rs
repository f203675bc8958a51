//! Reports as a page shows them: the terminal's lines, except for pictures and terms that can be clicked.

use super::clickable;
use super::protocol::{Block, HtmlSpan, OfferedRedex};
use crate::base::text::{Role, Text};
use crate::print::Style;
use crate::reduce::Inspection;
use crate::render::inspect::{self, REDEXES_SHOWN, WIDEST};
use crate::render::{self, Screen, growth, lesson, picture, reduction};
use crate::run::{LineSign, Reduction};
use crate::session::{Remark, Report};

/// The limit on pieces of text in one block. A browser lays out that many quickly.
const MOST_PIECES: usize = 40_000;
/// The limit on bytes of text in one block.
const MOST_BYTES: usize = 400_000;

pub fn blocks(report: Report<'_>, screen: Screen<'_>) -> Vec<Block> {
    let drawn = |title, svg: Option<String>| svg.map(|svg| Block::Picture { title, svg });
    match report {
        Report::Lines(reduction) => reduction_blocks(reduction, ":step", screen),
        Report::Reduction(reduction) => reduction_blocks(reduction, ":continue", screen),
        Report::Choices(inspection, last) => choices(inspection, &last.map_or(LineSign::Start, LineSign::Step), screen),
        Report::Inspection(inspection) => {
            let mut blocks = vec![lines(inspect::facts(inspection, screen), screen)];
            blocks.extend(drawn("The tree of the term", picture::tree_svg(&inspection.term)));
            blocks.extend(choices(inspection, &LineSign::Start, screen));
            blocks
        }
        Report::Remark(Remark::HowToPick) => vec![prose(Role::Quiet, "Click the redex to reduce next.", screen)],
        // The page says what became of a download.
        Report::Remark(Remark::Saved(_)) => Vec::new(),
        Report::LessonText(text) => {
            let paragraphs = lesson::paragraphs(text).into_iter();
            paragraphs.map(|text| Block::Paragraph { text: HtmlSpan::all(&text, screen.charset()) }).collect()
        }
        Report::Paths(graph) => {
            vec![Block::Picture { title: "The reduction graph", svg: picture::paths_svg(graph, screen.context) }]
        }
        Report::Growth(measured) => {
            let plot = drawn("The plot of the table", picture::growth_svg(measured, screen.context.settings.measure));
            [lines(growth::table(measured, screen), screen)].into_iter().chain(plot).collect()
        }
        Report::Step(step) => {
            let heap = drawn("The heap", picture::heap_svg(step, screen));
            [lines(render::lines(report, screen), screen)].into_iter().chain(heap).collect()
        }
        _ => vec![lines(render::lines(report, screen), screen)],
    }
}

/// As much of `texts` as a page can take.
pub fn lines(texts: Vec<Text>, screen: Screen<'_>) -> Block {
    let (mut lines, mut pieces, mut bytes) = (Vec::new(), 0, 0);
    for text in texts {
        let fitting = text.pieces().take_while(|piece| {
            (pieces, bytes) = (pieces + 1, bytes + piece.text.len());
            pieces <= MOST_PIECES && bytes <= MOST_BYTES
        });
        lines.push(fitting.map(|piece| HtmlSpan::of(piece, screen.charset())).collect());
        if pieces > MOST_PIECES || bytes > MOST_BYTES {
            lines.push(HtmlSpan::all(&too_much(), screen.charset()));
            break;
        }
    }
    Block::Lines { lines }
}

pub fn too_much() -> Text {
    Text::prose(Role::Warning, "That is all that a page can show. `> FILE` after a command downloads the whole.")
}

pub fn prose(role: Role, words: &str, screen: Screen<'_>) -> Block {
    lines(screen.prose(role, words), screen)
}

fn reduction_blocks(reduction: &Reduction, onwards: &str, screen: Screen<'_>) -> Vec<Block> {
    let rows = reduction.lines.iter().map(|line| {
        let term = clickable::read_back(&line.term, screen.context);
        row(&line.sign, clickable::pieces(&line.term, term.as_ref(), screen), reduction::reason(line), screen)
    });
    rows.chain([lines(reduction::ending(reduction, onwards, screen), screen)]).collect()
}

fn row(sign: &LineSign, term: Vec<HtmlSpan>, aside: Option<String>, screen: Screen<'_>) -> Block {
    Block::Term { sign: HtmlSpan::all(&reduction::sign(sign, screen.charset()), screen.charset()), term, aside }
}

fn choices(inspection: &Inspection, sign: &LineSign, screen: Screen<'_>) -> Vec<Block> {
    let Inspection { term, choices, .. } = inspection;
    let whole = clickable::pieces(&inspect::written(term, Style::AsWritten, WIDEST, screen), Some(term), screen);
    let listed = choices.iter().take(REDEXES_SHOWN).map(|choice| {
        let redex = inspect::written(term.subterm(&choice.redex.path), Style::AsWritten, screen.room(6), screen);
        OfferedRedex { redex: HtmlSpan::all(&redex, screen.charset()), notes: inspect::notes(choice) }
    });
    let mut blocks = vec![row(sign, whole, None, screen), Block::Choices { choices: listed.collect() }];
    if choices.len() > REDEXES_SHOWN {
        blocks.push(prose(Role::Quiet, "… and more", screen));
    }
    blocks
}

impl Block {
    /// About how many elements the page makes for this block.
    pub fn weight(&self) -> usize {
        match self {
            Self::Lines { lines } => lines.iter().map(|line| 1 + line.len()).sum(),
            Self::Paragraph { text } => 1 + text.len(),
            Self::Term { term, .. } => 3 + term.len(),
            Self::Choices { choices } => choices.iter().map(|choice| 3 + choice.redex.len()).sum(),
            Self::Picture { svg, .. } => svg.lines().count(),
        }
    }
}

/// How many more elements one entry, or one sheet, may add to the page. `None` once the budget has run out.
pub struct OutputBudget(Option<usize>);

impl Default for OutputBudget {
    fn default() -> Self {
        Self(Some(MOST_PIECES + MOST_PIECES / 2))
    }
}

impl OutputBudget {
    /// The blocks that fit, and a warning if the budget runs out. After that, `make` is not called.
    pub fn take(&mut self, make: impl FnOnce() -> Vec<Block>, screen: Screen<'_>) -> Vec<Block> {
        let mut blocks = if self.0.is_some() { make() } else { return Vec::new() };
        blocks.retain(|block| {
            self.0 = self.0.and_then(|left| left.checked_sub(block.weight()));
            self.0.is_some() && block.weight() > 0
        });
        if self.0.is_none() {
            blocks.push(lines(vec![too_much()], screen));
        }
        blocks
    }
}
