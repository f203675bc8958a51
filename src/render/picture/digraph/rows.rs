//! Gives each node a row, such that no edge joins two nodes of one row.

use super::Edge;

/// The most nodes in a row. More would make the picture too wide, so they move down.
const MOST_IN_A_ROW: usize = 20;

/// The row of each node. Arrows point down unless they close a cycle, provided that this leaves them short.
pub fn assign(count: usize, edges: &[Edge]) -> Vec<usize> {
    let reaches = reachability(count, edges);
    let downhill = stack(count, edges, |edge| edge.from < edge.to || !reaches[edge.to][edge.from]);
    // In a graph like that of `Y I`, far terms lead back to near ones, and breadth-first order is far more compact.
    let breadth_first = stack(count, edges, |edge| edge.from < edge.to);
    let length = |rows: &[usize]| edges.iter().map(|edge| rows[edge.from].abs_diff(rows[edge.to])).sum::<usize>();
    if length(&downhill) > 2 * length(&breadth_first) { breadth_first } else { downhill }
}

/// For each two nodes, whether a path leads from the first to the second, by Warshall's algorithm.
fn reachability(count: usize, edges: &[Edge]) -> Vec<Vec<bool>> {
    let mut reaches = vec![vec![false; count]; count];
    for edge in edges {
        reaches[edge.from][edge.to] = true;
    }
    for via in 0..count {
        let onwards = reaches[via].clone();
        for reached in reaches.iter_mut().filter(|reached| reached[via]) {
            for to in 0..count {
                reached[to] |= onwards[to];
            }
        }
    }
    reaches
}

/// Puts each node in the first row with room below all its upper neighbours. `points_down` must leave no cycle.
fn stack(count: usize, edges: &[Edge], points_down: impl Fn(&Edge) -> bool) -> Vec<usize> {
    let mut lower_neighbours = vec![Vec::new(); count];
    let mut unplaced_above = vec![0; count];
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        let (upper, lower) = if points_down(edge) { (edge.from, edge.to) } else { (edge.to, edge.from) };
        lower_neighbours[upper].push(lower);
        unplaced_above[lower] += 1;
    }
    let mut rows = vec![0; count];
    let mut unplaced: Vec<_> = (0..count).collect();
    for row in 0..count {
        let ready: Vec<_> = unplaced.extract_if(.., |node| unplaced_above[*node] == 0).take(MOST_IN_A_ROW).collect();
        for node in ready {
            rows[node] = row;
            for &lower in &lower_neighbours[node] {
                unplaced_above[lower] -= 1;
            }
        }
    }
    rows
}
