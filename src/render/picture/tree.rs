//! A term's tree as a picture. A λ and its variables share a colour and a number.

use unicode_width::UnicodeWidthStr;

use super::markup::{COLOURS, FAINT, INK, escape_markup, framed};
use crate::base::text::{Charset, Role};
use crate::render::tree::{Tree, raised};
use crate::term::Term;

/// The width of a column of text, the room round a label, and the distance between levels.
const COLUMN: f64 = 9.7;
const GAP: f64 = 18.0;
const LEVEL: f64 = 42.0;

/// The tree as SVG, or `None` if the term is too large.
pub fn tree_svg(term: &Term) -> Option<String> {
    let (tree, mut canvas) = (Tree::of(term)?, TreeCanvas::default());
    canvas.draw(&tree, GAP, LEVEL / 2.0 + 6.0);
    Some(framed(width(&tree) + 2.0 * GAP, canvas.bottom + GAP, &canvas.shapes))
}

fn label(tree: &Tree) -> String {
    tree.label.clone() + &tree.binder.map(|number| raised(number, Charset::Unicode)).unwrap_or_default()
}

fn width(tree: &Tree) -> f64 {
    (COLUMN * label(tree).width() as f64 + GAP).max(tree.branches.iter().map(width).sum())
}

#[derive(Default)]
struct TreeCanvas {
    shapes: String,
    bottom: f64,
}

impl TreeCanvas {
    /// Draws `tree` from `left` on, with its top label on the line `y`, and returns the middle of that label.
    fn draw(&mut self, tree: &Tree, left: f64, y: f64) -> f64 {
        let mut next = left + (width(tree) - tree.branches.iter().map(width).sum::<f64>()) / 2.0;
        let mut middles = Vec::new();
        for branch in &tree.branches {
            middles.push(self.draw(branch, next, y + LEVEL));
            next += width(branch);
        }
        let x = match (middles.first(), middles.last()) {
            (Some(first), Some(last)) => first.midpoint(*last),
            _ => left + width(tree) / 2.0,
        };
        for middle in middles {
            let (from, to) = (y + 7.0, y + LEVEL - 17.0);
            self.shapes += &format!(
                "<path d=\"M{x:.0} {from:.0}L{middle:.0} {to:.0}\" stroke=\"{FAINT}\" stroke-width=\"1.5\"/>\n"
            );
        }
        let colour = tree.binder.map_or(INK, |number| COLOURS[(number - 1) % COLOURS.len()]);
        let style = match tree.role {
            Role::Lambda => " font-weight=\"bold\"",
            Role::Free => " font-style=\"italic\"",
            _ => "",
        };
        let words = escape_markup(&label(tree));
        self.shapes +=
            &format!("<text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"16\" fill=\"{colour}\"{style}>{words}</text>\n");
        self.bottom = self.bottom.max(y);
        x
    }
}
