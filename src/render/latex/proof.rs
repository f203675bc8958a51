//! A big-step derivation as proof trees. A part that would not fit the page gets a name, and a tree of its own.

use super::spelling::math;
use crate::base::text::Text;
use crate::render::screen::Screen;
use crate::render::{judgement, step};
use crate::run::Trace;

/// The width of an article's text in points, and the widths of a rule's name, the gap between premises and a tree's name.
const PAGE: f32 = 345.0;
const RULE_NAME: f32 = 12.0;
const GAP: f32 = 9.0;
const TREE_NAME: f32 = 28.0;
/// The most columns of a judgement, and of a definition.
const JUDGEMENT_COLUMNS: usize = 80;
const DEFINITION_COLUMNS: usize = 160;
const MOST_LEVELS: usize = 12;

pub const LAYOUT: &str = r"% \infer{rule}{conclusion}{premises}
\def\infer#1#2#3{\hbox{\vbox{\offinterlineskip\halign{\hfil##\hfil\cr
  #3\cr\noalign{\kern2pt\hrule\kern1pt}$\strut#2$\cr}}\,\raise2ex\hbox{\tiny#1}}}
\def\tree#1{\par\medskip\centerline{#1}\medskip}
\footnotesize";

struct ProofTree {
    /// The number of the judgement that it concludes.
    number: usize,
    depth: usize,
    latex: String,
    width: f32,
    levels: usize,
}

impl ProofTree {
    /// Replaces the tree by its name, and returns the tree.
    fn set_apart(&mut self) -> Self {
        let name = Self { latex: name(self.number), width: TREE_NAME / 2.0, levels: 0, ..*self };
        std::mem::replace(self, name)
    }
}

fn name(number: usize) -> String {
    format!("$\\mathcal{{D}}_{{{number}}}$")
}

/// An upper estimate of a formula's width in points, in the size that the trees are set in.
fn width(formula: &Text) -> f32 {
    let points = |c: char| match c {
        'm' | 'w' | 'A'..='Z' | '…' | '↦' | '⊢' | '⇓' | '+' | '-' | '=' | '*' | '<' | '>' => 7.5,
        c if c.is_alphanumeric() => 4.8,
        _ => 2.9,
    };
    formula.to_string().chars().map(points).sum()
}

fn side_by_side(premises: &[ProofTree]) -> f32 {
    premises.iter().map(|premise| premise.width + GAP).sum::<f32>() - GAP
}

fn fits(width: f32) -> bool {
    width + RULE_NAME + TREE_NAME <= PAGE
}

/// The premise that has to be set apart, if the premises do not fit above a conclusion.
fn misfit(premises: &mut [ProofTree]) -> Option<&mut ProofTree> {
    if !fits(side_by_side(premises)) {
        return premises.iter_mut().max_by(|one, other| one.width.total_cmp(&other.width));
    }
    premises.iter_mut().find(|premise| premise.levels == MOST_LEVELS)
}

/// The trees of a trace, and then the definitions of its environments and heaps.
pub fn trees(trace: &Trace, screen: Screen<'_>) -> String {
    let writer = step::writer(&trace.steps[0], screen);
    // Going backwards, a judgement comes after its premises.
    let (mut waiting, mut apart) = (Vec::<ProofTree>::new(), Vec::new());
    for each in judgement::all(trace).into_iter().rev() {
        let mut premises: Vec<_> = std::iter::from_fn(|| waiting.pop_if(|tree| tree.depth > each.depth)).collect();
        while let Some(premise) = misfit(&mut premises) {
            apart.push(premise.set_apart());
        }
        let mut ever_shorter = (0..=JUDGEMENT_COLUMNS).rev().step_by(4).map(|columns| writer.judgement(each, columns));
        let conclusion = ever_shorter.find(|text| fits(width(text))).unwrap_or_else(|| writer.judgement(each, 0));
        let above: Vec<_> =
            premises.iter().map(|premise| format!("%\n{}", premise.latex).replace('\n', "\n  ")).collect();
        waiting.push(ProofTree {
            number: each.number,
            depth: each.depth,
            latex: format!("\\infer{{{}}}{{{}}}{{{}}}", each.rule.name(), math(&conclusion), above.join("\\quad")),
            width: side_by_side(&premises).max(width(&conclusion)) + RULE_NAME,
            levels: 1 + premises.iter().map(|premise| premise.levels).max().unwrap_or(0),
        });
    }
    apart.sort_by_key(|tree| tree.number);
    let whole = waiting.iter().map(|tree| format!("\\tree{{{}}}\n", tree.latex));
    let parts = apart.iter().map(|tree| format!("\\tree{{{}~=~{}}}\n", name(tree.number), tree.latex));
    let definitions = writer.definitions(trace, DEFINITION_COLUMNS);
    whole.chain(parts).chain(definitions.iter().map(|definition| format!("\\par${}$\n", math(definition)))).collect()
}
