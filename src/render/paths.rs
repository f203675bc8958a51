//! The reduction graph as text.

use indexmap::IndexMap;

use super::inspect::written;
use super::layout::{Align, Table, described};
use super::screen::Screen;
use crate::base::limits::{MAX_GRAPH_TERM_NODES, MAX_GRAPH_TERMS};
use crate::base::phrases::counted;
use crate::base::text::{Role, Text};
use crate::print::Style;
use crate::reduce::{NeedWay, ReductionGraph, TermNumber};
use crate::settings::Strategy;
use crate::term::Term;

/// The strategies that take each path. Call-by-need is among them only if it shares no work.
pub fn ways(graph: &ReductionGraph) -> IndexMap<Vec<TermNumber>, Vec<Strategy>> {
    let mut ways: IndexMap<_, Vec<_>> = IndexMap::new();
    let need_is_plain = graph.by_need() == NeedWay::ThatOfName;
    for strategy in Strategy::ALL.into_iter().filter(|&strategy| strategy != Strategy::Need || need_is_plain) {
        ways.entry(graph.way(strategy)).or_default().push(strategy);
    }
    ways
}

/// The terms that one step leads to from `from`, each with the number of redexes that lead there.
pub fn reducts(graph: &ReductionGraph, from: TermNumber) -> IndexMap<TermNumber, usize> {
    let mut reducts = IndexMap::new();
    graph.steps_from(from).iter().for_each(|(_, to)| *reducts.entry(*to).or_default() += 1);
    reducts
}

pub fn summary(graph: &ReductionGraph) -> String {
    let terms = counted(graph.terms.len() as u64, "term");
    let size = if graph.complete {
        format!("{terms}.")
    } else {
        format!(
            "The graph is cut after {terms}: the limit is {MAX_GRAPH_TERMS} terms \
             of {MAX_GRAPH_TERM_NODES} nodes each."
        )
    };
    let steps = |count: usize| counted(count as u64, "step");
    let ways = match (graph.shortest, graph.longest()) {
        (Some(0), _) => " It is in normal form.".to_owned(),
        (Some(least), Some(most)) if least == most => format!(" Every way to the normal form takes {}.", steps(least)),
        (Some(least), Some(most)) => {
            format!(" The shortest way to the normal form takes {}, and the longest {most}.", steps(least))
        }
        (Some(least), None) if graph.complete => {
            format!(" The shortest way to the normal form takes {}, and some ways never end.", steps(least))
        }
        (Some(least), None) => format!(" The shortest way to the normal form takes {}.", steps(least)),
        (None, _) if graph.complete => " There is no normal form.".to_owned(),
        (None, _) => String::new(),
    };
    size + &ways
}

pub fn lines(graph: &ReductionGraph, screen: Screen<'_>) -> Vec<Text> {
    let numbers = |terms: &mut dyn Iterator<Item = &TermNumber>, between| {
        terms.map(|term| (term + 1).to_string()).collect::<Vec<_>>().join(between)
    };
    let cells = |from: TermNumber| {
        let onwards = match reducts(graph, from) {
            _ if graph.normal == Some(from) => Text::of(Role::Good, "normal"),
            reducts if reducts.is_empty() => Text::of(Role::Quiet, "→ …"),
            reducts => Text::of(Role::Quiet, format!("→ {}", numbers(&mut reducts.keys(), " "))),
        };
        vec![Text::of(Role::Strong, (from + 1).to_string()), onwards]
    };
    let rows: Vec<_> = (0..graph.terms.len()).map(cells).collect();
    let table = Table::new(&[Align::Right, Align::Left], &rows, screen.charset());
    let line = |(row, term): (&Vec<Text>, &Term)| {
        table.line(row, written(term, Style::AsWritten, screen.room(table.width()), screen))
    };
    let mut lines: Vec<_> = rows.iter().zip(&graph.terms).map(line).collect();
    lines.extend(screen.prose(Role::Quiet, &summary(graph)));
    let way = |(way, strategies): (Vec<TermNumber>, Vec<Strategy>)| {
        let names: Vec<_> = strategies.iter().map(Strategy::to_string).collect();
        (vec![Text::of(Role::Code, names.join(", "))], Text::of(Role::Plain, numbers(&mut way.iter(), " → ")))
    };
    lines.extend(described(
        &[Align::Left],
        ways(graph).into_iter().map(way).collect(),
        screen.width(),
        screen.charset(),
    ));
    if let NeedWay::Shares { saves } = graph.by_need() {
        let saving = saves.map(|steps| format!(" That saves {}.", counted(steps as u64, "step")));
        let words = format!("Call-by-need leaves this graph, to share work.{}", saving.unwrap_or_default());
        lines.extend(screen.prose(Role::Quiet, &words));
    }
    lines
}
