//! The reduction graph in Graphviz's DOT.

use super::markup::{COLOURS, FAINT, INK};
use super::paths_figure::labels;
use crate::analysis::Context;
use crate::base::signature::SIGNATURE;
use crate::reduce::{ReductionGraph, TermNumber};
use crate::render::paths::{reducts, summary, ways};

const TERM_COLUMNS: usize = 60;

/// An arrow, and the strategies that take it.
struct DotEdge {
    from: TermNumber,
    to: TermNumber,
    label: String,
    colour: &'static str,
}

/// An edge for each pair of terms joined by a step. It is faint if no strategy takes that step.
fn edges(graph: &ReductionGraph) -> Vec<DotEdge> {
    let (reductions, mut edges) = (ways(graph), Vec::new());
    for from in 0..graph.terms.len() {
        for (to, redexes) in reducts(graph, from) {
            let passing: Vec<_> = reductions
                .iter()
                .zip(COLOURS)
                .filter(|((reduction, _), _)| reduction.windows(2).any(|step| step == [from, to]))
                .collect();
            let mut names: Vec<_> =
                passing.iter().flat_map(|((_, strategies), _)| *strategies).map(|each| each.to_string()).collect();
            if redexes > 1 {
                names.push(format!("({redexes} redexes)"));
            }
            let colour = match passing[..] {
                [] => FAINT,
                [(_, colour)] => colour,
                _ => INK,
            };
            let lines: Vec<_> = names.chunks(3).map(|names| names.join(", ").replace(", (", " (")).collect();
            edges.push(DotEdge { from, to, label: lines.join(",\n").replace(",\n(", "\n("), colour });
        }
    }
    edges
}

pub fn paths_dot(graph: &ReductionGraph, context: Context<'_>) -> String {
    let quoted = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
    let mut text =
        format!("// {SIGNATURE}.\ndigraph paths {{\nlabel=\"{}\";\nfontname=\"sans-serif\";\n", summary(graph));
    text += "node [shape=box, style=rounded, fontname=\"monospace\"];\nedge [fontname=\"sans-serif\", fontsize=11];\n";
    for (number, label) in labels(graph, context, TERM_COLUMNS).iter().enumerate() {
        let frames = if graph.normal == Some(number) { 2 } else { 1 };
        text += &format!("t{number} [label=\"{}\", peripheries={frames}];\n", quoted(label));
    }
    for DotEdge { from, to, label, colour } in edges(graph) {
        text +=
            &format!("t{from} -> t{to} [label=\" {}\", color=\"{colour}\", fontcolor=\"{colour}\"];\n", quoted(&label));
    }
    text + "}\n"
}
